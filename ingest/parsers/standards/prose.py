"""The headings and footnotes of 別表第十二. They can end rows too, in ways that only a person can follow."""

import re
from collections.abc import Iterable

from ingest.blocks import Block, Paragraph, Position, Problem, Row, paragraphs
from ingest.notation.appendix_names import APPENDIX_NUMBER, STANDARDS_NAME
from ingest.notation.dates import DATE
from ingest.notation.patterns import regex
from ingest.notation.stand_ins import OMITTED, REMOVED
from ingest.notation.text import squeeze
from ingest.parsers.walking import rows_and_paragraphs

# Converters run headings together: 1・2 (略) 表1. 電気安全に関する基準 (略) 表2. ...
_HEADING_START = regex(r"(?:^|(?<=[)\]〕。])|(?<=基準)|(?<=表示))(?=表[0-9])")
_HEADING = regex(r"表([0-9]{1,2})(?:[.、:](?![0-9~表]).*|(?![-0-9~.、・に及のを中])[^。]{0,40})")
_NAMED = regex(r"表([0-9]{1,2})((?:(?:[・、]|及び)表?[0-9]{1,2})*)(?![0-9に及のを])(?:[^~]*~表?([0-9]{1,2}))?")
# A wrapped sentence may open with another appendix's name, and does not close this one.
_OPENS_PART = regex(f"(?:({STANDARDS_NAME})|別表第(?!{APPENDIX_NUMBER}[のにを]))(?!.*。)|[(【]?[附付]則|別紙[0-9]")
_STRUCK = regex(rf"{REMOVED}|削除$")
_BINDS_ROWS = regex(rf"{DATE}|(?:J[0-9]{{4}}|[年月]間|廃止|有効|改正|第[0-9]+号|この限り|を除く|適用しない).*。")
_ENDS_ROWS = regex(rf"{DATE}(?:まで(?:の間)?有効|をもって|限り|[でに]?(?:廃止|失効))")


def opened_table(text: str) -> int | None:
    """The 表 whose rows follow this squeezed line."""
    last = "".join(_headings(text)[-1:])
    match = _HEADING.fullmatch(last)
    return int(match[1]) if match and not re.search(OMITTED, last) else None


def ends_outside_rows(blocks: Iterable[Block]) -> list[Problem]:
    """A fault for each heading or footnote of a full table that may set an end date."""
    return [
        Problem.fault("The text outside the rows may set an end date: {text!r}.", position, text=text[:80])
        for text, position in _prose(blocks, within=True).items()
        if _ENDS_ROWS.search(text)
    ]


def changes_outside_rows(new_blocks: Iterable[Block], old_blocks: Iterable[Block]) -> list[Problem]:
    new, old = _prose(new_blocks, within=False), _prose(old_blocks, within=False)
    problems = []
    for text, at in _binding(new, old):
        problems.append(Problem.fault("The new text outside the rows may set an end date: {text!r}.", at, text=text))
    for text, at in _binding(old, new):
        problems.append(Problem.fault("The old text outside the rows may set an end date: {text!r}.", at, text=text))
    kept = {number for text in new for number in _tables_named(text)}
    for text, at in old.items():
        for number in sorted(_tables_named(text) - kept):
            problems.append(Problem.fault("表{number} is on the old side only.", at, number=number))
    return problems


def _binding(side: dict[str, Position], other: dict[str, Position]) -> list[tuple[str, Position]]:
    """The opening of each line that may end rows, and that only this side prints."""
    return [(text[:80], at) for text, at in side.items() if text not in other and _BINDS_ROWS.search(text)]


def _prose(blocks: Iterable[Block], *, within: bool) -> dict[str, Position]:
    """The appendix's squeezed lines outside its rows. `within` says whether the blocks open inside it."""
    lines = {}
    for item in rows_and_paragraphs(blocks):
        if isinstance(item, Row) and any(cell.blocks for cell in item.cells[1:]):
            continue
        for paragraph in [item] if isinstance(item, Paragraph) else paragraphs(item.cells[0].blocks):
            text = squeeze(paragraph.text)
            if heading := _OPENS_PART.match(text):
                within = bool(heading[1])
            if within:
                lines[text] = paragraph.position
    return lines


def _headings(text: str) -> list[str]:
    return _HEADING_START.split(text)[1:]


def _tables_named(text: str) -> set[int]:
    """Those that the line keeps: 表2~表5 (略) names four, and 表5 削除 none."""
    numbers: set[int] = set()
    for heading in _headings(text):
        if (match := _NAMED.match(heading)) and not _STRUCK.search(heading):
            numbers.update(map(int, re.findall("[0-9]+", match[2])))
            numbers.update(range(int(match[1]), int(match[3] or match[1]) + 1))
    return numbers

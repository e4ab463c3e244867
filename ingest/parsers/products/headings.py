"""What a comparison strikes from 別表第十 by a heading alone. Unless that is read as an end, it holds the notice."""

import re
from collections.abc import Iterable, Sequence

from ingest.blocks import Block, Problem, paragraphs
from ingest.messages import Message
from ingest.notation.appendix_names import AFTER_NOISE, NOISE_NAME
from ingest.notation.stand_ins import OMITTED, REMOVED
from ingest.notation.text import squeeze
from ingest.products import ProductChange

_APPENDIX = re.compile(rf"(?<![^\n)~]){NOISE_NAME}(?![のにをはで、及])(.*?)(?=\n{AFTER_NOISE}|\n附則|$)", re.DOTALL)
_STRUCK = rf"(?:{REMOVED}|削除)"
_OMITTED_TABLES = re.compile(
    rf"(別表第(?:[一二三四五六七八九]|[1-9](?![0-9]))[^\n()~。]{{1,25}}?|適用章別|適用区分)(?=\n?(?:~|{OMITTED}))"
)
_CHAPTERS = re.compile(r"第([0-9]{1,2})章(?![でにのをは])(?:[^()第]*?(?:~|から)第([0-9]{1,2})章)?")


def struck_headings(
    new_blocks: Iterable[Block], old_blocks: Iterable[Block], changes: Sequence[ProductChange]
) -> list[Problem]:
    new, old = _appendix(new_blocks), _appendix(old_blocks)
    if old is None:
        return []
    if new is None or re.match(rf"(?:雑音の強さ)?{_STRUCK}", new):
        gone: dict[str, int | None] = {Message("The whole of 別表第十"): None}
    else:
        tables = dict.fromkeys(_OMITTED_TABLES.findall(old))
        gone = {name: None for name in tables if not re.search(rf"{re.escape(name)}(?!\n?{_STRUCK})", new)}
        chapters = sorted(_chapters(old) - _chapters(new) - vacated_chapters(changes))
        gone |= {f"第{number}章": number for number in chapters}
    return [
        Problem.fault(
            "{name} is on the old side only, and the notice does not print what becomes of its products.",
            name=name,
            chapter=chapter,
        )
        for name, chapter in gone.items()
    ]


def _appendix(blocks: Iterable[Block]) -> str | None:
    """What follows the words 別表第十, squeezed, with a paragraph to a line."""
    stretches = _APPENDIX.findall("\n".join(squeeze(paragraph.text) for paragraph in paragraphs(blocks)))
    return "\n".join(stretches) if stretches else None


def _chapters(text: str) -> set[int]:
    """Those that a side keeps: 第3章~第9章 (略) names seven, and 第5章 削除 none."""
    numbers: set[int] = set()
    for line in text.splitlines():
        for heading in re.split(r"(?<=\))(?=第)", line.rpartition("。")[2]):
            if _CHAPTERS.match(heading.removeprefix("雑音の強さ")) and not re.search(rf"{_STRUCK}$", heading):
                for first, last in _CHAPTERS.findall(heading):
                    numbers.update(range(int(first), int(last or first) + 1))
    return numbers


def vacated_chapters(changes: Sequence[ProductChange]) -> set[int]:
    """The chapters from which the notice moves products, and to which it moves none."""
    left = {rule for change in changes if change.old for rule in change.old.rules}
    kept = {rule for change in changes if change.new for rule in change.new.rules}
    return {int(rule) for rule in left - kept if rule.isdigit()}

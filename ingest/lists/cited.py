"""Parts a cell into the standards that it cites. No text is dropped but separators, bullets and brackets."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ingest.notation.citations import looks_like_number, parse_citation
from ingest.notation.editions import find_edition_ids
from ingest.notation.text import fold

LONGEST_CELL = 2_000
REMEMBERED_CELLS = 20_000

_START = (
    r"(?:JIS ?-?[A-Z] ?-?[0-9]|(?:CISPR ?J?|IEC|ISO|別紙|EN|UL|GB(?:/T)?|CSA|KC) ?[0-9]|J ?-?[0-9]{4}|(?<= )[0-9]{5})"
)
_SEPARATOR = re.compile(
    r"[\n\t\v;|,、。・･•/&+①-⑳]|及び|および|並びに|又は|または|(?<![A-Z])(?:AND|OR)(?![A-Z])|<BR ?/?>"
    rf"|(?:と ?|(?<=[ )\]])|(?<=[0-9])(?=[^0-9]))(?=[(\[]?{_START})",
    re.IGNORECASE,
)
_BULLET = re.compile(r"(?:[*●○■-]|\(?[0-9]{1,2}[.)])\s*")
# A quick test that most sizes and codes fail: a letter of J, JIS, IEC, ISO, CISPR or 別紙, or a number with a label.
_MAY_CITE = re.compile(r"[JIＪＩ別]|\d\s?[(（]", re.IGNORECASE)
_DIGIT = re.compile(r"[0-9]")
_ENCLOSED = re.compile(r"[(\[「\"'](.*)[)\]」\"']", re.DOTALL)


def split_citations(cell: str) -> list[str]:
    """A cell's citations, each as written and on one line. What is no citation is given too, to be reported."""
    # Character by character, so that a place in one is the same place in the other.
    folded = cell if cell.isascii() else "".join(map(_fold_one, cell))
    spans: list[tuple[int, int]] = []
    for start, end in _pieces(folded):
        if spans and _continues(folded, spans[-1], start, end):
            spans[-1] = spans[-1][0], end
        else:
            spans.append((start, end))
    return list(dict.fromkeys(filter(None, (_bare(cell[start:end], folded[start:end]) for start, end in spans))))


def holds_citation(cell: str, expected: bool) -> bool:
    """Whether a cell cites a standard. Where none is `expected`, a JIS or IEC number in a remark does not count."""
    return bool(_MAY_CITE.search(cell)) and _holds_citation(cell[:LONGEST_CELL], expected)


@lru_cache(REMEMBERED_CELLS)
def _holds_citation(cell: str, expected: bool) -> bool:
    if looks_like_number(cell) or find_edition_ids(cell):
        return True
    parts = split_citations(cell) if expected else []
    # Bare digits may be a size, such as 1200-2020.
    return any(looks_like_number(part) or ("(" in fold(part) and parse_citation(part)) for part in parts)


def _fold_one(char: str) -> str:
    folded = fold(char)
    return folded if len(folded) == 1 and not "①" <= char <= "⑳" else char


def _pieces(folded: str) -> Iterator[tuple[int, int]]:
    start = 0
    for cut in _SEPARATOR.finditer(folded):
        piece = folded[start : cut.start()]
        # "IEC/EN 60335-1" and "CISPR J 15" are one name each: no number has come yet.
        if cut[0] in ("", "/") and piece.strip() and not _DIGIT.search(_BULLET.sub("", piece.strip(), 1)):
            continue
        if piece.strip():
            yield start, cut.start()
        start = cut.end()
    if folded[start:].strip():
        yield start, len(folded)


def _continues(folded: str, before: tuple[int, int], start: int, end: int) -> bool:
    """Whether a piece belongs to the citation before it, as an amendment or a year after a comma does."""
    joined = folded[before[0] : end]
    return not looks_like_number(folded[start:end]) and parse_citation(_bare(joined, joined)) is not None


def _bare(text: str, folded: str) -> str:
    start, end = len(folded) - len(folded.lstrip()), len(folded.rstrip())
    if (bullet := _BULLET.match(folded, start)) and looks_like_number(folded[bullet.end() :]):
        start = bullet.end()
    if (inner := _ENCLOSED.fullmatch(folded, start, end)) and parse_citation(inner[1]):
        start, end = inner.span(1)
    return " ".join(text[start:end].split())

"""Checks that every line which differs between a comparison's columns went into a fact or a clause."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ingest.appendices import declared
from ingest.blocks import Block, Paragraph, Position
from ingest.clauses import Clause, ClauseChange
from ingest.comparison import Comparison
from ingest.messages import Message
from ingest.notation.dates import DATE
from ingest.notation.editions import NUMBER
from ingest.notation.patterns import regex
from ingest.notation.stand_ins import OMITTED, STAND_IN
from ingest.notation.text import squeeze, wording
from ingest.parsers.accounting.passages import quoted, unaccounted
from ingest.parsers.clauses.numbering import read_label
from ingest.parsers.clauses.run_in import lines_of
from ingest.parsers.standards.lines import read_lines
from ingest.parsers.walking import paragraphs_in, rows_and_paragraphs
from ingest.products import ProductChange
from ingest.statements import Unaccounted

_MOST = 10  # findings for one comparison; more tell a person nothing new
_VALUES = regex(rf"{NUMBER}|{DATE}|別表第")


@dataclass(frozen=True, slots=True)
class _Line:
    """A line of prose, or a row with the words of each of its cells."""

    text: str
    cells: tuple[str, ...]
    position: Position
    is_row: bool
    underlined: bool

    @property
    def words(self) -> str:
        return "".join(self.cells)


def unrecorded_rows(
    comparison: Comparison, clauses: Sequence[ClauseChange], products: Sequence[ProductChange], editions: set[str]
) -> list[Unaccounted]:
    """The differing lines that nothing records. `editions` are the `edition_words` of the rows that were read."""
    new, old = list(_lines(comparison.new)), list(_lines(comparison.old))
    has_underlines = any(line.underlined for line in (*new, *old))
    findings = []
    names = {wording(name) for change in products for name in (change.row.name, change.row.detail) if name}
    for side, opposite in ((new, old), (old, new)):
        prose = _clause_words(filter(None, (change.new if side is new else change.old for change in clauses)))
        opposite_words = "".join(line.words for line in opposite)
        for line in _differing(side, opposite):
            if line.words in opposite_words or all(cell in prose for cell in line.cells):
                continue
            if line.is_row and _is_fact(line, editions, names, opposite_words):
                continue
            # A column may spell out, for context, what the other leaves to a (略).
            if has_underlines and not (line.underlined or line.is_row or _VALUES.search(line.text)):
                continue
            findings.append(unaccounted(_unrecorded(quoted(line.text), is_new=side is new), line.position, line.text))
    return findings[:_MOST]


def _unrecorded(text: str, *, is_new: bool) -> str:
    if is_new:
        return Message("The new column prints {text}, which was recorded as neither a fact nor a clause.", text=text)
    return Message("The old column prints {text}, which was recorded as neither a fact nor a clause.", text=text)


def edition_words(*sides: Iterable[Block]) -> set[str]:
    """The words in each cell of the rows of 別表第十二 that these columns print."""
    lines = (line for side in sides for line in read_lines(side, in_comparison=True)[0])
    return {_words(text) for line in lines for text in line.cells.values()}


def _is_fact(row: _Line, editions: set[str], products: set[str], opposite_words: str) -> bool:
    if all(cell in editions or any(cell in read for read in editions) for cell in row.cells):
        return True
    # A product's row is laid out anew around a name that moves, with the same words in other cells.
    return any(name in row.words for name in products) or (
        bool(products) and all(cell in opposite_words for cell in row.cells)
    )


def _differing(side: Sequence[_Line], opposite: Sequence[_Line]) -> Iterator[_Line]:
    left = Counter(line.words for line in opposite)
    for line in side:
        left[line.words] -= 1
        if left[line.words] < 0:
            yield line


def _lines(blocks: Iterable[Block]) -> Iterator[_Line]:
    """A column's lines, without column heads and those that only stand for what is left out."""
    for item in rows_and_paragraphs(blocks):
        if isinstance(item, Paragraph):
            for line in lines_of(item):
                label, text = read_label(line.text), squeeze(line.text)
                if not re.search(rf"{OMITTED}$", text) or line.underlined:
                    words = _words(line.text[label.end :] if label else line.text)
                    yield _Line(text, (words,), line.position, False, bool(line.underlined))
        elif not any(appendix.is_head(item) for appendix in declared().values()):
            underlined = any(line.underlined for line in paragraphs_in(item))
            texts = [squeeze(text) for text in item.texts if text.strip()]
            if underlined or not re.search(rf"{OMITTED}$", "".join(texts[-1:])):
                yield _Line(" ".join(texts), tuple(map(_words, texts)), item.position, True, underlined)


def _words(text: str) -> str:
    return wording(re.sub(STAND_IN, "", squeeze(text)))


def _clause_words(clauses: Iterable[Clause]) -> str:
    return "".join(_words(clause.label + clause.text + "".join(map("".join, clause.cells))) for clause in clauses)

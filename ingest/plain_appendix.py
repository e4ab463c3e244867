"""The base for declaring an appendix that is one plain table: its first column names a row."""

import re
from collections.abc import Hashable, Sequence
from typing import ClassVar

from ingest.appendix import Appendix, Reading
from ingest.blocks import Block, Paragraph, Problem, Row
from ingest.messages import Message
from ingest.notation.stand_ins import OMITTED, STAND_IN
from ingest.notation.text import squeeze, tidy
from ingest.parsers.walking import rows_and_paragraphs
from ingest.plain_rows import AmendedRow, ListedRow, PlainRow
from ingest.statements import Statement


class PlainAppendix(Appendix[PlainRow]):
    """A declaration that needs only `number`, `title` and the column `heads`."""

    heads: ClassVar[tuple[str, ...]]
    listing, change = ListedRow, AmendedRow

    def owns(self, statement: Statement) -> bool:
        return isinstance(statement, ListedRow | AmendedRow) and statement.appendix == self.number

    def is_head(self, row: Row) -> bool:
        return tuple(map(squeeze, row.texts)) == self.heads

    def read_table(self, blocks: Sequence[Block]) -> Reading:
        rows, _, problems = self._read(blocks)
        return [ListedRow(self.number, row) for row in rows.values()], problems

    def read_comparison(self, new: Sequence[Block], old: Sequence[Block], part: int) -> Reading:
        (after, gaps, problems), (before, _, more) = self._read(new), self._read(old)
        changes = [AmendedRow(self.number, part, before.get(key), after.get(key)) for key in after | before]
        # A row that the new column lost must not pass for a removal.
        more += [_unreadable(change.row) for change in changes if change.new is None][gaps:]
        return [c for c in changes if not (c.old and c.new) or self.differences(c.new, c.old)], problems + more

    def key(self, row: PlainRow) -> str:
        return squeeze(row.id)

    def differences(self, row: PlainRow, known: PlainRow) -> list[str]:
        return [
            Message("has {head} {printed} there, but {known} in the ledger", head=head, printed=ours, known=theirs)
            for head, ours, theirs in zip(self.heads[1:], row.cells, known.cells, strict=True)
            if squeeze(ours) != squeeze(theirs)
        ]

    def gist(self, row: PlainRow) -> Hashable:
        return tuple(map(squeeze, (row.id, *row.cells)))

    def _read(self, blocks: Sequence[Block]) -> tuple[dict[str, PlainRow], int, list[Problem]]:
        """The rows by key, how many rows stand for an absent one, and the problems."""
        rows: dict[str, PlainRow] = {}
        gaps, problems, inside = 0, [], False
        for item in rows_and_paragraphs(blocks):
            if isinstance(item, Paragraph):
                inside &= not squeeze(item.text).startswith(("別表", "附則"))
            elif self.is_head(item):
                inside = True
            elif inside and any(cells := [*map(squeeze, item.texts)]) and not _is_left_out(cells):
                row = PlainRow(tidy(item.texts[0]), tuple(map(tidy, item.texts[1:])), item.position)
                if re.fullmatch(STAND_IN, cells[0]):
                    gaps += 1
                elif len(cells) != len(self.heads) or cells[0] in ("", *rows) or re.search(STAND_IN, "".join(cells)):
                    problems.append(_unreadable(row))
                else:
                    rows[self.key(row)] = row
        return rows, gaps, problems


def _is_left_out(cells: list[str]) -> bool:
    return bool(re.fullmatch(f"(?:{OMITTED})+", "".join(cells[1:]) or cells[0]))


def _unreadable(row: PlainRow) -> Problem:
    return Problem.fault("The row {row!r} is not whole, is printed twice, or faces nothing.", row.position, row=row.id)

"""The columns of a list that are not read, but look as if they mattered."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ingest.lists.cited import holds_citation
from ingest.lists.columns import MOST_COLUMNS, WHAT, Columns, Hints, column_cites, column_label, how_to_name, one_line
from ingest.lists.heads import key_of, names_in, names_some_date, rank
from ingest.messages import Message
from ingest.readers.grid import Record

_EDITION_HEAD = re.compile(r"(規格|基準|標準|标准)?(年?版数?|版本|年号|発行年)|(standard)?edition")
_PIECE = re.compile(r"\s*(?:-[12]-\d+|第\d+章)")  # of a citation that begins in another column


def _names_editions(head: str) -> bool:
    under_standards = names_in(head)[-1:] if rank(head, "standard") is not None else []
    return any(map(_EDITION_HEAD.fullmatch, [key_of(head), *under_standards]))


class Unread:
    """Looks for standards and dates in the columns that are not read, unless the user has named theirs."""

    def __init__(self, columns: Columns, rows: Sequence[Record], hints: Hints) -> None:
        read = {columns.sku, columns.date, *columns.standards}
        self._details, self._undecided = set(columns.details.values()), columns.undecided
        self._heads = {column: head for column, head in enumerate(columns.heads[:MOST_COLUMNS]) if column not in read}
        self._lacks_date = columns.date is None and not hints.date
        suspects = self._heads
        if hints.standards:  # the user has seen these columns, but not those that came since
            seen = hints.among
            suspects = {column: head for column, head in suspects.items() if seen and one_line(head) not in seen}
        self._editions = {column for column, head in suspects.items() if _names_editions(head)}
        self._headed = {column for column, head in suspects.items() if rank(head, "standard") is not None}
        self._citing = {column for column in suspects if column_cites(rows, column, column in self._headed)}
        self._citing |= {
            column for _, cells in rows for column in suspects if column < len(cells) and _PIECE.match(cells[column])
        }
        filled = {column for _, cells in rows for column, cell in enumerate(cells[:MOST_COLUMNS]) if cell.strip()}
        self._watched = sorted((self._headed | (suspects.keys() - filled)) - self._citing)

    def watching(self, records: Iterator[Record]) -> Iterator[Record]:
        """Passes the rows on, looking for citations in columns that are headed as a standard's or begin empty."""
        return map(self._see, records) if self._watched else records

    @property
    def partial(self) -> bool:
        """Whether one of them may hold a part of the citations."""
        return bool(self._citing or self._editions)

    def notes(self) -> Iterator[str]:
        for column, printed in self._heads.items():
            place: dict[str, Any] = {"number": column + 1, "head": repr(one_line(printed)[:40])}
            if column in self._citing:
                on_page = Message(
                    "Column {number} ({head}) cites standards and was not read. "
                    "Name it as the standard column, or move its standards into that column.",
                    **place,
                )
                yield Message(
                    "Column {number} ({head}) cites standards and was not read. Give its head or number with "
                    "--standard-column (in the API, standard_column), once for each column to read.",
                    **place,
                    on_page=on_page,
                )
            elif column in self._editions:
                yield Message(
                    "Column {number} ({head}) may name the editions and was not read. "
                    "Write the edition into the standard's cell, as in J60335-1(H27).",
                    **place,
                )
            elif column in self._details:
                continue
            elif role := next((role for role, columns in self._undecided.items() if column in columns), None):
                yield Message(
                    "{column} may hold {role} and was not read. {advice}",
                    column=column_label(column, printed),
                    role=WHAT[role],
                    advice=how_to_name(role),
                )
            elif column in self._headed:
                yield Message("Column {number} ({head}) was not read: it cites no standard.", **place)
            elif self._lacks_date and names_some_date(printed):
                on_page = Message(
                    "Column {number} ({head}) was not taken for the date of manufacture or import. "
                    "If it is that, name it as the date column.",
                    **place,
                )
                yield Message(
                    "Column {number} ({head}) was not taken for the date of manufacture or import. "
                    "Give its head or number with --date-column (in the API, date_column).",
                    **place,
                    on_page=on_page,
                )

    def _see(self, record: Record) -> Record:
        cells = record[1]
        for column in self._watched:
            if column >= len(cells):
                break
            if cells[column] and holds_citation(cells[column], column in self._headed):
                self._citing.add(column)
        return record

"""The values of an .xlsx file's visible sheets, as text."""

import io
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time
from itertools import chain, repeat

from python_calamine import CalamineSheet, CalamineWorkbook

from ingest.limits import Budget
from ingest.messages import Message
from ingest.readers.excel.number_formats import Padding, padded_cells
from ingest.readers.excel.scan import Extent, scan
from ingest.readers.merges import Merge, Record, carried_down
from ingest.readers.office import Package, refusing_damage

ERROR = "#ERROR"


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    values: CalamineSheet
    extent: Extent
    package: Package

    def records(self) -> Iterator[Record]:
        """Each row that has any text, with its number. Cells start at column A and are equally many."""
        # calamine gives an error or a formula with no value as an empty cell, which would pass for "no date".
        errors = defaultdict(list)
        for number, column in self.extent.errors:
            errors[number].append(column - 1)
        with refusing_damage(Message("workbook")):
            start = self.values.start
            margin = [""] * (start[1] if start else 0)
            rows = self.values.iter_rows() if start else ()
            for number, values in enumerate(chain(rows, repeat([], max(errors, default=0))), 1):
                cells = margin + [value if isinstance(value, str) else as_text(value) for value in values]
                if errors:  # they may lie beyond the last value
                    cells += [""] * (self.extent.columns - len(cells))
                    for column in errors.get(number, ()):
                        cells[column] = ERROR
                if any(cells):
                    yield number, cells

    def merges(self) -> list[Merge]:
        ranges = self.values.merged_cell_ranges or ()
        return [Merge(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in ranges]

    def shown_records(self) -> Iterator[Record]:
        """The rows as a person sees them: with the zeros that a format adds, and a merged cell in each of its rows."""
        return carried_down(self._padded_records(), self.merges())

    def _padded_records(self) -> Iterator[Record]:
        padded: dict[int, list[tuple[int, Padding]]] = defaultdict(list)
        for number, column, padding in padded_cells(self.package, self.extent.path):
            padded[number].append((column - 1, padding))
        for number, cells in self.records():
            for column, padding in padded.pop(number, ()):
                if column < len(cells):
                    cells[column] = padding.apply(cells[column])
            yield number, cells


def sheets(data: bytes, budget: Budget) -> Iterator[Sheet]:
    extents = scan(package := Package(data), budget)
    with refusing_damage(Message("workbook")), CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for name, extent in extents.items():
            yield Sheet(name, book.get_sheet_by_name(name), extent, package)


def as_text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet keeps 15 digits.
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return str(value)

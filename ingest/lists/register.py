"""What a list holds beside its items: where its tables stand, and what each line says of its product and papers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ingest.lists.columns import Hints
from ingest.lists.heads import Role

Place = tuple[str | None, int]  # sheet and line, the first two fields of an item


class Details(NamedTuple):
    """One line's other cells, each None where it is empty or has no column.

    `product` is the 電気用品名 and `name` the item's own. `expiry` and `issued` are the certificate's; a cell that
    is no date gives None and a problem. `cited_in` has each citation's column, where several hold standards.
    `specified` is set where the line itself says that it is a 特定電気用品.
    """

    product: str | None = None
    name: str | None = None
    certificate: str | None = None
    owner: str | None = None
    report: str | None = None
    expiry: date | None = None
    expiry_problem: str | None = None
    issued: date | None = None
    issued_problem: str | None = None
    cited_in: Mapping[str, int] | None = None
    specified: bool | None = None


_NOTHING = Details()


@dataclass(frozen=True, slots=True)
class Table:
    """Where a sheet's list stands. Columns count from 0, and `heads` has one for each, empty where there is none.

    `head_lines` are the rows of the header. `undecided` are the roles that a column may have, but none was taken for.
    """

    sheet: str | None
    head_lines: tuple[int, ...]
    heads: tuple[str, ...]
    standards: tuple[int, ...]
    columns: dict[Role, int]
    undecided: tuple[Role, ...] = ()

    def columns_of(self, role: Role) -> tuple[int, ...]:
        if role == "standard":
            return self.standards
        return (self.columns[role],) if role in self.columns else ()


@dataclass(slots=True)
class Register:
    """The tables of a list, the details of its lines, and what the user said of the file."""

    tables: list[Table] = field(default_factory=list)
    details: dict[Place, Details] = field(default_factory=dict)
    hints: Hints = field(default_factory=Hints)

    def table(self, sheet: str | None) -> Table | None:
        return next((table for table in self.tables if table.sheet == sheet), None)

    def details_of(self, sheet: str | None, line: int) -> Details:
        return self.details.get((sheet, line), _NOTHING)

    def column_of(self, sheet: str | None, line: int, cited: str) -> int | None:
        """The column in which a line cites a standard."""
        if cited_in := self.details_of(sheet, line).cited_in:
            return cited_in.get(cited)
        table = self.table(sheet)
        return table.standards[0] if cited and table and len(table.standards) == 1 else None

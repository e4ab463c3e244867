"""A row of 別表第十二: its cells as printed, and the values that they state."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import date

from ingest.blocks import NOWHERE, Position
from ingest.errors import NotationError
from ingest.messages import Message
from ingest.notation.dates import DATE, parse_date
from ingest.notation.patterns import regex
from ingest.notation.references import Reference, match_adopted, match_basis
from ingest.notation.stand_ins import OMITTED, STAND_IN
from ingest.notation.text import fold, squeeze, tidy

_OMITTED = regex(OMITTED)
# The first use of a name spells it out: International ... 規格(以下「IEC」という。)
_DEFINITION = regex(r"[A-Za-z]{1,80}(?:規格)?\(以下「([A-Za-z.]+)」という。?\)")
_END = regex(rf"({DATE})(?:まで|迄)(?:の間)?有効(?:とする)?。?")
# An end date holds for the whole row only as a sentence of its own, or straight after the basis.
_BEFORE_END = regex(r"(?:^|対応|。\)?|\([0-9]{4}[^()]*\)|ただし|なお)[,、]?$")
_AFTER_END = regex(r"\(|(?!ただし|なお|また|この)[ぁ-ん]")
_ENDING = regex(
    r"まで|迄|有効|廃止|失効|^削除$|[0-9元一二三四五六七八九十]年|月[0-9]|[0-9][/.][0-9]+[/.][0-9]"
    r"|(?<![0-9])20[0-9]{2}-[0-9]+-[0-9]|^[0-9]+$"
)
_SECOND_TEXT = regex(r"[,、]?(?:及び|又は|並びに|若しくは|および|または)")
_SENTENCE = regex(r"[ぁ-ん]")


@dataclass(frozen=True, slots=True)
class EditionRow:
    """An edition as listed. `omitted` names the cells that print (略); `corrected`, those that a person mended."""

    id: str
    table: int | None
    title: str
    text: str
    remarks: str
    adopted: Reference | None = None
    basis: Reference | None = None
    text_conditions: tuple[str, ...] = ()
    remark_conditions: tuple[str, ...] = ()
    valid_until: date | None = None
    omitted: tuple[str, ...] = ()
    corrected: tuple[str, ...] = ()
    position: Position = NOWHERE

    @property
    def conditions(self) -> tuple[str, ...]:
        return self.text_conditions + self.remark_conditions

    def completed_from(self, known: EditionRow | None) -> EditionRow:
        """This row with what it leaves out taken from the row as known."""
        if known is None or (self.table and not self.omitted):
            return self
        row = replace(self, table=self.table or known.table, omitted=tuple(sorted({*self.omitted} & {*known.omitted})))
        if "title" in self.omitted:
            row = replace(row, title=known.title)
        if "text" in self.omitted:
            row = replace(
                row,
                text=self.text if self.adopted else known.text,
                adopted=self.adopted or known.adopted,
                text_conditions=tuple(dict.fromkeys(known.text_conditions + self.text_conditions)),
            )
        if "remarks" in self.omitted:
            row = replace(
                row,
                remarks=_OMITTED.sub(lambda _: known.remarks, fold(self.remarks), count=1),
                basis=self.basis or known.basis,
                valid_until=self.valid_until or known.valid_until,
                remark_conditions=tuple(dict.fromkeys(known.remark_conditions + self.remark_conditions)),
            )
        return row


def read_row(
    edition: str, table: int | None, title: str, text: str, remarks: str, position: Position = NOWHERE
) -> tuple[EditionRow, list[str]]:
    """The row, and what in it could not be read. Words that are no known value become conditions."""
    cells = {"title": tidy(title), "text": tidy(text), "remarks": tidy(remarks)}
    faults: list[str] = []
    omitted = tuple(name for name, cell in cells.items() if _OMITTED.search(fold(cell)))
    adopted, text_conditions = _read_text(_bare(cells["text"]), faults)
    if adopted is None and "text" not in omitted:
        faults.append(Message("its 本文 {cells!r} names no dated JIS, 別紙 or CISPRJ", cells=cells["text"]))
    basis, until, conditions = _read_remarks(_bare(cells["remarks"]), faults)
    row = EditionRow(
        edition, table, cells["title"], cells["text"], cells["remarks"],
        adopted, basis, text_conditions, conditions, until, omitted, position=position,
    )  # fmt: skip
    return row, faults


def _bare(cell: str) -> str:
    return re.sub(STAND_IN, "", fold(cell))


def _read_text(cell: str, faults: list[str]) -> tuple[Reference | None, tuple[str, ...]]:
    adopted, end = match_adopted(squeeze(cell).replace("ー", "-")) or (None, 0)
    rest = _printed(cell, squeeze(cell)[end:])
    if rest and (not _SENTENCE.search(rest) or _SECOND_TEXT.match(rest) or _END.search(squeeze(rest))):
        faults.append(Message("{rest!r} in its 本文 cannot be read", rest=rest))
    return adopted, (rest,) if rest else ()


def _read_remarks(cell: str, faults: list[str]) -> tuple[Reference | None, date | None, tuple[str, ...]]:
    until, pieces = _take_end(_DEFINITION.sub(r"\1", squeeze(cell)), faults)
    basis = None
    conditions = []
    for piece in pieces:
        if basis is None and (match := match_basis(piece.replace("ー", "-"))):
            basis, piece = match[0], piece[match[1] :].removeprefix("に対応")
        if not (piece := piece.lstrip("。,、")):
            continue
        conditions.append(words := _printed(cell, piece))
        if re.match(r"(?i)Amd|Cor", piece):
            faults.append(
                Message("{conditions!r} in its 備考 refers to something that the cell does not print", conditions=words)
            )
        elif _ENDING.search(piece):
            faults.append(
                Message("{conditions!r} in its 備考 may be an end date, but cannot be read as one", conditions=words)
            )
    return basis, until, tuple(conditions)


def _take_end(remarks: str, faults: list[str]) -> tuple[date | None, list[str]]:
    """The end date, and the words around it. One that may bind only a part of the row stays in those words."""
    if re.fullmatch(DATE, remarks):  # a spreadsheet's date, whose format supplied the words
        remarks += "まで有効"
    remarks = re.sub(rf"\(({_END.pattern})\)$", r"\1", remarks)
    ends = list(_END.finditer(remarks))
    if len(ends) != 1:
        return None, [remarks]
    before, after = remarks[: ends[0].start()], remarks[ends[0].end() :]
    if not _BEFORE_END.search(before) or _AFTER_END.match(after):
        return None, [remarks]
    pieces = [re.sub("(?:ただし|なお)[,、]?$", "", before), after]
    try:
        return parse_date(ends[0][1]), pieces
    except NotationError as error:
        faults.append(Message("its end date cannot be read: {why}", why=error))
        return None, pieces


def _printed(cell: str, piece: str) -> str:
    """A piece of the squeezed cell, with the spaces that it had in print."""
    places = [index for index, char in enumerate(cell) if not char.isspace()]
    start = "".join(cell.split()).rfind(piece)
    if not piece or start < 0:
        return piece
    return tidy(cell[places[start] : places[start + len(piece) - 1] + 1])

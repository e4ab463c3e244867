"""別表第十二: the accepted standards. A row is an edition."""

import re
from collections.abc import Hashable, Sequence
from datetime import date

from ingest.appendix import Appendix, Reading
from ingest.blocks import Block, Problem, Row, text_of
from ingest.clauses import Clause
from ingest.messages import Message
from ingest.notation.editions import find_edition_ids, number_of, year_of
from ingest.notation.text import squeeze, wording
from ingest.rows import EditionRow
from ingest.statements import STANDARDS, EditionChange, Listed, Unchanged

SAME_TITLE = 75  # likeness, in percent, above which a later table's title is a respelling and no change
_TEXT, _BASIS, _END = Message("text", context="cell"), Message("basis", context="cell"), Message("end date")
_NONE = Message("none")


class Standards(Appendix[EditionRow]):
    number, title = STANDARDS, "国際規格等に準拠した基準"
    listing, change, context = Listed, EditionChange, Unchanged
    prints_removed_rows = prints_last_days = True

    def is_mentioned(self, text: str) -> bool:
        return super().is_mentioned(text) or bool(re.search(self.name_pattern, text) and find_edition_ids(text))

    def is_head(self, row: Row) -> bool:
        from ingest.parsers.standards.lines import is_standards_head

        return is_standards_head(row)

    def read_table(self, blocks: Sequence[Block]) -> Reading:
        from ingest.parsers.standards.table import parse_standards_table

        return parse_standards_table(blocks)

    def read_comparison(self, new: Sequence[Block], old: Sequence[Block], part: int) -> Reading:
        from ingest.parsers.standards.changes import parse_standards_changes

        return parse_standards_changes(new, old, part)

    def unread_changes(self, new: Sequence[Block], old: Sequence[Block], *, has_rows: bool) -> list[Problem]:
        from ingest.parsers.standards.prose import changes_outside_rows

        problems = changes_outside_rows(new, old)
        if not has_rows and "まで有効" in squeeze(text_of([*new, *old])):
            start = [*new, *old][0].position
            problems.append(Problem.fault("The comparison amends 別表第十二, but no row of it could be read.", start))
        return problems

    def is_row_in_prose(self, line: str, clause: Clause) -> bool:
        return bool(find_edition_ids(squeeze(line))) and not clause.path[-1].startswith("別紙")

    def needs_grace(self, change: EditionChange) -> bool:
        if change.old is None or change.new is None:
            return change.old is not None and change.old.valid_until is None
        return change.new.adopted not in (None, change.old.adopted)

    def subject_of(self, row: EditionRow) -> str:
        return number_of(row.id)

    def differences(self, row: EditionRow, known: EditionRow) -> list[str]:
        return [
            Message(
                "has {name} {ours} there, but {theirs} in the ledger",
                name=name,
                ours=ours or _NONE,
                theirs=theirs or _NONE,
            )
            for name, cell, ours, theirs in (
                (_TEXT, "text", row.adopted, known.adopted),
                (_BASIS, "remarks", row.basis, known.basis),
                (_END, "remarks", row.valid_until, known.valid_until),
            )
            if ours != theirs and not (cell in known.omitted and theirs is None)
        ]

    def is_reworded(self, row: EditionRow, known: EditionRow) -> bool:
        ours, theirs = "".join(row.conditions), "".join(known.conditions)
        return not known.omitted and (is_retitled(row, known) or (ours != theirs and wording(ours) != wording(theirs)))

    def completed(self, row: EditionRow, known: EditionRow | None) -> EditionRow:
        return row.completed_from(known)

    def gist(self, row: EditionRow) -> Hashable:
        return row.id, row.adopted, row.valid_until

    def last_day(self, row: EditionRow) -> date | None:
        return row.valid_until

    def first_year(self, row: EditionRow) -> int:
        return year_of(row.id)

    def table_of(self, row: EditionRow) -> int | None:
        return row.table


def is_retitled(row: EditionRow, known: EditionRow) -> bool:
    if row.title == known.title:
        return False
    from rapidfuzz import fuzz  # only here, to keep the start quick

    return fuzz.ratio(wording(row.title), wording(known.title)) < SAME_TITLE


APPENDIX = Standards()

"""What a comparison does to 別表第十二. The two sides drift apart in print, so rows pair by their ids."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rapidfuzz import fuzz

from ingest.blocks import Block, Position, Problem
from ingest.messages import Message
from ingest.notation.editions import number_form, number_of, parse_edition_id
from ingest.notation.stand_ins import OMITTED, REMOVED, placeholder
from ingest.notation.text import fold, squeeze, wording
from ingest.parsers.standards.lines import Line, read_lines
from ingest.parsers.standards.table import fault, row_of
from ingest.rows import EditionRow, read_row
from ingest.statements import EditionChange, Unchanged, of_kind

# Likeness, in percent, from which two titles side by side, with no underline, differ only by a misread.
_MISREAD_TITLE = 85


@dataclass(slots=True)
class _Side:
    """One column. `context` holds the ends of its (略) ranges, and `alone` those that are a range by themselves.

    `order` has an entry for each line: its id, or what its placeholder means.
    """

    problems: list[Problem]
    rows: dict[str, EditionRow] = field(default_factory=dict)
    context: dict[str, Position] = field(default_factory=dict)
    alone: dict[str, EditionRow] = field(default_factory=dict)
    underlined: dict[str, set[str]] = field(default_factory=dict)
    order: list[str] = field(default_factory=list)


def parse_standards_changes(
    new_blocks: Iterable[Block], old_blocks: Iterable[Block], part: int
) -> tuple[list[EditionChange | Unchanged], list[Problem]]:
    new, old = _read_side(new_blocks), _read_side(old_blocks)
    problems = new.problems + old.problems
    for side, other in ((new, old), (old, new)):
        for edition in side.alone.keys() & other.rows.keys():  # all (略) here, but printed opposite
            side.rows[edition] = side.alone[edition]
            del side.context[edition]
    statements: list[EditionChange | Unchanged] = []
    for edition in new.rows | old.rows | new.context | old.context:
        before, after = old.rows.get(edition), new.rows.get(edition)
        if position := old.context.get(edition) or new.context.get(edition):
            if not (edition in old.context and edition in new.context):
                problems.append(Problem.fault("{row} is (略) on one side only.", position, row=edition))
            statements.append(Unchanged(part, edition, position=position))
        elif before and after:
            struck, put_in = (side.underlined.get(edition, set()) for side in (old, new))
            if _loses_words(before, after, struck):
                message = Message(
                    "{edition} loses words beside a (略). Correct the new cell to its full text.", edition=edition
                )
                problems.append(Problem(message, after.position, touches_facts=True))
            retitled = _retitled(before, after, "title" in struck | put_in)
            if retitled or any(_differs(before, after, cell, cell in put_in) for cell in ("text", "remarks")):
                statements.append(EditionChange(part, edition, before, after, retitled))
            else:  # whatever either side prints is checked against the ledger
                statements.append(Unchanged(part, edition, before.completed_from(after), before.position))
        else:
            statements.append(EditionChange(part, edition, before, after))
    changes = of_kind(EditionChange, statements)
    problems += _check_placeholders(changes, new.order, old.order)
    return statements, [*problems, *_check_additions(changes, new.order.count("removed"))]


def _differs(old: EditionRow, new: EditionRow, cell: str, underlined: bool) -> bool:
    """Whether a cell changes. One that is only (略) is the same as the one opposite, unless that is underlined."""
    before, after = (squeeze(getattr(row, cell)) for row in (old, new))
    if re.fullmatch(OMITTED, before) and cell not in new.omitted:
        return underlined
    return before != after and not re.fullmatch(OMITTED, after)


def _loses_words(old: EditionRow, new: EditionRow, struck: set[str]) -> bool:
    """Whether words go beside a (略). Filling that in from the ledger would bring the old words back."""
    for cell in new.omitted:
        before, after = (fold(getattr(row, cell)) for row in (old, new))
        if re.search(REMOVED, after) or (cell in struck and re.fullmatch(OMITTED, after) and cell not in old.omitted):
            return True
        if cell == "title" and cell in old.omitted and _beside_omitted(before) != _beside_omitted(after):
            return True
    both = {*old.omitted} & {*new.omitted}
    lost_end = old.valid_until and not new.valid_until
    if "remarks" in both and (lost_end or {*old.remark_conditions} - {*new.remark_conditions}):
        return True
    return "text" in both and bool({*old.text_conditions} - {*new.text_conditions})


def _beside_omitted(cell: str) -> str:
    return wording(re.sub(OMITTED, "", cell))


def _read_side(blocks: Iterable[Block]) -> _Side:
    lines, problems = read_lines(blocks, in_comparison=True)
    side = _Side(problems)
    for line in lines:
        marks = {placeholder(text) for name, text in line.cells.items() if text.strip() and name != "id"}
        if (mark := placeholder(line["id"])) and marks <= {mark}:
            side.order.append(mark)
        elif marks in ({"added"}, {"removed"}):  # the id is printed, and the other cells say what became of it
            side.order += filter(None, marks)
        elif marks <= {"omitted"} and (ends := _range_ends(line)):
            side.context |= dict.fromkeys(ends, line.position)
            side.order.append(ends[0])
            if len(ends) == 1:
                # One (略) may span the row. With one in each cell before it, an empty 備考 is empty.
                remarks = line["remarks"] if line["title"].strip() and line["text"].strip() else "(略)"
                side.alone[ends[0]] = read_row(ends[0], line.table, "(略)", "(略)", remarks, line.position)[0]
        elif row := row_of(line, problems):
            if row.id in side.rows:
                problems.append(fault(line, Message("{row} stands twice on one side of the comparison.", row=row.id)))
            side.rows[row.id] = row
            side.order.append(row.id)
            side.underlined[row.id] = line.underlined
    return side


def _range_ends(line: Line) -> list[str]:
    text = number_form(line["id"]).removesuffix("(略)").replace(")J", ")~J")
    ends = [parse_edition_id(end) for end in text.replace("・", "~").replace("、", "~").split("~")]
    return list(filter(None, ends)) if all(ends) else []


def _retitled(old: EditionRow, new: EditionRow, title_underlined: bool) -> bool:
    if "title" in old.omitted + new.omitted:
        return False
    likeness = fuzz.ratio(wording(old.title), wording(new.title))
    return likeness < 100 and (title_underlined or likeness < _MISREAD_TITLE)


def _check_additions(changes: list[EditionChange], marked_removed: int) -> Iterator[Problem]:
    """The new rows that are in doubt. A misread id would pass for a removal, and the addition of the same text."""
    gone = [change.row for change in changes if change.action == "remove"]
    twins = {(number_of(row.id), row.adopted): row.id for row in gone} if len(gone) > marked_removed else {}
    for row in (change.row for change in changes if change.action == "add"):
        if row.omitted:
            yield Problem.fault(
                "{row} is a new row, so nothing says what its (略) stands for. Correct it to its full text.",
                row.position,
                row=row.id,
            )
        if row.adopted and (twin := twins.get((number_of(row.id), row.adopted))):
            yield Problem.fault(
                "{row} is added and {twin} removed, with the same 本文. One of the two may be misread.",
                row.position,
                row=row.id,
                twin=twin,
            )


def _check_placeholders(changes: list[EditionChange], new: list[str], old: list[str]) -> Iterator[Problem]:
    """Each (新設) and (削除) faces a row. A row that lost its partner would pass for a removal.

    An unmarked removal is allowed for each unmarked addition: the new id may simply stand where the old one did.
    """
    counts = Counter(change.action for change in changes)
    added, removed = old.count("added"), new.count("removed")
    if added <= counts["add"] and 0 <= counts["remove"] - removed <= counts["add"] - added:
        if counts["remove"] > removed:
            yield from _check_replacements(changes, new, old)
        return
    yield Problem.fault(
        "The comparison marks {added} rows (新設) and {removed} (削除), but {new} were read on the new side "
        "only and {old} on the old side only ({gone}).",
        added=added,
        removed=removed,
        new=counts["add"],
        old=counts["remove"],
        gone=[change.id for change in changes if change.action == "remove"] or Message("none"),
    )


def _check_replacements(changes: list[EditionChange], new: list[str], old: list[str]) -> Iterator[Problem]:
    facing = dict(zip(old, new, strict=False))
    added = {change.id: number_of(change.id) for change in changes if change.old is None}
    for row in (change.row for change in changes if change.action == "remove"):
        opposite = facing.get(row.id, "")
        if opposite != "removed" and added.get(opposite) != number_of(row.id):
            yield Problem.fault(
                "{row} faces neither (削除) nor a new edition of its number. The new column may have lost it.",
                row.position,
                row=row.id,
            )

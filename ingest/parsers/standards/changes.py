"""What a comparison does to 別表第十二. The two sides drift apart in print, so rows pair by their ids."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rapidfuzz import fuzz

from ingest.blocks import Block, Paragraph, Position, Problem, Row, paragraphs
from ingest.notation.dates import DATE
from ingest.notation.editions import number_form, parse_edition_id
from ingest.notation.marks import placeholder
from ingest.notation.text import squeeze, wording
from ingest.parsers.standards.lines import Line, read_lines, rows_and_paragraphs
from ingest.parsers.standards.table import fault, row_of
from ingest.rows import EditionRow, read_row
from ingest.statements import EditionChange, Unchanged

SAME_TITLE = 85  # likeness, in percent, above which two titles differ only by a misread


@dataclass(slots=True)
class _Side:
    problems: list[Problem]
    rows: dict[str, EditionRow] = field(default_factory=dict)
    context: dict[str, Position] = field(default_factory=dict)
    alone: dict[str, EditionRow] = field(default_factory=dict)  # all (略), but the other side may print more
    retitled: set[str] = field(default_factory=set)
    placeholders: Counter[str] = field(default_factory=Counter)


def parse_standards_changes(
    new_blocks: Iterable[Block], old_blocks: Iterable[Block], part: int
) -> tuple[list[EditionChange | Unchanged], list[Problem]]:
    new, old = _read_side(new_blocks), _read_side(old_blocks)
    problems = new.problems + old.problems
    for side, other in ((new, old), (old, new)):
        for edition in side.context.keys() & other.rows.keys() & side.alone.keys():
            side.rows[edition] = side.alone[edition]
            del side.context[edition]
    found: list[EditionChange | Unchanged] = []
    for edition in new.rows | old.rows | new.context | old.context:
        before, after = old.rows.get(edition), new.rows.get(edition)
        if position := old.context.get(edition) or new.context.get(edition):
            if not (edition in old.context and edition in new.context):
                problems.append(Problem(f"{edition} is (略) on one side only.", position, touches_facts=True))
            found.append(Unchanged(part, edition, position=position))
        elif before and after:
            retitled = _retitled(before, after, edition in new.retitled or edition in old.retitled)
            if _strikes_beside_omitted(before, after):
                message = f"{edition} loses words beside a (略). Correct the new cell to its full text."
                problems.append(Problem(message, after.position, touches_facts=True))
            before_all, after_all = before.completed_from(after), after.completed_from(before)
            printed = [squeeze(row.text + row.remarks) for row in (before, after, before_all, after_all)]
            if retitled or (printed[0] != printed[1] and (after.omitted or printed[2] != printed[3])):
                found.append(EditionChange(part, edition, before, after, retitled))
            else:
                found.append(Unchanged(part, edition, before, before.position))
        else:
            found.append(EditionChange(part, edition, before, after))
    changes = [one for one in found if isinstance(one, EditionChange)]
    return found, problems + _check_placeholders(changes, old.placeholders["added"], new.placeholders["removed"])


def changes_outside_rows(new_blocks: Iterable[Block], old_blocks: Iterable[Block]) -> list[Problem]:
    """Headings and footnotes can end rows too, in ways that only a person can follow."""
    new, old = (
        {squeeze(one.text): one.position for one in _prose_of_appendix(blocks)} for blocks in (new_blocks, old_blocks)
    )
    faults = [
        (f"The new text outside the rows may set an end date: {text[:80]!r}.", position)
        for text, position in new.items()
        if text not in old and re.search(DATE, text)
    ]
    kept = {number for text in new for number in _tables_named(text)}
    faults += [
        (f"表{number} is on the old side only.", position)
        for text, position in old.items()
        for number in sorted(_tables_named(text) - kept)
    ]
    return [Problem(message, position, touches_facts=True) for message, position in faults]


def _prose_of_appendix(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    within = False
    for item in rows_and_paragraphs(blocks):
        if isinstance(item, Row) and any(cell.blocks for cell in item.cells[1:]):
            continue
        for paragraph in [item] if isinstance(item, Paragraph) else paragraphs(item.cells[0].blocks):
            if heading := re.match(r"別表第(十二)?(?!.*。)|附則|別紙[0-9]", squeeze(paragraph.text)):
                within = bool(heading[1])
            if within:
                yield paragraph


def _tables_named(text: str) -> set[int]:
    match = re.match(r"表([0-9]{1,2})(?![0-9に及のを])(?:[^~]*~表?([0-9]{1,2}))?", text)
    return set(range(int(match[1]), int(match[2] or match[1]) + 1)) if match else set()


def _strikes_beside_omitted(old: EditionRow, new: EditionRow) -> bool:
    """What (略) stands for is filled in from the ledger, and that would bring the struck words back."""
    both = {*old.omitted} & {*new.omitted}
    if "remarks" in both and (
        (old.valid_until and not new.valid_until) or {*old.remark_conditions} - {*new.remark_conditions}
    ):
        return True
    return "text" in both and bool({*old.text_conditions} - {*new.text_conditions})


def _read_side(blocks: Iterable[Block]) -> _Side:
    lines, problems = read_lines(blocks, headless=True)
    side = _Side(problems)
    for line in lines:
        marks = {placeholder(text) for name, text in line.cells.items() if text.strip() and name != "id"}
        if (mark := placeholder(line["id"])) and marks <= {mark}:
            side.placeholders[mark] += 1
        elif marks in ({"added"}, {"removed"}):  # the id is printed, and the other cells say what became of it
            side.placeholders.update(filter(None, marks))
        elif marks <= {"omitted"} and (ends := _range_ends(line)):
            side.context |= dict.fromkeys(ends, line.position)
            if len(ends) == 1:
                side.alone[ends[0]] = read_row(ends[0], line.table, "(略)", "(略)", "(略)", line.position)[0]
        elif row := row_of(line, problems):
            if row.id in side.rows:
                problems.append(fault(line, f"{row.id} stands twice on one side of the comparison."))
            side.rows[row.id] = row
            if "title" in line.underlined:
                side.retitled.add(row.id)
    return side


def _range_ends(line: Line) -> list[str]:
    text = number_form(line["id"]).removesuffix("(略)").replace(")J", ")~J")
    ends = [parse_edition_id(end) for end in text.replace("・", "~").replace("、", "~").split("~")]
    return [str(end) for end in ends] if all(ends) else []


def _retitled(old: EditionRow, new: EditionRow, title_underlined: bool) -> bool:
    if "title" in old.omitted + new.omitted:
        return False
    likeness = fuzz.ratio(wording(old.title), wording(new.title))
    return likeness < 100 and (title_underlined or likeness < SAME_TITLE)


def _check_placeholders(changes: list[EditionChange], added: int, removed: int) -> list[Problem]:
    """Each (新設) and (削除) faces a row. A row that lost its partner would pass for a removal."""
    counts = Counter(change.action for change in changes)
    if added <= counts["add"] and 0 <= counts["remove"] - removed <= counts["add"] - added:
        return []
    gone = ", ".join(change.id for change in changes if change.action == "remove") or "none"
    message = (
        f"The comparison marks {added} rows (新設) and {removed} (削除), but {counts['add']} were read on the "
        f"new side only and {counts['remove']} on the old side only ({gone})."
    )
    return [Problem(message, touches_facts=True)]

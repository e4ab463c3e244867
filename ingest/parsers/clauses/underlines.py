"""Whether the differences between two clauses are the ones that the ministry underlined."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from ingest.blocks import Paragraph, Span, Table, paragraphs
from ingest.clauses import Clause
from ingest.comparison import Comparison, Pair
from ingest.notation.stand_ins import placeholder
from ingest.redline.table import table_redline
from ingest.redline.text import Segment, redline

_Place = tuple[int, int] | None
_Stretch = tuple[_Place, Span]


@dataclass(frozen=True, slots=True)
class Difference:
    """The stretches of each side that make one difference: in the text (None), or in a (row, column).

    `whole_lines` marks whole paragraphs on one side, for which the other may just say (削る) or (新設).
    """

    old: tuple[_Stretch, ...]
    new: tuple[_Stretch, ...]
    whole_lines: bool = False

    def is_marked(self, old: Clause | None, new: Clause | None) -> bool:
        return _touches(self.old, old) or _touches(self.new, new)


def _touches(stretches: Sequence[_Stretch], clause: Clause | None) -> bool:
    if clause is None:
        return False
    marks: dict[_Place, list[Span]] = {None: list(clause.underlined)}
    for mark in clause.underlined_cells:
        marks.setdefault((mark.row, mark.column), []).append(mark.span)
    # An edit may slide over a repeated character, so an underline that ends at it counts.
    return any(a <= end and start <= b for place, (start, end) in stretches for a, b in marks.get(place, ()))


def differences(old: Clause | None, new: Clause | None) -> list[Difference]:
    if old is None or new is None:
        whole = Difference(_all_of(old), _all_of(new), whole_lines=True)
        return [whole] if whole.old or whole.new else []
    if old.cells:
        return list(_in_tables(old, new))
    return list(_in_segments(redline(old.text, new.text), None, None))


def _all_of(clause: Clause | None, row: int | None = None, column: int | None = None) -> tuple[_Stretch, ...]:
    if clause is None:
        return ()
    if clause.text:
        return ((None, (0, len(clause.text))),)
    return tuple(
        ((r, c), (0, len(text)))
        for r, texts in enumerate(clause.cells)
        for c, text in enumerate(texts)
        if row in (None, r) and column in (None, c)
    )


def _in_tables(old: Clause, new: Clause) -> Iterator[Difference]:
    """A table that prints (削除) or (新設) has marked its rows and columns by that."""
    lines = table_redline(old.cells, new.cells)
    says = {placeholder(text) for clause in (old, new) for row in clause.cells for text in row}
    if "removed" not in says:
        yield from (Difference(_all_of(old, row=row), ()) for row in lines.removed_rows)
        yield from (Difference(_all_of(old, column=column), ()) for column in lines.removed_columns)
    if "added" not in says:
        yield from (Difference((), _all_of(new, row=row)) for row in lines.added_rows)
        yield from (Difference((), _all_of(new, column=column)) for column in lines.added_columns)
    for cell in lines.cells:
        stand_ins = [new.cells[cell.new[0]][cell.new[1] :][:1], old.cells[cell.old[0]][cell.old[1] :][:1]]
        if not any(placeholder(text) for texts in stand_ins for text in texts):
            yield from _in_segments(cell.segments, cell.old, cell.new)


def _in_segments(segments: Sequence[Segment], old_place: _Place, new_place: _Place) -> Iterator[Difference]:
    old_at = new_at = 0
    edit: list[Segment] = []
    for segment in (*segments, Segment("equal", "", "")):
        if segment.kind != "equal":
            edit.append(segment)
            continue
        gone, come = "".join(part.old for part in edit), "".join(part.new for part in edit)
        if edit:
            yield Difference(
                ((old_place, (old_at, old_at + len(gone))),) if gone else (),
                ((new_place, (new_at, new_at + len(come))),) if come else (),
                whole_lines=len(edit) == 1 and (not segment.text or "\n" in gone + come),
            )
        old_at, new_at = old_at + len(gone) + len(segment.old), new_at + len(come) + len(segment.new)
        edit = []


def places_without_underlines(comparison: Comparison) -> set[int]:
    """The `id` of each paragraph at a place that has no underlines at all.

    A conversion keeps them on one page and loses them on the next, or keeps only those in tables.
    """
    places: dict[Hashable, list[Paragraph]] = {}
    for place, pair in _places(comparison.pairs):
        for block in (*pair.new, *pair.old):
            in_table = isinstance(block, Table) and place[0] == "columns"
            places.setdefault((place, in_table), []).extend(paragraphs([block]))
    return {id(paragraph) for place in places.values() if not any(p.underlined for p in place) for paragraph in place}


def _places(pairs: Sequence[Pair]) -> Iterator[tuple[tuple[str, int], Pair]]:
    """A page where there are pages. In text, lines without a blank between them, or columns in turn."""
    place, last_line = ("rows", 0), 0
    for index, pair in enumerate(pairs):
        new, old = ({p.position.line for p in paragraphs(side) if p.position.line} for side in (pair.new, pair.old))
        lines = new | old
        if pair.position.page is not None:
            place = ("page", pair.position.page)
        elif new and old and not new & old:
            place = place if place[0] == "columns" else ("columns", index)
        elif new & old and (place[0] == "columns" or min(lines) > last_line + 1):
            place = ("rows", index)
        elif lines and place[0] == "rows" and index and min(lines) > last_line + 1:
            place = ("columns", index)
        last_line = max(lines, default=last_line)
        yield place, pair

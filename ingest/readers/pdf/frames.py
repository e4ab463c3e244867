"""Gathers rules into the frames of tables, closing those that a page break or a shared border left open."""

from dataclasses import dataclass

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Rule, Rules, area, encloses, union
from ingest.readers.pdf.rules import REACH, between

_GUTTER = 12.0  # More room than this between a cell's side and a nested rule is a column of the nested table.


@dataclass(frozen=True, slots=True)
class Frame:
    """A table's outline, with all the rules that lie in it, those of nested tables too."""

    box: Box
    rules: Rules


def find_frames(rules: Rules, cell: Box | None = None) -> list[Frame]:
    """The outermost frames, from the top down."""
    boxes = [box for group in _side_by_side(_connected(rules)) if (box := _frame_box(group, cell))]
    outermost: list[Box] = []
    for box in sorted(boxes, key=area, reverse=True):
        if not any(encloses(other, box, REACH) for other in outermost):
            outermost.append(box)
    return [Frame(box, inside(rules, box)) for box in sorted(outermost, key=lambda box: (box[1], box[0]))]


def inside(rules: Rules, box: Box) -> Rules:
    """The rules in the box, cut to it, without those on its border."""
    left, top, right, bottom = box
    return Rules(
        _cut(between(rules.across, top + REACH, bottom - REACH), left, right),
        _cut(between(rules.down, left + REACH, right - REACH), top, bottom),
    )


def _cut(rules: list[Rule], low: float, high: float) -> list[Rule]:
    cut = (Rule(rule.at, max(rule.start, low), min(rule.end, high)) for rule in rules)
    return [rule for rule in cut if rule.end - rule.start > REACH + 1]


def _connected(rules: Rules) -> list[Rules]:
    groups = {rule: Rules([], [rule]) for rule in rules.down}
    for rule in rules.across:
        near = between(rules.down, rule.start - REACH, rule.end + REACH)
        met = [groups[other] for other in near if other.start - REACH <= rule.at <= other.end + REACH]
        if not met:
            continue
        group = met[0]
        group.across.append(rule)
        for other in {id(other): other for other in met if other is not group}.values():
            group.across.extend(other.across)
            group.down.extend(other.down)
            groups.update(dict.fromkeys(other.down, group))
    return list({id(group): group for group in groups.values()}.values())


def _side_by_side(groups: list[Rules]) -> list[Rules]:
    """Merges open groups of equal height: in the middle of a long row, nothing else ties the vertical rules."""
    merged: list[tuple[Box, Rules]] = []
    closed = []
    for group in groups:
        box = _bounds(group)
        if _is_closed(group, box):
            closed.append(group)
            continue
        for other_box, other in merged:
            if abs(box[1] - other_box[1]) <= REACH and abs(box[3] - other_box[3]) <= REACH:
                other.across.extend(group.across)
                other.down.extend(group.down)
                break
        else:
            merged.append((box, group))
    return closed + [group for _, group in merged]


def _is_closed(group: Rules, box: Box) -> bool:
    return any(
        rule.end - rule.start >= box[2] - box[0] - 2 * REACH and min(rule.at - box[1], box[3] - rule.at) <= REACH
        for rule in group.across
    )


def _bounds(group: Rules) -> Box:
    return union(
        [(rule.start, rule.at, rule.end, rule.at) for rule in group.across]
        + [(rule.at, rule.start, rule.at, rule.end) for rule in group.down]
    )


def _frame_box(group: Rules, cell: Box | None) -> Box | None:
    left, top, right, bottom = _bounds(group)
    if not group.across:
        if cell and top - cell[1] <= REACH and cell[3] - bottom <= REACH:
            left = cell[0] if left - cell[0] > _GUTTER else left
            right = cell[2] if cell[2] - right > _GUTTER else right
        elif len(group.down) < 3:
            return None
    return (left, top, right, bottom) if min(right - left, bottom - top) > 2 * REACH else None

"""Tells a table's rules from underlines. Both are thin boxes, but an underline joins no vertical rules."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator
from operator import attrgetter

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Rule, Rules

SNAP = 2.0  # Rules this nearly in line are in line.
REACH = 3.5  # Rules that run this close are one double border, and a rule that ends this close meets another.
_TOUCH = 0.9  # A gap this small is none.
_CORNER = 1.2  # Lines whose ends lie this close make a corner.
_DASH = 7.0  # A shorter piece may be a dash.
_DASH_GAP = 3.6
_SHORTEST = 4.0
_ARM = 30.0  # The longest arm of a bracket, and the widest rounding of a corner.
_AT, _START = attrgetter("at"), attrgetter("start")


def sort_strokes(strokes: Iterable[Box]) -> tuple[Rules, list[Rule]]:
    """The rules, and the other horizontal lines from the top down."""
    across, down = [], []
    for left, top, right, bottom in strokes:
        width, height = right - left, bottom - top
        # A square is a corner or a dot, and may belong to a line of either kind.
        if 1.5 * width >= height:
            across.append(Rule((top + bottom) / 2, left, right, height))
        if 1.5 * height >= width:
            down.append(Rule((left + right) / 2, top, bottom, width))
    down = [rule for rule in _joined(down, 0.6) if rule.end - rule.start > _SHORTEST]
    down.sort()
    ruling: list[Rule] = []
    loose: list[Rule] = []
    for rule in _joined(across, 0.12):
        if rule.end - rule.start > 2:
            (ruling if _joins(_whole(rule), down) else loose).append(rule)
    loose.sort()
    underlines = [rule for rule in loose if not _is_arm(rule, down, loose)]
    return Rules(_snapped(_single(ruling)), _snapped(_single(down))), underlines


def between(rules: list[Rule], low: float, high: float) -> list[Rule]:
    """Of rules in order, those that lie in this range."""
    return rules[bisect_left(rules, low, key=_AT) : bisect_right(rules, high, key=_AT)]


def _whole(rule: Rule) -> Rule:
    """Lengthens a dashed rule, which may stop a gap short of the one that it meets."""
    return rule._replace(start=rule.start - SNAP, end=rule.end + SNAP) if rule.dashed else rule


def _joins(rule: Rule, down: list[Rule]) -> bool:
    met = [
        other.at
        for other in between(down, rule.start - REACH, rule.end + REACH)
        if other.start - _TOUCH - rule.weight <= rule.at <= other.end + _TOUCH + rule.weight
        and rule.start - _TOUCH - other.weight / 2 <= other.at <= rule.end + _TOUCH + other.weight / 2
    ]
    if not met:
        return False
    crosses = rule.start + 20 < met[0] < rule.end - 20
    return crosses or met[-1] - met[0] > _SHORTEST


def _is_arm(rule: Rule, down: list[Rule], loose: list[Rule]) -> bool:
    """Whether the line turns a corner into a vertical one, as in a drawn bracket or a rounded box."""
    for end, outward in ((rule.start, -1), (rule.end, 1)):
        for stem in between(down, end - _ARM, end + _ARM):
            radius = (stem.at - end) * outward
            head, foot = stem.start - radius, stem.end + radius
            if radius < -_CORNER or min(abs(rule.at - head), abs(rule.at - foot)) > _CORNER:
                continue
            # A bracket that a page cuts has one arm. Any other figure has the same line at its far end.
            if radius < _CORNER and rule.end - rule.start < _ARM:
                return True
            far = head + foot - rule.at
            twins = between(loose, far - _CORNER, far + _CORNER)
            if any(max(abs(twin.start - rule.start), abs(twin.end - rule.end)) < _CORNER for twin in twins):
                return True
    return False


def _levels(rules: list[Rule], tolerance: float) -> Iterator[list[Rule]]:
    level: list[Rule] = []
    for rule in sorted(rules):
        if level and rule.at - level[0].at > tolerance:
            yield level
            level = []
        level.append(rule)
    if level:
        yield level


def _joined(pieces: list[Rule], tolerance: float) -> Iterator[Rule]:
    """Pieces and dashes as whole lines."""
    for level in _levels(pieces, tolerance):
        first, *rest = sorted(level, key=_START)
        at, start, end, weight, dashed = first
        last_length = end - start
        for piece in rest:
            gap, length = piece.start - end, piece.end - piece.start
            if gap > (_DASH_GAP if length < _DASH and last_length < _DASH else _TOUCH):
                yield Rule(at, start, end, weight, dashed)
                at, start, end, weight, dashed = piece
            else:
                end, weight, dashed = max(end, piece.end), max(weight, piece.weight), dashed or gap > _TOUCH
            last_length = length
        yield Rule(at, start, end, weight, dashed)


def _single(rules: list[Rule]) -> list[Rule]:
    """Moves each rule onto a longer one that it runs beside."""
    placed: list[Rule] = []
    for rule in sorted(rules, key=lambda rule: rule.start - rule.end):
        middle = (rule.start + rule.end) / 2
        near = between(placed, rule.at - REACH, rule.at + REACH)
        at = next((other.at for other in near if other.start < middle < other.end), rule.at)
        insort(placed, rule._replace(at=at))
    return placed


def _snapped(rules: list[Rule]) -> list[Rule]:
    snapped: list[Rule] = []
    for level in _levels([_whole(rule) for rule in rules], SNAP):
        at = max(level, key=lambda rule: rule.end - rule.start).at
        first = len(snapped)
        for rule in sorted(level, key=_START):
            if len(snapped) > first and rule.start - snapped[-1].end <= REACH:
                snapped[-1] = snapped[-1]._replace(end=max(snapped[-1].end, rule.end))
            else:
                snapped.append(rule._replace(at=at))
    return snapped

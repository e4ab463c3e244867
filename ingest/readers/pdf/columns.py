"""The columns of a 新旧対照表, which tell its own rules from those of the tables nested in it.

Geometry alone cannot: a nested table may share the frame's rules, or run the full height of a page.
"""

from itertools import pairwise

from ingest.notation.heads import heads_on_line, side_of, sides_among
from ingest.readers.pdf.frames import Frame
from ingest.readers.pdf.geometry import Glyph, Rule, Rules
from ingest.readers.pdf.glyph_lists import inked, spelled
from ingest.readers.pdf.lines import rows_of
from ingest.readers.pdf.rules import REACH, between

_HEAD_ROWS = 3
_ABOVE = 30.0  # Points above the frame within which heads may stand.
_LONGEST_HEAD = 80


def headed_columns(frame: Frame, glyphs: list[Glyph]) -> list[float] | None:
    """The column rules, where a row near the top or the line above names a new and an old side."""
    left, top, right, bottom = frame.box
    levels = sorted({top, bottom, *(rule.at for rule in frame.rules.across)})[: _HEAD_ROWS + 1]
    higher = inked([glyph for glyph in glyphs if glyph.y < top])
    above = rows_of([glyph for glyph in higher if top - _ABOVE < glyph.y and left < glyph.x < right])
    caption = spelled(above[-1]) if above else ""
    titled = "新旧対照" in spelled(higher)
    for upper, lower in pairwise(levels):
        middle = (upper + lower) / 2
        down = [rule for rule in frame.rules.down if rule.start <= upper + REACH and rule.end > middle]
        columns = [left, *(rule.at for rule in down), right]
        band = [glyph for glyph in glyphs if upper <= glyph.y < lower]
        captioned = upper == top and len(columns) == 3 and heads_on_line(caption, titled=titled)
        if captioned or _names_sides(band, columns, titled):
            return columns
    return None


def continued_columns(frame: Frame, columns: list[float]) -> list[float] | None:
    """The previous page's column rules as they lie in this frame, if it has them all."""
    left, _, right, _ = frame.box
    if abs((right - left) - (columns[-1] - columns[0])) > 2 * REACH:
        return None
    continued = [left]
    for column in columns[1:-1]:
        at = column + left - columns[0]
        if not (near := between(frame.rules.down, at - REACH, at + REACH)):
            return None
        continued.append(max(near, key=lambda rule: rule.end - rule.start).at)
    return [*continued, right]


def with_outer_rules(rules: Rules, columns: list[float]) -> Rules:
    """Supplies the sides of a comparison that goes on with nothing but its centre rule."""
    left, centre, *_, right = (between(rules.down, x - REACH, x + REACH) for x in columns)
    if left or right or not centre:
        return rules
    sides = [centre[0]._replace(at=x) for x in (columns[0], columns[-1])]
    return Rules(rules.across, sorted(rules.down + sides))


def own_rules(frame: Frame, columns: list[float]) -> Rules:
    """A comparison's rules, without those of the tables nested in it."""
    down = [rule for rule in frame.rules.down if rule.at in columns]
    nested = [rule for rule in frame.rules.down if rule.at not in columns]

    def is_own(rule: Rule) -> bool:
        met = sum(rule.start - REACH <= column <= rule.end + REACH for column in columns)
        ends_on_columns = all(any(abs(end - x) <= REACH for x in columns) for end in (rule.start, rule.end))
        crossed = any(other.start + REACH < rule.at < other.end - REACH for other in nested)
        return met > 2 and ends_on_columns and not crossed

    return Rules([rule for rule in frame.rules.across if is_own(rule)], down)


def _names_sides(glyphs: list[Glyph], columns: list[float], titled: bool) -> bool:
    cells = ([glyph for glyph in glyphs if left <= glyph.x < right] for left, right in pairwise(columns))
    short = (rows_of(cell) for cell in cells if len(cell) <= _LONGEST_HEAD)
    heads = ["".join(map(spelled, rows)) for rows in short]
    return set(map(side_of, heads)) >= {"new", "old"} or (titled and bool(sides_among(heads, titled=True)))

"""One page as lines and grids in reading order."""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise

from ingest.blocks import Box, Problem
from ingest.readers.pdf.cells import SLIVER, find_cells
from ingest.readers.pdf.checks import stray_text, struck_text, unruled_comparison, watermark
from ingest.readers.pdf.columns import continued_columns, headed_columns, own_rules, with_outer_rules
from ingest.readers.pdf.direction import cell_direction, turned
from ingest.readers.pdf.frames import Frame, find_frames, inside
from ingest.readers.pdf.geometry import Glyph, Rules, area, compose, holds, overlap, transformed, turning, union
from ingest.readers.pdf.glyph_lists import BY_Y, inked
from ingest.readers.pdf.grid import Band, Grid, Item, Slot
from ingest.readers.pdf.ink import WHITE
from ingest.readers.pdf.lines import Surface, lines_of
from ingest.readers.pdf.rules import REACH, between
from ingest.readers.pdf.sheet import Sheet
from ingest.readers.pdf.wrapping import SetLine, in_cell, on_page

_DEEPEST = 6  # Tables within tables.


@dataclass(slots=True)
class PageReader:
    """Lays out one page. `sides` holds the column rules of a 新旧対照表 that the page before may have left open.

    `went_on` tells that the page's first table had no heads, and was read with those columns.
    """

    sheet: Sheet
    sides: list[float] | None
    problems: list[Problem] = field(default_factory=list)
    went_on: bool = False

    def read(self) -> list[Item]:
        sheet, surface = self.sheet, self.sheet.surface
        rules = with_outer_rules(sheet.rules, self.sides) if self.sides else sheet.rules
        grids, rest = self._grids(sheet.glyphs, rules, None, 0)
        items = _from_the_top([*on_page(lines_of(rest, surface), sheet.width), *grids])
        self.problems += [*struck_text(sheet.glyphs, surface), *unruled_comparison(items)]
        self.problems += watermark(sheet.watermark, surface)
        return items

    def _grids(self, glyphs: list[Glyph], rules: Rules, cell: Box | None, depth: int) -> tuple[list[Grid], list[Glyph]]:
        """The tables that these rules draw, and the characters that are in none."""
        grids: list[Grid] = []
        for frame in find_frames(rules, cell) if rules.down and depth < _DEEPEST else ():
            (framed,), rest = _share_out(glyphs, [frame.box])
            if not any(glyph.text.strip() for glyph in framed):
                continue
            sides = headed_columns(frame, glyphs) if depth < 2 else None
            if not (sides or grids or cell) and self.sides:
                sides = continued_columns(frame, self.sides)
                self.went_on = sides is not None
            boxes = find_cells(frame.box, own_rules(frame, sides) if sides else frame.rules)
            shares, stray = _share_out(framed, boxes)
            self.problems += stray_text(stray, self.sheet.surface)
            glyphs = rest + stray
            if boxes:
                frame = Frame(union(boxes), frame.rules)
                slots = {box: self._slot(box, share, frame, depth) for box, share in zip(boxes, shares, strict=True)}
                grids.append(self._grid(frame, slots, sides))
        return grids, glyphs

    def _grid(self, frame: Frame, slots: dict[Box, Slot], sides: list[float] | None) -> Grid:
        left, top, right, _ = frame.box
        levels = sorted({y for box in slots for y in (box[1], box[3])})
        position = self.sheet.surface.position
        bands = [Band([], position((left, upper, right, lower))) for upper, lower in pairwise(levels)]
        for box in sorted(slots):
            for band in bands[bisect_left(levels, box[1]) : bisect_left(levels, box[3])]:
                band.slots.append(slots[box])
        columns = [0.0]
        for x in sorted({x - left for box in slots for x in (box[0], box[2])}):
            if x - columns[-1] > SLIVER:
                columns.append(x)
        return Grid([band for band in bands if band.slots], columns, top, sides)

    def _slot(self, box: Box, glyphs: list[Glyph], frame: Frame, depth: int) -> Slot:
        left, top, right, bottom = box
        grids, rest = self._grids(glyphs, inside(frame.rules, box), box, depth + 1)
        items = _from_the_top([*self._lines(rest, box), *grids])
        open_top, open_bottom = (not self._ruled((left + right) / 2, y) for y in (top, bottom))
        origin = frame.box[0]
        return Slot(left - origin, right - origin, items, self._shade(box, rest), open_top, open_bottom)

    def _lines(self, glyphs: list[Glyph], cell: Box) -> list[SetLine]:
        surface = self.sheet.surface
        if quarters := cell_direction(glyphs):
            there, back = turning(-quarters, 0, 0), turning(quarters, 0, 0)
            glyphs, cell = turned(glyphs, quarters, there), transformed(cell, there)
            surface = Surface(surface.page, compose(back, surface.to_view), [], vertical=False)
        return in_cell(lines_of(glyphs, surface, in_cell=True), cell[0], cell[2])

    def _ruled(self, x: float, y: float) -> bool:
        near = between(self.sheet.rules.across, y - REACH, y + REACH)
        return any(rule.start <= x <= rule.end for rule in near)

    def _shade(self, box: Box, glyphs: list[Glyph]) -> str | None:
        """The colour that fills the cell, or else the one behind most of its text."""
        fills = [(shared, fill.colour) for fill in self.sheet.fills if (shared := overlap(fill.box, box))]
        fills.reverse()
        colour = next((colour for shared, colour in fills if area(shared) > 0.7 * area(box)), WHITE)
        if colour == WHITE and any(other != WHITE for _, other in fills):
            behind = Counter(
                next((colour for shared, colour in fills if holds(shared, glyph.x, glyph.y)), WHITE)
                for glyph in inked(glyphs)
            )
            colour = max(behind, key=behind.__getitem__, default=WHITE)
        return None if colour == WHITE else colour


def _share_out(glyphs: list[Glyph], boxes: list[Box]) -> tuple[list[list[Glyph]], list[Glyph]]:
    """The characters in each box, and those in none."""
    rest = sorted(glyphs, key=BY_Y)
    shares = []
    for left, top, right, bottom in boxes:
        band = slice(bisect_right(rest, top, key=BY_Y), bisect_right(rest, bottom, key=BY_Y))
        share: list[Glyph] = []
        beside = []
        for glyph in rest[band]:
            if left <= glyph.x < right:
                share.append(glyph)
            else:
                beside.append(glyph)
        shares.append(share)
        rest[band] = beside
    return shares, rest


def _from_the_top(items: list[Item]) -> list[Item]:
    return sorted(items, key=lambda item: item.top if isinstance(item, Grid) else item.line.box[1])

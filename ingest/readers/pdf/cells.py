"""The cells of a frame, found by pdfplumber's table engine."""

from pdfplumber.table import edges_to_intersections, intersections_to_cells

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Rule, Rules, area, overlap
from ingest.readers.pdf.rules import REACH

# The engine's time grows with the square of the crossings.
_MOST_CROSSINGS = 6000
SLIVER = 4.5  # Anything narrower is the space between two borders.


def find_cells(box: Box, rules: Rules) -> list[Box]:
    """Cells that do not overlap: one that lies in another belongs to a nested table."""
    left, top, right, bottom = box
    if not (rules.across or rules.down):
        return [box]
    across = [Rule(top, left, right), *rules.across, Rule(bottom, left, right)]
    down = [Rule(left, top, bottom), *rules.down, Rule(right, top, bottom)]
    if len(across) * len(down) > 100 * _MOST_CROSSINGS:
        return []
    edges = [_edge("h", rule.start, rule.at, rule.end, rule.at) for rule in across]
    edges += [_edge("v", rule.at, rule.start, rule.at, rule.end) for rule in down]
    crossings = edges_to_intersections(edges, REACH, REACH)
    if len(crossings) > _MOST_CROSSINGS:
        return []
    cells: list[Box] = [(x0, y0, x1, y1) for x0, y0, x1, y1 in intersections_to_cells(crossings)]
    if sum(map(area, cells)) > area(box) + 1:
        cells = _outermost(cells)
    return [cell for cell in cells if min(cell[2] - cell[0], cell[3] - cell[1]) > SLIVER]


def _outermost(cells: list[Box]) -> list[Box]:
    outer: list[Box] = []
    for cell in sorted(cells, key=area, reverse=True):
        if not any((shared := overlap(cell, other)) and area(shared) for other in outer):
            outer.append(cell)
    return outer


def _edge(orientation: str, x0: float, top: float, x1: float, bottom: float) -> dict[str, str | float]:
    return {"orientation": orientation, "x0": x0, "top": top, "x1": x1, "bottom": bottom}

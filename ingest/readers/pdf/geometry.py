"""What is drawn on a page, in points from its top left."""

from collections.abc import Iterable
from typing import NamedTuple

from ingest.blocks import Box

Matrix = tuple[float, float, float, float, float, float]


class Glyph(NamedTuple):
    """A character's em box and centre, its clockwise quarter turns, and its place in the file."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float
    angle: int
    order: int
    x: float
    y: float

    @property
    def box(self) -> Box:
        return self[1:5]


def glyph_in(box: Box, text: str, size: float, angle: int, order: int) -> Glyph:
    left, top, right, bottom = box
    return Glyph(text, left, top, right, bottom, size, angle, order, (left + right) / 2, (top + bottom) / 2)


class Rule(NamedTuple):
    """A horizontal or vertical line, which lies `at` one coordinate and runs along the other."""

    at: float
    start: float
    end: float
    weight: float = 0.0
    dashed: bool = False


class Rules(NamedTuple):
    across: list[Rule]
    down: list[Rule]


class Fill(NamedTuple):
    box: Box
    colour: str


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def overlap(a: Box, b: Box) -> Box | None:
    left, top, right, bottom = a
    if b[0] <= left <= right <= b[2] and b[1] <= top <= bottom <= b[3]:  # As most of what is drawn lies in its clip.
        return a
    box = max(left, b[0]), max(top, b[1]), min(right, b[2]), min(bottom, b[3])
    return box if box[0] <= box[2] and box[1] <= box[3] else None


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def holds(box: Box, x: float, y: float) -> bool:
    return box[0] <= x < box[2] and box[1] <= y < box[3]


def encloses(outer: Box, inner: Box, slack: float = 0.0) -> bool:
    return (
        outer[0] - slack <= inner[0]
        and outer[1] - slack <= inner[1]
        and inner[2] <= outer[2] + slack
        and inner[3] <= outer[3] + slack
    )


def transformed(box: Box, matrix: Matrix) -> Box:
    """The box under a matrix. It is exact for quarter turns and scalings."""
    a, b, c, d, e, f = matrix
    x0, y0 = a * box[0] + c * box[1] + e, b * box[0] + d * box[1] + f
    x1, y1 = a * box[2] + c * box[3] + e, b * box[2] + d * box[3] + f
    if x0 > x1:
        x0, x1 = x1, x0
    return (x0, y0, x1, y1) if y0 <= y1 else (x0, y1, x1, y0)


def turning(quarters: int, width: float, height: float) -> Matrix:
    """The matrix that turns a page of this size clockwise."""
    return (
        (1, 0, 0, 1, 0, 0),
        (0, 1, -1, 0, height, 0),
        (-1, 0, 0, -1, width, height),
        (0, -1, 1, 0, 0, width),
    )[quarters % 4]


def compose(first: Matrix, then: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = then
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m

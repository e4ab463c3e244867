"""A page's lines, coloured areas and pictures, from PDFium."""

import ctypes
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from typing import Any

import pypdfium2.raw as pdfium

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Fill, Matrix, compose, overlap, transformed
from ingest.readers.pdf.ink import WHITE, Ink, fill_colour, stroke_colour, unchecked

_THICKEST_RULE = 3.2
_STRAIGHT = 0.6  # How far a level or upright line may lean, in points.
_TALLEST_LETTER = 40
_LETTER_POINTS = 14  # A circle is drawn with 13.
_NUMBERS = struct.Struct("6f").unpack  # Of a matrix.

# Where PDFium puts its answers. It is called under one lock, so they can be shared.
_MATRIX = pdfium.FS_MATRIX()
_X, _Y, _FILLED, _STROKED = ctypes.c_float(), ctypes.c_float(), ctypes.c_int(), ctypes.c_int()
_TO_MATRIX, _TO_X, _TO_Y, _TO_FILLED, _TO_STROKED = map(ctypes.byref, (_MATRIX, _X, _Y, _FILLED, _STROKED))

_object_of = unchecked(pdfium.FPDFPage_GetObject, pdfium.FPDF_PAGEOBJECT)
_kind_of = unchecked(pdfium.FPDFPageObj_GetType)
_fill_matrix = unchecked(pdfium.FPDFPageObj_GetMatrix)
_fill_mode = unchecked(pdfium.FPDFPath_GetDrawMode)
_clip_of = unchecked(pdfium.FPDFPageObj_GetClipPath, pdfium.FPDF_CLIPPATH)
_count_paths = unchecked(pdfium.FPDFClipPath_CountPaths)
_count_segments = unchecked(pdfium.FPDFPath_CountSegments)
_path_segment = unchecked(pdfium.FPDFPath_GetPathSegment, pdfium.FPDF_PATHSEGMENT)
_clip_segment = unchecked(pdfium.FPDFClipPath_GetPathSegment, pdfium.FPDF_PATHSEGMENT)
_segment_kind = unchecked(pdfium.FPDFPathSegment_GetType)
_fill_point = unchecked(pdfium.FPDFPathSegment_GetPoint)

_Point = tuple[float, float, bool]  # x, y, and whether a curve leads to it


@dataclass(slots=True)
class Drawing:
    """What a page draws beside text. `strokes` are thin boxes; `outlines` are as small and intricate as letters."""

    strokes: list[Box] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)
    pictures: list[Box] = field(default_factory=list)
    outlines: list[Box] = field(default_factory=list)


def read_drawing(page: Any, to_view: Matrix, bounds: Box) -> Drawing:
    drawing = Drawing()
    items = map(_object_of, repeat(page), range(pdfium.FPDFPage_CountObjects(page)))
    _walk(items, to_view, bounds, Ink(), drawing)
    return drawing


def _walk(items: Iterator[Any], outer: Matrix, bounds: Box, ink: Ink, drawing: Drawing) -> None:
    for item in items:
        kind = _kind_of(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT or not (clip := _clip(item, outer, bounds)):
            continue
        _fill_matrix(item, _TO_MATRIX)
        matrix = compose(_NUMBERS(_MATRIX), outer)
        if kind == pdfium.FPDF_PAGEOBJ_PATH:
            _path(item, matrix, clip, ink, drawing)
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            count = pdfium.FPDFFormObj_CountObjects(item)
            _walk((pdfium.FPDFFormObj_GetObject(item, i) for i in range(count)), matrix, clip, ink, drawing)
        elif kind == pdfium.FPDF_PAGEOBJ_IMAGE and (box := overlap(transformed((0, 0, 1, 1), matrix), clip)):
            # Word draws dotted borders as thin pictures.
            (drawing.strokes if _thin(box) else drawing.pictures).append(box)


def _clip(item: Any, matrix: Matrix, bounds: Box) -> Box | None:
    """Where the item can show. 一太郎 draws rules too long and cuts them this way."""
    clip = _clip_of(item)
    box: Box | None = bounds
    for path in range(_count_paths(clip) if clip else 0):
        count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
        segments = map(_clip_segment, repeat(clip), repeat(path), range(count))
        if box and (points := [point for shape in _shapes(segments, matrix) for point in shape]):
            box = overlap(box, _bounds(points))
    return box


def _path(item: Any, matrix: Matrix, clip: Box, ink: Ink, drawing: Drawing) -> None:
    _fill_mode(item, _TO_FILLED, _TO_STROKED)
    fill = ink.colour(item, fill_colour) if _FILLED.value else None
    stroke = ink.colour(item, stroke_colour) if _STROKED.value else None
    segments = map(_path_segment, repeat(item), range(_count_segments(item)))
    for shape in _shapes(segments, matrix):
        if fill and (box := overlap(_bounds(shape), clip)):
            _add_filled(shape, box, fill, drawing)
        if stroke and stroke != WHITE:
            drawing.strokes += filter(None, (overlap(side, clip) for side in _straight_sides(shape)))


def _add_filled(shape: list[_Point], box: Box, colour: str, drawing: Drawing) -> None:
    if _thin(box):
        if colour != WHITE:
            drawing.strokes.append(box)
    elif len(shape) >= _LETTER_POINTS:
        if colour != WHITE and max(box[2] - box[0], box[3] - box[1]) < _TALLEST_LETTER:
            drawing.outlines.append(box)
    elif len(list(_straight_sides(shape))) >= 3:
        drawing.fills.append(Fill(box, colour))


def _shapes(segments: Iterator[Any], matrix: Matrix) -> list[list[_Point]]:
    a, b, c, d, e, f = matrix
    shapes: list[list[_Point]] = []
    for segment in segments:
        kind = _segment_kind(segment)
        _fill_point(segment, _TO_X, _TO_Y)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not shapes:
            shapes.append([])
        x, y = _X.value, _Y.value
        shapes[-1].append((a * x + c * y + e, b * x + d * y + f, kind == pdfium.FPDF_SEGMENT_BEZIERTO))
    return shapes


def _straight_sides(shape: list[_Point]) -> Iterator[Box]:
    for (x0, y0, _), (x1, y1, curved) in pairwise(shape):
        if not curved and min(abs(x1 - x0), abs(y1 - y0)) <= _STRAIGHT:
            yield min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _bounds(points: list[_Point]) -> Box:
    xs, ys = sorted([x for x, _, _ in points]), sorted([y for _, y, _ in points])
    return xs[0], ys[0], xs[-1], ys[-1]


def _thin(box: Box) -> bool:
    return box[2] - box[0] <= _THICKEST_RULE or box[3] - box[1] <= _THICKEST_RULE

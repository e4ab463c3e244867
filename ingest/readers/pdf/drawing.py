"""A page's lines, coloured areas and pictures, from PDFium."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import pypdfium2.raw as pdfium

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Fill, Matrix, compose, overlap, transformed
from ingest.readers.pdf.ink import WHITE, Ink, unchecked

_THICKEST_RULE = 3.2
_STRAIGHT = 0.6  # How far a level or upright line may lean, in points.
_TALLEST_LETTER = 40
_LETTER_POINTS = 14  # A circle is drawn with 13.

_object_of = unchecked(pdfium.FPDFPage_GetObject, pdfium.FPDF_PAGEOBJECT)
_kind_of = unchecked(pdfium.FPDFPageObj_GetType, ctypes.c_int)
_path_segment = unchecked(pdfium.FPDFPath_GetPathSegment, pdfium.FPDF_PATHSEGMENT)
_clip_segment = unchecked(pdfium.FPDFClipPath_GetPathSegment, pdfium.FPDF_PATHSEGMENT)
_segment_kind = unchecked(pdfium.FPDFPathSegment_GetType, ctypes.c_int)
_fill_point = unchecked(pdfium.FPDFPathSegment_GetPoint, ctypes.c_int)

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
    items = (_object_of(page, i) for i in range(pdfium.FPDFPage_CountObjects(page)))
    _walk(items, to_view, bounds, Ink(), drawing)
    return drawing


def _walk(items: Iterator[Any], outer: Matrix, bounds: Box, ink: Ink, drawing: Drawing) -> None:
    for item in items:
        kind = _kind_of(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT or not (clip := _clip(item, outer, bounds)):
            continue
        m = pdfium.FS_MATRIX()
        pdfium.FPDFPageObj_GetMatrix(item, m)
        matrix = compose((m.a, m.b, m.c, m.d, m.e, m.f), outer)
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
    clip = pdfium.FPDFPageObj_GetClipPath(item)
    box: Box | None = bounds
    for path in range(pdfium.FPDFClipPath_CountPaths(clip) if clip else 0):
        count = pdfium.FPDFClipPath_CountPathSegments(clip, path)
        segments = (_clip_segment(clip, path, i) for i in range(count))
        if box and (points := [point for shape in _shapes(segments, matrix) for point in shape]):
            box = overlap(box, _bounds(points))
    return box


def _path(item: Any, matrix: Matrix, clip: Box, ink: Ink, drawing: Drawing) -> None:
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(item, filled, stroked)
    fill = ink.colour(item, pdfium.FPDFPageObj_GetFillColor) if filled.value else None
    stroke = ink.colour(item, pdfium.FPDFPageObj_GetStrokeColor) if stroked.value else None
    segments = (_path_segment(item, i) for i in range(pdfium.FPDFPath_CountSegments(item)))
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
    x, y = ctypes.c_float(), ctypes.c_float()
    to_x, to_y = ctypes.byref(x), ctypes.byref(y)
    shapes: list[list[_Point]] = []
    for segment in segments:
        kind = _segment_kind(segment)
        _fill_point(segment, to_x, to_y)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not shapes:
            shapes.append([])
        curved = kind == pdfium.FPDF_SEGMENT_BEZIERTO
        shapes[-1].append((a * x.value + c * y.value + e, b * x.value + d * y.value + f, curved))
    return shapes


def _straight_sides(shape: list[_Point]) -> Iterator[Box]:
    for (x0, y0, _), (x1, y1, curved) in pairwise(shape):
        if not curved and min(abs(x1 - x0), abs(y1 - y0)) <= _STRAIGHT:
            yield min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _bounds(points: list[_Point]) -> Box:
    xs, ys, _ = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _thin(box: Box) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) <= _THICKEST_RULE

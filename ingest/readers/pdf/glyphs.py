"""A page's characters, from PDFium."""

import ctypes
import math
import struct
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import compress, groupby, repeat
from operator import attrgetter
from typing import Any

import pypdfium2.raw as pdfium

from ingest.blocks import Box
from ingest.readers.pdf.geometry import Glyph, Matrix, compose, glyph_in
from ingest.readers.pdf.ink import WHITE, Ink, fill_colour, unchecked

UNMAPPED = "\ufffd"
ASCENT = 0.88  # The part of a Japanese em box that lies above the baseline.
_SIDES = struct.Struct("4f").unpack  # Of a rectangle: left, top, right, bottom.
_LINEAR = struct.Struct("4f8x").unpack  # Of a matrix: all but its shift.
_MATRIX = pdfium.FS_MATRIX()  # PDFium is called under one lock, so all can share it.
_TO_MATRIX = ctypes.byref(_MATRIX)
_new_tuple = tuple.__new__  # Spares the call of a named tuple's own constructor.
_LINE_END_HYPHEN = 2  # PDFium's code for it.
# NFKC mends the Kangxi radicals, but not these of the CJK Radicals Supplement.
_RADICALS = dict(
    zip(
        "⺐⺒⺓⺟⺠⺣⺭⺾⻁⻂⻄⻆⻍⻏⻑⻖⻗⻘⻝⻞⻟⻣⻤⻨⻩⻫⻭⻯⻲",
        "尢巳幺母民灬礻艹虎衤西角辶阝長阝雨青食飠飠骨鬼麦黄斉歯竜亀",
        strict=True,
    )
)


_code_of = unchecked(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_is_generated = unchecked(pdfium.FPDFText_IsGenerated)
_is_unmapped = unchecked(pdfium.FPDFText_HasUnicodeMapError)
_owner_of = unchecked(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)
_fill_box = unchecked(pdfium.FPDFText_GetLooseCharBox)
_fill_origin = unchecked(pdfium.FPDFText_GetCharOrigin)
_fill_matrix = unchecked(pdfium.FPDFText_GetMatrix)
_font_size = unchecked(pdfium.FPDFText_GetFontSize, ctypes.c_double)
_render_mode = unchecked(pdfium.FPDFTextObj_GetTextRenderMode)


def read_glyphs(textpage: Any, to_view: Matrix, page: Box) -> tuple[list[Glyph], list[Glyph]]:
    """The characters that a viewer draws, spaces included, and those of them that are white."""
    glyphs: list[Glyph] = []
    white_glyphs: list[Glyph] = []
    ink = Ink()
    rect, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    to_rect, to_x, to_y = map(ctypes.byref, (rect, x, y))
    a, b, c, d, e, f = map(float, to_view)  # Python is quickest where both operands are floats.
    _, _, width, height = page
    texts = _characters(textpage)
    styled = level = None
    # This loop is much of a long file's time, so `transformed` and `glyph_in` are spelled out in it.
    for index, text in enumerate(texts):
        if not (text and (owner := _owner_of(textpage, index))):
            continue
        if owner != styled:
            styled, level = owner, None
            size, angle, visible, white = _style(textpage, index, ctypes.c_void_p(owner), to_view, ink)
            # Fonts state their height at will, so it is taken from the baseline and the size.
            rise, sideways = size * (ASCENT if angle in (0, 3) else 1 - ASCENT), angle % 2
        _fill_box(textpage, index, to_rect)
        x0, y1, x1, y0 = _SIDES(rect)
        if sideways:
            _fill_origin(textpage, index, to_x, to_y)
            left = a * x.value + c * y.value + e - rise
            right = left + size
            top, bottom = b * x0 + d * y0 + f, b * x1 + d * y1 + f
            if top > bottom:
                top, bottom = bottom, top
        else:
            left, right = a * x0 + c * y0 + e, a * x1 + c * y1 + e
            if left > right:
                left, right = right, left
            # Characters drawn level in one go share a baseline, which saves asking for it.
            if (extent := (x0, x1) if b else (y0, y1)) != level:
                level = extent
                _fill_origin(textpage, index, to_x, to_y)
                top = b * x.value + d * y.value + f - rise
                bottom = top + size
        if visible and right > 0.0 and bottom > 0.0 and left < width and top < height:
            fields = text, left, top, right, bottom, size, angle, index, (left + right) * 0.5, (top + bottom) * 0.5
            glyphs.append(_new_tuple(Glyph, fields))
            if white:
                white_glyphs.append(glyphs[-1])
    if "f" in texts:
        _part_ligatures(glyphs)
    return glyphs, white_glyphs


def _part_ligatures(glyphs: list[Glyph]) -> None:
    """Gives each letter of ff or ffi its own box, or the second f would pass for the first one drawn again."""
    for start in [index for index, glyph in enumerate(glyphs) if glyph.text == "f"]:
        _, run = next(groupby(glyphs[start : start + 3], key=attrgetter("box")))
        if len(letters := list(run)) > 1:
            glyphs[start : start + len(letters)] = _side_by_side(letters)


def _side_by_side(letters: list[Glyph]) -> Iterator[Glyph]:
    left, top, right, bottom = letters[0].box
    width, height = (right - left) / len(letters), (bottom - top) / len(letters)
    for index, glyph in enumerate(letters):
        place = index if glyph.angle < 2 else len(letters) - 1 - index
        x, y = left + place * width, top + place * height
        box = (left, y, right, y + height) if glyph.angle % 2 else (x, top, x + width, bottom)
        yield glyph_in(box, glyph.text, glyph.size, glyph.angle, glyph.order)


def _characters(textpage: Any) -> list[str]:
    """The text at each of PDFium's indexes. It is empty for the spaces and line ends that PDFium makes up."""
    indexes = range(pdfium.FPDFText_CountChars(textpage))
    codes = list(map(_code_of, repeat(textpage), indexes))
    texts = list(map(printed, codes))
    unmapped = set(compress(indexes, map(_is_unmapped, repeat(textpage), indexes)))
    unusual = [index for index, code in enumerate(codes) if code <= 0x20 or 0xD800 <= code < 0xE000]
    high = 0
    for index in sorted(unmapped.union(unusual)):
        code = codes[index]
        if code <= 0x20 and _is_generated(textpage, index):
            texts[index] = ""
        elif code == _LINE_END_HYPHEN and pdfium.FPDFText_IsHyphen(textpage, index):
            texts[index] = "-"
        elif index in unmapped:
            texts[index] = UNMAPPED
        elif 0xD800 <= code < 0xDC00:
            texts[index], high = "", code
        elif code >= 0xDC00 and high:
            texts[index], high = printed(0x10000 + ((high - 0xD800) << 10) + code - 0xDC00), 0
    return texts


@lru_cache(maxsize=8192)
def printed(code: int) -> str:
    """The text that a code point stands for on a page."""
    if code > 0x10FFFF:
        return UNMAPPED
    char = chr(code)
    if char.isspace():
        return char if char == "\u3000" else " "
    if 0x2E80 <= code <= 0x2FDF:
        return _RADICALS.get(char) or unicodedata.normalize("NFKC", char).replace("戶", "戸").replace("黑", "黒")
    if char == "\u00ad":
        return "-"
    category = unicodedata.category(char)
    if category in ("Cc", "Cs", "Co") or code in (0xFFFE, 0xFFFF):
        return UNMAPPED
    return "" if category == "Cf" else char


def _style(
    textpage: Any, index: int, owner: ctypes.c_void_p, to_view: Matrix, ink: Ink
) -> tuple[float, int, bool, bool]:
    """The size and angle of a text object's characters, and whether they are visible and white."""
    _fill_matrix(textpage, index, _TO_MATRIX)
    size, angle = _size_and_angle(_LINEAR(_MATRIX), _font_size(textpage, index), to_view)
    mode = _render_mode(owner)
    white = mode == pdfium.FPDF_TEXTRENDERMODE_FILL and ink.colour(owner, fill_colour) in (WHITE, None)
    return size, angle, 0 < size < math.inf and mode != pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, white


@lru_cache(maxsize=256)
def _size_and_angle(linear: tuple[float, float, float, float], scale: float, to_view: Matrix) -> tuple[float, int]:
    a, b, c, d, _, _ = compose((*linear, 0, 0), to_view)
    size = abs(scale * (a * d - b * c)) / (math.hypot(a, b) or 1)
    if scale < 0:
        a, b = -a, -b
    return size, (0 if a > 0 else 2) if abs(a) >= abs(b) else (1 if b > 0 else 3)

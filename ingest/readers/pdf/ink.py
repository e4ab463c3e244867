"""The colour of what is drawn, from PDFium, and the quick way to call it."""

import ctypes
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import pypdfium2.raw as pdfium

WHITE = "#ffffff"
_PALEST = 251  # A colour whose every channel is above this counts as white.


def unchecked(function: Any, result: type = ctypes.c_int) -> Any:
    """The same function, taking only ints and pointers. ctypes' checks cost more than a call made per character."""
    return ctypes.PYFUNCTYPE(result)(ctypes.cast(function, ctypes.c_void_p).value or 0)


fill_colour = unchecked(pdfium.FPDFPageObj_GetFillColor)
stroke_colour = unchecked(pdfium.FPDFPageObj_GetStrokeColor)


class Ink:
    """Reads colours into buffers that it keeps, since a page may have an object for each character."""

    def __init__(self) -> None:
        self._channels = [ctypes.c_uint() for _ in "rgba"]
        self._pointers = [ctypes.byref(channel) for channel in self._channels]

    def colour(self, item: Any, getter: Callable[..., int]) -> str | None:
        """An object's colour as it shows on white paper; None where it is transparent."""
        if not getter(item, *self._pointers):
            return "#000000"
        red, green, blue, alpha = self._channels
        return _on_white(red.value, green.value, blue.value, alpha.value)


@lru_cache(maxsize=256)
def _on_white(red: int, green: int, blue: int, alpha: int) -> str | None:
    if not alpha:
        return None
    shown = [255 - (255 - value) * alpha // 255 for value in (red, green, blue)]
    return WHITE if min(shown) > _PALEST else "#" + bytes(shown).hex()

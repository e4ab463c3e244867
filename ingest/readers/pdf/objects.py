"""A file's pages, streams and fonts, from pdfminer. Damage that it would loop on or pass over raises instead."""

import io
import logging
import zlib
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from typing import Any

from pdfminer.cmapdb import CMap, CMapParser, FileUnicodeMap
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFResourceManager
from pdfminer.pdfpage import LITERAL_PAGE, PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFObjRef, PDFStream, dict_value, list_value, resolve1

from ingest.readers.pdf.glyphs import UNMAPPED, printed

_CODES = 0x10000  # The most glyphs that a font can have.

# Its remarks on fonts and colours would otherwise be printed among the command's own.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


class Pages:
    """A file's pages by their index. A worker checks only its share, so each is parsed when it is asked for."""

    def __init__(self, data: bytes) -> None:
        start = max(data.find(b"%PDF-", 0, 1024), 0)  # Offsets count from the header.
        file = io.BytesIO(data[start:] + b"\n")  # pdfminer overlooks a last line that has no end.
        self._document = _Document(PDFParser(file))
        root = dict_value(self._document.catalog.get("Pages", {}))
        kids = list_value(root.get("Kids", []))
        self._kids = kids if len(kids) == resolve1(root.get("Count")) else []
        self._inherited = {key: value for key, value in root.items() if key in PDFPage.INHERITABLE_ATTRS}

    def __getitem__(self, index: int) -> PDFPage:
        if self._kids and (page := dict_value(self._kids[index])).get("Type") is LITERAL_PAGE:
            return PDFPage(self._document, index, self._inherited | page, None)
        return self._walked[index]

    @cached_property
    def _walked(self) -> list[PDFPage]:
        """The pages of a tree with branches; none where it is damaged, so that it is not walked again for each."""
        try:
            return list(PDFPage.create_pages(self._document))
        except Exception:
            return []


def content_of(entry: object) -> bytes:
    """A stream's bytes. Both engines make what they can of a damaged one, and would agree on the remains."""
    if not isinstance(stream := resolve1(entry), PDFStream):
        raise ValueError("a stream is missing")
    filters = stream.get_filters()
    if stream.rawdata and len(filters) == 1 and filters[0][0] in LITERALS_FLATE_DECODE and not filters[0][1]:
        data = stream.rawdata
        if stream.decipher:
            data = stream.decipher(stream.objid or 0, stream.genno or 0, data, stream.attrs)
        return zlib.decompress(data) if data.strip() else b""
    return stream.get_data()


class Fonts(PDFResourceManager):
    """The fonts of one file."""

    def __init__(self) -> None:
        super().__init__()
        self._fonts: dict[object, PDFFont] = {}
        self.letters = cache(_letters)

    def width(self, font: PDFFont, code: int) -> float:
        """How far a glyph moves the pen, in ems."""
        return font.char_width(code % _CODES)

    def get_font(self, objid: object, spec: Mapping[str, object]) -> PDFFont:
        if objid is None:
            return self._load(dict(spec))
        if objid not in self._fonts:
            self._fonts[objid] = self._load(dict(spec))
        return self._fonts[objid]

    def _load(self, spec: dict[str, object]) -> PDFFont:
        """Builds a font, checking its ranges: pdfminer spells them out, so one wrong digit could take all memory."""
        widths = map(resolve1, [*list_value(spec.get("W", [])), *list_value(spec.get("W2", []))])
        if any(isinstance(number, int | float) and abs(number) > _CODES for number in widths):
            raise ValueError("a font's widths are damaged")
        if descriptor := dict_value(spec.get("FontDescriptor", {})):
            spec["FontDescriptor"] = {key: value for key, value in descriptor.items() if key != "FontFile2"}
        if isinstance(to_unicode := resolve1(spec.get("ToUnicode")), PDFStream):
            del spec["ToUnicode"]
        font: Any = super().get_font(None, spec)
        if isinstance(getattr(font, "cmap", None), CMap):
            font.cmap = _Encoding(font.cmap)
        elif isinstance(to_unicode, PDFStream):
            unicode_map = _UnicodeMap()
            unicode_map.cid2unichr.update(getattr(font.unicode_map, "cid2unichr", {}))
            CMapParser(unicode_map, io.BytesIO(to_unicode.get_data())).run()
            font.unicode_map = unicode_map
        return font  # type: ignore[no-any-return]


def _letters(font: PDFFont, code: int) -> str:
    """What a glyph reads as, in the reader's spelling and without spaces."""
    try:
        text = chr(code // _CODES) if code >= _CODES else font.to_unichr(code) or UNMAPPED
    except PDFUnicodeNotDefined:
        text = UNMAPPED
    return "".join(printed(ord(char)).strip() for char in text)


class _Encoding:
    """Gives a glyph's number for every code of a string, where pdfminer would skip the codes that it does not know."""

    def __init__(self, cmap: CMap) -> None:
        self._cmap = cmap
        self._unicode = any(form in str(cmap.attrs.get("CMapName")) for form in ("UCS2", "UTF16"))

    def decode(self, string: bytes) -> Iterator[int]:
        """The glyphs' numbers. Where a code is itself a character, that is kept in the digits above the number."""
        if not self._cmap.code2cid:
            raise ValueError("a font's encoding is unknown")
        if self._unicode:
            for char in string.decode("utf-16-be", "replace"):
                yield ord(char) * _CODES + next(self._cmap.decode(char.encode("utf-16-be")), 0)
            return
        branch: Any = self._cmap.code2cid
        for byte in string:
            if isinstance(branch := branch.get(byte, 0), int):
                yield branch
                branch = self._cmap.code2cid


class _UnicodeMap(FileUnicodeMap):
    def add_cid2unichr(self, cid: int, code: Any) -> None:
        if len(self.cid2unichr) > _CODES:
            raise ValueError("a font's map is damaged")
        super().add_cid2unichr(cid, code)


class _Document(PDFDocument):
    def getobj(self, objid: int) -> object:
        if isinstance(entry := super().getobj(objid), PDFObjRef):
            raise ValueError("an object is only a reference, which may lead back to it")
        return entry

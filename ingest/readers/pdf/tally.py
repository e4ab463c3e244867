"""Counts the characters that a page's content shows, without PDFium and without working out where they stand.

pdfminer's interpreter is too slow to run on every page, so the few operators that bear on the count are picked out.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import chain
from typing import Any

from pdfminer.pdffont import PDFFont
from pdfminer.pdfinterp import LITERAL_FORM
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, stream_value

from ingest.readers.pdf.geometry import Glyph
from ingest.readers.pdf.objects import Fonts, content_of

_UNCOUNTED = "text that only an interpreter can follow"  # Equals no character, so the tally agrees with no reading.

_LITERAL = rb"\((?:[^\\()]++|\\.|\((?:[^\\()]++|\\.)*+\))*+\)"
_HEX = rb"<[0-9A-Fa-f\s]*+>"
_NAME = rb"/[^\s/\[\]()<>%]*+"
_SHOW = rb"""\s*+(?:T[jJ]|['"])"""
_TOKEN = re.compile(
    b"|".join(
        (
            _NAME + rb"(?:\s++[-+.\d]++\s++Tf|\s++Do)?",
            rb"\[(?:[-+.\d\s]++|%b|%b)*+\]%b" % (_HEX, _LITERAL, _SHOW),
            _HEX + rb"(?:%b)?" % _SHOW,
            _LITERAL + rb"(?:%b)?" % _SHOW,
            rb"%[^\r\n]*+",
            rb"ID\s.*?\sEI(?=\s|\Z)",  # An inline picture
            rb"""q|Q|T[jJf]|Do|'|"|\(""",
        )
    ),
    re.DOTALL,
)
_STRAY = {b"Tj", b"TJ", b"Tf", b"Do", b"'", b'"', b"("}
_STRING = re.compile(_HEX + b"|" + _LITERAL, re.DOTALL)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b"", b"\r": b"", b"\r\n": b""}
_TWINS = str.maketrans("−〜‖—", "-~∥―")  # JIS and Windows give these different code points.


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """The spelling in which the two engines are compared."""
    return unicodedata.normalize("NFKC", text).translate(_TWINS)


def letters_read(glyphs: list[Glyph]) -> Counter[str]:
    """How often these glyphs show each `plain` character, for comparing with a tally."""
    return Counter(chain.from_iterable(map(_letters, [glyph.text for glyph in glyphs])))


@lru_cache(maxsize=8192)
def _letters(text: str) -> tuple[str, ...]:
    """They are kept apart, since counting the characters of a string makes each of them anew."""
    return () if text.isspace() else tuple(plain(text))


class Tally:
    """Counts the pages of one file, and keeps the counts of the forms that they share."""

    def __init__(self, fonts: Fonts) -> None:
        self._fonts = fonts
        self._spellings: dict[PDFFont, Callable[[int], tuple[str, ...]]] = {}
        self._forms: dict[tuple[int | None, int, PDFFont | None], Counter[str]] = {}

    def page(self, page: PDFPage) -> Counter[str]:
        """How often the page shows each `plain` character. Raises where part of the content is missing or damaged."""
        return self._count(b"\n".join(map(content_of, page.contents)), page.resources, None)

    def _count(self, content: bytes, resources: Any, font: PDFFont | None) -> Counter[str]:
        counts: Counter[str] = Counter()
        shown: defaultdict[PDFFont | None, list[bytes]] = defaultdict(list)
        selected: dict[bytes, PDFFont] = {}
        saved: list[PDFFont | None] = []
        for token in _TOKEN.findall(content):
            if token == b"q":
                saved.append(font)
            elif token == b"Q":
                font = saved.pop() if saved else font
            elif token in _STRAY:
                counts[_UNCOUNTED] += 1
            elif token[0] in b"[<(":
                if token[-1] not in b">)":
                    shown[font].append(token)
            elif token in selected:
                font = selected[token]
            elif token[0] in b"/" and len(words := token.split()) > 1:
                if words[-1] == b"Do":
                    counts.update(self._form(_resource(resources, "XObject", words[0]), resources, font))
                else:
                    entry = _resource(resources, "Font", words[0])
                    font = selected[token] = self._fonts.get_font(getattr(entry, "objid", None), dict_value(entry))
        for font, operands in shown.items():
            if string := _strings(b"".join(operands)):
                counts.update(self._spelled(string, font))
        return counts

    def _spelled(self, string: bytes, font: PDFFont | None) -> Iterator[str]:
        if font is None:
            raise ValueError("text has no font")
        if font not in self._spellings:
            self._spellings[font] = cache(lambda code: _letters(self._fonts.letters(font, code)))
        return chain.from_iterable(map(self._spellings[font], font.decode(string)))

    def _form(self, entry: Any, outer: Any, font: PDFFont | None) -> Counter[str]:
        form = stream_value(entry)
        if form["Subtype"] is not LITERAL_FORM:
            return Counter()
        resources = dict_value(form.get("Resources", outer))
        if (key := (form.objid, id(resources), font)) not in self._forms:
            self._forms[key] = self._count(content_of(form), resources, font)
        return self._forms[key]


def _resource(resources: Any, kind: str, name: bytes) -> Any:
    name = re.sub(rb"#([0-9A-Fa-f]{2})", lambda match: bytes([int(match[1], 16)]), name[1:])
    entries = dict_value(dict_value(resources)[kind])
    # pdfminer keeps a name that is not UTF-8 as the repr of its bytes.
    return entries.get(name.decode(errors="replace")) or entries[str(name)]


def _strings(operands: bytes) -> bytes:
    """The codes of all the strings, end to end."""
    if b"(" not in operands:  # Word writes a hex string for each character.
        operands = re.sub(rb">[^<]*+<", b"", operands)
    return b"".join(map(_unquoted, _STRING.findall(operands)))


def _unquoted(string: bytes) -> bytes:
    if string[0] in b"(":
        return _ESCAPE.sub(_unescaped, string[1:-1]) if b"\\" in string else string[1:-1]
    digits = string[1:-1].translate(None, b" \t\n\r\f\v").decode()
    return bytes.fromhex(digits + "0" if len(digits) % 2 else digits)


def _unescaped(match: re.Match[bytes]) -> bytes:
    code = match[1]
    return bytes([int(code, 8) % 256]) if code[0] in b"01234567" else _ESCAPED.get(code, code)

"""Tells a file's kind from its first bytes, and names the kinds that cannot be read."""

import re
from typing import Literal

from ingest import limits
from ingest.errors import UnreadableFile

Kind = Literal["pdf", "docx", "xlsx", "text"]

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_OLE_STREAMS = {
    "EncryptedPackage": "an Office file locked with a password. Save it without the password",
    "WordDocument": "an old Word file (.doc). Save it as .docx",
    "Workbook": "an old Excel file (.xls). Save it as .xlsx",
    "JSRV_": "an 一太郎 file (.jtd). Save it as PDF or .docx",
    "": "an old binary Office file (.doc, .xls or the like). Save it as .docx, .xlsx or PDF",
}
_IMAGE = "image, and text in images is not read. Give the PDF or the text that it shows"
_ARCHIVE = "archive. Unpack it and give the files inside"
_REFUSED = {
    rb"\x89PNG": f"a PNG {_IMAGE}",
    rb"\xff\xd8\xff": f"a JPEG {_IMAGE}",
    rb"GIF8[79]a": f"a GIF {_IMAGE}",
    rb"II\*\x00|MM\x00\*": f"a TIFF {_IMAGE}",
    rb"RIFF....WEBP": f"a WebP {_IMAGE}",
    rb"BM....\x00{4}": f"a BMP {_IMAGE}",
    rb"\x00...ftyp(hei|mif|avi)": f"a HEIF {_IMAGE}",
    rb"\x1f\x8b": f"a gzip {_ARCHIVE}",
    rb"7z\xbc\xaf": f"a 7-Zip {_ARCHIVE}",
    rb"Rar!\x1a": f"a RAR {_ARCHIVE}",
    rb"\xfd7zXZ": f"an xz {_ARCHIVE}",
    rb"BZh\d1AY": f"a bzip2 {_ARCHIVE}",
    rb"..-lh\d-": f"an LZH {_ARCHIVE}",
    rb"\{\\rtf": "in Rich Text Format (.rtf). Save it as .docx",
    rb"(?i)MIME-Version:|From: <Saved by": "a mail or a web archive (.mht). Save its content as HTML or PDF",
}
# Viewers allow a little rubbish, such as HTTP headers, before a PDF's first line.
_PDF = re.compile(rb"\A\s*+%PDF-|%PDF-\d\.\d\s{1,9}(?:%|\d+ \d+ obj)")
_PAGE = re.compile(r"<(?:!doctype html|html|head|body|meta)[\s>]", re.IGNORECASE)
_FIRST_TAG = re.compile(r"\s*+<(?:[!?]|[a-z][a-z0-9]*+[\s>])", re.IGNORECASE)
_TAB_AFTER_TEXT = re.compile(r"\S *+\t")


def is_html(text: str) -> bool:
    """A page, or a fragment that is markup from end to end. Converted text only has tags here and there."""
    if not _FIRST_TAG.match(text):
        return False
    if _PAGE.search(text, 0, 4096):
        return True
    if text.lstrip().startswith("<?xml"):
        raise UnreadableFile("The file is XML. Save it as .docx, .xlsx, HTML or PDF.")
    return text.rstrip().endswith(">") and "</" in text and not _TAB_AFTER_TEXT.search(text)


def kind_of(data: bytes) -> Kind:
    """HTML and CSV are "text" here: they are told apart once decoded."""
    limits.check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from ingest.readers.office import Package

        return Package(data).kind()
    if data.startswith(_OLE):
        what = next(what for name, what in _OLE_STREAMS.items() if name.encode("utf-16-le") in data)
        raise UnreadableFile(f"The file is {what}.")
    if _PDF.search(data[:1100]):
        return "pdf"
    for signature, what in _REFUSED.items():
        if re.match(signature, data, re.DOTALL):
            raise UnreadableFile(f"The file is {what}.")
    return "text"

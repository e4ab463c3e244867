"""Tells a file's kind from its first bytes, and names the kinds that cannot be read."""

import re
from typing import Literal

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.messages import Message
from ingest.notation.patterns import regex

Kind = Literal["pdf", "docx", "xlsx", "text"]

_OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
LOCKED = Message("The file is an Office file locked with a password. Save it without the password.")
_OLE_STREAMS = {
    "EncryptedPackage": LOCKED,
    "WordDocument": Message("The file is an old Word file (.doc). Save it as .docx."),
    "Workbook": Message("The file is an old Excel file (.xls). Save it as .xlsx."),
    "JSRV_": Message("The file is an 一太郎 file (.jtd). Save it as PDF or .docx."),
    "": Message("The file is an old binary Office file (.doc, .xls or the like). Save it as .docx, .xlsx or PDF."),
}


def _image(kind: str) -> Message:
    return Message(
        "The file is a {kind} image, and text in images is not read. Give the PDF or the text that it shows.", kind=kind
    )


def _archive(kind: str, *, an: bool = False) -> Message:
    if an:
        return Message("The file is an {kind} archive. Unpack it and give the files inside.", kind=kind)
    return Message("The file is a {kind} archive. Unpack it and give the files inside.", kind=kind)


_REFUSED = {
    rb"\x89PNG": _image("PNG"),
    rb"\xff\xd8\xff": _image("JPEG"),
    rb"GIF8[79]a": _image("GIF"),
    rb"II\*\x00|MM\x00\*": _image("TIFF"),
    rb"RIFF....WEBP": _image("WebP"),
    rb"BM....\x00{4}": _image("BMP"),
    rb"\x00...ftyp(hei|mif|avi)": _image("HEIF"),
    rb"\x1f\x8b": _archive("gzip"),
    rb"7z\xbc\xaf": _archive("7-Zip"),
    rb"Rar!\x1a": _archive("RAR"),
    rb"\xfd7zXZ": _archive("xz", an=True),
    rb"BZh\d1AY": _archive("bzip2"),
    rb"..-lh\d-": _archive("LZH", an=True),
    rb"\{\\rtf": Message("The file is in Rich Text Format (.rtf). Save it as .docx."),
    rb"(?i)MIME-Version:|From: <Saved by": Message(
        "The file is a mail or a web archive (.mht). Save its content as HTML or PDF."
    ),
}
# Viewers allow a little rubbish, such as HTTP headers, before a PDF's first line.
_PDF = re.compile(rb"\A\s*+%PDF-|%PDF-\d\.\d\s{1,9}(?:%|\d+ \d+ obj)")
_PAGE = regex(r"<(?:!doctype html|html|head|body|meta)[\s>]", re.IGNORECASE)
_FIRST_TAG = regex(r"\s*+<(?:[!?]|[a-z][a-z0-9]*+[\s>])", re.IGNORECASE)
_TAB_AFTER_TEXT = regex(r"\S *+\t")


def is_html(text: str) -> bool:
    """Whether it is a page, or markup from end to end. Converted text only has tags here and there."""
    if not _FIRST_TAG.match(text):
        return False
    if _PAGE.search(text, 0, 4096):
        return True
    if text.lstrip().startswith("<?xml"):
        raise UnreadableFile("The file is XML. Save it as .docx, .xlsx, HTML or PDF.")
    return text.rstrip().endswith(">") and "</" in text and not _TAB_AFTER_TEXT.search(text)


def list_kind_of(data: bytes) -> Kind | Literal["xls", "ods"]:
    """As `kind_of`, with the two kinds that are read only as product lists."""
    limits.check_size(len(data))
    if data.startswith(_OLE) and _ole_stream(data) == "Workbook":
        return "xls"
    if data.startswith(b"PK\x03\x04"):
        from ingest.readers.office import Package

        package = Package(data)
        if "mimetype" in package.names and b"opendocument.spreadsheet" in next(package.chunks("mimetype"), b""):
            return "ods"
    return kind_of(data)


def _ole_stream(data: bytes) -> str:
    return next(name for name in _OLE_STREAMS if name.encode("utf-16-le") in data)


def kind_of(data: bytes) -> Kind:
    """A file's kind, or an InputError. HTML and CSV are "text" here: they are told apart once decoded."""
    limits.check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from ingest.readers.office import Package

        return Package(data).kind()
    if data.startswith(_OLE):
        raise UnreadableFile(_OLE_STREAMS[_ole_stream(data)])
    if _PDF.search(data[:1100]):
        return "pdf"
    for signature, why in _REFUSED.items():
        if re.match(signature, data, re.DOTALL):
            raise UnreadableFile(why)
    return "text"

"""The zip of XML parts that a .docx or .xlsx file is."""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from lxml import etree

from ingest import limits
from ingest.errors import InputError, UnreadableFile
from ingest.messages import Message

Element = etree._Element
WORKBOOK = "xl/workbook.xml"

_REFUSED = {
    "xl/workbook.bin": Message("The file is a binary Excel workbook (.xlsb). Save it as .xlsx."),
    "ppt/presentation.xml": Message("The file is a PowerPoint file. Save it as PDF."),
    "content.xml": Message("The file is an OpenDocument file (.odt, .ods). Save it as .docx or .xlsx."),
}
_ONLY_ZIP = Message("The file is a zip archive. Unpack it and give the files inside.")


@contextmanager
def refusing_damage(what: str) -> Iterator[None]:
    """Refuses the file on any failure of a zip, XML or spreadsheet library, Rust panics among them."""
    try:
        yield
    except (InputError, MemoryError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:
        raise UnreadableFile(
            "The {what} is damaged or cut short ({why}). Download or save it again.", what=what, why=str(error)[:100]
        ) from error


class Package:
    def __init__(self, data: bytes) -> None:
        with refusing_damage(Message("Word, Excel or zip file")):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.names = self._zip.namelist()
        size = sum(entry.file_size for entry in self._zip.infolist())
        limits.check_size(size, limits.MAX_UNPACKED_BYTES, Message("Unpacked, the file"))

    def kind(self) -> Literal["docx", "xlsx"]:
        if self.word_body():
            return "docx"
        if WORKBOOK in self.names:
            return "xlsx"
        raise UnreadableFile(next((why for name, why in _REFUSED.items() if name in self.names), _ONLY_ZIP))

    def word_body(self) -> str | None:
        """The name of the part that holds a Word file's text. Word on the web calls it document2.xml."""
        return next((name for name in ("word/document.xml", "word/document2.xml") if name in self.names), None)

    def xml(self, name: str) -> Element:
        """The part's root; an empty element where the part is absent."""
        if name not in self.names:
            return etree.Element("absent")
        size = self._zip.getinfo(name).file_size
        limits.check_size(size, limits.MAX_MARKUP_BYTES, Message("Unpacked, {name}", name=name))
        parser = etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
        with refusing_damage(Message("part {name}", name=name)):
            try:
                return etree.fromstring(b"".join(self.chunks(name)), parser)
            except etree.XMLSyntaxError as error:
                if "Excessive depth" in str(error):  # libxml2 gives all its limits one code
                    limits.check_depth(limits.MAX_DEPTH + 1)
                raise

    def chunks(self, name: str) -> Iterator[bytes]:
        with refusing_damage(Message("part {name}", name=name)), self._zip.open(name) as part:
            while chunk := part.read(limits.MB):
                yield chunk


def link_key(sheet: Element) -> str:
    """The attribute that holds the id of a sheet's link. Its namespace differs in strict files."""
    return next((key for key, _ in sheet.items() if key.endswith("}id")), "id")


def linked_path(source: str, link: Element) -> str:
    """The name of the part that a link of the part `source` leads to."""
    target = link.get("Target", "")
    if target.startswith(("/", "xl/")):
        return target.lstrip("/")
    return posixpath.normpath(posixpath.join(posixpath.dirname(source), target))

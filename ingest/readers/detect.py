"""Reads any supported file. The type is told from the content, and each format's libraries load on use."""

from collections.abc import Callable

from ingest import limits
from ingest.blocks import Layout
from ingest.readers.converted import read_converted
from ingest.readers.decoding import decode
from ingest.readers.signatures import kind_of


def read(data: bytes, *, progress: Callable[[int, int], None] | None = None) -> Layout:
    """The file's blocks, or an InputError. `progress` hears (pages done, pages) while a PDF is read."""
    kind = kind_of(data)
    if kind == "pdf":
        from ingest.readers.pdf import read_pdf

        return read_pdf(data, max_pages=limits.MAX_PAGES, progress=progress)
    return read_converted(decode(data))

"""Use ingest.readers.pdf.source.OpenPdf."""

from ingest.readers.pdf.source import OpenPdf as Source

__all__ = ["Source"]

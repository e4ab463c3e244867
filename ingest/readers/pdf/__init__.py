"""PDF files as paragraphs and ruled tables."""

from ingest.readers.pdf.document import read_pdf
from ingest.readers.pdf.source import PDFIUM_LOCK

__all__ = ["PDFIUM_LOCK", "read_pdf"]

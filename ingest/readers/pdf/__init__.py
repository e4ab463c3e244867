"""PDF files as paragraphs and ruled tables."""

from ingest.readers.pdf.document import read_pdf

__all__ = ["read_pdf"]

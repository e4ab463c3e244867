"""新旧対照表 that are real tables: in a PDF, a Word file or a web page."""

from ingest.parsers.comparisons.ruled.find import find_ruled

__all__ = ["find_ruled"]

"""新旧対照表 in converted text and spreadsheets, where no rules tell the two columns apart."""

from ingest.parsers.comparisons.flowing.find import find_flowing

__all__ = ["find_flowing"]

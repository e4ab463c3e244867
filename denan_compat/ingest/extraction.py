"""Use the `read_table` of an appendix in ingest.appendices."""

from collections.abc import Callable, Sequence

from ingest.appendix import Reading
from ingest.blocks import Block

__all__ = ["TableParser"]
TableParser = Callable[[Sequence[Block]], Reading]

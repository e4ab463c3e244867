"""How large an input may be. Each limit is checked before the memory for it is taken."""

from dataclasses import dataclass

from ingest.errors import FileTooLarge
from ingest.messages import Message

MB = 1024 * 1024
MAX_FILE_BYTES = 100 * MB
MAX_PAGES = 2_000
MAX_UNPACKED_BYTES = 500 * MB
# Markup that is held as a tree takes ten times its size.
MAX_MARKUP_BYTES = 50 * MB
MAX_DEPTH = 200
MAX_UNCLOSED_TAGS = 10_000
MAX_CELLS = 1_000_000
MAX_GRID_CELLS = 10_000_000
_FILE = Message("The file")


def check_size(size: int, limit: int = MAX_FILE_BYTES, what: str = _FILE) -> None:
    if size > limit:
        raise FileTooLarge(
            "{what} is larger than the limit of {megabytes} MB. Split it into parts.", what=what, megabytes=limit // MB
        )


def check_depth(depth: int, limit: int = MAX_DEPTH) -> None:
    if depth > limit:
        raise FileTooLarge(
            "The file's markup is nested deeper than the limit of {limit:,} levels. Save it as PDF.", limit=limit
        )


@dataclass(slots=True)
class Budget:
    """Counts one file's cells and paragraphs, empty and merged cells included."""

    limit: int = MAX_CELLS
    spent: int = 0

    def spend(self, cells: int) -> None:
        self.spent += cells
        if self.spent > self.limit:
            raise FileTooLarge(
                "The file has more than the limit of {limit:,} cells and paragraphs, empty cells included. "
                "Delete stray cells far from the table, or split the file.",
                limit=self.limit,
            )

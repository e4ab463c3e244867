"""CSV and TSV: telling them from prose, and their rows."""

import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from ingest import limits
from ingest.blocks import Cell, Layout, Position, Row
from ingest.errors import FileTooLarge, UnreadableFile
from ingest.notation.patterns import regex
from ingest.readers.building import lines_of, sheet_blocks
from ingest.readers.converted import markdown
from ingest.readers.merges import Record

_SAMPLE = 100_000
_MOST_TITLES = 10
_STATED = regex(r'"?sep=([^\w"\n ])"?[,;\t]*\n', re.IGNORECASE)
_QUOTED = regex(r'(?:^|\t)"(?:[^"]|"")*+"(?:\t|$)', re.MULTILINE)
# Most programs but spreadsheets write tab-separated cells such as `"Pro" cleaner` as they are.
_BARE_QUOTE = regex(r'"(?<![^\t\n]")[^"\t\n]++"[^"\t\n]')


@dataclass(frozen=True, slots=True)
class Dialect:
    """How a text parts its cells. `tabular` is false where it may be prose; `stated` is true after a `sep=` line."""

    delimiter: str
    tabular: bool
    stated: bool = False


def sniff(text: str) -> Dialect:
    if stated := _STATED.match(text):
        return Dialect(stated[1], tabular=True, stated=True)
    sample = text[:_SAMPLE]
    widths = {mark: _widths(sample, mark) for mark in "\t,;"}
    if only := next((mark for mark in widths if not widths[mark]), None):  # nothing but empty rows
        return Dialect(only, tabular=True)
    mark = max(widths, key=lambda mark: _regularity(widths[mark], mark))
    if max(widths[mark], default=0) < 2:
        return Dialect(",", tabular=False)
    looks_right = _is_tsv(text, widths[mark]) if mark == "\t" else _is_csv(sample, mark, widths[mark])
    return Dialect(mark, looks_right and _share_of_rows(widths[mark]) >= 0.5)


def _widths(sample: str, mark: str) -> list[int]:
    rows = csv.reader(io.StringIO(sample), delimiter=mark, skipinitialspace=True)
    return [len(row) for row in rows if any(row)]


def _regularity(widths: list[int], mark: str) -> tuple[int, int]:
    """How many rows agree on a width, and that width. Tabs are no punctuation: any width counts, and wins a tie."""
    counts = Counter(width for width in widths if width > 1)
    width, rows = max(counts.items(), key=lambda item: item[::-1], default=(0, 0))
    if mark == "\t":
        return counts.total(), sys.maxsize if counts else 0
    return (rows + counts.total()) // 2, width


def _share_of_rows(widths: list[int]) -> float:
    """Of the lines below the titles, those that have several cells."""
    rows = [index for index, width in enumerate(widths) if width > 1]
    return len(rows) / (len(widths) - min(rows[0], _MOST_TITLES)) if len(rows) > 1 else 0


def _is_csv(sample: str, mark: str, widths: list[int]) -> bool:
    """Tells CSV from prose, where a space follows the mark or digits surround it, and a line may end a sentence."""
    rows = [width for width in widths if width > 1]
    punctuation = len(re.findall(rf"{mark} |(?<=\d){mark}\d{{3}}(?![\d{mark}\n])", sample))
    regular = len(rows) > 2 and _share_of_rows(widths) * rows.count(rows[-1]) / len(rows) >= 0.8
    header = next(line for line in sample.split("\n") if mark in line).rstrip()
    sentence = header.endswith((".", "。")) and header.count(mark) < 3
    return not sentence and (regular or punctuation * 4 <= sample.count(mark))


def _is_tsv(text: str, widths: list[int]) -> bool:
    """Tells TSV from converted text, which has markup or tables of several widths, and quotes no cell."""
    if _QUOTED.search(text):
        return not markdown.TAG.search(text)
    return len(set(widths) - {1}) == 1 and not markdown.has_markup(text)


def records(text: str, dialect: Dialect) -> Iterator[Record]:
    """Each record that has any text, with the line on which it starts."""
    bare = dialect.delimiter == "\t" and _BARE_QUOTE.search(text)
    reader = csv.reader(
        chain.from_iterable(_pieces(text)),
        delimiter=dialect.delimiter,
        quoting=csv.QUOTE_NONE if bare else csv.QUOTE_MINIMAL,
        skipinitialspace=True,
        strict=True,
    )
    line = 1
    try:
        if dialect.stated:
            next(reader)
            line = 2
        for cells in reader:
            if any(cells):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if reader.line_num == line and "limit" in str(error):  # the csv module has one type for all its errors
            raise FileTooLarge(
                "Line {line}: a cell is longer than the limit of {limit:,} characters.",
                line=line,
                limit=csv.field_size_limit(),
            ) from error
        raise UnreadableFile(
            'Line {line}: a cell opens with " and does not end with it. '
            'Put the whole cell in quotes, and write each quote inside it as "".',
            line=line,
        ) from error


def _pieces(text: str) -> Iterator[io.StringIO]:
    """The text in pieces of whole lines, as one StringIO for all would take four bytes a character."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + limits.MB) + 1 or len(text)
        yield io.StringIO(text[start:end])
        start = end


def read_delimited(text: str, dialect: Dialect) -> Layout:
    limits.Budget().spend(text.count("\n") + text.count(dialect.delimiter))
    rows = []
    following = 1
    for line, cells in records(text, dialect):
        position = Position(line=line)
        rows.append(Row(tuple(Cell(lines_of(cell, position)) for cell in cells), position, line > following))
        following = line + 1 + sum(cell.count("\n") for cell in cells)
    return Layout("text", tuple(sheet_blocks(rows, limits.Budget())))

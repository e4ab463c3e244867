"""A pair has two sides, so whatever else the table prints is handed on in notes."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ingest.blocks import Block, Problem, Row, paragraphs, text_of
from ingest.messages import Message, quoting
from ingest.notation.heads import column_head
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.ruled.heads import Heads

HEAD_REMARK = Message("A column's head has a remark")


def notes_of(what: str, blocks: Sequence[Block]) -> Iterator[Problem]:
    """The blocks' words as notes, one for each page."""
    for _, group in groupby(paragraphs(blocks), lambda paragraph: paragraph.position.page):
        lines = list(group)
        if text := " ".join(text_of(lines).split()):
            yield Problem(quoting(what, text), lines[0].position)


def head_remarks(head: Sequence[Block]) -> Iterator[Problem]:
    """A head may say more in brackets, such as the day from which its side applies."""
    if (words := column_head(text_of(head))) and words.remarks:
        yield from notes_of(HEAD_REMARK, head)


def other_columns(rows: Sequence[Row], heads: Heads) -> Iterator[Problem]:
    names: dict[int, str] = {}
    for column, cell in enumerate(heads.row.cells if heads.row else ()):
        if column in heads.new or column in heads.old:
            yield from head_remarks(cell.blocks)
        elif rows and column < len(rows[0].cells) and rows[0].cells[column].merged == "above":
            # With no rule under its head, all the text of a column stands in the head's cell.
            yield from notes_of(_other_column(column + 1), cell.blocks)
        else:
            names[column] = squeeze(cell.text)
    for row in rows:
        for column, cell in enumerate(row.cells):
            if column not in heads.new and column not in heads.old:
                yield from notes_of(_other_column(names.get(column) or column + 1), cell.blocks)


def _other_column(name: str | int) -> str:
    return Message("Column {number}, which is neither side", number=name)

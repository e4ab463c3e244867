"""Finds the comparisons among a file's tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.blocks import Block, Paragraph, Problem, Row, Table
from ingest.comparison import Comparison, Pair
from ingest.messages import Message
from ingest.parsers.comparisons.purpose import held_unless_in_force, purpose_of
from ingest.parsers.comparisons.ruled.heads import (
    Heads,
    find_heads,
    heads_in,
    is_legend,
    new_side_only,
    paragraphs_before,
    title_among,
    whole_title,
)
from ingest.parsers.comparisons.ruled.notes import HEAD_REMARK, notes_of, other_columns
from ingest.parsers.comparisons.ruled.pairing import depth_in
from ingest.parsers.comparisons.ruled.sides import pairs_of, straddling, under_heads
from ingest.parsers.comparisons.ruled.unheaded import sides_by_placeholders, unread_changes
from ingest.parsers.walking import paragraphs_in


def find_ruled(blocks: Sequence[Block]) -> list[Comparison]:
    """Each comparison in order. Tables without heads count only in a file that has one with them.

    The last comparison's problems name the tables that look like comparisons, but could not be read as such.
    """
    tables = {index: block for index, block in enumerate(blocks) if isinstance(block, Table) and block.rows}
    before = {index: paragraphs_before(blocks, index) for index in tables}
    headed: dict[int, Heads | None] = {}
    titled = False  # one title may stand for several tables under 変更後 and 変更前
    for index, table in tables.items():
        headed[index] = heads = find_heads(table, before[index], titled)
        titled = any(word.doubtful for word in heads.words) if heads else titled
    if not any(headed.values()):
        return []
    comparisons: list[Comparison] = []
    unread: list[Problem] = []
    for index, table in tables.items():
        follows = bool(comparisons) and comparisons[-1].end == index
        if heads := headed[index]:
            comparisons.append(_comparison(table, index, heads, before[index]))
        elif follows and (heads := new_side_only(table)):
            last, rest = comparisons[-1], _comparison(table, index, heads, [])
            comparisons[-1] = _with(replace(last, pairs=last.pairs + rest.pairs, end=rest.end), *rest.problems)
        elif heads := sides_by_placeholders(table):
            note = Problem.note(
                "A comparison has no heads. The side with (新設) was taken as the old one.", table.position
            )
            comparisons.append(_with(_comparison(table, index, heads, before[index]), note))
        elif problem := unread_changes(table, tables[index - 1] if follows else None):
            unread.append(problem)
    return held_unless_in_force([*comparisons[:-1], _with(comparisons[-1], *unread)], blocks)


def _with(comparison: Comparison, *problems: Problem) -> Comparison:
    return replace(comparison, problems=comparison.problems + problems)


def _comparison(table: Table, index: int, heads: Heads, before: list[Paragraph]) -> Comparison:
    top = table.rows.index(heads.row) if heads.row else 0
    over_heads = paragraphs_in(*table.rows[:top])
    outside = len(before) - heads.above
    title = title_among(before[:outside] + over_heads)
    problems = [
        *notes_of(Message("Above the heads"), [p for p in over_heads if p is not title and not is_legend(p)]),
        *(notes_of(HEAD_REMARK, before[outside:]) if any(word.remarks for word in heads.words) else ()),
    ]
    pairs: list[Pair] = []
    depth = depth_in(table)
    for own_heads, rows in _parts(table.rows[top + 1 :] if heads.row else table.rows, heads):
        pairs += pairs_of(rows, own_heads, depth)
        problems += [*other_columns(rows, own_heads), *straddling(rows, own_heads)]
    wording = whole_title(title, before[:outside] + over_heads) if title else None
    purpose = purpose_of(heads.words, wording)
    return Comparison(wording, tuple(pairs), index - heads.above, index + 1, tuple(problems), purpose)


def _parts(body: Sequence[Row], heads: Heads) -> Iterator[tuple[Heads, list[Row]]]:
    """The rows under each pair of heads. Heads may come again, even the other way round."""
    rows: list[Row] = []
    for row in body:
        if not (again := heads_in(row, titled=any(word.doubtful for word in heads.words))):
            rows.append(under_heads(row, heads))
        elif not heads.row or row.texts != heads.row.texts:
            yield heads, rows
            heads, rows = again, []
    yield heads, rows

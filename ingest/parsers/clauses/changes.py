"""What a 新旧対照表 does to each clause."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from ingest.blocks import Block, Cell, Paragraph, Span, Table
from ingest.clauses import Clause, ClauseChange, ClausePath
from ingest.comparison import Comparison, Pair
from ingest.notation.heads import Side
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.clauses.diff import linked_changes
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.clauses.underlines import differences, places_without_underlines

_STAND_IN = re.compile(r"\s*[(（\[［〔](?:削除|削る|新設|追加|新規)[)）\]］〕][ \u3000]*(?=\n|$)")
_Underliner = Callable[[Pair, Paragraph], tuple[Span, ...]]
_STANDARD = re.compile(r"J\d{4,}")


def clause_changes(comparison: Comparison) -> list[ClauseChange]:
    """The changed clauses in reading order, without the tables of products and of standards."""
    silent = places_without_underlines(comparison)
    old, new = (_Column.read(comparison, side, silent) for side in ("old", "new"))
    changes = []
    explained = False
    for (i, j), change in linked_changes(old.clauses, new.clauses):
        if i is not None and j is not None:
            # A (削る) or (新設) is read as the last words of the clause before the gap that it marks.
            explained = bool({old.clauses[i].path} & old.before_gap or {new.clauses[j].path} & new.before_gap)
        if change:
            changes.append(_judged(change, old, new, explained))
    return changes


def is_fact_table(clause: Clause) -> bool:
    """A table of products and their chapters, or of standards: its rows are facts of their own."""
    head = squeeze("".join(text for row in clause.cells[:3] for text in row))
    if "適用章別" in head or ("基準番号" in head and "本文" in head):
        return True
    names = [squeeze(row[0]) for row in clause.cells if row and row[0].strip() and not placeholder(row[0])]
    return 2 * sum(bool(_STANDARD.match(name)) for name in names) > len(names)


@dataclass(frozen=True, slots=True)
class _Column:
    """One side's clauses, and the paths of those that a (削る) or (新設) follows.

    Only underlines are carried through the tree to the character, so two more readings borrow them: `excused` is
    also underlined wherever the source has no underlines to give, and `doubtful` only where the column was inferred.
    """

    clauses: list[Clause]
    before_gap: set[ClausePath]
    excused: dict[ClausePath, Clause]
    doubtful: dict[ClausePath, Clause]

    @classmethod
    def read(cls, comparison: Comparison, side: Side, silent: set[int]) -> "_Column":
        def parse(spans: _Underliner) -> list[Clause]:
            return parse_clauses(b for pair in comparison.pairs for b in _marked(getattr(pair, side), pair, spans))

        printed = parse(lambda _, paragraph: paragraph.underlined)
        excused = parse(lambda _, p: ((0, len(p.text)),) if id(p) in silent else p.underlined)
        doubtful = parse(lambda pair, p: ((0, len(p.text)),) if pair.uncertain else ())
        by_path = ({clause.path: clause for clause in _real(clauses)} for clauses in (excused, doubtful))
        return cls(_real(printed), _before_gaps(printed), *by_path)


def _marked(blocks: Sequence[Block], pair: Pair, spans: _Underliner) -> Iterator[Block]:
    """The blocks with `spans` in place of their underlines."""

    def marked_cell(cell: Cell) -> Cell:
        return replace(cell, blocks=tuple(_marked(cell.blocks, pair, spans)))

    for block in blocks:
        if isinstance(block, Paragraph):
            yield replace(block, underlined=spans(pair, block))
        else:
            yield Table(tuple(replace(row, cells=tuple(map(marked_cell, row.cells))) for row in block.rows))


def _real(clauses: list[Clause]) -> list[Clause]:
    """The clauses without (削る) and (新設), which are no words of the text, and without those that are only that."""
    real = (_without_stand_ins(clause) for clause in clauses if not is_fact_table(clause))
    return [clause for clause in real if clause]


def _without_stand_ins(clause: Clause) -> Clause | None:
    if clause.cells:
        meanings = {placeholder(text) for row in clause.cells for text in row if text.strip()}
        return None if meanings <= {"added", "removed"} else clause
    cut = {index for match in _STAND_IN.finditer(clause.text) for index in range(*match.span())}
    if not cut:
        return clause
    kept = [index for index in range(len(clause.text)) if index not in cut]
    while kept and clause.text[kept[0]].isspace():
        del kept[0]
    spans = ((bisect_left(kept, start), bisect_left(kept, end)) for start, end in clause.underlined)
    text = "".join(clause.text[index] for index in kept)
    heading = clause.heading and _STAND_IN.sub("", clause.heading)
    underlined = tuple((start, end) for start, end in spans if start < end)
    return replace(clause, text=text, heading=heading, underlined=underlined) if text else None


def _before_gaps(clauses: list[Clause]) -> set[ClausePath]:
    paths: set[ClausePath] = set()
    last: ClausePath = ()
    for clause in clauses:
        real = _without_stand_ins(clause)
        last = clause.path if real else last
        if real is not clause:
            paths.add(last)
    return paths


def _judged(change: ClauseChange, old: _Column, new: _Column, explained: bool) -> ClauseChange:
    """The change with its doubts. `explained` says that a (削る) or (新設) spares whole lines their underline."""
    old_path, new_path = change.old_path or (), change.new_path or ()
    edits = [] if change.kind == "renumbered" else differences(change.old, change.new)
    doubtful = any(edit.is_marked(old.doubtful.get(old_path), new.doubtful.get(new_path)) for edit in edits)
    bare = [edit for edit in edits if not edit.is_marked(old.excused.get(old_path), new.excused.get(new_path))]
    not_underlined = any(not (explained and difference.whole_lines) for difference in bare)
    return replace(change, uncertain=change.uncertain or doubtful, not_underlined=not_underlined)

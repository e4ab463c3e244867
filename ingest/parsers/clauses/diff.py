"""Pairs the clauses of two texts by number and likeness, and says what became of each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from ingest.clauses import Clause, ClauseChange, ClausePath
from ingest.notation.stand_ins import OMITTED, placeholder
from ingest.notation.text import squeeze
from ingest.parsers.clauses.numbering import Label, parse_label
from ingest.redline.alignment import Link, align
from ingest.redline.table import table_redline

_ALIKE = 0.6  # likeness from which clauses pair wherever they stand
_WEAK = 0.35  # and below which a pair by place is uncertain
_TELLING = 15  # characters; shorter texts recur by chance
_OMITTED_TAIL = re.compile(rf"{OMITTED}$")


@dataclass(frozen=True, slots=True)
class _Entry:
    clause: Clause
    words: str
    label: Label | None
    omitted: bool

    @property
    def key(self) -> tuple[str, ...]:
        """Words tell a clause whatever its number, unless they are few or left out."""
        if self.omitted or len(self.words) < _TELLING:
            return (self.clause.kind, self.clause.label, self.words)
        return (self.clause.kind, self.words)


def diff_clauses(old: Sequence[Clause], new: Sequence[Clause]) -> list[ClauseChange]:
    """The clauses that differ, in reading order. Width and spacing are no difference, and nor is (略).

    A clause is renumbered when its own label changes: its children are not listed along with it.
    """
    return [change for _, change in linked_changes(old, new) if change]


def linked_changes(old: Sequence[Clause], new: Sequence[Clause]) -> list[tuple[Link, ClauseChange | None]]:
    """Every clause's index with its counterpart's, and the change if there is one."""
    before, after = ([_entry(clause) for clause in clauses] for clauses in (old, new))
    links = align([e.key for e in before], [e.key for e in after], lambda i, j: _score(before[i], after[j]))
    links = _with_moves(links, before, after)
    lone_old = [before[i] for i, j in links if i is not None and j is None]
    lone_new = [after[j] for i, j in links if j is not None and i is None]
    omitted_old, omitted_new = ({entry.clause.path for entry in side if entry.omitted} for side in (before, after))
    changes: list[tuple[Link, ClauseChange | None]] = []
    for i, j in links:
        change = None
        if i is not None and j is not None:
            change = _change(before[i], after[j])
        elif i is not None and not _is_covered(before[i], lone_new, omitted_new - omitted_old):
            change = ClauseChange("removed", old[i], None, uncertain=_is_stray(before[i], lone_old))
        elif j is not None and not _is_covered(after[j], lone_old, omitted_old - omitted_new):
            change = ClauseChange("added", None, new[j], uncertain=_is_stray(after[j], lone_new))
        changes.append(((i, j), change))
    return changes


def _entry(clause: Clause) -> _Entry:
    words = squeeze(clause.text + "|".join(text for row in clause.cells for text in row if text.strip()))
    omitted = placeholder(words.removeprefix("まで")) == "omitted"
    return _Entry(clause, words, parse_label(clause.label), omitted)


def _likeness(old: _Entry, new: _Entry) -> float:
    short, long = sorted((old.words, new.words), key=len)
    likeness = fuzz.ratio(short, long) / 100
    # A clause that lost or gained whole paragraphs keeps the rest.
    kept = len(short) >= _TELLING and fuzz.partial_ratio(short[:200], long[:400]) >= 90
    same_title = old.clause.heading is not None and old.clause.heading == new.clause.heading
    return max(likeness, 0.7 if kept or same_title else 0)


def _score(old: _Entry, new: _Entry) -> float:
    """What pairing the two is worth; 0 forbids it. Words count most, and label and place break ties."""
    if old.clause.kind != new.clause.kind:
        return 0
    same_label = old.clause.label == new.clause.label
    same_place = old.clause.path == new.clause.path
    if old.omitted and new.omitted:
        return 1 if same_label else 0.5 if _count(old) == _count(new) else 0
    if old.omitted or new.omitted:
        return 0.4 if same_place else 0.2 if same_label else 0
    likeness = _likeness(old, new)
    if likeness < _ALIKE and not same_place:
        return 0.05 if same_label and likeness > _WEAK else 0
    return likeness**2 + 0.1 * same_label + 0.1 * same_place


def _count(entry: _Entry) -> tuple[str, int] | None:
    """(2)~(7) and (1)~(6) are six of a kind."""
    label = entry.label
    return (label.style, label.last[-1] - label.first[-1]) if label and label.first and label.last else None


def _with_moves(links: list[Link], before: list[_Entry], after: list[_Entry]) -> list[Link]:
    """Links the clauses that kept their words but not their order."""
    gone: dict[tuple[str, ...], list[int]] = {}
    for i, j in links:
        if i is not None and j is None and len(before[i].words) >= _TELLING:
            gone.setdefault(before[i].key, []).append(i)
    moved = {j: gone[after[j].key].pop(0) for i, j in links if i is None and j is not None and gone.get(after[j].key)}
    sources = set(moved.values())
    return [(i if j is None else moved.get(j, i), j) for i, j in links if i not in sources]


def _change(old: _Entry, new: _Entry) -> ClauseChange | None:
    if not _same_words(old, new):
        return ClauseChange("changed", old.clause, new.clause, uncertain=_is_weak(old, new))
    if old.clause.label == new.clause.label:
        return None
    return ClauseChange("renumbered", old.clause, new.clause)


def _is_weak(old: _Entry, new: _Entry) -> bool:
    return min(len(old.words), len(new.words)) >= _TELLING and _likeness(old, new) < _WEAK


def _same_words(old: _Entry, new: _Entry) -> bool:
    if old.words == new.words and not old.clause.cells:
        return True
    if old.clause.cells:
        return not table_redline(old.clause.cells, new.clause.cells).changed
    return old.omitted or new.omitted or _abridges(old.words, new.words) or _abridges(new.words, old.words)


def _abridges(short: str, full: str) -> bool:
    """測定方法 (略) stands for any clause under that heading."""
    tail = _OMITTED_TAIL.search(short)
    return tail is not None and not _OMITTED_TAIL.search(full) and full.startswith(short[: tail.start()])


def _is_stray(entry: _Entry, lone: list[_Entry]) -> bool:
    """A (略) on one side only, under a clause that both have."""
    return entry.omitted and all(other.clause.path != entry.clause.parent for other in lone)


def _is_covered(entry: _Entry, lone: list[_Entry], omitted_opposite: set[ClausePath]) -> bool:
    """Whether a (略) on one side stands for what the other side spells out or groups otherwise."""
    path = entry.clause.path
    if any(path[:end] in omitted_opposite for end in range(1, len(path))):
        return True
    return any(_overlap(entry, other) for other in lone if entry.omitted or other.omitted)


def _overlap(entry: _Entry, other: _Entry) -> bool:
    first, second = entry.label, other.label
    if not first or not second or first.style != second.style or entry.clause.parent != other.clause.parent:
        return False
    return first.first <= second.last and second.first <= first.last

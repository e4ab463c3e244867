"""Folds full appendices and comparisons into the lineage of every clause."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from rapidfuzz import fuzz

from ingest.clauses import Clause, ClauseChange
from ingest.notation.dates import DAY
from ingest.parsers.clauses.diff import linked_changes
from ingest.redline.misreads import is_abridged, plain, quotes, reads_alike
from ingest.renumbering import Moves, carried, members, moves_of
from service.rules.clauses.evidence import Amending, Printing, clause_events
from service.rules.clauses.lineage import Lineage, Step, kind_of
from service.rules.documents import Provenance
from service.rules.editions import Between
from service.rules.timeline import Timeline

_ALIKE = 60  # likeness, in percent, from which two prints are of one clause
_CERTAIN = 200  # above any likeness
_OPENING = 20  # the first characters of a clause, by which it is known among its siblings


def fold_clauses(timeline: Timeline) -> list[Lineage]:
    """The lineage of every clause that the ledger knows."""
    appendices: dict[str, _Appendix] = {}
    for index, event in enumerate(clause_events(timeline)):
        appendix = appendices.setdefault(event.root, _Appendix())
        appendix.rank = 2 * index
        if isinstance(event, Printing):
            appendix.see(event)
        else:
            appendix.amend(event)
    return [
        Lineage(track.clause, listed, tuple(track.steps), (track.source,))
        for appendix in appendices.values()
        for listed, tracks in ((True, appendix.live), (False, appendix.gone))
        for track in tracks
    ]


@dataclass(slots=True, eq=False)
class _Track:
    """A clause being followed. `excerpt` while a comparison printed it last; `placed` once a full appendix has."""

    clause: Clause
    source: Provenance
    seen: date
    excerpt: bool
    placed: bool = False
    steps: list[Step] = field(default_factory=list)


@dataclass(slots=True)
class _Appendix:
    """The clauses of one appendix, while they are being folded.

    `moved` holds each notice's renumbering, from new path to old. `printed` and `amended` are the latest so far.
    `rank` orders the steps of the event at hand: changes that it shows were missed take it, and its own the next.
    """

    live: list[_Track] = field(default_factory=list)
    gone: list[_Track] = field(default_factory=list)
    moved: list[tuple[Step, Moves]] = field(default_factory=list)
    printed: Printing | None = None
    amended: date | None = None
    rank: int = 0

    def amend(self, notice: Amending) -> None:
        day, free = notice.amendment.day, list(self.live)  # `free` loses each track that the notice prints
        tracks = [self._before(change, notice, free, index) for index, change in enumerate(notice.changes)]
        cause = Step(notice.changes[0], day, (notice.amendment.number,), None, *notice.grace)
        for index, (change, track) in enumerate(zip(notice.changes, tracks, strict=True)):
            sources = tuple(dict.fromkeys(notice.source(side) for side in (change.new, change.old) if side))
            track.steps.append(replace(cause, change=change, sources=sources, order=(self.rank + 1, index)))
            track.clause, track.source = change.new or change.old or track.clause, sources[0]
            track.seen, track.excerpt = day, True
            if change.new is None or len(members(change.new)) > 1:  # a range such as (1)~(6) is no clause to follow
                self._drop(track)
        self._carry(free, notice, cause)
        self.amended = day

    def _carry(self, unprinted: list[_Track], notice: Amending, cause: Step) -> None:
        """Moves or removes the clauses that go along with one that the notice prints."""
        implied = replace(cause, implied=True, sources=(notice.amendment.source(notice.amendment.notice.position),))
        moves = moves_of(notice.changes)
        removed = {path for change in notice.changes if change.old and not change.new for path in members(change.old)}
        for track in unprinted:
            old = track.clause
            if (path := carried(old.path, moves)) != old.path:
                track.clause = _at(old, path)
                track.steps.append(replace(implied, change=ClauseChange("renumbered", old, track.clause)))
            elif any(old.path[:end] in removed for end in range(1, len(old.path) + 1)):
                track.steps.append(replace(implied, change=ClauseChange("removed", old, None)))
                self._drop(track)
        self.moved.append((implied, {new: old for old, new in moves.items()}))

    def see(self, printing: Printing) -> None:
        free = list(printing.clauses)
        pairs: list[tuple[_Track | None, Clause | None]] = []
        for track in (track for track in self.live if not track.placed):
            if (index := _counterpart(track.clause, free)) is not None:
                pairs.append((track, free.pop(index)))
            elif track.seen < printing.day and not is_abridged(track.clause):
                pairs.append((track, None))
        placed = [track for track in self.live if track.placed]
        links = linked_changes([track.clause for track in placed], free)
        pairs += [(None if i is None else placed[i], None if j is None else free[j]) for (i, j), _ in links]
        places = {clause.path: index for index, clause in enumerate(printing.clauses)}
        live, place = [], 0
        for known, clause in pairs:
            place = places[clause.path] if clause else place
            if seen := self._sighted(known, clause, printing, place):
                live.append(seen)
        self.live = sorted(live, key=lambda track: places[track.clause.path])
        self.printed = printing

    def _sighted(self, track: _Track | None, clause: Clause | None, printing: Printing, place: int) -> _Track | None:
        """The track as the full appendix leaves it. Two prints of one day differ by their conversion only."""
        after = track.seen if track else self.printed.day if self.printed else printing.day
        source = printing.source(clause)
        old, excerpt = (track.clause, track.excerpt) if track else (None, False)
        differs = after < printing.day and not _agree(old, clause, excerpt)
        if track is None:
            assert clause is not None
            track = _Track(clause, source, printing.day, False, steps=[] if self.printed else self._moves_to(clause))
        if differs:
            # That day's notice shows all that changed on the day itself.
            by = max(printing.day - DAY, after + DAY) if self.amended == printing.day else printing.day
            sure = not excerpt and self.printed is not None and printing.is_exact and self.printed.is_exact
            self._unexplained(track, _change(old, clause, not sure), Between(after, by), source, place)
        if clause is None:
            self.gone += [track] if track.steps else []
            return None
        track.clause, track.source, track.seen, track.excerpt, track.placed = clause, source, printing.day, False, True
        return track

    def _before(self, change: ClauseChange, notice: Amending, free: list[_Track], place: int) -> _Track:
        """The track that a change acts on, as the old column shows it on the day before."""
        old, eve = change.old, notice.amendment.day - DAY
        index = _counterpart(old, [track.clause for track in free]) if old else None
        if old is None or index is None:
            clause = old or change.new
            assert clause is not None
            self.live.append(_Track(clause, notice.source(clause), eve, True, steps=self._moves_to(old) if old else []))
            return self.live[-1]
        track = free.pop(index)
        if track.seen < eve and not (quotes(old, track.clause) or (track.excerpt and quotes(track.clause, old))):
            missed = _change(track.clause, old, uncertain=True)
            self._unexplained(track, missed, Between(track.seen, eve), notice.source(old), place)
        return track

    def _unexplained(
        self, track: _Track, change: ClauseChange, between: Between, source: Provenance, place: int
    ) -> None:
        sources = tuple(dict.fromkeys((source, track.source)))
        track.steps.append(Step(change, between.by, between=between, sources=sources, order=(self.rank, place)))

    def _moves_to(self, clause: Clause) -> list[Step]:
        """The earlier notices run backwards: the numbers that a clause had before it was first seen."""
        steps: list[Step] = []
        for cause, back in reversed(self.moved):
            if (path := carried(clause.path, back)) != clause.path:
                earlier = _at(clause, path)
                steps.insert(0, replace(cause, change=ClauseChange("renumbered", earlier, clause)))
                clause = earlier
        return steps

    def _drop(self, track: _Track) -> None:
        self.live.remove(track)
        self.gone.append(track)


def _at(clause: Clause, path: tuple[str, ...]) -> Clause:
    return replace(clause, path=path, label=clause.label if path[-1] == clause.path[-1] else path[-1])


def _agree(old: Clause | None, new: Clause | None, excerpt: bool) -> bool:
    if old is None or new is None:
        return False
    # Conversions read (イ) as (1).
    same_label = plain(old.label) == plain(new.label) or {old.label, new.label} == {"(イ)", "(1)"}
    return same_label and (quotes(old, new) if excerpt else reads_alike(old, new))


def _change(old: Clause | None, new: Clause | None, uncertain: bool) -> ClauseChange:
    return ClauseChange(kind_of(old, new) or "changed", old, new, uncertain)


def _counterpart(clause: Clause, others: Sequence[Clause]) -> int | None:
    """Finds a clause among others: by number and words, else by words within the chapter, else by number."""
    words, best, found = _words(clause), 0.0, None
    for index, other in enumerate(others):
        if other.kind == clause.kind and other.path[:2] == clause.path[:2]:
            same_place = other.path == clause.path
            theirs = _words(other)
            likeness = fuzz.ratio(words, theirs)
            if not same_place and other.path[:-1] == clause.path[:-1] and words and theirs.startswith(words[:_OPENING]):
                likeness = max(likeness, _ALIKE + 1)
            if same_place:
                score: float = _CERTAIN if likeness >= _ALIKE or quotes(clause, other) or is_abridged(other) else _ALIKE
            else:
                score = likeness if likeness > _ALIKE and not is_abridged(clause) else 0
            if score > best:
                best, found = score, index
    return found


def _words(clause: Clause) -> str:
    return plain(clause.text + "".join(text for row in clause.cells for text in row))

"""The dated evidence on the clauses of each appendix: what a notice does to them, and a print of them all."""

from dataclasses import dataclass, replace
from datetime import date

from ingest.appendices import every_appendix
from ingest.clauses import Clause, ClauseChange
from ingest.renumbering import appendix_clauses, rooted
from ingest.statements import AmendedClause, ListedClause, appendix_name
from service.rules.documents import Provenance
from service.rules.editions import EndBasis
from service.rules.evidence import Amendment, Order, Snapshot, graced, snapshots_of
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Amending:
    root: str
    amendment: Amendment
    changes: tuple[ClauseChange, ...]
    grace: tuple[date | None, EndBasis]

    @property
    def order(self) -> Order:
        return self.amendment.order

    def source(self, clause: Clause) -> Provenance:
        return self.amendment.source(clause.position)


@dataclass(frozen=True, slots=True)
class Printing:
    root: str
    snapshot: Snapshot
    clauses: tuple[Clause, ...]

    @property
    def day(self) -> date:
        return self.snapshot.day

    @property
    def order(self) -> Order:
        """Of one day's prints, one that stood earlier comes first and one that stands later last."""
        days = self.snapshot.document.stands_at(self.snapshot.table)
        return self.day, 1, ("", (days[-1] > self.day) - (days[0] < self.day)), self.snapshot.document.rank

    @property
    def is_exact(self) -> bool:
        """Whether it is the ministry's own file, and not someone's conversion to text."""
        return self.snapshot.document.format != "text"

    def source(self, clause: Clause | None) -> Provenance:
        return self.snapshot.source((clause or self.snapshot.table).position)


def clause_events(timeline: Timeline) -> list[Amending | Printing]:
    events: list[Amending | Printing] = [event for copies in timeline.notices.values() for event in _amendings(copies)]
    for appendix in every_appendix():
        root = appendix_name(appendix)
        for snapshot in snapshots_of(timeline.accepted, appendix):
            listings = snapshot.document.each(ListedClause)
            clauses = appendix_clauses(listing for listing in listings if listing.appendix == appendix)
            if own := tuple({clause.path: clause for clause in clauses if clause.path[0] == root}.values()):
                events.append(Printing(root, snapshot, own))
    return sorted(events, key=lambda event: (event.order, event.root))


def _amendings(copies: list[Amendment]) -> list[Amending]:
    """For each appendix, the copy in which most changes were read for sure."""
    best: dict[str, Amending] = {}
    for copy in copies:
        appendix = copy.notice.appendices[0] if len(copy.notice.appendices) == 1 else None
        by_root: dict[str, list[ClauseChange]] = {}
        for amended in copy.document.each(AmendedClause, copy.notice.part):
            old, new = (side and rooted(side, appendix) for side in (amended.change.old, amended.change.new))
            change = replace(amended.change, old=old, new=new)
            by_root.setdefault(change.path[0], []).append(change)
        for root, changes in by_root.items():
            found = Amending(root, copy, tuple(changes), graced(copies))
            best[root] = max(
                best.get(root, found), found, key=lambda amending: sum(not c.uncertain for c in amending.changes)
            )
    return list(best.values())

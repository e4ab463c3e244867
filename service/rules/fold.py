"""Folds the accepted notices and tables into each edition's versions."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from rapidfuzz import fuzz

from ingest.notation.dates import DAY
from ingest.notation.editions import number_of, number_order
from ingest.notation.text import wording
from ingest.rows import EditionRow
from ingest.statements import EditionChange
from service.rules.checksum import TableState, differing
from service.rules.documents import Source
from service.rules.editions import Between, EarlierText, Edition, EndBasis, Version, listed_version
from service.rules.evidence import Amendment, Snapshot, distinct, graced

SAME_TITLE = 75  # likeness, in percent, above which a later table's title is a respelling and no change


def fold_editions(amendments: Sequence[Amendment], snapshots: Sequence[Snapshot]) -> dict[str, Edition]:
    notices = distinct(amendments)
    ids = {edition for snapshot in snapshots for edition in snapshot.listed}
    ids |= {change.id for copies in notices for change in copies[0].changes}
    lives = {edition: _Life() for edition in sorted(ids, key=number_order)}
    by_day: dict[date, tuple[list[list[Amendment]], list[Snapshot]]] = {}
    for copies in notices:
        by_day.setdefault(copies[0].day, ([], []))[0].append(copies)
    for snapshot in snapshots:
        by_day.setdefault(snapshot.day, ([], []))[1].append(snapshot)
    for day, (of_day, tables) in sorted(by_day.items()):
        for copies in of_day:
            _amend(lives, copies)
        if tables:
            _observe(lives, day, [copies[0] for copies in of_day], tables)
    # A row printed without its table's heading stands with the other editions of its number.
    rows = (version.row for life in lives.values() for version in life.versions if version.row)
    homes = {number_of(row.id): row.table for row in rows if row.table}
    return {edition: Edition(edition, life.finish(homes.get(number_of(edition)))) for edition, life in lives.items()}


def _amend(lives: dict[str, "_Life"], copies: list[Amendment]) -> None:
    first = copies[0]
    for change in first.changes:
        lives[change.id].change(first, change, *graced(copies))
    for copy in copies:
        for change in copy.changes:
            if (life := lives.get(change.id)) and life.versions and (row := change.new or change.old):
                life.cite(copy.source(row.position), row)


def _observe(lives: dict[str, "_Life"], day: date, same_day: list[Amendment], tables: list[Snapshot]) -> None:
    tables = sorted(tables, key=lambda table: table.document.decision != "accept")
    rows = TableState.of(tables[0], same_day).rows
    touched = {change.id for amendment in same_day for change in amendment.changes}
    for edition, life in lives.items():
        printed = [(table, table.listed[edition].row) for table in tables if edition in table.listed]
        grey = printed[0][1] if printed and edition not in rows else None
        # With its comparison, a table also tells how the day before stood.
        since = life.eve_of(day) if touched and edition not in touched and not grey else day
        life.see(since, rows.get(edition), grey, same_day=edition in touched)
        life.last_seen = day
        for table, row in reversed(printed):
            life.cite(table.source(row.position), row, first=True)


@dataclass(slots=True)
class _Life:
    versions: list[Version] = field(default_factory=list)
    last_seen: date | None = None
    # Versions that differ only in other cells share one title, so that a misread never shows as a change.
    titles: list[str] = field(default_factory=list)
    title_of: list[int] = field(default_factory=list)
    title_mended: bool = False
    # The last version's sources. Every table adds one, so they enter the version only when it is complete.
    cited: OrderedDict[Source, None] = field(default_factory=OrderedDict)

    @property
    def row(self) -> EditionRow | None:
        return self.versions[-1].row if self.versions and self.versions[-1].listed else None

    def eve_of(self, day: date) -> date:
        """The day before, unless the row was already seen on it."""
        return day if self.last_seen and self.last_seen >= day - DAY else day - DAY

    def change(self, amendment: Amendment, change: EditionChange, grace: date | None, basis: EndBasis) -> None:
        day = amendment.day
        old = change.old and change.old.completed_from(self.row)
        if not self.versions or bool(old) != bool(self.row) or (old and self.row and differing(old, self.row)):
            self.see(self.eve_of(day), old, None)
        if old and not self.cited:
            self.cite(amendment.source(old.position), old)
        known, last = self.row, self.versions[-1]
        if change.new is None and known:
            until = known.valid_until or grace
            end: EndBasis = "printed" if known.valid_until else basis
            if until is None or (grace is None and until >= day):
                until, end = day - DAY, "removal"
            version = replace(last, listed=False, valid_until=until, end_basis=end)
        elif change.new:
            row = change.new.completed_from(known)
            version = listed_version(row, last.valid_from if known else day, last.earlier_texts if known else ())
            if known and known.adopted and known.adopted != row.adopted:
                earlier = EarlierText(known.adopted, grace or day - DAY)
                version = replace(version, earlier_texts=(*version.earlier_texts, earlier))
        else:
            return
        version = replace(version, start=day, notice=amendment.notice.number, between=None, sources=())
        self._append(version, change.retitled)
        self.last_seen = day

    def see(self, day: date, row: EditionRow | None, grey: EditionRow | None, *, same_day: bool = False) -> None:
        """Records how the row stood on a day. Any difference is the work of a notice that we lack."""
        if not self.versions:
            self._append(listed_version(first) if (first := row or grey) else Version(None, None, listed=False), False)
        known, last = self.row, self.versions[-1]
        if row and known and not differing(row, known) and (same_day or known.omitted or not _reworded(row, known)):
            self.versions[-1] = replace(last, row=row.completed_from(known))
            return
        if row and last.row and not last.listed and _ran_out(row, day) and not differing(row, last.row):
            return  # a removed row that a copy without shading still prints
        if row:
            version = listed_version(row.completed_from(known or last.row), last.valid_from if known else None)
        elif printed := (known and grey) or known:
            ran_out = printed.valid_until if _ran_out(printed, day) else None
            version = replace(listed_version(printed, last.valid_from), listed=False, valid_until=ran_out)
            version = replace(version, end_basis="printed" if ran_out else None, sources=tuple(self.cited)[:1])
        else:
            return
        between = Between(self.last_seen, day)
        # An end date that fell in the gap was printed by then, whenever the notice came.
        start = day
        if self.last_seen and version.valid_until and version.valid_until != last.valid_until:
            start = min(day, max(version.valid_until, self.last_seen + DAY))
        if start < day and not version.listed:
            self._append(replace(version, start=start, between=between, listed=True), False)
            start = day
        self._append(replace(version, start=start, between=between), bool(row and known and _retitled(row, known)))

    def cite(self, source: Source, row: EditionRow, *, first: bool = False) -> None:
        """A table's source and title go before a comparison's, and a mended title before both."""
        self.cited[source] = None
        self.cited.move_to_end(source, last=not first)
        mended = "title" in row.corrected
        if row.title and "title" not in row.omitted and (mended or (first and not self.title_mended)):
            self.titles[-1], self.title_mended = row.title, mended

    def finish(self, home: int | None) -> tuple[Version, ...]:
        self._complete_last()
        done: list[Version] = []
        for index, version in enumerate(self.versions):
            if version.row:
                table = version.row.table or home
                version = replace(
                    version, row=replace(version.row, title=self.titles[self.title_of[index]], table=table)
                )
            done.append(version)
        # A row printed today stood unchanged yesterday too, so a version with no source of its own cites the next.
        for index in reversed(range(len(done) - 1)):
            if done[index].row and not done[index].sources:
                done[index] = replace(done[index], sources=done[index + 1].sources)
        return tuple(done)

    def _append(self, version: Version, retitled: bool) -> None:
        if version.row and (retitled or not self.titles):
            self.titles.append(version.row.title)
            self.title_mended = False
        self._complete_last()
        self.versions.append(version)
        self.cited = OrderedDict.fromkeys(version.sources)
        self.title_of.append(len(self.titles) - 1)

    def _complete_last(self) -> None:
        if self.cited:
            self.versions[-1] = replace(self.versions[-1], sources=tuple(self.cited))


def _retitled(row: EditionRow, known: EditionRow) -> bool:
    return row.title != known.title and fuzz.ratio(wording(row.title), wording(known.title)) < SAME_TITLE


def _reworded(row: EditionRow, known: EditionRow) -> bool:
    """In the title or the conditions."""
    ours, theirs = "".join(row.conditions), "".join(known.conditions)
    return _retitled(row, known) or (ours != theirs and wording(ours) != wording(theirs))


def _ran_out(row: EditionRow, day: date) -> bool:
    return row.valid_until is not None and row.valid_until < day

"""The full tables that an append brings, and which of them shows which change."""

from dataclasses import replace
from datetime import date
from typing import TypeVar

from ingest.notation.dates import DAY
from service.rules.documents import Document
from service.rules.editions import Between, Edition
from service.rules.evidence import snapshots_of
from service.rules.products import Product

Life = TypeVar("Life", Edition, Product)


class NewTables:
    """The tables of one appendix that stand on a day on which none was seen. Each is told under its last such day."""

    def __init__(self, known: list[Document], accepted: list[Document], appendix: int) -> None:
        seen = {table.day for table in snapshots_of(known, appendix)}
        new = [table for table in snapshots_of(accepted, appendix) if table.day not in seen]
        self.day_of = {table.document.sha256: table.day for table in new}
        self._told_on = {table.day: self.day_of[table.document.sha256] for table in new}

    def split(
        self, old: Life | None, new: Life | None, *, amended: bool
    ) -> dict[date | None, tuple[Life | None, Life | None]]:
        """An edition or product before and after each table's day, and under None for what no new table shows.

        Where several new documents change it, each is given only its own step. `amended`: a new notice is one of them.
        """
        spans = self._spans(old, new) if new else {}
        if new is None or (len(spans) <= 1 and not amended):
            return {next(iter(spans), None): (old, new)}
        return {
            day: (_first(new, start), _first(new, end)) if day else (old, new) for day, (start, end) in spans.items()
        }

    def _spans(self, old: Life | None, new: Life) -> dict[date | None, tuple[int, int]]:
        """The slice of the versions that each day accounts for."""
        spans: dict[date | None, tuple[int, int]] = {}
        first = next(iter(self._told_on), None)
        if old is None and first and all(version.start and version.start > first for version in new.versions[1:]):
            spans[self._told_on[first]] = 0, 1  # the earliest table is the first word on it
        for index, gap in new_gaps(old, new).items():
            day = self._showing(gap)
            spans[day] = spans[day][0] if day in spans else index, index + 1
        return spans

    def _showing(self, gap: Between) -> date | None:
        """A table ends the gap, also on the eve of its day if its comparison is known; an older one begins it."""
        return next((self._told_on[day] for day in (gap.by, gap.by + DAY, gap.after) if day in self._told_on), None)


def new_gaps(old: Life | None, new: Life | None) -> dict[int, Between]:
    """By version: when each change happened that no notice explains, unless the ledger knew of it already."""
    known = {version.between for version in old.versions} if old else set()
    versions = enumerate(new.versions) if new else ()
    return {index: version.between for index, version in versions if version.between and version.between not in known}


def _first(life: Life, count: int) -> Life | None:
    return replace(life, versions=life.versions[:count]) if count else None

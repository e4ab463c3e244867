"""The stages of 別表第十二's rows as editions: each version with its dates, its title and its sources."""

from collections import OrderedDict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from ingest.appendices.standards import is_retitled
from ingest.notation.dates import DAY
from ingest.notation.editions import number_of, number_order
from ingest.rows import EditionRow
from ingest.statements import EditionChange
from service.rules.documents import Provenance, crediting
from service.rules.editions import Between, EarlierText, Edition, Version, listed_version
from service.rules.fold import Enacted, Sighting, Stage, Stages


def editions_of(stages: Stages[EditionRow]) -> dict[str, Edition]:
    """The editions by id, in the order of their numbers."""
    ids = sorted(stages, key=number_order)
    # A row printed without its table's heading stands with the other editions of its number.
    rows = (stage.row for edition in ids for stage in stages[edition] if stage.row)
    homes = {number_of(row.id): row.table for row in rows if row.table}
    return {edition: Edition(edition, _versions(stages[edition], homes.get(number_of(edition)))) for edition in ids}


@dataclass(slots=True)
class _Title:
    """Versions that differ only in other cells share one title, so that a misread never shows as a change."""

    text: str
    mended: bool = False

    def see(self, sighting: Sighting[EditionRow]) -> None:
        """A table's title goes before a comparison's, and a mended title before both."""
        row = sighting.row
        mended = "title" in row.corrected
        if row.title and "title" not in row.omitted and (mended or (sighting.place == "table" and not self.mended)):
            self.text, self.mended = row.title, mended


def _versions(stages: list[Stage[EditionRow]], home: int | None) -> tuple[Version, ...]:
    versions: list[Version] = []
    titles: list[_Title] = []
    title = setter = None
    for stage in stages:
        last = versions[-1] if versions else None
        if stage.row and (title is None or (last and _has_new_title(stage, last))):
            title = _Title(stage.row.title)
        *earlier, version = _dated(stage, last)
        setter = _setter(stage, version, last, setter)
        cited = crediting(_cite(version.sources, stage, title), setter)
        versions += [*earlier, replace(version, sources=cited, end_source=setter)]
        titles += [title or _Title("")] * (len(earlier) + 1)
    sources: tuple[Provenance, ...] = ()
    for index, version in reversed(list(enumerate(versions))):
        # A row printed today stood unchanged yesterday too, so a version with no source of its own cites the next.
        sources = version.sources or sources
        if row := version.row:
            row = replace(row, title=titles[index].text, table=row.table or home)
            versions[index] = replace(version, row=row, sources=sources)
    return tuple(versions)


def _setter(
    stage: Stage[EditionRow], version: Version, last: Version | None, known: Provenance | None
) -> Provenance | None:
    """Where a notice sets the version's last day, or else that of the text which it replaces."""
    if not (last and (version.valid_until or version.earlier_texts)):
        return None
    if (version.valid_until, version.earlier_texts) == (last.valid_until, last.earlier_texts):
        return known
    if stage.enacted and version.end_basis == "printed" and version.valid_until != last.valid_until:
        return stage.enacted.by.copies[0].source(stage.enacted.change.row.position)
    return stage.enacted.grace_source if stage.enacted else None


def _has_new_title(stage: Stage[EditionRow], last: Version) -> bool:
    if stage.enacted:
        return isinstance(change := stage.enacted.change, EditionChange) and change.retitled
    return bool(stage.listed and last.listed and stage.row and last.row and is_retitled(stage.row, last.row))


def _cite(known: tuple[Provenance, ...], stage: Stage[EditionRow], title: _Title | None) -> tuple[Provenance, ...]:
    """The latest table first, then the notice. An old column is cited only for want of either."""
    cited = OrderedDict.fromkeys(known)
    for sighting in _surest_last(stage.sightings):
        if sighting.place != "old_column" or not cited:
            cited[source := sighting.source] = None
            cited.move_to_end(source, last=sighting.place != "table")
            if title:
                title.see(sighting)
    return tuple(cited)


def _surest_last(sightings: list[Sighting[EditionRow]]) -> Iterator[Sighting[EditionRow]]:
    """Puts last, among the tables of one day, one that a person accepted, or else the first in rank."""
    for day, group in groupby(sightings, key=lambda sighting: sighting.place == "table" and sighting.paper.day):
        seen = list(group)
        yield from sorted(seen, key=lambda table: table.paper.document.decision != "accept")[::-1] if day else seen


def _dated(stage: Stage[EditionRow], last: Version | None) -> list[Version]:
    if stage.row and last and stage.enacted:
        version = _enacted(stage.row, stage.enacted, last)
        notice = stage.enacted.by.copies[0].notice.number
        return [replace(version, start=stage.start, notice=notice, between=None, sources=())]
    if stage.row and last and stage.between:
        return _unexplained(stage.row, stage.listed, stage.between, last)
    return [listed_version(stage.row) if stage.row else Version(None, None, listed=False)]


def _enacted(row: EditionRow, enacted: Enacted[EditionRow], last: Version) -> Version:
    day, grace, basis = enacted.terms
    if enacted.change.new is None:
        until = row.valid_until or grace
        if until is None or (grace is None and until >= day):
            return replace(last, listed=False, valid_until=day - DAY, end_basis="removal")
        return replace(last, listed=False, valid_until=until, end_basis="printed" if row.valid_until else basis)
    if not (last.listed and last.row):
        return listed_version(row, day)
    earlier = last.earlier_texts
    if last.row.adopted and last.row.adopted != row.adopted:
        earlier += (EarlierText(last.row.adopted, *enacted.terms.end),)
    return listed_version(row, last.valid_from, earlier)


def _unexplained(row: EditionRow, listed: bool, between: Between, last: Version) -> list[Version]:
    version = replace(listed_version(row, last.valid_from if last.listed else None), start=between.by, between=between)
    if not listed:
        version = replace(version, listed=False, sources=last.sources[:1])
        if not (row.valid_until and row.valid_until < between.by):
            version = replace(version, valid_until=None, end_basis=None)
    if not (between.after and version.valid_until and version.valid_until != last.valid_until):
        return [version]
    # An end date that fell in the gap was printed by then, whenever the notice came.
    start = min(between.by, max(version.valid_until, between.after + DAY))
    early = replace(version, start=start, listed=True)
    return [early] if listed else [early, version] if start < between.by else [version]

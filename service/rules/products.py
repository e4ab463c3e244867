"""A product of 別表第十 through time, and its noise rules on one day."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import groupby

from ingest.products import ProductKey, ProductRow
from service.rules.documents import Provenance, crediting
from service.rules.editions import Between, EndBasis, Status
from service.rules.enactments import Enactment
from service.rules.fold import Record
from service.rules.lives import End


@dataclass(frozen=True, slots=True)
class ProductVersion:
    """A product from one change to the next: no rules while unlisted. It ends the `replaced` rules, by `grace`."""

    start: date | None
    rules: tuple[str, ...]
    replaced: tuple[str, ...] = ()
    grace: date | None = None
    grace_basis: EndBasis | None = None
    notice: str | None = None
    between: Between | None = None
    split: bool = False
    before: tuple[str, ...] = ()
    sources: tuple[Provenance, ...] = ()
    end_source: Provenance | None = None  # where `grace` is stated


@dataclass(frozen=True, slots=True)
class NoiseRule:
    rule: str
    status: Status
    valid_from: date | None = None
    valid_until: date | None = None
    end_basis: EndBasis | None = None
    uncertain: bool = False


@dataclass(slots=True)
class Product:
    """A product through time. `parent` is the row that a notice split into this kind and others."""

    row: ProductRow
    versions: list[ProductVersion] = field(default_factory=list)
    parent: ProductKey | None = None

    def index_on(self, day: date) -> int:
        return bisect_right(self.versions, day, key=lambda version: version.start or date.min) - 1

    def on(self, day: date) -> ProductVersion:
        return self.versions[self.index_on(day)]

    def setting(self, last_day: date | None, day: date) -> ProductVersion:
        """The version that gave a rule this last day, as the table stood on `day`."""
        past = self.versions[: self.index_on(day) + 1]
        return next((version for version in reversed(past) if version.replaced and version.grace == last_day), past[-1])

    def options(self, day: date) -> list[tuple[tuple[str, ...], date | None]]:
        """Each whole set of rules that may be followed that day, with its last day."""
        past = self.versions[: self.index_on(day) + 1]
        found: dict[tuple[str, ...], date | None] = {past[-1].rules: None}
        for version in reversed(past):
            if version.grace and day <= version.grace:
                found.setdefault(version.before, version.grace)
        return [(rules, until) for rules, until in found.items() if rules]

    def noise(self, day: date) -> list[NoiseRule]:
        """The rules in force, those still in grace, and those that the latest change ended."""
        past = self.versions[: self.index_on(day) + 1]
        found = {rule: NoiseRule(rule, "current", _since(past, rule)) for rule in past[-1].rules}
        for version in reversed(past):
            usable = version.grace is not None and day <= version.grace
            for rule in version.replaced if usable or version is past[-1] else ():
                # 別表第十 prints no end dates, so a change seen only in a later table has an unknown grace period.
                status: Status = "transitional" if usable else "expired"
                ended = NoiseRule(rule, status, None, version.grace, version.grace_basis, version.grace is None)
                found.setdefault(rule, ended)
        return list(found.values())


def _since(past: list[ProductVersion], rule: str) -> date | None:
    first = past[-1]
    for version in reversed(past):
        if rule not in version.rules:
            break
        first = version
    return None if first.between else first.start


def products_of(record: Record[ProductRow]) -> dict[ProductKey, Product]:
    """The stages of 別表第十's rows as products, each named and placed as the latest table prints it."""
    rows = [listing.row for table in reversed(record.tables) for listing in table.listed.values()]
    rows += [change.row for enactment in record.enactments for change in enactment.changes]
    products: dict[ProductKey, Product] = {}
    for row in rows:
        known = products.setdefault(row.key, Product(row))
        if row.notes and not known.row.notes:  # a conversion may lose a footnote's mark in one document
            known.row = replace(known.row, notes=row.notes)
        if row.appendix and not known.row.appendix:
            known.row = replace(known.row, appendix=row.appendix)
    splits = {enactment: _splits(enactment) for enactment in record.enactments}
    for key, product in products.items():
        for stage in record.stages[key]:
            rules = stage.row.rules if stage.row and stage.listed else ()
            sources = dict.fromkeys(seen.source for seen in reversed(stage.sightings) if seen.place != "copy")
            version = ProductVersion(stage.start, rules, between=stage.between, sources=tuple(sources))
            before = product.versions[-1].rules if product.versions else ()
            if enacted := stage.enacted:
                whole = splits[enacted.by].get(_whole(key))
                if whole and enacted.change.old is None:
                    product.parent, before = whole.key, whole.rules
                (grace, basis), notice = enacted.terms.end, enacted.by.copies[0].notice.number
                split = whole is not None and whole.key == key
                version = replace(version, grace=grace, grace_basis=basis, notice=notice, before=before, split=split)
            replaced = tuple(rule for rule in before if rule not in rules)
            setter = enacted.grace_source if enacted and replaced else None
            cited = crediting(version.sources, setter)
            product.versions.append(replace(version, replaced=replaced, sources=cited, end_source=setter))
        if record.ends and not product.row.via:
            product.versions = list(_with_ends(product.versions, record.ends))
    return products


def _with_ends(versions: list[ProductVersion], ends: Sequence[End]) -> Iterator[ProductVersion]:
    """The versions without the chapters that have ended. A J-standard lives on in 別表第十二, whatever ends here."""
    ended: list[End] = []
    printed: tuple[str, ...] = ()
    together = ([*group] for _, group in groupby(ends, lambda end: (end.start, end.notice)))
    steps: list[ProductVersion | list[End]] = [*versions, *together]
    for step in sorted(steps, key=_day_of):
        if isinstance(step, ProductVersion):
            printed, rules = step.rules, _in_force(step.rules, ended)
            replaced = tuple(rule for rule in _in_force(step.replaced, ended) if rule not in rules)
            yield replace(step, rules=rules, replaced=replaced, before=_in_force(step.before, ended))
            continue
        before, rules = _in_force(printed, ended), _in_force(printed, [*ended, *step])
        ended += step
        if replaced := tuple(rule for rule in before if rule not in rules):
            causes = [end for end in step if end.chapter is None or str(end.chapter) in replaced]
            end, sources = causes[0], tuple(source for cause in causes for source in cause.sources)
            terms = end.valid_until, end.end_basis, end.notice, end.between
            yield ProductVersion(
                end.start, rules, replaced, *terms, before=before, sources=sources, end_source=end.source
            )


def _day_of(step: ProductVersion | list[End]) -> date:
    return step.start or date.min if isinstance(step, ProductVersion) else step[0].start


def _in_force(rules: tuple[str, ...], ended: list[End]) -> tuple[str, ...]:
    """The rules, with each ended chapter left out or replaced by its heir."""
    kept: list[str] = []
    for rule in rules:
        end = next((end for end in ended if rule.isdecimal() and end.chapter in (None, int(rule))), None)
        if end is None:
            kept.append(rule)
        elif end.heir:
            kept.append(end.heir)
    return tuple(dict.fromkeys(kept))


def _splits(enactment: Enactment[ProductRow]) -> dict[ProductKey, ProductRow]:
    """The rows that it removes in order to list their kinds."""
    kinds = {_whole(key) for key, change in enactment.keyed if change.old is None}
    return {key: change.row for key, change in enactment.keyed if change.new is None and key in kinds}


def _whole(key: ProductKey) -> ProductKey:
    """The same name with no kind."""
    return key[0], "", key[2], key[3]

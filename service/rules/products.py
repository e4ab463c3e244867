"""A product of 別表第十 through time, and its noise rules on one day."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from ingest.notation.dates import DAY
from ingest.products import ProductKey, ProductRow
from service.rules.documents import Source
from service.rules.editions import Between, EndBasis, Status
from service.rules.evidence import Amendment, Snapshot, distinct, fullest_in_products, graced


@dataclass(frozen=True, slots=True)
class ProductVersion:
    """No rules while the product is not listed. `replaced` are the rules that this version ends, by `grace`."""

    start: date | None
    rules: tuple[str, ...]
    replaced: tuple[str, ...] = ()
    grace: date | None = None
    grace_basis: EndBasis | None = None
    notice: str | None = None
    between: Between | None = None
    split: bool = False
    before: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()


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
    """`parent` is the row that a notice split into this kind and others."""

    row: ProductRow
    versions: list[ProductVersion] = field(default_factory=list)
    parent: ProductKey | None = None

    def index_on(self, day: date) -> int:
        return bisect_right(self.versions, day, key=lambda version: version.start or date.min) - 1

    def on(self, day: date) -> ProductVersion:
        return self.versions[self.index_on(day)]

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


def fold_products(amendments: Sequence[Amendment], snapshots: Sequence[Snapshot]) -> dict[ProductKey, Product]:
    notices = [copies for copies in distinct(amendments) if any(copy.products for copy in copies)]
    rows = [row for snapshot in reversed(snapshots) for row in snapshot.products.values()]
    rows += [change.row for copies in notices for change in fullest_in_products(copies).products]
    products: dict[ProductKey, Product] = {}
    for row in rows:
        known = products.setdefault(row.key, Product(row))
        if row.notes and not known.row.notes:  # a conversion may lose a footnote's mark in one document
            known.row = replace(known.row, notes=row.notes)
    seen = {key: _Seen() for key in products}
    events: list[list[Amendment] | Snapshot] = [*notices, *snapshots]
    for event in sorted(events, key=lambda one: one.order if isinstance(one, Snapshot) else one[0].order):
        if isinstance(event, Snapshot):
            for key, product in products.items():
                printed = event.products.get(key)
                _see(product, printed, event.source(printed.position) if printed else None, seen[key], event.day)
        else:
            _amend(products, event, seen)
    for key, product in products.items():
        for index, again in seen[key].again.items():
            version = product.versions[index]
            product.versions[index] = replace(version, sources=tuple(dict.fromkeys([*again[::-1], *version.sources])))
    return products


@dataclass(slots=True)
class _Seen:
    """The last day on which a product was seen, and by version, where it was printed again."""

    day: date | None = None
    again: dict[int, list[Source]] = field(default_factory=dict)


def _see(product: Product, row: ProductRow | None, source: Source | None, seen: _Seen, day: date) -> None:
    rules, sources = row.rules if row else (), (source,) if source else ()
    if not product.versions:
        product.versions.append(ProductVersion(None, rules, sources=sources))
    elif (last := product.versions[-1]).rules == rules:
        seen.again.setdefault(len(product.versions) - 1, []).extend(sources)
    else:
        replaced = tuple(rule for rule in last.rules if rule not in rules)
        product.versions.append(ProductVersion(day, rules, replaced, between=Between(seen.day, day), sources=sources))
    seen.day = day


def _amend(products: dict[ProductKey, Product], copies: list[Amendment], seen: dict[ProductKey, _Seen]) -> None:
    amendment = fullest_in_products(copies)
    day, (grace, basis) = amendment.day, graced(copies)
    split = {_whole(change.row.key) for change in amendment.products if change.old is None}
    removed = {change.old.key: change.old for change in amendment.products if change.old and change.new is None}
    for change in amendment.products:
        product, key = products[change.row.key], change.row.key
        source = amendment.source(change.old.position) if change.old else None
        _see(product, change.old, source, seen[key], max(day - DAY, seen[key].day or date.min))
        before = change.old
        if before is None and (before := removed.get(_whole(key))):
            product.parent = before.key
        rules = change.new.rules if change.new else ()
        product.versions.append(
            ProductVersion(
                start=day,
                rules=rules,
                replaced=tuple(rule for rule in (before.rules if before else ()) if rule not in rules),
                grace=grace or day - DAY,
                grace_basis=basis if grace else "removal",
                notice=amendment.notice.number,
                before=before.rules if before else (),
                split=change.new is None and key in split,
                sources=(amendment.source(change.row.position),),
            )
        )
        seen[key].day = day


def _whole(key: ProductKey) -> ProductKey:
    """The same name with no kind."""
    return key[0], "", key[2], key[3]

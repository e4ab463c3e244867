"""Editions and products before and after an event, as response models."""

from collections.abc import Sequence, Sized
from datetime import date
from itertools import pairwise

from ingest.products import ProductRow
from service.models.feed import EditionEffect, EditionState, ProductEffect
from service.models.notices import NoticeDates
from service.models.products import ProductChange
from service.rules.differences import FieldChange
from service.rules.editions import Between, Edition, Version
from service.rules.events import Amendment, distinct
from service.rules.products import Product, ProductVersion
from service.rules.revisions import rule_changes, version_changes
from service.rules.timeline import Timeline
from service.usecases.editions import row_facts
from service.usecases.notices import notice_dates
from service.usecases.products import product_change


def state(edition: Edition, version: Version, day: date) -> EditionState | None:
    """The facts of a version, with the edition's status on the day."""
    if version.row is None:
        return None
    return EditionState(**dict(row_facts(version.row, version)), listed=version.listed, status=edition.on(day).status)


def edition_effect(
    timeline: Timeline,
    edition: str,
    old: EditionState | None,
    new: EditionState | None,
    fields: Sequence[FieldChange],
    between: Between | None = None,
) -> EditionEffect:
    was, now = bool(old and old.listed), bool(new and new.listed)
    return EditionEffect.model_validate(
        {
            "id": edition,
            "action": "add" if now and not was else "remove" if new is None or (was and not now) else "change",
            "old": old,
            "new": new,
            "fields": fields if old and new else [],
            "between": between,
            "successors": timeline.successors.get(edition, ()),
        }
    )


def product_effect(change: ProductChange, fields: Sequence[FieldChange] = ()) -> ProductEffect:
    return ProductEffect.model_validate(dict(change) | {"fields": fields})


def differing_product(row: ProductRow, old: Product | None, new: Product | None, history: bool) -> ProductEffect | None:
    """As each side finally stands. With `history`, a difference in earlier versions counts too."""
    fields = rule_changes(old, new, history=history)
    was, now = (one.versions[-1].rules if one else () for one in (old, new))
    if not fields or not (was or now or (old and new)):
        return None
    change = product_change(row, was, now, new.versions[-1:] if new else [])
    return product_effect(change.model_copy(update={"action": "change"}) if was == now else change, fields)


def amended_editions(timeline: Timeline, number: str, first: date, second: date) -> list[EditionEffect]:
    """What a notice does, with the statuses of the two days."""
    return [
        edition_effect(timeline, one.id, state(one, old, first), state(one, new, second), version_changes(old, new))
        for one, old, new in timeline.derive(_edition_steps).get(number, ())
    ]


def amended_products(timeline: Timeline, number: str) -> list[ProductEffect]:
    return [
        product_effect(product_change(row, old.rules, new.rules, [new]))
        for row, old, new in timeline.derive(_product_steps).get(number, ())
    ]


def copies_by_number(timeline: Timeline) -> dict[str, list[Amendment]]:
    return {copies[0].number: copies for copies in distinct(timeline.amendments)}


def dates_by_number(timeline: Timeline) -> dict[str, NoticeDates]:
    """Of a notice's copies, the one that states its grace period speaks."""
    notices = timeline.derive(copies_by_number).values()
    speakers = (max(copies, key=lambda copy: bool(copy.transition_until)) for copies in notices)
    return {copy.number: notice_dates(copy.notice, copy.day) for copy in speakers}


def hashes_of(timeline: Timeline, number: str) -> list[str]:
    return sorted({copy.document.sha256 for copy in timeline.derive(copies_by_number)[number]})


def extent(editions: Sized, products: Sized) -> str:
    counts = {"edition": len(editions), "product": len(products)}
    parts = [f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items() if count]
    return " and ".join(parts) or "no edition or product"


def _edition_steps(timeline: Timeline) -> dict[str, list[tuple[Edition, Version, Version]]]:
    """By the number of the notice that made each."""
    steps: dict[str, list[tuple[Edition, Version, Version]]] = {}
    for edition in timeline.editions.values():
        for old, new in pairwise(edition.versions):
            if new.notice and not new.between:
                steps.setdefault(new.notice, []).append((edition, old, new))
    return steps


def _product_steps(timeline: Timeline) -> dict[str, list[tuple[ProductRow, ProductVersion, ProductVersion]]]:
    steps: dict[str, list[tuple[ProductRow, ProductVersion, ProductVersion]]] = {}
    for product in timeline.products.values():
        for old, new in pairwise(product.versions):
            if new.notice:
                steps.setdefault(new.notice, []).append((product.row, old, new))
    return steps

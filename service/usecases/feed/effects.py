"""Editions and products before and after an event, as response models."""

from collections.abc import Sequence, Sized
from datetime import date
from itertools import pairwise

from service.models.feed import EditionEffect, EditionState, ProductEffect
from service.models.notices import NoticeDates
from service.models.products import ProductChange
from service.rules.differences import FieldChange
from service.rules.editions import Between, Edition, Version
from service.rules.events import distinct
from service.rules.revisions import version_changes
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


def amended_editions(timeline: Timeline, number: str, first: date, second: date) -> list[EditionEffect]:
    """What a notice does, with the statuses of the two days."""
    return [
        edition_effect(timeline, one.id, state(one, old, first), state(one, new, second), version_changes(old, new))
        for one in timeline.editions.values()
        for old, new in pairwise(one.versions)
        if new.notice == number and not new.between
    ]


def amended_products(timeline: Timeline, number: str) -> list[ProductEffect]:
    steps = ((product.row, *step) for product in timeline.products.values() for step in pairwise(product.versions))
    return [
        product_effect(product_change(row, old.rules, new.rules, [new]))
        for row, old, new in steps
        if new.notice == number
    ]


def dates_by_number(timeline: Timeline) -> dict[str, NoticeDates]:
    """Of a notice's copies, the one that states its grace period speaks."""
    speakers = (max(copies, key=lambda copy: bool(copy.transition_until)) for copies in distinct(timeline.amendments))
    return {copy.number: notice_dates(copy.notice, copy.day) for copy in speakers}


def documents_of(timeline: Timeline, number: str) -> list[str]:
    return sorted({one.document.sha256 for one in timeline.amendments if one.number == number})


def extent(editions: Sized, products: Sized) -> str:
    counts = {"edition": len(editions), "product": len(products)}
    parts = [f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items() if count]
    return " and ".join(parts) or "no edition or product"

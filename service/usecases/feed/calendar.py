"""The events that a day brings: a notice takes effect, a transition ends."""

from collections.abc import Sequence
from datetime import date

from ingest.messages import Message
from ingest.notation.dates import DAY
from service.models.feed import EditionEffect, EditionState, News
from service.models.products import ProductChange
from service.rules.differences import FieldChange
from service.rules.editions import USABLE
from service.rules.milestones import Lapse, last_days
from service.rules.timeline import Timeline
from service.usecases.feed import effects
from service.usecases.products import product_changes


def days_passed(timeline: Timeline, after: date, through: date) -> list[News]:
    """What the mornings after one day and through another brought."""
    found = [
        _ended(timeline, day, lapses, _lapsed_products(timeline, day))
        for day, lapses in timeline.derive(last_days).items()
        if after <= day < through
    ]
    days = {one.number: one.day for one in timeline.amendments if after < one.day <= through}
    return _in_order(found + [_took_effect(timeline, number, day) for number, day in days.items()])


def learnt_late(before: Timeline, after: Timeline, today: date) -> list[News]:
    """Days that are past already, for what the ledger until now held to be still usable or not in effect."""
    known = [one for one in before.amendments if one.day <= today]
    numbers, places = {one.number for one in known}, {(one.document.sha256, one.notice.part) for one in known}
    days = {
        one.number: one.day
        for one in after.amendments
        if one.day <= today and one.number not in numbers and (one.document.sha256, one.notice.part) not in places
    }
    found = [_took_effect(after, number, day) for number, day in days.items()]
    rules = _usable_rules(before, today) - _usable_rules(after, today)
    for day, lapses in after.derive(last_days).items():
        if day < today:
            editions = [one for one in lapses if one.usable(before, today) and not one.usable(after, today)]
            lapsed = _lapsed_products(after, day) if rules else []
            products = [one for one in lapsed if any((one.id, rule) in rules for rule in one.old)]
            found.append(_ended(after, day, editions, products))
    return _in_order(found)


def _in_order(found: list[News]) -> list[News]:
    """A transition ends on the morning after its last day, behind the notices of that morning."""
    real = (one for one in found if one.notice or one.editions or one.products)
    return sorted(real, key=lambda one: (one.day, 0) if one.notice else (one.day + DAY, 1))


def _took_effect(timeline: Timeline, number: str, day: date) -> News:
    changes = effects.notice_changes(timeline, number, day - DAY, day)
    summary = Message("{number} took effect on {day}, for {extent}.", number=number, day=day, extent=changes.extent)
    return changes.news("notice.took_effect", "calendar", day, summary)


def _ended(timeline: Timeline, day: date, lapses: Sequence[Lapse], products: Sequence[ProductChange]) -> News:
    editions = [_lapse(timeline, lapse, day) for lapse in lapses]
    sourced: list[EditionState | ProductChange] = [*(edition.new for edition in editions if edition.new), *products]
    documents = sorted({source.sha256 for row in sourced for source in row.sources})
    changes = effects.Changes(editions, list(map(effects.product_effect, products)), documents)
    summary = Message("The transition ended with {day}, for {extent}.", day=day, extent=changes.extent)
    return changes.news("transition.ended", "calendar", day, summary)


def _lapse(timeline: Timeline, lapse: Lapse, day: date) -> EditionEffect:
    edition = lapse.edition
    old, new = (effects.state(edition, edition.on(one).shown, one) for one in (day, day + DAY))
    field = FieldChange("status", edition.on(day).status, "expired")
    if lapse.text:
        field = FieldChange("earlier_texts", lapse.text, None)
    return effects.edition_effect(timeline, edition.id, old, new, [field]).model_copy(update={"action": "lapse"})


def _lapsed_products(timeline: Timeline, day: date) -> list[ProductChange]:
    """Also those that lose a rule with no grace at all."""
    changes = product_changes(timeline, day, day + DAY)
    return [one.model_copy(update={"action": "lapse"}) for one in changes if one.old_until == day]


def _usable_rules(timeline: Timeline, day: date) -> set[tuple[str, str]]:
    products = timeline.products.values()
    return {(one.row.id, rule.rule) for one in products for rule in one.noise(day) if rule.status in USABLE}

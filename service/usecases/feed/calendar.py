"""The events that a day brings: a notice takes effect, a transition ends."""

from collections.abc import Sequence
from datetime import date

from ingest.messages import Message
from ingest.notation.dates import DAY
from service.models.appendices import AppendixChange
from service.models.feed import EditionEffect, EditionState, News
from service.models.products import ProductChange
from service.rules.differences import FieldChange
from service.rules.editions import USABLE
from service.rules.milestones import Lapse, last_days
from service.rules.timeline import Timeline
from service.usecases.appendices import is_usable, lapsing
from service.usecases.feed import effects
from service.usecases.products import product_changes


def days_passed(timeline: Timeline, after: date, through: date) -> list[News]:
    """What the mornings after one day and through another brought."""
    ended = [
        _ended(timeline, day, lapses, lapsed_products(timeline, day), lapsing(timeline, day, day))
        for day, lapses in timeline.derive(last_days).items()
        if after <= day < through
    ]
    days = {notice.number: notice.day for notice in timeline.amendments if after < notice.day <= through}
    return _in_order(ended + [_took_effect(timeline, number, day) for number, day in days.items()])


def learnt_late(before: Timeline, after: Timeline, today: date) -> list[News]:
    """Days that are past already, for what the ledger until now held to be still usable or not in effect."""
    known, due = ([copy for copy in timeline.amendments if copy.day <= today] for timeline in (before, after))
    numbers, places = {copy.number for copy in known}, {(copy.document.sha256, copy.notice.part) for copy in known}
    fresh = (copy for copy in due if (copy.document.sha256, copy.notice.part) not in places)
    days = {copy.number: copy.day for copy in fresh if copy.number not in numbers}
    events = [_took_effect(after, number, day) for number, day in days.items()]
    rules = _usable_rules(before, today) - _usable_rules(after, today)
    for day, lapses in after.derive(last_days).items():
        if day < today:
            editions = [lapse for lapse in lapses if lapse.usable(before, today) and not lapse.usable(after, today)]
            lapsed = lapsed_products(after, day) if rules else []
            products = [change for change in lapsed if any((change.id, rule) in rules for rule in change.old)]
            appendices = [change for change in lapsing(after, day, day) if is_usable(before, change, today)]
            events.append(_ended(after, day, editions, products, appendices))
    return _in_order(events)


def _in_order(events: list[News]) -> list[News]:
    """The events that tell of anything, by day. A transition ends on the next morning, behind that day's notices."""
    real = (news for news in events if news.notice or news.editions or news.products or news.appendices)
    return sorted(real, key=lambda news: (news.day, 0) if news.notice else (news.day + DAY, 1))


def _took_effect(timeline: Timeline, number: str, day: date) -> News:
    changes = effects.notice_changes(timeline, number, day - DAY, day)
    summary = Message("{number} took effect on {day}, for {extent}.", number=number, day=day, extent=changes.extent)
    return changes.news("notice.took_effect", "calendar", day, summary)


def _ended(
    timeline: Timeline,
    day: date,
    lapses: Sequence[Lapse],
    products: Sequence[ProductChange],
    appendices: list[AppendixChange],
) -> News:
    editions = [_lapse(timeline, lapse, day) for lapse in lapses]
    states = (edition.new for edition in editions if edition.new)
    sourced: list[EditionState | ProductChange | AppendixChange] = [*states, *products, *appendices]
    documents = sorted({source.sha256 for row in sourced for source in row.sources})
    changes = effects.Effects(editions, list(map(effects.product_effect, products)), documents, None, appendices)
    summary = Message("The transition ended with {day}, for {extent}.", day=day, extent=changes.extent)
    return changes.news("transition.ended", "calendar", day, summary)


def _lapse(timeline: Timeline, lapse: Lapse, day: date) -> EditionEffect:
    edition = lapse.edition
    old, new = (effects.state(edition, edition.on(on).shown, on) for on in (day, day + DAY))
    field = FieldChange("status", edition.on(day).status, "expired")
    if lapse.text:
        field = FieldChange("earlier_texts", lapse.text, None)
    return effects.edition_effect(timeline, edition.id, old, new, [field]).model_copy(update={"action": "lapse"})


def lapsed_products(timeline: Timeline, day: date) -> list[ProductChange]:
    """The products whose old rules end with the day, also where they had no grace at all."""
    changes = product_changes(timeline, day, day + DAY)
    return [change.model_copy(update={"action": "lapse"}) for change in changes if change.old_until == day]


def _usable_rules(timeline: Timeline, day: date) -> set[tuple[str, str]]:
    products = timeline.products.values()
    return {(product.row.id, rule.rule) for product in products for rule in product.noise(day) if rule.status in USABLE}

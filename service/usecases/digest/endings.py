"""The editions and noise rules whose last day falls between two days."""

from datetime import date

from ingest.notation.dates import DAY
from service.models.digest import Ending, Successor
from service.models.products import ProductChange
from service.rules.milestones import Lapse, last_days
from service.rules.timeline import Timeline
from service.usecases.editions import edition_fields, row_facts
from service.usecases.feed.calendar import lapsed_products


def ending_editions(timeline: Timeline, first: date, last: date, counted_from: date) -> list[Ending]:
    days = _last_days(timeline, first, last)
    return [_ending(timeline, lapse, day, counted_from) for day, lapses in days.items() for lapse in lapses]


def ending_products(timeline: Timeline, first: date, last: date) -> list[ProductChange]:
    return [change for day in _last_days(timeline, first, last) for change in lapsed_products(timeline, day)]


def _last_days(timeline: Timeline, first: date, last: date) -> dict[date, list[Lapse]]:
    return {day: lapses for day, lapses in timeline.derive(last_days).items() if first <= day <= last}


def _ending(timeline: Timeline, lapse: Lapse, day: date, counted_from: date) -> Ending:
    later = [lapse.edition.id] if lapse.text else timeline.successors.get(lapse.edition.id, ())
    rows = [timeline.editions[successor].on(day + DAY).row for successor in later]
    fields = edition_fields(timeline, lapse.edition, day, None)
    fields["days_left"] = max((day - counted_from).days, 0)
    return Ending(
        **fields,
        last_day=day,
        ending_text=lapse.text,
        successor_texts=[Successor(id=row.id, text=row_facts(row).text) for row in rows],
    )

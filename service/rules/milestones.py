"""What the calendar brings: the last days of transitions."""

from dataclasses import dataclass
from datetime import date

from ingest.notation.dates import DAY
from service.rules.editions import USABLE, Edition
from service.rules.endings import standing_on
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Lapse:
    """An edition that stops being usable, or only the `text` that it adopted earlier."""

    edition: Edition
    text: str | None = None

    def usable(self, timeline: Timeline, day: date) -> bool:
        """Whether it is usable on a day, by a timeline that may lack the edition or the text."""
        if (edition := timeline.editions.get(self.edition.id)) is None:
            return False
        texts = frozenset(row.adopted for row in edition.rows if str(row.adopted) == self.text)
        return bool(texts or not self.text) and standing_on(timeline, edition, day, texts).status in USABLE


def last_days(timeline: Timeline) -> dict[date, list[Lapse]]:
    """What lapses on each last day, in order. A day on which only products or appendices end has no lapse."""
    lapses: dict[date, list[Lapse]] = {}
    for edition in timeline.editions.values():
        ends = [(version.valid_until, Lapse(edition)) for version in edition.versions]
        ends += [(t.valid_until, Lapse(edition, str(t.text))) for v in edition.versions for t in v.earlier_texts]
        for day, lapse in ends:
            # A later notice may have moved the end that an earlier version prints.
            if day and lapse.usable(timeline, day) and not lapse.usable(timeline, day + DAY):
                of_day = lapses.setdefault(day, [])
                if not of_day or of_day[-1].edition is not edition:
                    of_day.append(lapse)
    for product in timeline.products.values():
        for version in product.versions:
            if version.grace and version.replaced:
                lapses.setdefault(version.grace, [])
    for end in timeline.ends:
        if end.valid_until:
            lapses.setdefault(end.valid_until, [])
    return dict(sorted(lapses.items()))

"""Which last days were worked out from a length, for the answers that give a day without its basis."""

from collections.abc import Iterable
from datetime import date

from ingest.messages import messages_in
from service.rules.endings import each_text, standing_on
from service.rules.timeline import Timeline


class ComputedEnds:
    """Each is known by its edition's id, or for a noise rule by the number of its notice."""

    def __init__(self, timeline: Timeline) -> None:
        editions = [(one.id, version) for one in timeline.editions.values() for version in one.versions]
        editions += [
            (one.id, standing_on(timeline, one, version.start, texts).shown)
            for one in timeline.editions.values()
            for texts in each_text(one)
            for version in one.versions
            if version.start
        ]
        rules = (version for product in timeline.products.values() for version in product.versions)
        self._ends = {(one.notice, one.grace) for one in rules if one.grace_basis == "computed"}
        self._ends |= {(edition, one.valid_until) for edition, one in editions if one.end_basis == "computed"}

    def has(self, names: Iterable[str | None], day: date | None) -> bool:
        return any((name, day) in self._ends for name in names)

    def told_in(self, note: str) -> bool:
        """Whether a 新旧対照表's note gives one as the end of grace."""
        return any(
            self.has(values.get("notices", ()), values.get("last_day")) or any(map(self.told_in, messages_in(values)))
            for values in (message.values for message in messages_in(note))
        )

"""Which last days were worked out from a length, for the answers that give a day without its basis."""

from collections.abc import Iterable
from datetime import date

from ingest.messages import messages_in
from service.rules.endings import each_text, standing_on
from service.rules.timeline import Timeline


class ComputedEnds:
    """The computed last days, each known by its edition's id, or for a noise rule by the number of its notice."""

    def __init__(self, timeline: Timeline) -> None:
        changes = (version for product in timeline.products.values() for version in product.versions)
        self._ends = {(change.notice, change.grace) for change in changes if change.grace_basis == "computed"}
        for edition in timeline.editions.values():
            days = [version.start for version in edition.versions if version.start]
            by_text = [standing_on(timeline, edition, day, texts).shown for texts in each_text(edition) for day in days]
            computed = (version for version in (*edition.versions, *by_text) if version.end_basis == "computed")
            self._ends |= {(edition.id, version.valid_until) for version in computed}

    def has(self, names: Iterable[str | None], day: date | None) -> bool:
        return any((name, day) in self._ends for name in names)

    def told_in(self, note: str) -> bool:
        """Whether a 新旧対照表's note gives one as the end of grace."""
        return any(
            self.has(values.get("notices", ()), values.get("last_day")) or any(map(self.told_in, messages_in(values)))
            for values in (message.values for message in messages_in(note))
        )

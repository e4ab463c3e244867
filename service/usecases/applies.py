"""What applies on a day."""

from datetime import date, datetime

from service.models.answers import Applies
from service.models.editions import Edition
from service.rules.editions import USABLE
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_on
from service.usecases.query import Found, resolve


def applies(
    timeline: Timeline,
    on: date,
    query: str | None = None,
    *,
    everything: bool = False,
    known_at: datetime | None = None,
) -> Applies:
    query = (query or "").strip() or None
    found = resolve(timeline, query) if query else Found()
    if query:
        editions = [edition_on(timeline, edition, on, match) for edition, match in found.editions]
    else:
        chosen = (one for one in timeline.editions.values() if everything or one.on(on).status in USABLE)
        editions = [edition_on(timeline, edition, on) for edition in chosen]
    return Applies(
        on=on,
        query=query,
        known_at=known_at,
        summary=found.refusal or _summary(editions, on),
        coverage=coverage(timeline, [on], found.names),
        editions=editions,
        suggestions=found.suggestions,
    )


def _summary(editions: list[Edition], on: date) -> str:
    usable = [edition for edition in editions if edition.status in USABLE]
    count = {0: "No edition is", 1: "1 edition is"}.get(len(usable), f"{len(usable)} editions are")
    sentences = [f"{count} usable on {on}."]
    if last := [edition.id for edition in usable if edition.days_left == 0]:
        sentences.append(f"This is the last day for {', '.join(last) if len(last) <= 3 else f'{len(last)} of them'}.")
    if any(edition.uncertain for edition in editions):
        sentences.append("A change marked uncertain may already have happened.")
    return " ".join(sentences)

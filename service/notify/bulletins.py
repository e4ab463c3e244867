"""What is told at once, in the shape of a digest: an event, incidents, a test message."""

from collections.abc import Iterator, Sequence
from datetime import date

from ingest.messages import Message
from ingest.notation.dates import day_in_japan
from service.language import Language
from service.language.terms import HOLD_CAUSES
from service.models.incidents import Incident
from service.models.webhooks import Affected, EventData
from service.notify.digest.deadlines import by_urgency
from service.notify.digest.items import ItemRows
from service.notify.digest.links import Links
from service.notify.digest.outline import Outline, Point, Section
from service.notify.digest.phrases import present
from service.notify.digest.wording import Wording

_MOST_NAMES = 20
_TITLES = {
    "document.held": Message("Held for review"),
    "source.failed": Message("A source could not be checked"),
    "source.recovered": Message("A source works again"),
}


def event_outline(event: EventData, links: Links) -> Outline:
    wording = Wording(links.language, _MOST_NAMES, links)
    heading, changes = wording.event(event), tuple(wording.changes(event))
    warning = wording.warning(event.coverage)
    sections = (
        _items(event.portfolio, day_in_japan(event.recorded_at), links) if event.portfolio else None,
        Section(wording.t("What changes"), changes, heading.lines) if changes or heading.lines else None,
        Section(wording.t("This may be out of date"), notes=warning, warns=True) if warning else None,
    )
    return _outline(links.language, heading.head, wording.shown(event.summary), tuple(filter(None, sections)))


def incident_outline(incidents: Sequence[Incident], language: Language, public_url: str | None) -> Outline:
    wording = Wording(language, _MOST_NAMES)
    title = wording.names(wording.shown(_TITLES[incident.type]) for incident in incidents)
    warns = any(incident.type != "source.recovered" for incident in incidents)
    headline = wording.t("Until this is dealt with, answers may be out of date.") if warns else ""
    sections = tuple(
        Section(
            wording.shown(_TITLES[incident.type]),
            tuple(_incident_points(wording, incident, public_url)),
            (wording.shown(incident.summary),),
            present(incident.remedy and wording.shown(incident.remedy)),
            warns=warns,
        )
        for incident in incidents
    )
    return _outline(language, wording.labelled(wording.t("PSE standards"), title), headline, sections, warns=warns)


def ping_outline(language: Language) -> Outline:
    wording = Wording(language)
    return _outline(language, wording.t("PSE standards"), wording.t("This is a test message from denan-tracker."), ())


def _outline(
    language: Language, title: str, headline: str, sections: tuple[Section, ...], *, warns: bool = False
) -> Outline:
    return Outline(language, title, title, "", headline, warns, sections, ())


def _items(portfolio: Affected, today: date, links: Links) -> Section:
    table = ItemRows(today, _MOST_NAMES, links)
    rows = by_urgency(table.touched(portfolio.items, links.portfolio(portfolio.name)))
    after = table.more(portfolio.total - len(portfolio.items))
    return Section(table.t("Your items: {name}", name=portfolio.name), after=after, rows=rows)


def _incident_points(wording: Wording, incident: Incident, public_url: str | None) -> Iterator[Point]:
    if files := [address.rpartition("/")[2] for address in incident.addresses if address != incident.source]:
        yield Point(wording.names(files))
    for document in incident.documents[:_MOST_NAMES]:
        causes = tuple(wording.shown(HOLD_CAUSES[cause]) for cause in document.causes)
        link = public_url and f"{public_url}/documents/{document.id}"
        yield Point(" ".join([*document.notices, document.id[:12]]), causes, link=link)
    if public_url:
        yield Point(wording.t("Open in denan-tracker"), link=public_url + incident.page)

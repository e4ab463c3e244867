"""Incidents, and the mails that tell of them, for a person."""

from ingest.messages import joined
from service.cli.output import japan_time, say, shown, t
from service.language.phrases import labelled
from service.language.terms import HOLD_CAUSES
from service.models.incidents import Incident
from service.models.subscriptions import Sending


def show_incident(incident: Incident) -> None:
    style = "bold" if incident.type == "source.recovered" else "bold yellow"
    say(f"{japan_time(incident.recorded_at)} JST  {shown(incident.summary)}", style)
    for document in incident.documents:
        name = " ".join([*document.notices, document.id[:12]])
        say(labelled(f"  {name}", joined(HOLD_CAUSES[cause] for cause in document.causes)))
    if incident.remedy:
        say(incident.remedy, indent=2)
    say()


def show_incident_mails(done: Sending) -> None:
    for mail in done.incident_mails:
        if mail.error:
            say(t("{to} was NOT TOLD of what needs attention: {error}", to=mail.to, error=mail.error), "red")
        else:
            say(t("{to} was told of what needs attention.", to=mail.to))

"""The body that a queued delivery is sent with: as it was queued, or in words for a chat."""

import json

from ingest.notation.dates import day_in_japan
from service.language import Language
from service.models.incidents import Incident
from service.models.stored import load_stored
from service.models.webhooks import EventData
from service.notify.bulletins import event_outline, incident_outline, ping_outline
from service.notify.digest.links import Links
from service.notify.webhooks.chat import Body, chat_body


def chat_payload(payload: str, kind: str, language: Language, public_url: str | None) -> str:
    """A queued payload as the JSON that Slack or Teams takes."""
    queued = json.loads(payload)
    body = _body(queued["type"], queued["data"], kind, language, public_url)
    return json.dumps(body, ensure_ascii=False, separators=(",", ":"))


def _body(topic: str, data: Body, kind: str, language: Language, public_url: str | None) -> Body:
    if topic == "digest.weekly":
        return data  # worded when it was queued, in its subscription's language
    if topic == "ping":
        return chat_body(kind, ping_outline(language))
    if topic.startswith(("document.", "source.")):
        return chat_body(kind, incident_outline([load_stored(Incident, json.dumps(data))], language, public_url))
    event = load_stored(EventData, json.dumps(data))
    links = Links(public_url, language)
    number = event.notice.number if event.notice else None
    page = links.notice(number) or links.week(day_in_japan(event.recorded_at))
    return chat_body(kind, event_outline(event, links), page)

"""What applies on a day; without a query, the whole table."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from typing import Any

from fastapi import APIRouter, Response

from ingest.notation.dates import DAY
from service.language.summary import lead
from service.models.answers import Applies
from service.models.editions import Edition
from service.rules.editions import USABLE
from service.rules.search.matching import search_key
from service.rules.timeline import Timeline
from service.usecases.applies import applies
from service.usecases.diff import diff
from service.usecases.editions import texts_ending_apart
from service.usecases.history import history
from service.web.charts import timeline_chart
from service.web.templating import paged
from service.web.visit import Anyone, Visit

router = APIRouter()
MOST_BARS, MOST_DAYS, MOST_WORDS = 12, 3, 10


@router.get("/")
def home_page(visit: Anyone, p: int = 1) -> Response:
    def answer() -> dict[str, Any]:
        timeline, query = visit.tracker.ledger.timeline(), visit.asked("q")
        found = applies(timeline, visit.tracker.day(visit.asked("on")), query, everything=True)
        rest = _chart(timeline, found) if query else _overview(visit, timeline, found, p)
        return {"answer": found, "lead": visit.say(lead(found, has_table=bool(timeline.editions))), **rest}

    return visit.show("answer" if visit.asked("q") else "home", answer)


def _chart(timeline: Timeline, found: Applies) -> dict[str, Any]:
    if not (found.query and 0 < len(found.editions) + len(found.products) <= MOST_BARS):
        return {"chart": None}
    return {"chart": timeline_chart(timeline, history(timeline, found.query, found.on), found.on)}


def _overview(visit: Visit, timeline: Timeline, found: Applies, page: int) -> dict[str, Any]:
    rows = [one for one in found.editions if _passes(visit, one)]
    changed = (version.start for one in timeline.editions.values() for version in one.versions if version.start)
    latest = max((day for day in changed if day <= found.on), default=None)
    dated = [*found.editions, *texts_ending_apart(timeline, found.on)]
    return {
        "ending": _by_last_day(one for one in dated if one.status in USABLE)[:MOST_DAYS],
        "ended": _by_last_day(one for one in dated if one.status == "expired")[-1:],
        "latest": latest and diff(timeline, latest - DAY, latest),
        "rows": paged(rows, len(rows), page),
        "tables": sorted({(one.table, f"表{one.table}") for one in found.editions if one.table}),
    }


def _passes(visit: Visit, edition: Edition) -> bool:
    status, table, words = visit.asked("status"), visit.asked("table"), visit.asked("filter").split()
    texts = edition.id, edition.title, edition.title_en, edition.text, edition.basis
    return (
        (status in ("all", edition.status) if status else edition.status in USABLE)
        and table in ("", str(edition.table))
        and all(any(search_key(word) in search_key(text or "") for text in texts) for word in words[:MOST_WORDS])
    )


def _by_last_day(editions: Iterable[Edition]) -> list[tuple[date, list[Edition]]]:
    dated = sorted(
        ((day, one) for one in editions if (day := one.known_until or one.valid_until)), key=lambda pair: pair[0]
    )
    return [(day, [one for _, one in group]) for day, group in groupby(dated, lambda pair: pair[0])]

"""Use service.usecases.applies."""

from datetime import date

from ingest.notation.citations import parse_citation
from service.rules.timeline import Timeline
from service.usecases.applies import applies
from service.usecases.query import resolve

__all__ = ["MOST_QUERIES", "Pieces"]
MOST_QUERIES = 4096


class Pieces:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline

    def by_number(self, day: date, query: str) -> bytes | None:
        """None unless the query is the number of an edition that the ledger holds, and names no text that changes."""
        if parse_citation(query) is None or (found := resolve(self._timeline, query)).texts or not found.editions:
            return None
        return applies(self._timeline, day, query).model_copy(update={"query": query}).model_dump_json().encode()

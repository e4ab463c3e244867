"""Finds clauses and rows of the accepted documents."""

from collections.abc import Iterator, Sequence
from datetime import date

from ingest.messages import Message, joined
from service.errors import Refused
from service.models.search import Hit, Range, Search
from service.rules.search.index import Indexed, SearchIndex
from service.rules.search.matching import search_key
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from
from service.usecases.coverage import coverage
from service.usecases.query import LONGEST_QUERY

USUAL_HITS, MOST_HITS, MOST_WORDS = 20, 200, 20


def search(timeline: Timeline, query: str, today: date, limit: int = USUAL_HITS, offset: int = 0) -> Search:
    words = list(dict.fromkeys(filter(None, map(search_key, query[:LONGEST_QUERY].split()))))
    if not 0 < len(words) <= MOST_WORDS or len(query) > LONGEST_QUERY:
        raise Refused(
            "A search has 1 to {most_words} words, and at most {longest} characters.",
            most_words=MOST_WORDS,
            longest=LONGEST_QUERY,
        )
    if not 0 < limit <= MOST_HITS or offset < 0:
        raise Refused("The limit is 1 to {most_hits}, and the offset 0 or more.", most_hits=MOST_HITS)
    index = timeline.derive(SearchIndex)
    passages = index.find(words)
    return Search(
        query=query,
        total=len(passages),
        limit=limit,
        offset=offset,
        hits=[_hit(indexed, words) for indexed in passages[offset : offset + limit]],
        advice=None if passages else joined(_advice(index, words)),
        coverage=coverage(timeline, [today], query.upper().split(), sorted(timeline.appendices)),
    )


def _hit(indexed: Indexed, words: Sequence[str]) -> Hit:
    snippet, spans, source = indexed.shown(words)
    matches, name = [Range(start=start, end=end) for start, end in spans], indexed.document.name
    return model_from(Hit, indexed.passage, snippet=snippet, matches=matches, document=name, source=source)


def _advice(index: SearchIndex, words: Sequence[str]) -> Iterator[Message]:
    if len(words) > 1 and (alone := [word for word in words if index.find([word])]):
        yield Message("No one clause or row holds every word. Found alone: {alone}.", alone=" ".join(alone))
    if index.has_prose:
        yield Message("Try fewer or shorter words, or add the document with: denan ingest FILE.")
    else:
        yield Message(
            "The ledger holds no clauses: the bundled facts are table rows, with no prose. "
            "Add a notice, an appendix or a standard's text with: denan ingest FILE."
        )
    yield Message("Words match as printed; for a product's everyday or English name, use: denan applies NAME.")

"""Portfolios: product lists saved under a name."""

from collections.abc import Collection

from sqlmodel import Session

from ingest.notation.citations import parse_citation
from service.ledger import portfolios as stored
from service.models.portfolios import CitingItem
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline


def items_citing(session: Session, timeline: Timeline, name: str, edition_ids: Collection[str]) -> list[CitingItem]:
    """An item counts once for each of these editions that its citation fits. Empty for an unknown name."""
    index, wanted = timeline.derive(NumberIndex), set(edition_ids)
    fits = {
        cited: ids
        for cited in stored.citations_of(session, name)
        if (citation := parse_citation(cited)) and (ids := [e.id for e in index.find(citation) if e.id in wanted])
    }
    return [
        CitingItem(line=line, sku=sku, cited=cited, edition=edition)
        for line, sku, cited in stored.items_with(session, name, fits)
        for edition in fits[cited]
    ]

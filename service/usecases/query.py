"""What a typed query refers to."""

from dataclasses import dataclass, field

from ingest.notation.citations import parse_citation
from ingest.notation.editions import number_of
from service.errors import NotFound, Refused
from service.models.editions import Match
from service.rules.editions import Edition
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

LONGEST_QUERY = 200


@dataclass(slots=True)
class Found:
    """`refusal` says why nothing was found. `names` are what reported notices are matched against."""

    editions: list[tuple[Edition, Match]] = field(default_factory=list)
    names: set[str] = field(default_factory=set)
    suggestions: list[str] = field(default_factory=list)
    refusal: str | None = None

    def or_refuse(self) -> "Found":
        if self.refusal:
            near = f" Did you mean {', '.join(self.suggestions)}?" if self.suggestions else ""
            raise NotFound(self.refusal + near)
        return self


def resolve(timeline: Timeline, query: str) -> Found:
    if not query.strip() or len(query) > LONGEST_QUERY:
        raise Refused(f"A query has 1 to {LONGEST_QUERY} characters: a standard's number or a product's name.")
    index = timeline.derive(NumberIndex)
    citation = parse_citation(query)
    exact = index.find(citation) if citation else []
    found = Found([(edition, "exact") for edition in exact])
    found.editions += [(edition, "successor") for edition in index.successors_of(exact)]
    found.names = {number_of(edition.id) for edition, _ in found.editions}
    if citation and citation.family == "J":  # a missing notice may name what the ledger lacks
        found.names.add(f"J{citation.number}")
    if not exact:
        found.suggestions = index.near(citation, query)
        found.refusal = f"The ledger holds no edition for {citation or repr(query)}."
    return found

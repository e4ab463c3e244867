"""Which standard a proposal sheet or a standard's text belongs to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ingest.notation.editions import number_of
from ingest.notation.references import Reference
from ingest.proposals_and_texts import Basis, Proposal, StandardText
from service.rules.documents import Document
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Attachment:
    document: Document
    content: Proposal | StandardText
    number: str
    edition: str | None
    match: Literal["exact", "suggested"] = "exact"
    relation: Literal["about", "replaces"] = "about"


def attachments(timeline: Timeline) -> list[Attachment]:
    found: list[Attachment] = []
    for document in timeline.accepted:
        for proposal in document.each(Proposal):
            found += _attach(timeline, document, proposal)
            found += [
                Attachment(document, proposal, number_of(old), old, relation="replaces") for old in proposal.replaces
            ]
        for text in document.each(StandardText):
            found += _attach(timeline, document, text)
    return found


def _attach(timeline: Timeline, document: Document, content: Proposal | StandardText) -> Iterator[Attachment]:
    """The standards that a paper is about. Only a printed label, or a basis of the same year, names an edition."""
    fitting = _on_basis(timeline, content.basis) if content.basis and not content.edition else {}
    for number in [content.number] if content.number else fitting:
        editions = fitting.get(number, [])
        if len(editions) == 1:
            yield Attachment(document, content, number, editions[0], "suggested")
        else:
            yield Attachment(document, content, number, content.edition, "exact" if content.number else "suggested")


def _on_basis(timeline: Timeline, basis: Basis) -> dict[str, list[str]]:
    """The numbers that rest on this international standard, each with its editions that rest on this very year."""
    found: dict[str, list[str]] = {}
    for edition in timeline.editions.values():
        bases = [row.basis for row in edition.rows if row.basis]
        if years := {_latest(base) for base in bases if (base.family, base.number) == (basis.family, basis.number)}:
            found.setdefault(number_of(edition.id), []).extend([edition.id] if basis.year in years else [])
    return found


def _latest(reference: Reference) -> int:
    return max(year or 0 for year in (reference.year, *(amendment.year for amendment in reference.amendments)))

"""What is worth a person's look in the accepted documents, but is not ours to mend."""

from dataclasses import dataclass

from ingest.blocks import Position
from ingest.messages import Message
from ingest.notation.text import wording
from ingest.statements import EditionChange
from service.rules.documents import Document
from service.rules.lacks import grace_notes
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class Oddity:
    edition: str
    message: str
    position: Position


def title_oddities(document: Document, timeline: Timeline) -> list[Oddity]:
    """Titles that a comparison prints otherwise than the table does."""
    found = []
    for change in document.each(EditionChange):
        row, edition = change.new or change.old, timeline.editions.get(change.id)
        if row and edition and "title" not in row.omitted:
            titles = {wording(listed.title): listed.title for listed in edition.rows}
            if wording(row.title) not in titles:
                listed = [*titles.values()][-1]
                message = Message(
                    "The title of {row} reads 「{listed}」 in the table and 「{title}」 in the comparison.",
                    row=row.id,
                    listed=listed,
                    title=row.title,
                )
                found.append(Oddity(row.id, message, row.position))
    return found


def title_notes(timeline: Timeline) -> dict[str, list[str]]:
    """The notes on each edition whose title is printed in two ways, by its id."""
    notes: dict[str, list[str]] = {}
    for document in timeline.accepted:
        for oddity in title_oddities(document, timeline):
            if oddity.message not in (messages := notes.setdefault(oddity.edition, [])):
                messages.append(oddity.message)
    return notes


def oddities(timeline: Timeline) -> dict[str, list[str]]:
    """The notes on each edition, by its id."""
    found = {name: [*notes] for name, notes in timeline.derive(title_notes).items()}
    for name, notes in timeline.derive(grace_notes).items():
        found.setdefault(name, []).extend(notes)
    for edition in timeline.editions.values():
        if edition.ends and edition.id not in timeline.successors:
            found.setdefault(edition.id, []).append(
                Message("{edition} ends, and no document names a successor.", edition=edition.id)
            )
    return found

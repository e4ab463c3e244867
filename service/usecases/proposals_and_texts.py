"""The documents behind a standard, as response models."""

from collections.abc import Collection, Iterator
from dataclasses import fields
from typing import Any

from ingest.messages import Message, joined
from ingest.proposals_and_texts import Article, Deviation, Field, Proposal, StandardText, TextClause
from service.models import proposals_and_texts as out
from service.rules.attachments import Attachment, attachments
from service.rules.documents import Provenance
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from


def attached_documents(timeline: Timeline, numbers: Collection[str]) -> list[out.DocumentBehind]:
    """The proposals and texts about J numbers without a label. The ledger need list no edition of them."""
    attached = [paper for paper in timeline.derive(attachments) if paper.number in numbers]
    attached.sort(key=lambda paper: (paper.number, paper.relation, paper.edition or ""))
    return list(map(_document, attached))


def proposal_model(proposal: Proposal, sha256: str) -> out.Proposal:
    return out.Proposal.model_validate(_sourced(proposal, sha256))


def text_model(text: StandardText, sha256: str) -> out.StandardText:
    clauses = [_heading(clause, sha256) | {"text": clause.text} for clause in text.clauses]
    return out.StandardText.model_validate(_outline(text, sha256) | {"clauses": clauses})


def _document(attachment: Attachment) -> out.DocumentBehind:
    content, sha256 = attachment.content, attachment.document.sha256
    return model_from(
        out.DocumentBehind,
        attachment.document,
        attachment,
        kind="proposal" if isinstance(content, Proposal) else "standard_text",
        note=joined(_notes(attachment)) or None,
        proposal=proposal_model(content, sha256) if isinstance(content, Proposal) else None,
        text=_outline(content, sha256) if isinstance(content, StandardText) else None,
    )


def _notes(attachment: Attachment) -> Iterator[Message]:
    if attachment.match == "suggested" and attachment.content.number:
        yield Message("It prints no edition, and is attached by its international basis.")
    elif attachment.match == "suggested":
        yield Message("It prints no J number, and is attached by its international basis.")
    if attachment.edition is None:
        yield Message("It is not known to be about any listed edition of {number}.", number=attachment.number)


def _outline(text: StandardText, sha256: str) -> dict[str, Any]:
    top = [clause for clause in text.clauses if len(clause.path) == 1 and "." not in clause.path[0]]
    contents = [_heading(clause, sha256) for clause in top]
    return _sourced(text, sha256) | {"clause_count": len(text.clauses), "contents": contents}


def _heading(clause: TextClause, sha256: str) -> dict[str, Any]:
    return {"path": clause.path, "heading": clause.heading, "source": Provenance.at(clause.position, sha256, None)}


def _sourced(value: Proposal | StandardText | Article | Deviation | Field, sha256: str) -> dict[str, Any]:
    """The value's fields, with a source for its position and for that of each of its rows."""
    values = {field.name: getattr(value, field.name) for field in fields(value)}
    for name, rows in values.items():
        if isinstance(rows, tuple) and rows and isinstance(rows[0], Article | Deviation | Field):
            values[name] = [_sourced(row, sha256) for row in rows]
    return values | {"source": Provenance.at(value.position, sha256, None)}

"""What the words beside a citation do to its verdict.

A remark that names the edition's own text or basis changes nothing, and may leave out a 追補. One that tells which
edition is meant is judged as that text. One that names another makes the line uncertain, and `ambiguous` unless it is
`expired`. One that may take the citation back, or hides a year, a part or a 追補, makes it `unknown`.
"""

from dataclasses import replace

from ingest.messages import Message
from ingest.notation.citations import Citation, Mention
from service.rules.checks.citing import contradicting, fits_of
from service.rules.checks.ruling import Ruling
from service.rules.editions import Edition
from service.rules.lookup import NumberIndex


def with_remark(ruling: Ruling, mention: Mention, index: NumberIndex) -> Ruling:
    """Keeps the remark. One that may take the citation back, or that contradicts it, lets the line pass no gate."""
    ruling = replace(ruling, remark=mention.remark)
    if mention.qualified:
        note = Message(
            "The remark {remark!r} may change what is cited. Check it, and cite {citation} alone if that is meant.",
            remark=mention.remark,
            citation=mention.citation,
        )
        return Ruling("unknown", notes=(note,), remark=mention.remark, missing_notices=ruling.missing_notices)
    edition = index.editions.get(ruling.edition or "")
    if edition is None or (contradicted := contradiction(index, edition, mention)) is None:
        return ruling
    note, candidates = contradicted
    return replace(
        ruling,
        verdict="expired" if ruling.verdict == "expired" else "ambiguous",
        candidates=candidates,
        notes=(*ruling.notes, note) if ruling.reported else (note, *ruling.notes),
        uncertain=True,
        reported_to_end=False,
    )


def contradiction(index: NumberIndex, edition: Edition, mention: Mention) -> tuple[Message, tuple[str, ...]] | None:
    """Where the remark names another text or basis: a note, and the editions that fit either."""
    if not (others := contradicting(edition, mention.named)):
        return None
    row = edition.rows[-1]
    note = Message(
        "The remark contradicts the number: {edition} has {texts}, not {named}.",
        edition=edition.id,
        texts=[text for text in (row.adopted, row.basis) if text],
        named=[*map(_with_supplements, others)],
    )
    fitting = (fit.edition.id for other in others for fit in fits_of(index, other))
    return note, tuple(dict.fromkeys([edition.id, *fitting]))


def _with_supplements(citation: Citation) -> str:
    word = "追補" if citation.family == "JIS" else "Amd."
    return "+".join([str(citation), *(f"{word}{supplement.number}" for supplement in citation.supplements)])

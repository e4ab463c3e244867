"""The phrases that the command line and the spreadsheets share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ingest.messages import Message, joined
from service.language.catalogue import Language
from service.language.citations import cite
from service.language.terms import NONE

if TYPE_CHECKING:  # every command loads this module
    from service.models.common import MissingNotice, Source
    from service.models.documents import MovedDay
    from service.models.editions import FieldChange


def term(*code: str, context: str | None = None) -> Message:
    """A code of ours, such as `held`, as a message whose English is the code. tests/language/terms.py lists them."""
    return code[0] if isinstance(code[0], Message) else Message(*code, context=context)


def labelled(label: object, value: object) -> Message:
    return Message("{label}: {value}", label=label, value=value)


def tagged(name: object, tag: object) -> Message:
    return Message("{name} ({tag})", name=name, tag=tag)


def cite_first(sources: Sequence[Source]) -> str:
    return cite(sources[0]) if sources else ""


def fields_words(fields: Iterable[FieldChange]) -> Message:
    changes = []
    for change in fields:
        coded = change.field in ("status", "listed")
        sides = (term(side) if side and coded else side or NONE for side in (change.old, change.new))
        changes.append(labelled(term(change.field), joined(sides, " → ")))
    return joined(changes, Message("; "))


def moved_words(moved: MovedDay) -> Message:
    old, new = moved.old or NONE, moved.new or NONE
    return Message(
        "The {what} of {number} moves from {old} to {new}.", what=moved.what, number=moved.notice, old=old, new=new
    )


def reported_summary(notice: MissingNotice, language: Language) -> str:
    return notice.summary_ja if language == "ja" and notice.summary_ja else notice.summary

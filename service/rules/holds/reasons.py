"""Why a document is held."""

from dataclasses import dataclass
from typing import Literal

from service.rules.documents import Document

Cause = Literal["no_day", "no_number", "unreadable", "old_column", "new_column", "other_copy", "implausible"]


@dataclass(frozen=True, slots=True)
class Hold:
    cause: Cause
    message: str
    row: str | None = None


Holds = dict[str, list[Hold]]


def hold(holds: Holds, document: Document, found: list[Hold]) -> bool:
    """Adds the reasons unless the document is vouched for. Says whether it is now held."""
    if found and not document.vouched:
        holds.setdefault(document.sha256, []).extend(found)
    return document.sha256 in holds

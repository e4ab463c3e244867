"""Which documents wait for a person, and why.

Holding is worked out afresh from the whole set of documents. So the order of arrival does not matter, except between
copies, and a held notice is released as soon as the one before it arrives.
"""

from collections.abc import Sequence

from ingest.appendices import declared
from service.rules.coverage import Reported
from service.rules.documents import Document
from service.rules.holds.columns import column_holds
from service.rules.holds.copies import copy_holds
from service.rules.holds.ended import ended_holds
from service.rules.holds.own import own_holds
from service.rules.holds.provisions import provision_holds
from service.rules.holds.reasons import Holds


def find_holds(documents: Sequence[Document], reported: Sequence[Reported]) -> Holds:
    """The reasons for each held document, by hash. `documents` are in the order recorded."""
    live = [document for document in documents if not document.set_aside]
    holds = {document.sha256: reasons for document in live if (reasons := own_holds(document))}
    # A held document takes its other facts with it, which may change the verdict on the rest.
    while True:
        rest = [document for document in live if document.sha256 not in holds]
        walks = (column_holds(appendix, rest, reported) for appendix in declared().values())
        more = copy_holds(rest) or provision_holds(rest) or ended_holds(rest) or next(filter(None, walks), {})
        if not more:
            return holds
        holds |= more

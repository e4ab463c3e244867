"""Joins the files of each amendment, and applies the later papers that act on it.

All of it is worked out afresh from the whole set of documents, so the order of arrival does not matter.
"""

from collections.abc import Sequence

from service.rules.coverage import Reported
from service.rules.documents import Document
from service.rules.doubts import with_doubts
from service.rules.joining.covers import doubt_corrected_days, lend_covers, number_comparisons, share_days
from service.rules.joining.desk import Desk
from service.rules.joining.errata import apply_errata, apply_repeals
from service.rules.joining.overviews import lend_overviews
from service.rules.joining.rescheduling import reschedule
from service.rules.joining.tables import date_tables


def joined(documents: Sequence[Document], reported: Sequence[Reported]) -> list[Document]:
    """The documents, each completed by the others, or with what it waits for."""
    desk = Desk(documents)
    number_comparisons(desk)
    lend_covers(desk)
    lend_overviews(desk)
    desk = Desk(with_doubts(desk.documents, reported))
    share_days(desk)
    doubt_corrected_days(desk)
    apply_errata(desk)
    reschedule(desk, reported)
    apply_repeals(desk)
    date_tables(desk, reported)
    return desk.documents

"""Use service.rules.confirmations.with_withdrawals, which needs no ledger."""

from collections.abc import Sequence

from service.ledger.store import Ledger
from service.rules import confirmations
from service.rules.entries import Draft
from service.rules.timeline import Timeline

__all__ = ["with_withdrawals"]


def with_withdrawals(ledger: Ledger, timeline: Timeline, drafts: Sequence[Draft] = ()) -> list[Draft]:
    return confirmations.with_withdrawals(timeline, drafts)

"""Use service.rules.holds.completeness."""

from collections.abc import Sequence

from denan_compat.service.rules.checksum import TableState, enactment_of
from service.rules.evidence import Amendment, Snapshot
from service.rules.holds import completeness
from service.rules.holds.completeness import FEW_ROWS, MOST_DROPPED, PAGE_ROWS, drops_too_many, repeats
from service.rules.holds.reasons import Hold

__all__ = ["FEW_ROWS", "MOST_DROPPED", "PAGE_ROWS", "anticipates", "cut_short", "drops_too_many", "predates", "repeats"]


def cut_short(table: Snapshot, before: TableState, following: Snapshot | None) -> list[Hold]:
    return completeness.cut_short(table, before.known, following)


def predates(table: Snapshot, amendments: Sequence[Amendment]) -> list[Hold]:
    return completeness.predates(table, list(map(enactment_of, amendments)))


def anticipates(table: Snapshot, amendment: Amendment) -> list[Hold]:
    return completeness.anticipates(table, enactment_of(amendment))

"""A notice's schedule, completed and checked by one that another paper gives: its cover or its overview.

A schedule is a list of provisions, the general one first.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ingest.blocks import NOWHERE, Problem
from ingest.messages import Message
from ingest.notation.dates import DAY
from ingest.provisions import Provision, shared_grace
from ingest.statements import Notice

# Stands for a day of promulgation that the paper does not give. It is stored, so it never changes.
PROMULGATION = date(1930, 1, 1)
_DAYS = ("effective", "until", "counted_from")


def can_anchor(schedule: Sequence[Provision]) -> bool:
    """Whether no day was worked out from the stand-in, as the day after it would be."""
    days = (getattr(provision, name) for provision in schedule for name in _DAYS)
    return not any(day and day != PROMULGATION and day.year < PROMULGATION.year + 30 for day in days)


def anchored(schedule: Sequence[Provision], promulgated: date | None) -> tuple[Provision, ...]:
    """The schedule with the real day of promulgation in place of the stand-in."""

    def days(provision: Provision) -> dict[str, Any]:
        return {name: promulgated for name in _DAYS if getattr(provision, name) == PROMULGATION}

    return tuple(replace(provision, **days(provision)) for provision in schedule)


def completed(notice: Notice, schedule: Sequence[Provision]) -> Notice:
    """The notice with what it leaves open filled in."""
    general, *narrower = schedule
    stated = notice.dates_position or (None if general.position == NOWHERE else general.position)
    grace = notice.general if notice.general.states_grace else general
    merged = replace(grace, effective=notice.effective or general.effective)
    return with_schedule(replace(notice, dates_position=stated), [merged, *notice.provisions, *narrower])


def with_schedule(notice: Notice, schedule: Sequence[Provision]) -> Notice:
    """The notice with this schedule in place of its own."""
    general, *narrower = schedule
    return replace(
        notice,
        effective=general.effective,
        transition_until=general.until,
        transition_months=general.months,
        transition_from=None if general.counted_from == general.effective and not narrower else general.counted_from,
        provisions=tuple(narrower),
    )


def with_overview(
    notice: Notice, amended: date | None, schedule: Sequence[Provision]
) -> tuple[Notice, dict[str, Problem]]:
    """The notice completed by its overview, or else the fields in which they disagree."""
    if disagreeing := disagreements(notice, amended, schedule[0], Message("the overview")):
        return notice, disagreeing
    notice = completed(notice, schedule)
    return replace(notice, graceless=not notice.general.states_grace), {}


def disagreements(notice: Notice, promulgated: date | None, general: Provision, paper: str) -> dict[str, Problem]:
    """By the notice's field, each day for which `paper` gives another."""
    effective = notice.effective or general.effective
    at = notice.position if general.position == NOWHERE else general.position
    days = {
        "promulgated": (Message("day of promulgation"), notice.promulgated, promulgated),
        "effective": (Message("day of effect"), notice.effective, general.effective),
        "transition_until": (
            Message("last day of grace"),
            _last_day(notice, effective),
            general.last_day_of_grace(effective),
        ),
    }
    return {
        field: Problem.fault(
            "The notice gives {own} as its {what}, but {paper} gives {other}.",
            at,
            own=own,
            what=what,
            paper=paper,
            other=other,
        )
        for field, (what, own, other) in days.items()
        if own and other and own != other
    }


def _last_day(notice: Notice, effective: date | None) -> date | None:
    """Of the old rules. A notice that gives a grace period to some parts gives the others none."""
    read = [provision for provision in notice.provisions if provision.states_grace and not provision.position.given]
    grace = shared_grace(notice.general, read, notice.appendices)
    day = grace.effective or effective
    return grace.last_day_of_grace(day) or (day - DAY if read and day else None)


def no_comparison(notice: Notice) -> Problem:
    """The fault of a cover whose comparison is not in its file, until another file brings it."""
    return Problem.fault("The notice amends the 解釈, but no 新旧対照表 was found in it.", notice.position)

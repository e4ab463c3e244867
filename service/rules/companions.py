"""What goes with an edition: the editions that its conditions name, its Part 1, and 表2."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

from ingest.notation.citations import Citation
from ingest.notation.editions import find_edition_ids, number_of
from ingest.notation.text import squeeze
from ingest.rows import EditionRow
from service.rules.editions import USABLE, Edition
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

Why = Literal["condition", "part_1", "table_2"]
NOISE_TABLE = 2


@dataclass(frozen=True, slots=True)
class Companion:
    """An edition that goes with another: `stated` where the row itself says so."""

    id: str
    why: Why
    stated: bool


def companions(timeline: Timeline, row: EditionRow, day: date) -> list[Companion]:
    conditions = squeeze("".join(row.conditions))
    beside = [Companion(edition, "condition", True) for edition in find_edition_ids(conditions)]
    if usable := [part.id for part in _first_parts(timeline, row.id) if part.on(day).status in USABLE]:
        named = re.search(r"([0-9.]+版)対応のパート1を併用", squeeze(row.title))
        stated = [edition for edition in usable if named and f"({named[1]}" in edition]
        beside += [Companion(edition, "part_1", bool(stated)) for edition in stated or usable]
    if row.table == 1 and not re.search(r"表2(の基準)?を適用(せず|しない)", conditions):
        # Which of 表2 fits depends on the product, so even where a row demands 表2 each one is only suggested.
        standings = (edition.on(day) for edition in timeline.derive(_noise_editions))
        beside += [Companion(standing.row.id, "table_2", False) for standing in standings if standing.status in USABLE]
    return beside


def possible_companions(timeline: Timeline, edition: str) -> list[Edition]:
    """The editions on whose status `companions` may depend."""
    return [*_first_parts(timeline, edition), *timeline.derive(_noise_editions)]


def _first_parts(timeline: Timeline, edition: str) -> list[Edition]:
    family, _, part = number_of(edition)[1:].partition("-")
    return timeline.derive(NumberIndex).find(Citation("J", f"{family}-1")) if part not in ("", "1") else []


def _noise_editions(timeline: Timeline) -> list[Edition]:
    return [edition for edition in timeline.editions.values() if edition.rows[-1].table == NOISE_TABLE]

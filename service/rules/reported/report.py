"""What the reports say of one edition, appendix or chapter on one day."""

from dataclasses import dataclass
from datetime import date

from service.rules.editions import Status
from service.rules.reported.facts import SecondSource


@dataclass(frozen=True, slots=True)
class ClauseReport:
    """A reported amendment to an appendix's clauses. `old_usable_until` binds only those, or only `products`."""

    promulgated: date | None
    effective: date | None
    old_usable_until: date | None
    products: tuple[str, ...]
    sentence: str
    sources: tuple[str, ...]
    second_source: SecondSource


@dataclass(frozen=True, slots=True)
class Report:
    """`status` and the days are the reported ones. `ends` without `valid_until` is an end reported without its day.

    `differs` says that the ledger says otherwise of that day, and `uncertain` that the subject may not be usable.
    Both are false once it is `replaced`: METI's documents contradict it, and `sentence` tells how.
    """

    id: str
    status: Status
    valid_from: date | None
    valid_until: date | None
    successors: tuple[str, ...]
    sources: tuple[str, ...]
    second_source: SecondSource
    sentence: str
    ends: bool = False
    promulgated: date | None = None
    text: str | None = None
    notes: tuple[str, ...] = ()
    amendments: tuple[ClauseReport, ...] = ()
    differs: bool = False
    uncertain: bool = False
    replaced: bool = False
    lab_report: str | None = None
    in_ledger: bool = True

"""The coverage statement that goes with every answer."""

from collections.abc import Collection, Sequence
from datetime import date

from ingest.notation.text import squeeze
from ingest.statements import STANDARDS
from service.models.common import Coverage, MissingNotice
from service.rules.coverage import Reach, Reported, reach
from service.rules.timeline import Timeline

REMEDY = (
    "Download the current {appendix} from https://www.meti.go.jp/policy/consumer/seian/denan/act.html "
    "and run: denan ingest FILE --effective DATE (the day that the table stands at)."
)
_NAMES = {10: "別表第十", 12: "別表第十二"}
_WORST_FIRST = ("after", "gap", "before", "verified")


def coverage(
    timeline: Timeline, days: Sequence[date], names: Collection[str] = (), appendices: Sequence[int] = (STANDARDS,)
) -> Coverage:
    """The weakest over the days and appendices asked. `names` are the numbers and products in the answer."""
    asked = [(day, appendix, reach(timeline.spans_of(appendix), day)) for day in days for appendix in appendices]
    day, appendix, worst = min(asked, key=lambda one: _WORST_FIRST.index(one[2].state))
    keys = {squeeze(name) for name in names}
    missing = [
        missing_notice(report, _names(report, keys, appendices))
        for report in timeline.missing
        if any(
            own.misses(report, on) and reach(timeline.spans_of(report.shows_in), on).misses(report, on)
            for on, _, own in asked
        )
    ]
    return Coverage(
        state=worst.state,
        verified_from=worst.span.first if worst.span else None,
        verified_through=worst.span.last if worst.span else None,
        missing_notices=missing,
        held_documents=len(timeline.holds),
        warning=_warning(worst, day, _NAMES[appendix], len(missing), len(timeline.holds)),
        remedy=_remedy(worst, _NAMES[appendix], len(timeline.holds)),
    )


def missing_notice(report: Reported, names_query: bool = False) -> MissingNotice:
    return MissingNotice(
        promulgated=report.promulgated,
        effective=report.effective,
        number=report.number,
        appendix=report.appendix,
        affects=list(report.affects),
        old_usable_until=report.old_usable_until,
        summary=report.summary,
        source=report.source,
        names_query=names_query,
    )


def _names(report: Reported, keys: set[str], appendices: Sequence[int]) -> bool:
    if "*" in report.affects:
        return bool(keys) and report.appendix in appendices
    return any(squeeze(name) in keys for name in report.affects)


def _warning(found: Reach, day: date, appendix: str, missing: int, held: int) -> str | None:
    sentences = []
    if found.span is None:
        sentences.append(f"The ledger holds no full {appendix}, so it is not known to be whole on any day.")
    elif found.state == "before":
        sentences.append(f"{day} is before {found.span.first}, the first day for which {appendix} is verified.")
    elif found.state == "after":
        sentences.append(f"{appendix} is verified only through {found.span.last}, so {day} may be out of date.")
    elif found.state == "gap":
        sentences.append(f"{day} lies between two verified tables; the answer starts from that of {found.span.last}.")
    if missing:
        sentences.append(f"METI is reported to have amended the rules {_times(missing)} in between.")
    if held:
        sentences.append(f"{held} document{'s wait' if held > 1 else ' waits'} for review and may change the answer.")
    return " ".join(sentences) or None


def _remedy(found: Reach, appendix: str, held: int) -> str | None:
    steps = ["See what is held with: denan review list."] if held else []
    if found.state == "after" or found.span is None:
        steps.insert(0, REMEDY.format(appendix=appendix))
    elif found.state != "verified":
        steps.insert(0, f"Get the notices or the {appendix} of that time from METI and run: denan ingest FILE...")
    return " ".join(steps) or None


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count} times")

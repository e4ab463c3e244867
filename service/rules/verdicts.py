"""The verdict on one cited standard on one day."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from ingest.notation.citations import Citation
from ingest.notation.dates import DAY
from service.rules.citing import Fit, fits_of, is_reported_to_touch, numbers_of, unlisted
from service.rules.coverage import reach
from service.rules.documents import Source
from service.rules.editions import Standing, Status
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

Verdict = Literal["ok", "expiring", "expired", "upcoming", "ambiguous", "unknown"]

_VERDICTS: dict[Status, Verdict] = {
    "current": "ok",
    "transitional": "expiring",
    "expired": "expired",
    "upcoming": "upcoming",
}


@dataclass(frozen=True, slots=True, eq=False)
class Ruling:
    """Nothing in it names the day asked, so that one serves every line that it holds for."""

    verdict: Verdict
    edition: str | None = None
    valid_until: date | None = None
    successors: tuple[str, ...] = ()
    candidates: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    uncertain: bool = False
    missing_notices: tuple[date, ...] = ()
    sources: tuple[Source, ...] = ()


class Case:
    """A citation against a timeline. Its ruling changes only on the days in `turns`."""

    def __init__(self, timeline: Timeline, citation: Citation) -> None:
        index = timeline.derive(NumberIndex)
        self._timeline, self._citation = timeline, citation
        self.fits = fits_of(index, citation)
        self.numbers = numbers_of(index, citation)
        self.reports = [report for report in timeline.missing if is_reported_to_touch(report, self.numbers)]
        days = _turns(self.fits[0]) if len(self.fits) == 1 else set()
        self.turns = sorted(days | coverage_turns(timeline) if self.reports else days)

    def on(self, day: date) -> Ruling:
        ruling = self._ruling(day)
        found = reach(self._timeline.spans, day) if self.reports else None
        missed = tuple(report.promulgated for report in self.reports if found and found.misses(report, day))
        if not missed:
            return ruling
        note = f"A notice that the ledger lacks is reported to touch it ({', '.join(map(str, missed))})."
        return replace(ruling, missing_notices=missed, notes=(*ruling.notes, note))

    def _ruling(self, day: date) -> Ruling:
        if not self.fits:
            return Ruling("unknown", notes=("The ledger holds no such edition.",))
        if len(self.fits) > 1:
            ids = tuple(fit.edition.id for fit in self.fits)
            return Ruling("ambiguous", candidates=ids, notes=("Several editions fit: cite one by its J number.",))
        fit = self.fits[0]
        standing = fit.edition.on(day)
        ruling = Ruling(
            _VERDICTS[standing.status],
            fit.edition.id,
            standing.shown.valid_until,
            self._timeline.successors.get(fit.edition.id, ()),
            notes=(*_how_cited(self._citation, fit), *_remarks(fit, standing, day)),
            uncertain=standing.uncertain,
            sources=standing.shown.sources[:1],
        )
        if not fit.texts:
            return _other_supplements(ruling, self._citation, fit)
        return ruling if standing.row.adopted in fit.texts else _other_text(ruling, fit, standing, day)


def coverage_turns(timeline: Timeline) -> set[date]:
    """The days on which the coverage differs from that of the day before."""
    edges = {day for span in timeline.spans for day in (span.first, span.last + DAY)}
    return edges | {report.day for report in timeline.missing}


def _turns(fit: Fit) -> set[date]:
    days: set[date | None] = {date(fit.edition.year, 1, 1)}
    for version in fit.edition.versions:
        ends = [version.valid_until, *(text.valid_until for text in version.earlier_texts)]
        if version.between:
            days.add(version.between.by)
            ends.append(version.between.after)
        days |= {version.start, *(end + DAY for end in ends if end)}
    return set(filter(None, days))


def _how_cited(citation: Citation, fit: Fit) -> list[str]:
    notes = []
    if citation.label is None:
        notes.append("Cited without a year: the ledger holds only this edition. Make sure that it is the one tested.")
    if fit.printed and fit.printed.family in ("IEC", "ISO", "CISPR"):
        notes.append(f"Matched by its basis, {fit.printed}. The Japanese deviations must be met too.")
    return notes


def _remarks(fit: Fit, standing: Standing, day: date) -> list[str]:
    notes = [f"Condition: {condition}" for condition in standing.row.conditions]
    shown, following = standing.shown, standing.following
    if standing.uncertain:
        notes.append("A notice that the ledger lacks changed the row on an unknown day, perhaps already.")
    if standing.status == "upcoming":
        notes.append(f"Usable from {shown.valid_from}." if shown.valid_from else "Its first day is not known.")
    elif standing.status == "expired" and not shown.valid_until:
        notes.append("It was removed on an unknown day.")
    elif following and following.valid_until and following.valid_until != shown.valid_until:
        notes.append(f"A later change makes {following.valid_until} its last day.")
    if shown.end_basis == "computed":
        notes.append("The last day is computed from the length that the notice states.")
    if standing.row.adopted in fit.texts and (fit.by_number or len(fit.texts) > 1):
        for text in shown.earlier_texts:
            verb = "counts" if text.valid_until and day <= text.valid_until else "counted"
            notes.append(
                f"It now adopts {standing.row.adopted}; a test to {text.text} {verb} until {text.valid_until}."
            )
    return notes


def _other_supplements(ruling: Ruling, citation: Citation, fit: Fit) -> Ruling:
    extra = unlisted(citation, fit.printed)
    fault = "a 追補 or Amd that the row does not list" if extra else "less than the 追補 or Amd that the row requires"
    note = f"It cites {fault}: {fit.edition.id} has {fit.printed}."
    if ruling.verdict == "expired" and not extra:  # an older text has not outlived the row
        return replace(ruling, notes=(note, *ruling.notes))
    return Ruling("unknown", candidates=(fit.edition.id,), notes=(note,))


def _other_text(ruling: Ruling, fit: Fit, standing: Standing, day: date) -> Ruling:
    """The edition keeps its id, but on this day adopts another text than the one cited."""
    notes = (f"{fit.edition.id} adopts {standing.row.adopted} on that day, not the text cited.", *ruling.notes)
    ruling = replace(ruling, notes=notes)
    versions = [one for one in fit.edition.versions if one.row and one.row.adopted in fit.texts]
    if all((one.start or date.min) > day for one in versions):
        return replace(ruling, verdict="upcoming", valid_until=None)
    graces = [text.valid_until for text in standing.shown.earlier_texts if text.text in fit.texts and text.valid_until]
    if not graces:
        note = "The notice that replaced it is missing, and with it any grace period."
        return replace(ruling, verdict="expired", valid_until=None, uncertain=True, notes=(*notes, note))
    until = min(max(graces), ruling.valid_until or date.max)
    usable = day <= until and ruling.verdict != "expired"
    return replace(ruling, verdict="expiring" if usable else "expired", valid_until=until)

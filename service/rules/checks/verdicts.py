"""The verdict on one cited standard on one day."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Literal

from ingest.messages import Message
from ingest.notation.citations import Citation
from service.rules.checks.citing import Fit, fits_of, numbers_of, unlisted
from service.rules.coverage import reach
from service.rules.documents import Provenance
from service.rules.editions import Standing, Status
from service.rules.endings import ComingEnd, coming_end, standing_on
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

Verdict = Literal["ok", "expiring", "expired", "upcoming", "ambiguous", "unknown"]

_VERDICTS: dict[Status, Verdict] = {
    "current": "ok",
    "transitional": "expiring",
    "expired": "expired",
    "upcoming": "upcoming",
}
NO_EDITION = Message("The ledger holds no such edition.")


@dataclass(frozen=True, slots=True, eq=False)
class Ruling:
    """A verdict with its reasons. It does not name the day asked, so that it serves every line that it holds for."""

    verdict: Verdict
    edition: str | None = None
    valid_until: date | None = None
    successors: tuple[str, ...] = ()
    candidates: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    uncertain: bool = False
    missing_notices: tuple[date, ...] = ()
    sources: tuple[Provenance, ...] = ()
    made_in_time: bool = False

    @property
    def wording(self) -> Verdict | Literal["made_in_time"]:
        """The verdict as people are shown it."""
        return "made_in_time" if self.made_in_time else self.verdict


class Case:
    """A citation against a timeline. Its ruling changes only on the days in `turns`."""

    def __init__(self, timeline: Timeline, citation: Citation, today: date) -> None:
        index = timeline.derive(NumberIndex)
        self._timeline, self._citation, self._today = timeline, citation, today
        self.fits = fits_of(index, citation)
        self.numbers = numbers_of(index, citation)
        self.reports = [report for report in timeline.missing if report.touches(self.numbers)]
        days = self.fits[0].edition.turns() if len(self.fits) == 1 else set()
        self.turns = sorted(days.union(timeline.coverage_turns) if self.reports else days)

    def on(self, day: date) -> Ruling:
        ruling = self._ruling(day)
        if ruling.edition in self._timeline.doubted:
            note = Message("A document that waits for review may change this verdict.")
            ruling = replace(ruling, uncertain=True, notes=(*ruling.notes, note))
        found = reach(self._timeline.spans, day) if self.reports else None
        missed = tuple(report.promulgated for report in self.reports if found and found.misses(report, day))
        if not missed:
            return ruling
        note = Message("A notice that the ledger lacks is reported to touch it ({days}).", days=missed)
        return replace(ruling, missing_notices=missed, notes=(*ruling.notes, note))

    def _ruling(self, day: date) -> Ruling:
        if not self.fits:
            return Ruling("unknown", notes=(NO_EDITION,))
        if len(self.fits) > 1:
            ids = tuple(fit.edition.id for fit in self.fits)
            return Ruling(
                "ambiguous", candidates=ids, notes=(Message("Several editions fit: cite one by its J number."),)
            )
        fit = self.fits[0]
        standing = standing_on(self._timeline, fit.edition, day, fit.only)
        coming = coming_end(self._timeline, fit.edition, day, fit.only)
        binding = coming if coming and coming.binds(self._today) else None
        notes = [
            *_of_texts(fit, standing, day),
            *_how_cited(self._citation, fit),
            *_remarks(fit, standing, coming, day),
        ]
        if (binding.basis if binding else standing.shown.end_basis) == "computed":
            notes.append(Message("The last day is computed from the length that the notice states."))
        ruling = Ruling(
            "expiring" if binding else _VERDICTS[standing.status],
            fit.edition.id,
            binding.last_day if binding else standing.shown.valid_until,
            self._timeline.successors.get(fit.edition.id, ()),
            notes=tuple(notes),
            uncertain=standing.uncertain,
            sources=(fit.edition.on(binding.effective) if binding else standing).shown.sources[:1],
        )
        return ruling if fit.texts else _other_supplements(ruling, self._citation, fit)


def _how_cited(citation: Citation, fit: Fit) -> Iterator[str]:
    if citation.label is None:
        yield Message("Cited without a year: the ledger holds only this edition. Make sure that it is the one tested.")
    if fit.printed and fit.printed.family in ("IEC", "ISO", "CISPR"):
        yield Message("Matched by its basis, {printed}. The Japanese deviations must be met too.", printed=fit.printed)


def _remarks(fit: Fit, standing: Standing, coming: ComingEnd | None, day: date) -> Iterator[str]:
    yield from (Message("Condition: {condition}", condition=condition) for condition in standing.row.conditions)
    shown, whole = standing.shown, fit.edition.on(day)
    if whole.uncertain:
        yield Message("A notice that the ledger lacks changed the row on an unknown day, perhaps already.")
    if standing.status == "upcoming":
        unknown = Message("Its first day is not known.")
        yield Message("Usable from {valid_from}.", valid_from=shown.valid_from) if shown.valid_from else unknown
    elif standing.status == "expired" and not shown.valid_until:
        replaced = Message("The notice that replaced it is missing, and with it any grace period.")
        yield Message("It was removed on an unknown day.") if standing.row is whole.row else replaced
    elif coming:
        yield Message("A later change makes {last_day} its last day.", last_day=coming.last_day)


def _of_texts(fit: Fit, standing: Standing, day: date) -> list[str]:
    """The notes on an edition that keeps its id and changes its text."""
    whole = fit.edition.on(day)
    if standing.row.adopted != whole.row.adopted:
        return [
            Message(
                "{edition} adopts {adopted} on that day, not the text cited.",
                edition=fit.edition.id,
                adopted=whole.row.adopted,
            )
        ]
    if not fit.by_number and len(fit.texts) <= 1:
        return []
    notes: list[str] = []
    for text in whole.shown.earlier_texts:
        values: dict[str, Any] = {"adopted": whole.row.adopted, "text": text.text, "last": text.valid_until}
        if day <= text.valid_until:
            notes.append(Message("It now adopts {adopted}; a test to {text} counts until {last}.", **values))
        else:
            notes.append(Message("It now adopts {adopted}; a test to {text} counted until {last}.", **values))
    if (step := whole.following) and step.row and step.row.adopted != whole.row.adopted:
        notes += [
            Message(
                "From {start} it adopts {adopted}; a test to {text} counts until {valid_until}.",
                start=step.start,
                adopted=step.row.adopted,
                text=text.text,
                valid_until=text.valid_until,
            )
            for text in step.earlier_texts[-1:]
        ]
    return notes


def _other_supplements(ruling: Ruling, citation: Citation, fit: Fit) -> Ruling:
    extra = unlisted(citation, fit.printed)
    values: dict[str, Any] = {"edition": fit.edition.id, "text": fit.printed}
    if extra:
        note = Message("It cites a 追補 or Amd that the row does not list: {edition} has {text}.", **values)
    else:
        note = Message("It cites less than the 追補 or Amd that the row requires: {edition} has {text}.", **values)
    if ruling.verdict == "expired" and not extra:  # an older text has not outlived the row
        return replace(ruling, notes=(note, *ruling.notes))
    return Ruling("unknown", candidates=(fit.edition.id,), notes=(note,))

"""The verdict on one cited standard on one day.

A line that is usable on its day is `expiring`, with the last day that a later change sets, if that change has not
taken effect today or leaves no grace. A past change that left a grace period does not reach back: J60335-2-2(H20) on
2022-08-30 is `ok`, with a note.

A number without a year is its only edition, if there is just one. A dated JIS ends with its own grace period where it
was replaced under the same id. One that lacks a required 追補 is `unknown`, and `expired` once its edition is.
正誤票 are not compared.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from ingest.messages import Message
from ingest.notation.citations import Citation
from service.rules.checks.citing import Fit, fits_of, numbers_of, unlisted
from service.rules.checks.doubts import with_held_paper, with_missing_notices, with_reports
from service.rules.checks.older import older_than_a_table
from service.rules.checks.ruling import COMPUTED_END, VERDICT_OF, Ruling, Verdict
from service.rules.documents import crediting
from service.rules.editions import USABLE, Standing
from service.rules.endings import ComingEnd, coming_end, standing_on
from service.rules.lookup import NumberIndex
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline

__all__ = ["NO_EDITION", "Case", "Ruling", "Verdict"]

NO_EDITION = Message("The ledger holds no such edition.")


class Case:
    """A citation against a timeline. Its ruling changes only on the days in `turns`.

    `reports` are the missing notices that touch it. It is `known` if anything at all can be said of it.
    """

    def __init__(self, timeline: Timeline, citation: Citation, today: date) -> None:
        index, self._news = timeline.derive(NumberIndex), timeline.derive(Reports)
        self._timeline, self._citation, self._today = timeline, citation, today
        self.fits = fits_of(index, citation)
        self._older = None if self.fits else older_than_a_table(timeline, citation)
        self._named = [fit.edition.id for fit in self.fits] or self._news.named(citation)
        self.numbers = numbers_of(index, citation)
        self.reports = [report for report in timeline.missing if report.touches(self.numbers)]
        self.known = bool(self._named or self._older or self.reports)
        days = set().union(*(fit.edition.turns() for fit in self.fits), self._older.turns() if self._older else ())
        self._is_reported = bool(self._older or self._news.of_editions(self._named, date.min))
        days.update(timeline.coverage_turns if self.reports else (), self._news.turns if self._is_reported else ())
        self.turns = sorted(days)

    def on(self, day: date) -> Ruling:
        ruling = self._older.on(day) if self._older else self._ruling(day)
        if ruling.edition in self._timeline.doubted:
            ruling = with_held_paper(ruling)
        if self.reports:
            ruling = with_missing_notices(ruling, self.reports, self._timeline.spans, day)
        return self._with_reports(ruling, day) if self._is_reported else ruling

    def _with_reports(self, ruling: Ruling, day: date) -> Ruling:
        if self._older:  # nobody should retest to a successor that is itself reported to end
            later = (report.sentence for report in self._news.of_editions(ruling.successors, day) if report.differs)
            ruling = replace(ruling, notes=(*ruling.notes, *later))
        reports = self._news.of_editions(self._named, day)
        # Of an edition in the ledger, a report that agrees is no news.
        return with_reports(
            ruling, (report for report in reports if report.differs or report.replaced or not self.fits)
        )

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
        if computed := (binding.basis if binding else standing.shown.end_basis) == "computed":
            notes.append(COMPUTED_END)
        shown = (fit.edition.on(binding.effective) if binding else standing).shown
        setter = binding.source if binding else shown.end_source if shown.valid_until else None
        last = fit.edition.on(date.max)
        newer = last.row.adopted if fit.only and last.row.adopted not in fit.only and last.status in USABLE else None
        ruling = Ruling(
            "expiring" if binding else VERDICT_OF[standing.status],
            fit.edition.id,
            binding.last_day if binding else standing.shown.valid_until,
            self._timeline.successors.get(fit.edition.id, ()),
            notes=tuple(notes),
            uncertain=standing.uncertain,
            sources=crediting(shown.sources, setter)[:1],
            end_source=setter,
            computed=computed,
            ending_text=str(standing.row.adopted) if newer else None,
            newer_text=str(newer) if newer else None,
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

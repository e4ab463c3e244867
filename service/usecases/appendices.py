"""Appendices and chapters, and their ends, as response models."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from typing import Any, Literal

from ingest.ends import AppendixEnd, Division
from ingest.messages import Message
from ingest.prose_appendices import UNCHECKED_TITLES
from ingest.statements import ListedClause
from service.models import appendices as out
from service.rules.documents import Provenance
from service.rules.editions import USABLE
from service.rules.lacks import grace_notes
from service.rules.lives import End, Life
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from
from service.usecases.editions import days_left

Fit = Literal["exact", "suggested"]

_ENGLISH: dict[Division, str] = {
    (1, None): "Wires and cables",
    (2, None): "Conduit",
    (3, None): "Fuses",
    (4, None): "Wiring devices",
    (5, None): "Current limiters",
    (6, None): "Small transformers and ballasts",
    (7, None): "Small AC motors",
    (8, None): "AC appliances and portable generators",
    (9, None): "Lithium-ion batteries",
    (10, None): "Radio noise",
    (10, 1): "Common provisions",
    (10, 2): "High-frequency equipment",
    (10, 3): "Radio and television receivers",
    (10, 4): "Digital equipment",
    (10, 5): "Heating and motor-driven appliances, and wiring devices",
    (10, 6): "Fluorescent lamps",
    (10, 7): "Lighting equipment",
    (10, 8): "Equipment with an RF modulator",
    (10, 9): "Portable generators",
    (11, None): "Temperature limits of insulation",
    (12, None): "Standards based on international ones",
}
_UNTRACKED = Message("Its clauses are not tracked: the ledger holds no full text of it.")
_UNCHECKED = Message("Its title is from general knowledge, and was not checked against METI's text.")


def appendices_on(timeline: Timeline, divisions: dict[Division, Fit], day: date) -> list[out.Appendix]:
    """The appendices and chapters as they stand on the day. A chapter goes under its appendix if both are asked for."""
    appendices = []
    for (number, chapter), match in divisions.items():
        if chapter and (number, None) in divisions:
            continue
        chapters = [] if chapter else sorted(key for key in divisions if key[0] == number and key[1])
        tracked = number in timeline.derive(_in_full)
        life = timeline.lives[number, chapter]
        notes = [*timeline.derive(grace_notes).get(life.id, ()), *([] if tracked else [_UNTRACKED])]
        appendices.append(
            out.Appendix(
                **_standing(timeline, life, day),
                match=match,
                chapters=[out.AppendixStanding(**_standing(timeline, timeline.lives[key], day)) for key in chapters],
                clauses_tracked=tracked,
                notes=[*notes, _UNCHECKED] if number in UNCHECKED_TITLES else notes,
            )
        )
    return appendices


def appendix_change(end: End, action: str = "end") -> out.AppendixChange:
    name, on = _name(Life(end.appendix, end.chapter)), None if end.between else end.start
    return model_from(out.AppendixChange, end, **name, action=action, on=on, valid_until_basis=end.end_basis)


def printed_end(end: AppendixEnd, source: Provenance, action: str = "end") -> out.AppendixChange:
    """An end as one file prints it, without the days that only the ledger can work out."""
    unknown = dict.fromkeys(("on", "between", "valid_until", "valid_until_basis"))
    name = _name(Life(end.appendix, end.chapter))
    return model_from(out.AppendixChange, end, source, **name, **unknown, action=action, sources=[source])


def appendix_changes(timeline: Timeline, first: date, second: date) -> list[out.AppendixChange]:
    """What ends, or runs out of grace, from one day to another."""
    changes = []
    for end in timeline.ends:
        was, now = (Life(end.appendix, end.chapter, end).on(day).status for day in (first, second))
        if was != now:
            changes.append(
                appendix_change(end, "restore" if second < first else "end" if was == "current" else "lapse")
            )
    return changes


def ended_by(timeline: Timeline, number: str) -> list[out.AppendixChange]:
    return [appendix_change(end) for end in timeline.ends if end.notice == number]


def lapsing(timeline: Timeline, first: date, last: date) -> list[out.AppendixChange]:
    """The appendices and chapters whose last usable day is from one day through another."""
    return [
        appendix_change(end, "lapse") for end in timeline.ends if end.valid_until and first <= end.valid_until <= last
    ]


def is_usable(timeline: Timeline, change: out.AppendixChange, day: date) -> bool:
    life = timeline.lives.get((change.number, change.chapter))
    return life is None or life.on(day).status in USABLE


def differing_ends(before: Timeline, after: Timeline) -> Iterator[out.AppendixChange]:
    """The ends that are new or have other days or successors, and those that the ledger no longer holds."""
    old, new = (_by_division(timeline.ends) for timeline in (before, after))
    for key, end in new.items():
        if key not in old or replace(old[key], sources=end.sources) != end:
            yield appendix_change(end)
    for key, end in old.items():
        if key not in new and not (key in after.lives and after.lives[key].end):
            yield appendix_change(end, "restore")


def _by_division(ends: Iterable[End]) -> dict[Division, End]:
    return {(end.appendix, end.chapter): end for end in ends}


def _name(life: Life) -> dict[str, Any]:
    english = _ENGLISH.get((life.appendix, life.chapter))
    return {"id": life.id, "number": life.appendix, "chapter": life.chapter, "title": life.title, "title_en": english}


def _standing(timeline: Timeline, life: Life, day: date) -> dict[str, Any]:
    standing = life.on(day)
    return _name(life) | {
        "status": standing.status,
        "valid_until": standing.valid_until,
        "valid_until_basis": standing.end_basis,
        "days_left": days_left(standing.status, standing.valid_until, day),
        "uncertain": standing.uncertain,
        "successors": standing.successors,
        "end": timeline.derive(_ends).get((life.appendix, life.chapter)),
        "sources": standing.sources,
        "last_day_source": life.end and life.end.source,
    }


def _ends(timeline: Timeline) -> dict[Division, out.AppendixChange]:
    return {division: appendix_change(life.end) for division, life in timeline.lives.items() if life.end}


def _in_full(timeline: Timeline) -> set[int]:
    return {listed.appendix for document in timeline.accepted for listed in document.each(ListedClause)}

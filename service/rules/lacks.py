"""What an accepted amendment may still lack: its overview, or the comparison of an appendix."""

from collections.abc import Iterator

from ingest.messages import Message
from ingest.statements import appendix_name
from service.rules.enactments import terms_of
from service.rules.evidence import Amendment
from service.rules.timeline import Timeline

_MOST_NAMED = 5


def graceless(timeline: Timeline) -> dict[str, list[str]]:
    """By notice, the usable rules that it ends with no grace period, where an overview might yet give one."""
    found = {}
    for number, copies in timeline.notices.items():
        if not any(copy.notice.graceless for copy in copies):
            ending = (name for appendix, row, name in _ending(timeline, copies) if not _has_word(copies, appendix, row))
            found[number] = list(dict.fromkeys(ending))
    return {number: names for number, names in found.items() if names}


def grace_notes(timeline: Timeline) -> dict[str, list[str]]:
    """For each edition, product, appendix or chapter that is ended so, by its id, the words that say it."""
    notes: dict[str, list[str]] = {}
    for number, names in timeline.derive(graceless).items():
        for name in names:
            notes.setdefault(name, []).append(_no_grace(number, [name]))
    return notes


def _no_grace(number: str, names: list[str]) -> str:
    return Message(
        "{number} ends {names} with no grace period stated anywhere. "
        "Its overview (概要) is not in the ledger, and may give one.",
        number=number,
        names=[*names[:_MOST_NAMED], *["…"] * (len(names) > _MOST_NAMED)],
    )


def lacks_of(timeline: Timeline, number: str) -> list[str]:
    """In words, what may be missing from the files of an accepted notice."""
    notices = [copy.notice for copy in timeline.notices.get(number, ())]
    awaited = {n for notice in notices for n in notice.awaited} - {n for notice in notices for n in notice.appendices}
    lacks = [_no_grace(number, names)] if (names := timeline.derive(graceless).get(number)) else []
    if awaited:
        unseen = Message(
            "{number} is said to amend {names} too, and that comparison (新旧対照表) is not in the ledger.",
            number=number,
            names=list(map(appendix_name, sorted(awaited))),
        )
        lacks.append(unseen)
    return lacks


def _ending(timeline: Timeline, copies: list[Amendment]) -> Iterator[tuple[int, str | None, str]]:
    """The appendix, row and name of all that needs the notice's grace period."""
    for copy in copies:
        for record in timeline.appendices.values():
            changes = filter(record.appendix.needs_grace, copy.changes_in(record.appendix))
            yield from ((record.appendix.number, change.row.id, change.row.id) for change in changes if change.old)
        for end in copy.ends:
            yield end.appendix, None, timeline.lives[end.division].id


def _has_word(copies: list[Amendment], appendix: int, row: str | None) -> bool:
    """Whether a grace period is stated for it, or that there is none."""
    provisions = (provision for copy in copies for provision in copy.notice.schedule)
    stated = any(provision.states_grace and provision.covers(appendix, row) for provision in provisions)
    return stated or terms_of(copies, appendix, row).grace is not None

"""Checks a day or a grace period that a person sets for one row or appendix."""

import re
from typing import Any

from ingest.appendices import declared
from ingest.appendix import Appendix
from ingest.change import Change
from ingest.notation.appendices import parse_appendix
from ingest.notation.editions import parse_edition_id
from ingest.notation.text import squeeze
from ingest.provisions import Provision
from ingest.statements import Notice, appendix_name
from service.errors import Refused
from service.rules.documents import Document
from service.rules.enactments import terms_of
from service.rules.entries import Correction
from service.rules.evidence import Amendment, Paper
from service.rules.given_terms import APPENDIX_NUMBERS, provision_of, with_provision
from service.rules.timeline import Timeline

LONGEST_GRACE_MONTHS = 240


def months_of(value: str) -> str:
    """A length of grace as typed, in plain digits."""
    if not re.fullmatch("[0-9]{1,3}", digits := squeeze(value)) or int(digits) > LONGEST_GRACE_MONTHS:
        raise Refused("Give the grace period in months, from 0 for none to {most}.", most=LONGEST_GRACE_MONTHS)
    return digits


def scoped(timeline: Timeline, document: Document, correction: Correction) -> list[Correction]:
    """The correction for its appendix, or for each row that it names: a product may have several kinds."""
    if len(notices := document.each(Notice)) != 1:
        raise Refused(
            "{name} holds {count} notices. A row's day or grace period is set in a file that holds one.",
            name=document.name,
            count=len(notices),
        )
    if correction.replacing:
        raise Refused("A day or a grace period is given whole.")
    typed = squeeze(correction.row or "")
    files = _files_of(timeline, document, notices[0])
    cited = parse_appendix(correction.row or "")
    changes = [] if cited else _changes(files, typed)
    scopes = list(dict.fromkeys(change.row.id for _, change in changes)) or [_appendix(files, str(cited))]
    corrections = [Correction(scope, correction.field, correction.value) for scope in scopes]
    provision = provision_of(corrections[0])
    for appendix, change in changes if provision.states_grace else ():
        _check_ends_something(appendix, change, provision)
    _check_order(document, notices[0], provision, changes[0][0].number if changes else provision.appendix)
    return corrections


def _files_of(timeline: Timeline, document: Document, notice: Notice) -> list[Paper]:
    """The files of its amendment: the schedule may stand in one, and the rows in another."""
    others = (other for other in timeline.documents.values() if not other.set_aside) if notice.number else ()
    copies = (Paper(other, copy) for other in others for copy in other.each(Notice) if copy.number == notice.number)
    return [Paper(document, notice), *copies]


def _changes(files: list[Paper], typed: str) -> list[tuple[Appendix[Any], Change[Any]]]:
    wanted = parse_edition_id(typed) or typed
    found = [
        (appendix, change)
        for paper in files
        for appendix in declared().values()
        for change in paper.changes_in(appendix)
        if wanted in (change.row.id, getattr(change.row, "name", None))
    ]
    if not found:
        raise Refused(
            "The notice changes no row {row!r}. Name an edition, a product, or an appendix such as 別表第十.",
            row=typed[:60],
        )
    return found


def _appendix(files: list[Paper], name: str) -> str:
    if name not in APPENDIX_NUMBERS:
        raise Refused("{name!r} is not an appendix. They are 別表第一 to 別表第十二.", name=name[:60])
    amended = {appendix for paper in files for appendix in paper.notice.appendices}
    if amended and APPENDIX_NUMBERS[name] not in amended:
        names = [appendix_name(appendix) for appendix in sorted(amended)]
        raise Refused("The notice was read to amend {names}, and not {name}.", names=names, name=name)
    return name


def _check_ends_something(appendix: Appendix[Any], change: Change[Any], provision: Provision) -> None:
    """Refuses a grace period that would be recorded and then have no effect."""
    printed = appendix.last_day(change.row)
    if change.old and (appendix.needs_grace(change) or (change.new is None and printed == provision.until)):
        return
    if printed:
        raise Refused(
            "{row} prints its own last day, {day}, which wins. If that is misread, correct its remarks.",
            row=change.row.id,
            day=printed,
        )
    raise Refused("The notice ends nothing of {row}, so it has no grace period. Name the old row.", row=change.row.id)


def _check_order(document: Document, notice: Notice, provision: Provision, appendix: int | None) -> None:
    if provision.effective and notice.promulgated and provision.effective < notice.promulgated:
        raise Refused("The notice was promulgated on {day}, and cannot take effect before.", day=notice.promulgated)
    if provision.until and (general := document.effective(notice)):
        day = terms_of([Amendment(general, with_provision(notice, provision), document)], appendix, provision.row).day
        if provision.until < day:
            raise Refused(
                "That takes effect on {day}, and its grace cannot end before. For none, give 0 months.", day=day
            )

"""Works out the change that an erratum or a repeal would make, and makes it once a person has accepted the paper."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any, NamedTuple

from ingest.blocks import Position, Problem
from ingest.errors import NotationError
from ingest.later_papers import Erratum, Repeal
from ingest.messages import Message
from ingest.notation.dates import DATE, NUMERAL, numeral, parse_date
from ingest.notation.editions import find_edition_ids, parse_edition_id
from ingest.notation.text import fold, squeeze
from ingest.products import parse_rules
from ingest.provisions import Provision
from ingest.rows import EditionRow, read_row
from ingest.schedules import with_schedule
from ingest.statements import Listed, Notice
from service.rules.corrections import ROW_FIELDS, corrected
from service.rules.documents import Document, Provenance
from service.rules.entries import Correction
from service.rules.evidence import Paper
from service.rules.joining.desk import Desk
from service.rules.joining.rescheduling import days_of

_VALUE = re.compile(rf"({DATE})|({NUMERAL})(年|[かヶカ箇]?月)")


class Mend(NamedTuple):
    """A change that is ready: what it mends, in words, and the making of it."""

    subject: str
    make: Callable[[], None]


def apply_errata(desk: Desk) -> None:
    for document, erratum in list(desk.each(Erratum)):
        if not (numbers := _known(desk, document, erratum)):
            continue
        source = document.source(erratum.position)
        mends = [mend for number in numbers for mend in _mends(desk, erratum, number, source)]
        wrong, right = erratum.wrong[:80], erratum.right[:80]
        if len(mends) == 1:
            ready = Message(
                "Accepting it changes 「{wrong}」 to 「{right}」 in {subject}.",
                wrong=wrong,
                right=right,
                subject=mends[0].subject,
            )
            _offer(desk, document, erratum.position, ready, mends[0].make)
        else:
            unplaced = Problem.note(
                "「{wrong}」 is not found in just one row or day of {numbers}, so accepting does not change it to "
                "「{right}」. If it matters, correct that notice by hand.",
                erratum.position,
                wrong=wrong,
                right=right,
                numbers=numbers,
            )
            desk.flag(document, unplaced)


def apply_repeals(desk: Desk) -> None:
    for document, repeal in list(desk.each(Repeal)):
        for number in _known(desk, document, repeal):
            days = [day for term, day in days_of(desk.amendments[number]).items() if not term.is_grace]
            if repeal.day and repeal.day <= min(days, default=date.max):
                ready = Message("Accepting it takes out {number}, which then never takes effect.", number=number)
                _offer(desk, document, repeal.position, ready, partial(_take_out, desk, number, document))
            elif number not in desk.now(document).unclear_repeals:
                late = Problem.note(
                    "{number} may have taken effect before this repeal, which does not say what applies afterwards. "
                    "Accepting does not take it out: ingest the next full table.",
                    repeal.position,
                    number=number,
                )
                desk.flag(document, late)


def _known(desk: Desk, document: Document, said: Erratum | Repeal) -> list[str]:
    numbers = [number for number in said.notices if number in desk.amendments]
    desk.add(document, "belongs_to", *numbers)
    return numbers


def _offer(desk: Desk, document: Document, at: Position, ready: str, make: Callable[[], None]) -> None:
    if document.decision == "accept":
        make()
    else:
        desk.flag(document, Problem(ready, at, touches_facts=True))


def _take_out(desk: Desk, number: str, repeal: Document) -> None:
    """Sets aside the files of a notice. One that holds other notices too loses only this one."""
    why = Problem.note("{number} is repealed by {name}.", number=number, name=repeal.name)
    lenders = [document for document in desk.documents if number in document.belongs_to and document.lends]
    for paper in desk.amendments[number]:
        document, part = paper.document, paper.notice.part
        if len(document.each(Notice)) == 1:
            lenders.append(document)
        else:
            desk.drop(document, *(said for said in document.statements if getattr(said, "part", None) == part))
    for document in lenders:
        desk.change(document, decision="retract")
        desk.flag(document, why)


def _mends(desk: Desk, erratum: Erratum, number: str, source: Provenance) -> Iterator[Mend]:
    """Each place in a notice at which the wrong words stand."""
    papers = desk.amendments[number]
    named = find_edition_ids(erratum.place) or find_edition_ids(erratum.wrong)
    rows = {change.id: change.row for paper in papers for change in paper.changes if change.id in named or not named}
    for row in rows.values():
        if correction := _of_edition(row, erratum):
            subject = Message("{row} of {number}", row=row.id, number=number)
            yield Mend(subject, partial(_correct, desk, number, correction, row))
    products = (change.row for paper in papers for change in paper.products)
    for name in {row.id for row in products if row.name in erratum.place and row.rules == parse_rules(erratum.wrong)}:
        if parse_rules(erratum.right):
            subject = Message("{row} of {number}", row=name, number=number)
            yield Mend(subject, partial(_correct, desk, number, Correction(name, "rules", erratum.right), None))
    values = _values(erratum)
    if any(_bears_other_days(paper.notice, day) for paper in papers for day in values):
        return  # the days that rest on it would stay wrong
    if values and not rows.keys() & set(named) and any(_redated(paper, values) != paper.notice for paper in papers):
        yield Mend(Message("the 附則 of {number}", number=number), partial(_redate, desk, number, values, source))


def _bears_other_days(notice: Notice, day: date | int) -> bool:
    """Whether it is a day of effect that others rest on. On the day of promulgation, a length may count from either."""
    if notice.transition_months and day == notice.effective == notice.promulgated:
        return True
    return notice.interlocked and any(provision.effective == day for provision in notice.schedule)


def _of_edition(row: EditionRow, erratum: Erratum) -> Correction | None:
    """The new value of the one cell in which the misprint lies. The wrong words may run over several."""
    from rapidfuzz.distance import Postfix, Prefix  # no answer should have to load it

    cells = {field: fold(getattr(row, field)) for field in ROW_FIELDS}
    places = [(field, at) for field, cell in cells.items() for at, char in enumerate(cell) if not char.isspace()]
    printed, wrong, right = "".join(cells[field][at] for field, at in places), erratum.wrong, erratum.right
    if not wrong or printed.count(wrong) != 1:
        return None
    # One character of the wrong words is always kept, to give an insertion its place.
    head = min(Prefix.similarity(wrong, right), len(wrong) - 1)
    tail = min(Postfix.similarity(wrong[head:], right[head:]), len(wrong) - head - 1)
    start = printed.index(wrong)
    (field, first), (last_field, last) = places[start + head], places[start + len(wrong) - tail - 1]
    value = cells[field][:first] + right[head : len(right) - tail] + cells[field][last + 1 :]
    cells[field] = value
    faults = read_row(row.id, row.table, cells["title"], cells["text"], cells["remarks"])[1]
    is_read = not faults and parse_edition_id(cells["id"])
    return Correction(row.id, field, value) if field == last_field and is_read else None


def _correct(desk: Desk, number: str, correction: Correction, misprinted: EditionRow | None) -> None:
    """Corrects the notice, and each full table that repeats its misprint."""
    documents = {paper.document.sha256: paper.document for paper in desk.amendments[number]}
    for document, listed in desk.each(Listed) if misprinted else ():
        cells = (squeeze(getattr(row, correction.field)) for row in (listed.row, misprinted))
        if misprinted and listed.row.id == misprinted.id and len(set(cells)) == 1:
            documents[document.sha256] = document
    for document in documents.values():
        desk.restate(document, lambda statements: corrected(statements, correction))


def _values(erratum: Erratum) -> dict[date | int, date | int]:
    """The right day or length in months for each wrong one, if nothing else differs."""
    if _VALUE.sub("", erratum.wrong) != _VALUE.sub("", erratum.right):
        return {}
    try:
        wrong, right = (list(map(_value, _VALUE.findall(text))) for text in (erratum.wrong, erratum.right))
    except NotationError:
        return {}
    pairs = [(old, new) for old, new in zip(wrong, right, strict=False) if old != new]
    return dict(pairs) if len(wrong) == len(right) and all(type(old) is type(new) for old, new in pairs) else {}


def _value(groups: Sequence[str]) -> date | int:
    day, count, unit = groups
    return parse_date(day) if day else numeral(count) * (12 if unit == "年" else 1)


def _redated(paper: Paper, values: dict[date | int, date | int]) -> Notice:
    def mended(provision: Provision) -> Provision:
        stated = {name: getattr(provision, name) for name in ("effective", "until", "months")}
        right: dict[str, Any] = {name: values.get(value, value) for name, value in stated.items()}
        return replace(provision, **right)

    return with_schedule(paper.notice, list(map(mended, paper.notice.schedule)))


def _redate(desk: Desk, number: str, values: dict[date | int, date | int], source: Provenance) -> None:
    for paper in desk.amendments[number]:
        desk.put(paper, _redated(paper, values), source)

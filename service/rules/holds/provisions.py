"""A provision for an appendix or a row must be possible, and must leave no doubt which changes it binds."""

from collections.abc import Iterator, Sequence

from ingest.appendices import declared
from ingest.notation.editions import number_of
from ingest.provisions import Provision
from ingest.statements import NOISE, STANDARDS, appendix_name
from service.rules.documents import Document
from service.rules.enactments import provisions_for, terms_of
from service.rules.evidence import Amendment, amendments_of, distinct, fullest_in_dates
from service.rules.holds.reasons import Hold, Holds, hold, implausible


def provision_holds(documents: Sequence[Document]) -> Holds:
    """Holds all the files of an amendment, since one may state the provision and another the rows."""
    holds: Holds = {}
    for copies in distinct(amendments_of(documents)):
        if any(copy.notice.provisions and not copy.document.vouched for copy in copies):
            found = list(dict.fromkeys(_faults(copies)))
            for copy in copies:
                hold(holds, copy.document, found)
    return holds


def _faults(copies: list[Amendment]) -> Iterator[Hold]:
    for copy in copies:
        # What a person gives is checked as it is given.
        for provision in (provision for provision in copy.notice.provisions if not provision.position.given):
            yield from _impossible_days(provision, copy, copies)
            if provision.row and provision.appendix == STANDARDS:
                yield from _unclear_rows(provision, provision.row, copies)
    for appendix in declared().values():
        for copy in copies:
            for change in filter(appendix.needs_grace, copy.changes_in(appendix)):
                yield from _unclear_start(copies, appendix.number, change.row.id)
    for copy in copies:
        for end in copy.ends:
            yield from _unclear_start(copies, end.appendix, None)


def _impossible_days(provision: Provision, copy: Amendment, copies: list[Amendment]) -> Iterator[Hold]:
    scope = provision.appendix, provision.row
    day, promulgated = terms_of(copies, *scope).day, copy.notice.promulgated
    if provision.effective and promulgated and day < promulgated:
        yield implausible("It would take effect on {effective}, before it was promulgated.", effective=day)
    if provision.until and provision.until < day and provision in provisions_for(copies, *scope):
        yield implausible("Its grace period would end on {until}, before it takes effect.", until=provision.until)
    twins = [other for other in copy.notice.provisions if (other.appendix, other.row) == scope]
    days = {twin.effective for twin in twins if twin.effective}
    ends = {twin.last_day_of_grace(day) for twin in twins if twin.states_grace}
    if len(days) > 1 or len(ends) > 1:
        part = provision.row or appendix_name(provision.appendix or 0)
        yield implausible("Its cover and its overview give different days for {part}.", part=part)


def _unclear_rows(provision: Provision, named: str, copies: list[Amendment]) -> Iterator[Hold]:
    number = number_of(named)
    kin = [change for copy in copies for change in copy.changes if number_of(change.id) == number]
    if not any(provision.covers(STANDARDS, change.id) for change in kin):
        yield implausible("Its schedule names {row}, which it does not change.", row=named)
        return
    # The other half of a replacement may be meant as well, and so may the products that are sent to the standard.
    beside = [(STANDARDS, change.id) for change in kin if change.action != "change" and provision.effective]
    products = (change.row for copy in copies for change in copy.products)
    beside += [(NOISE, product.id) for product in products if number in map(number_of, product.rules)]
    for appendix, other in beside:
        own = provisions_for(copies, appendix, other)[0 if provision.effective else 1]
        if own is None or (appendix == STANDARDS and not own.row):
            yield implausible("Its schedule names {row}, and may or may not mean {other} too.", row=named, other=other)
    ended = [change for change in kin if change.old and provisions_for(copies, STANDARDS, change.id)[1]]
    if provision.states_grace and not ended:
        yield implausible("Its schedule gives {row} a grace period, but ends no edition of that number.", row=named)
    for change in ended:
        printed, stated = change.row.valid_until, terms_of(copies, STANDARDS, change.id).grace
        if provision is provisions_for(copies, STANDARDS, change.id)[1] and printed not in (None, stated):
            yield implausible(
                "{row} prints {printed} as its last day, but the schedule gives it another.",
                row=change.id,
                printed=printed,
            )


def _unclear_start(copies: list[Amendment], appendix: int, row: str | None) -> Iterator[Hold]:
    """施行の日から1年間, said of a wider scope, may count from that scope's day or from the row's own."""
    dating, granting = provisions_for(copies, appendix, row)
    granting = granting or fullest_in_dates(copies).notice.general
    if not dating or dating.position.given or granting.position.given or granting.breadth <= dating.breadth:
        return
    wider = terms_of(copies, granting.appendix, granting.row).day
    if granting.months and not (granting.until or granting.counted_from) and wider != dating.effective:
        yield implausible(
            "The grace period of {part} may count from {day} or from {own}; a person must give its last day.",
            part=dating.row or appendix_name(appendix),
            day=wider,
            own=dating.effective,
        )

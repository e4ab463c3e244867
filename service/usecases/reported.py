"""What is reported at second hand of the things in an answer."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date

from ingest.notation.appendices import AppendixCitation
from ingest.notation.citations import Citation, parse_citation
from ingest.notation.editions import number_of
from ingest.statements import NOISE
from service.models.reported import Reported, ReportedLastDay
from service.rules.checks.asked import appendix_asked
from service.rules.editions import USABLE
from service.rules.products import Product
from service.rules.reported import wording
from service.rules.reported.index import Reports
from service.rules.reported.report import Report
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from
from service.usecases.query import Found
from service.usecases.reuse import remembered


def reported_of(
    timeline: Timeline, day: date, query: str | None, found: Found, *, past_too: bool = False, also: Iterable[str] = ()
) -> list[Reported]:
    """The reports on what a query has found, and `also` on these editions."""
    editions = [*(edition.id for edition, _ in found.editions), *also]
    products = [product for product, _ in found.products]
    appendices = dict.fromkeys(number for number, _ in found.divisions)
    return reported(timeline, day, query, editions, products, appendices, past_too=past_too)


def reported(
    timeline: Timeline,
    day: date,
    query: str | None = None,
    editions: Collection[str] = (),
    products: Collection[Product] = (),
    appendices: Iterable[int] = (),
    *,
    past_too: bool = False,
) -> list[Reported]:
    """The reports on a query and on what it found, those that differ first. Without a query, those on the table.

    An edition that the ledger lacks and that is long gone is told only if it is asked for by its year, or `past_too`.
    """
    index = timeline.derive(Reports)
    if query is None:
        return _models(index.differing(day))
    citation, named, appendix = _cited(timeline, query)
    # An edition asked for by its year brings only its successors; a number or a product, every edition of the number.
    if citation and citation.label:
        reports, others = index.of_editions([*editions, *named], day), []
    else:
        reports, others = (
            index.of_editions(editions, day),
            index.of_numbers({*map(number_of, [*editions, *named])}, day),
        )
    if reports or others:
        following = index.of_editions(sorted({successor for report in reports for successor in report.successors}), day)
        reports += [other for other in (*following, *others) if past_too or other.differs or other.status != "expired"]
    reports += _of_appendices(index, day, appendix, products, appendices)
    return _models(sorted(reports, key=lambda report: not report.differs)) if reports else []


def _models(reports: Iterable[Report]) -> list[Reported]:
    return list(map(Reported.model_validate, dict.fromkeys(reports)))


@remembered
def _cited(timeline: Timeline, query: str) -> tuple[Citation | None, tuple[str, ...], AppendixCitation | None]:
    """The standard that a query cites, the reported editions that this names, and the appendix that it cites."""
    citation = parse_citation(query)
    return citation, tuple(timeline.derive(Reports).named(citation) if citation else ()), appendix_asked(query)


def _of_appendices(
    index: Reports, day: date, cited: AppendixCitation | None, products: Collection[Product], appendices: Iterable[int]
) -> Iterator[Report]:
    if cited:
        yield from (report for number in cited.numbers for report in index.of_appendix(number, day, cited.chapter))
        return
    names = [name for product in products for name in (product.row.name, product.row.detail) if name]
    for number in appendices:
        if not (number == NOISE and products):
            yield from index.of_appendix(number, day, products=names)
    for rule in (rule for product in products for rule in product.noise(day)):
        if rule.rule.isdecimal() and rule.status in USABLE:
            # Where METI ends the chapter sooner for this product, the reported day must not seem to extend it.
            for report in index.of_appendix(NOISE, day, int(rule.rule), names):
                if report.replaced or (report.valid_until or date.min) < (rule.valid_until or date.max):
                    yield report


def reported_between(timeline: Timeline, first: date, second: date, editions: Collection[str]) -> list[Reported]:
    """The reports for a diff: those that differ on the second day, and are new since the first or on these editions."""
    old = {(report.id, report.lab_report, report.status) for report in differing_reports(timeline, first)}
    news = [
        report
        for report in differing_reports(timeline, second)
        if (report.id, report.lab_report, report.status) not in old
    ]
    shown = [report for report in timeline.derive(Reports).of_editions(editions, second) if report.differs]
    return news + [report for report in _models(shown) if report not in news]


def differing_reports(timeline: Timeline, day: date) -> list[Reported]:
    """The reports that say otherwise than the ledger of a day: on editions, appendices and chapters."""
    index = timeline.derive(Reports)
    return _models([*index.differing(day), *index.differing_divisions(day)])


def reported_last_days(timeline: Timeline, first: date, last: date) -> list[ReportedLastDay]:
    last_days = []
    for day, fact in timeline.derive(Reports).last_days(first, last):
        whole = fact.kind == "ended"
        sentence = wording.ending(fact.subject, fact, day) if whole else wording.amendment(fact)
        last_days.append(model_from(ReportedLastDay, fact, id=fact.subject, day=day, whole=whole, sentence=sentence))
    return last_days

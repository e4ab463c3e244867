"""Looks up what is reported of editions, appendices and chapters on a day: `timeline.derive(Reports)`."""

from bisect import bisect_right
from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from ingest.lab_reports import Happening, LabReport
from ingest.notation.appendices import AppendixCitation
from ingest.notation.citations import Citation
from ingest.notation.dates import DAY
from ingest.notation.editions import label_of, number_of, parse_edition_id, year_of
from ingest.products import loose
from ingest.statements import appendix_name
from service.rules.editions import USABLE, Edition, Status
from service.rules.lives import Lives
from service.rules.reported import wording
from service.rules.reported.facts import ReportedFact
from service.rules.reported.report import ClauseReport, Report
from service.rules.reported.settling import settled, table_days
from service.rules.timeline import Timeline


@dataclass(frozen=True, slots=True)
class _Account:
    """The facts on one subject that are told as one: the bundled ones that stand, or one that a lab told.

    A fact that METI contradicts is an account of its own, with the `disagreement`.
    """

    facts: tuple[ReportedFact, ...]
    disagreement: str | None = None

    def each(self, kind: Happening) -> list[ReportedFact]:
        return [fact for fact in self.facts if fact.kind == kind]

    def last(self, kind: Happening) -> ReportedFact | None:
        return next(reversed(self.each(kind)), None)


class Reports:
    """The bundled facts and the user's lab reports, without those that METI's documents bear out.

    `turns` are the days on which a report may read otherwise than on the day before. Reports are worded once for
    each stretch between two of them.
    """

    def __init__(self, timeline: Timeline) -> None:
        self._editions, self._lives = timeline.editions, timeline.lives
        self._tables = {*table_days(timeline), *(span.first for span in timeline.spans)}  # its rows are all known
        self._accounts: dict[str, list[_Account]] = {}
        for facts in _with_chapters(_by_teller(timeline), timeline.lives):
            end, standing = _Account(facts).last("ended"), []
            accounts = self._accounts.setdefault(facts[0].subject, [])
            for fact in facts:
                if (settlement := settled(timeline, fact, end)) is None:
                    standing.append(fact)
                elif settlement.disagreement:
                    accounts.append(_Account((fact,), settlement.disagreement))
            if standing:
                accounts.append(_Account(tuple(standing)))
        self._edition_ids = [subject for subject in self._accounts if parse_edition_id(subject)]
        self._numbers = {*map(number_of, self._edition_ids)}
        self._divisions = {fact.division: fact.subject for fact in self._facts() if fact.division}
        self._bound_products = {loose(product) for fact in self._facts() for product in fact.products}
        self._worded: dict[Hashable, list[Report]] = {}
        self.turns = sorted(self._turns(timeline))

    def _turns(self, timeline: Timeline) -> set[date]:
        days = {*self._tables, *(date(year_of(edition), 1, 1) for edition in self._edition_ids)}
        days.update(*(self._editions[name].turns() for name in self._edition_ids if name in self._editions))
        for fact in self._facts():
            days.update(filter(None, [fact.day, fact.last_day and fact.last_day + DAY]))
        days.update(end.start for end in timeline.ends)
        days.update(end.valid_until + DAY for end in timeline.ends if end.valid_until)
        return days

    def named(self, citation: Citation) -> list[str]:
        """The reported editions that a citation names, by J number or by reported JIS. The ledger may lack them."""
        return [edition for edition in self._edition_ids if self._is_named(edition, citation)]

    def of_editions(self, editions: Iterable[str], day: date) -> list[Report]:
        """What is reported of just these editions."""
        reports = []
        for edition in dict.fromkeys(editions):
            if accounts := self._accounts.get(edition):
                if (key := (edition, bisect_right(self.turns, day))) not in self._worded:
                    worded = (self._of_edition(edition, account, day) for account in accounts)
                    self._worded[key] = list(filter(None, worded))
                reports += self._worded[key]
        return reports

    def of_numbers(self, numbers: Collection[str], day: date) -> list[Report]:
        """What is reported of every edition of these J numbers."""
        if self._numbers.isdisjoint(numbers):
            return []
        return self.of_editions((edition for edition in self._edition_ids if number_of(edition) in numbers), day)

    def of_appendix(
        self, number: int, day: date, chapter: int | None = None, products: Collection[str] = ()
    ) -> list[Report]:
        """What is reported of an appendix or a chapter. `products` leaves out amendments that are for others only."""
        if not (name := self._divisions.get((number, chapter))):
            return []
        names = set(map(loose, products))
        key = name, bisect_right(self.turns, day), bool(names), frozenset(names & self._bound_products)
        if key not in self._worded:
            life = self._lives.get((number, chapter))
            status = life.on(day).status if life else "current"
            worded = (_of_appendix(name, account, day, names, status) for account in self._accounts[name])
            self._worded[key] = list(filter(None, worded))
        return [*self._worded[key]]

    def differing(self, day: date) -> list[Report]:
        """The reports that change the table of a day: on editions that it holds, and on those added to it."""
        added = {fact.subject for fact in self._facts(standing=True) if fact.kind == "added"}
        return [
            report
            for report in self.of_editions(self._edition_ids, day)
            if report.differs and (report.id in self._editions or (report.id in added and report.status in USABLE))
        ]

    def differing_divisions(self, day: date) -> list[Report]:
        """The reports that differ on appendices and chapters, but for a chapter that merely ends with its appendix."""
        reports: list[Report] = []
        for number, chapter in self._lives:
            whole = self.of_appendix(number, day) if chapter else []
            told = {(report.lab_report, report.valid_until) for report in whole if report.differs}
            own = self.of_appendix(number, day, chapter)
            reports += (
                report for report in own if report.differs and (report.lab_report, report.valid_until) not in told
            )
        return reports

    def last_days(self, first: date, last: date) -> list[tuple[date, ReportedFact]]:
        """The reported last days from `first` through `last` that the ledger lacks, in order."""
        dated = ((fact.last_day, fact) for fact in self._facts(standing=True) if fact.last_day)
        return sorted(((day, fact) for day, fact in dated if first <= day <= last), key=lambda pair: pair[0])

    def _facts(self, *, standing: bool = False) -> Iterator[ReportedFact]:
        for accounts in self._accounts.values():
            for account in accounts:
                if not (standing and (account.disagreement or self._repeats(account))):
                    yield from account.facts

    def _repeats(self, account: _Account) -> bool:
        """Whether it is about a chapter, and its teller's account of the whole appendix stands too."""
        fact = account.facts[0]
        if not (fact.division and fact.division[1]):
            return False
        wholes = (whole for whole in self._accounts.get(appendix_name(fact.division[0]), ()) if not whole.disagreement)
        return any(whole.facts[0].lab_report == fact.lab_report and whole.last("ended") for whole in wholes)

    def _is_named(self, edition: str, citation: Citation) -> bool:
        if citation.family in ("J", None) and number_of(edition) == f"J{citation.number}":
            return citation.label in (None, label_of(edition))
        texts = (fact.text for account in self._accounts[edition] for fact in account.facts)
        return any(
            (citation.family, citation.number) == (text.family, text.number)
            and citation.label in (None, str(text.year))
            for text in texts
            if text
        )

    def _of_edition(self, name: str, account: _Account, day: date) -> Report | None:
        added, ended, edition = account.last("added"), account.last("ended"), self._editions.get(name)
        report = replace(_report(name, account, day), in_ledger=edition is not None)
        if report.replaced:
            return report
        if day.year < year_of(name):
            report = replace(report, status="upcoming")
        if ended is None and edition and any(table <= day and edition.on(table).listed for table in self._tables):
            return None  # a table has shown it since
        if ended and ended.last_day is None and self._is_gone(edition, ended, day):
            report = replace(report, status="expired")
        ending = ended if ended and report.status in ("transitional", "expired") else None
        if edition:
            status = edition.on(day).status
            differs = added is not None and (report.status == "upcoming") != (status == "upcoming")
            differs |= ending is not None and status != "upcoming" and (status in USABLE or report.status in USABLE)
        elif ending:
            differs = report.status in USABLE or not self._is_gone(None, ending, day)
        else:
            differs = added is not None and report.status in USABLE
        return _judged(report, differs)

    def _is_gone(self, edition: Edition | None, end: ReportedFact, day: date) -> bool:
        """Whether a full table, since the reported end and by that day, no longer lists it."""
        since = end.last_day or end.day or date.min
        return any(since <= table <= day and not (edition and edition.on(table).listed) for table in self._tables)


def _by_teller(timeline: Timeline) -> Iterator[tuple[ReportedFact, ...]]:
    """The bundled facts of each subject, and then each lab report alone."""
    bundled: dict[str, list[ReportedFact]] = {}
    for amendment in timeline.reported:
        for fact in amendment.facts:
            bundled.setdefault(fact.subject, []).append(fact)
    yield from map(tuple, bundled.values())
    for document in timeline.accepted:
        yield from ((ReportedFact.told_by_lab(report, document.sha256),) for report in document.each(LabReport))


def _with_chapters(told: Iterable[tuple[ReportedFact, ...]], lives: Lives) -> Iterator[tuple[ReportedFact, ...]]:
    """Adds the end of each chapter of an appendix that ends, unless the same teller speaks of the chapter itself."""
    told = list(told)
    spoken = {(facts[0].division, facts[0].lab_report) for facts in told}
    for facts in told:
        yield facts
        ends = [fact for fact in facts if fact.kind == "ended"]
        for number, chapter in lives if ends else ():
            if chapter and ends[0].division == (number, None) and ((number, chapter), ends[0].lab_report) not in spoken:
                yield tuple(replace(end, subject=str(AppendixCitation((number,), chapter))) for end in ends)


def _of_appendix(name: str, account: _Account, day: date, products: Collection[str], status: Status) -> Report | None:
    """An account of an appendix or chapter, held against its `status` in the ledger."""

    def bears(fact: ReportedFact) -> bool:
        for_others = products and fact.products and not any(loose(product) in products for product in fact.products)
        return fact.kind != "amended" or (status == "current" and (fact.day or date.min) <= day and not for_others)

    if not (facts := tuple(filter(bears, account.facts))):
        return None
    report = _report(name, replace(account, facts=facts), day)
    if report.replaced or report.status == "current":
        return report
    if status == "expired" and report.valid_until is None:
        report = replace(report, status="expired")
    return _judged(report, status in USABLE or report.status in USABLE)


def _judged(report: Report, differs: bool) -> Report:
    usable = report.status == "current" or (report.status == "transitional" and report.valid_until is not None)
    return replace(report, differs=differs, uncertain=differs and not usable)


def _report(name: str, account: _Account, day: date) -> Report:
    """What an account says of a day, before it is held against the ledger."""
    added, ended, amended = account.last("added"), account.last("ended"), account.each("amended")
    status = _status(added, ended, day)
    if added and (ended is None or status in ("upcoming", "current")):
        main, sentence = added, wording.adding(added)
    elif ended:
        main, sentence = ended, wording.ending(name, ended, day)
    else:
        weakest = min(reversed(amended), key=lambda fact: fact.second_source == "agrees")
        main, sentence = weakest, wording.amending(name, amended)
    life = [fact for fact in (ended, added) if fact]
    return Report(
        name,
        status,
        added.effective if added else None,
        ended.last_day if ended else None,
        ended.successors if ended else (),
        tuple(dict.fromkeys(source for fact in (main, *(life or amended)) for source in fact.sources)),
        main.second_source,
        account.disagreement or sentence,
        ends=ended is not None,
        promulgated=main.promulgated if life else None,
        text=str(added.text) if added and added.text else None,
        notes=tuple(fact.note for fact in life if fact.note),
        amendments=tuple(map(_clause_report, amended)),
        replaced=account.disagreement is not None,
        lab_report=main.lab_report,
    )


def _status(added: ReportedFact | None, ended: ReportedFact | None, day: date) -> Status:
    if added and day < (added.day or date.min):
        return "upcoming"
    if ended and ended.last_day and ended.last_day < day:
        return "expired"
    return "transitional" if ended and (ended.day or date.min) <= day else "current"


def _clause_report(fact: ReportedFact) -> ClauseReport:
    days = fact.promulgated, fact.effective, fact.last_day
    return ClauseReport(*days, fact.products, wording.amendment(fact), fact.sources, fact.second_source)

"""What the digest and the feeds carry of second-hand reports."""

from collections.abc import Iterable
from datetime import date

from ingest.notation.appendices import parse_appendix
from ingest.statements import appendix_name
from service.models.digest import Title
from service.models.portfolios import CitingItem
from service.models.reported import Reported
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline
from service.usecases.appendices import appendices_on
from service.usecases.check import Report
from service.usecases.editions import row_facts


def differing_reports(timeline: Timeline, day: date) -> list[Reported]:
    """The reports that say otherwise than the ledger of a day: on editions, appendices and chapters."""
    index = timeline.derive(Reports)
    reports = index.differing(day)
    whole = set()
    for number, chapter in sorted(timeline.lives, key=lambda division: (division[0], division[1] or 0)):
        differing = [report for report in index.of_appendix(number, day, chapter) if report.differs]
        if chapter is None:
            whole = {(report.lab_report, report.valid_until) for report in differing}
        # A chapter that merely ends with its appendix is not told again.
        reports += [end for end in differing if not chapter or (end.lab_report, end.valid_until) not in whole]
    return list(map(Reported.model_validate, reports))


def titles_of(timeline: Timeline, subjects: Iterable[str], day: date) -> dict[str, Title]:
    """The titles of editions, appendices and chapters that reports name."""
    titles = {}
    for subject in subjects:
        cited = parse_appendix(subject)
        if subject in timeline.editions:
            titles[subject] = Title.model_validate(row_facts(timeline.editions[subject].rows[-1]))
        elif cited and (division := (cited.numbers[0], cited.chapter)) in timeline.lives:
            titles[subject] = Title.model_validate(appendices_on(timeline, {division: "exact"}, day)[0])
    return titles


def reported_items(status: Report) -> dict[str, list[CitingItem]]:
    """A portfolio's items, by the edition, appendix or chapter of theirs that a report speaks of."""
    items: dict[str, list[CitingItem]] = {}
    for (_, line, sku, cited, made_on, _), ruling in zip(status.items, status.rulings, strict=True):
        if (report := ruling.reported) and (report.uncertain or not (made_on and made_on <= status.head.on)):
            item = CitingItem(line=line, sku=sku, cited=cited, edition=report.id, made_on=made_on)
            for subject in with_appendix(report.id):
                items.setdefault(subject, []).append(item)
    return items


def with_appendix(subject: str) -> set[str]:
    """A report's subject, and for a chapter also its appendix, under whose name the end of both is told."""
    cited = parse_appendix(subject)
    return {subject, *map(appendix_name, cited.numbers if cited else ())}

"""What the digest and the feeds carry of second-hand reports."""

from collections.abc import Iterable
from datetime import date

from ingest.notation.appendices import parse_appendix
from ingest.statements import appendix_name
from service.models.digest import Title
from service.models.portfolios import CitingItem
from service.rules.timeline import Timeline
from service.usecases.appendices import appendices_on
from service.usecases.check import Report
from service.usecases.editions import row_facts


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

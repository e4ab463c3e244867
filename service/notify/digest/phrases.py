"""The names, dates and citations that every part of a digest or a feed is made of."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

from ingest.messages import Message, joined
from service.language import Language, coverage_text, date_words, show
from service.language.citations import place_words, source_line
from service.language.reported import source_name
from service.language.terms import COMMA
from service.models.appendices import AppendixChange
from service.models.clauses import ClauseChange
from service.models.common import Coverage, Source
from service.models.digest import Title
from service.models.editions import EditionFacts
from service.models.products import ProductChange
from service.models.reported import ReportedLastDay
from service.notify.digest.links import Links
from service.notify.digest.outline import Link
from service.settings.watch import is_web_address

_Sourced = EditionFacts | ProductChange | AppendixChange | ClauseChange


class Phrases:
    """Writes in one language. `most` bounds each list of names."""

    def __init__(self, language: Language, most: int | None = None, links: Links | None = None) -> None:
        self.language, self.most, self.links = language, most, links or Links(None, language)

    def shown(self, text: str) -> str:
        return show(text, self.language, "prose")

    def t(self, *texts: str, **values: Any) -> str:
        """Makes a message and shows it, as a template's `t` does."""
        return self.shown(Message(*texts, **values))

    def paragraph(self, *sentences: str | None) -> str:
        return self.shown(joined(present(*sentences)))

    def day(self, day: date) -> str:
        return date_words(day, self.language)

    def labelled(self, label: str, value: str) -> str:
        return self.t("{label}: {value}", label=label, value=value)

    def tagged(self, name: str, tag: str | None) -> str:
        return self.t("{name} ({tag})", name=name, tag=tag) if tag else name

    def names(self, names: Iterable[str], most: int | None = None) -> str:
        """Lists each name once, and only counts those past the limit."""
        unique = list(dict.fromkeys(names))
        shown = unique[: most or self.most]
        return self.t(", ").join([*shown, *self.more(len(unique) - len(shown))])

    def warning(self, coverage: Coverage) -> tuple[str, ...]:
        """The coverage warning, and a line for each missing notice."""
        text = coverage_text(coverage, self.language)
        missing = (
            self.t("{notice} It may touch what you follow.", notice=line) if notice.names_query else line
            for notice, line in zip(coverage.missing_notices, text.missing, strict=True)
        )
        return present(text.warning, *missing)

    def item(self, sku: str | None, line: int) -> str:
        return sku or self.t("line {number}", number=line)

    def more(self, count: int) -> tuple[str, ...]:
        """The last entry of a list from which `count` were cut, if any were."""
        return (self.t("and {count} more", count=count),) if count > 0 else ()

    def successors(self, names: Sequence[str]) -> str:
        return self.labelled(self.t("Successor"), self.names(names)) if names else self.t("No successor is known.")

    def computed(self, basis: str | None) -> str | None:
        return self.t("computed") if basis == "computed" else None

    def about(self, facts: EditionFacts) -> str:
        return " / ".join(present(self.titled(facts), facts.text))

    def titled(self, subject: EditionFacts | AppendixChange | Title) -> str:
        return (subject.title_en if self.language == "en" else None) or subject.title or ""

    def product(self, product: ProductChange) -> str:
        return f"{product.id} {product.name_en}" if self.language == "en" and product.name_en else product.id

    def reported_subject(self, end: ReportedLastDay) -> str:
        return end.id if end.whole else self.t("Some clauses of {name}", name=end.id)

    def cited(self, fact: _Sourced, *, for_last_day: bool = True) -> tuple[Link, ...]:
        """Where a fact is printed. A last day is cited from the notice or overview that set it."""
        if for_last_day:
            return self.source(getattr(fact, "last_day_source", None) or next(iter(fact.sources), None))
        return self.source(min(fact.sources, key=lambda source: source.notice is None, default=None))

    def source(self, source: Source | None) -> tuple[Link, ...]:
        """A source in words. Its file's hash is needed only where no link leads to the file."""
        if source is None:
            return ()
        if (link := self.links.source(source)) and source.notice and not source.given:
            parts = joined(present(source.notice, place_words(source.page, source.line)), COMMA)
            return (Link(self.t("Source: {parts}", parts=parts), link),)
        return (Link(self.shown(source_line(source)), link),)

    def reporters(self, sources: Iterable[str]) -> tuple[Link, ...]:
        """Who reports something. A source is a web address, or any words that a user gave."""
        links = [
            Link(source_name(source), source) if is_web_address(source) else Link(self.shown(source))
            for source in dict.fromkeys(sources)
        ]
        if not links:
            return ()
        return Link(self.t("Reported by: {sources}", sources=links[0].text), links[0].url), *links[1:]


def present(*lines: str | None) -> tuple[str, ...]:
    """The lines that are not empty."""
    return tuple(line for line in lines if line)

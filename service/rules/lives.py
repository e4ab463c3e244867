"""The life of each appendix (別表), and of each chapter of 別表第十: in force, ending with its grace, or ended."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from ingest.appendices import every_appendix
from ingest.ends import AppendixEnd, Division
from ingest.statements import appendix_name
from service.rules.documents import Document, Provenance, crediting
from service.rules.editions import Between, EndBasis, Status
from service.rules.enactments import grace_source, terms_of
from service.rules.evidence import Snapshot, amendments_of, distinct, snapshots_of


@dataclass(frozen=True, slots=True)
class End:
    """An appendix or chapter is gone from the text as of `start`, and may be followed through `valid_until`.

    Where only a later full text shows that, it happened `between` two days, and the last day is not known.
    """

    appendix: int
    chapter: int | None
    start: date
    valid_until: date | None
    end_basis: EndBasis | None
    successors: tuple[str, ...]
    notice: str | None = None
    between: Between | None = None
    sources: tuple[Provenance, ...] = ()
    source: Provenance | None = None  # where the last day is stated
    by_rows: bool = False

    @property
    def heir(self) -> str | None:
        """The one standard that takes its place for all its products. Which of several fits, no notice says."""
        is_one = len(self.successors) == 1 and not self.by_rows
        return self.successors[0] if is_one and self.successors[0].startswith("J") else None

    def takes(self, row: Any) -> bool:
        """Whether a row of its appendix goes with it."""
        return self.chapter in (None, every_appendix()[self.appendix].chapter_of(row))


@dataclass(frozen=True, slots=True)
class LifeStanding:
    """An appendix or chapter on one day. It is `uncertain` where a notice that we lack may make it stand otherwise."""

    status: Status
    valid_until: date | None = None
    end_basis: EndBasis | None = None
    successors: tuple[str, ...] = ()
    uncertain: bool = False
    sources: tuple[Provenance, ...] = ()


@dataclass(frozen=True, slots=True)
class Life:
    """An appendix or chapter through time. With no `end` it is in force, as far as the ledger knows."""

    appendix: int
    chapter: int | None = None
    end: End | None = None

    @property
    def id(self) -> str:
        """別表第九, or 別表第十 第5章."""
        return appendix_name(self.appendix) + (f" 第{self.chapter}章" if self.chapter else "")

    @property
    def title(self) -> str | None:
        appendix = every_appendix()[self.appendix]
        return appendix.chapters.get(self.chapter) if self.chapter else appendix.title

    @property
    def has_own_end(self) -> bool:
        """Whether it is ended itself, and not only as a chapter that goes with its appendix."""
        return self.end is not None and self.end.chapter == self.chapter

    def on(self, day: date) -> LifeStanding:
        """As the text stood on the day: an end that takes effect later does not show yet."""
        end = self.end
        if end is None or day < end.start:
            window = end.between if end else None
            return LifeStanding("current", uncertain=window is not None and (window.after or date.min) < day)
        status: Status = "transitional" if end.valid_until and day <= end.valid_until else "expired"
        return LifeStanding(status, end.valid_until, end.end_basis, end.successors, bool(end.between), end.sources)


Lives = dict[Division, Life]


def lives_of(known: Iterable[End]) -> Lives:
    """Every appendix and chapter, in order."""
    ends = {(end.appendix, end.chapter): end for end in known}
    lives: Lives = {}
    for number, appendix in every_appendix().items():
        whole = ends.get((number, None))
        lives[number, None] = Life(number, None, whole)
        for chapter in sorted({*appendix.chapters, *(key[1] for key in ends if key[0] == number and key[1])}):
            lives[number, chapter] = Life(number, chapter, ends.get((number, chapter), whole))
    return lives


def ends_of(documents: Sequence[Document]) -> list[End]:
    """The end of each appendix and chapter that has one of its own, in order of time."""
    if not (ending := [document for document in documents if document.each(AppendixEnd)]):
        return []
    ends: dict[Division, End] = {}
    for end in [*sorted(_enacted(documents), key=_order), *_seen(ending, documents)]:
        whole = ends.get((end.appendix, None))
        if known := ends.get((end.appendix, end.chapter)):
            sources = tuple(dict.fromkeys([*known.sources, *end.sources]))
            ends[end.appendix, end.chapter] = replace(
                known, successors=known.successors or end.successors, sources=sources
            )
        elif not (whole and (whole.start < end.start or (end.between and whole.notice and whole.start == end.start))):
            ends[end.appendix, end.chapter] = end
    return sorted(ends.values(), key=_order)


def is_gone(row: Any, appendix: int, day: date, ends: Iterable[End]) -> bool:
    """Whether an end accounts for a row's absence from a full table of that day."""
    return any(end.appendix == appendix and end.start <= day and end.takes(row) for end in ends)


def shown_ended(table: Snapshot) -> list[AppendixEnd]:
    """What a full appendix prints as ended."""
    printed = table.document.each(AppendixEnd)
    return [end for end in printed if end.part is None and end.appendix == table.table.appendix]


def _enacted(documents: Sequence[Document]) -> Iterator[End]:
    for copies in distinct(amendments_of(documents)):
        for copy in copies:
            for end in copy.ends:
                terms, printed = terms_of(copies, end.appendix), copy.source(end.position)
                setter = grace_source(copies, end.appendix) if terms.grace else printed
                sources = crediting((printed,), setter)
                day, (last, basis) = terms.day, terms.end
                yield End(
                    *end.division, day, last, basis, end.successors, copy.number, None, sources, setter, end.by_rows
                )


def _seen(ending: Sequence[Document], documents: Sequence[Document]) -> Iterator[End]:
    """The ends that full appendices show, each after the last one before it that does not."""
    for number in sorted({end.appendix for document in ending for end in document.each(AppendixEnd)}):
        tables = snapshots_of(documents, number)
        for table in tables:
            after = max((other.day for other in tables if other.day < table.day), default=None)
            for end in shown_ended(table):
                window, source = Between(after, table.day), table.source(end.position)
                yield End(*end.division, table.day, None, None, end.successors, None, window, (source,))


def _order(end: End) -> tuple[date, int, bool, int]:
    """Of one day, a chapter comes before its appendix, as it may name successors of its own."""
    return end.start, end.appendix, end.chapter is None, end.chapter or 0

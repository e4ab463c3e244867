"""The documents while they are being joined."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, TypeVar

from ingest.blocks import Position, Problem
from ingest.messages import Message
from ingest.provisions import Provision
from ingest.schedules import disagreements
from ingest.statements import Notice, Statement, Unaccounted
from service.rules.documents import Document, Provenance
from service.rules.evidence import Paper

S = TypeVar("S")
GRACE_FIELDS = {"transition_until", "transition_months"}


def comparisons(papers: Iterable[Paper]) -> list[Paper]:
    return [paper for paper in papers if paper.notice.alone != "cover"]


def appendices_in(papers: Iterable[Paper]) -> set[int]:
    """Those for which the papers hold a comparison."""
    return {appendix for paper in comparisons(papers) for appendix in paper.notice.appendices}


def _graces(notice: Notice) -> list[tuple[object, ...]]:
    granting = (provision for provision in notice.schedule if provision.states_grace)
    return [(grace.row, grace.months, grace.last_day_of_grace(notice.effective)) for grace in granting]


class Desk:
    """Holds the latest state of each document. A method that changes one takes any earlier state of it."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self._documents = {document.sha256: document for document in documents}
        self._amendments: dict[str, list[Paper]] | None = None

    @property
    def documents(self) -> list[Document]:
        return list(self._documents.values())

    def now(self, document: Document) -> Document:
        return self._documents[document.sha256]

    def each(self, kind: type[S]) -> Iterator[tuple[Document, S]]:
        """The statements of a kind with their documents, by rank, without those that are set aside."""
        holding = [document for document in self._documents.values() if document.each(kind) and not document.set_aside]
        for document in sorted(holding, key=lambda document: document.rank):
            yield from ((document, statement) for statement in document.each(kind))

    @property
    def amendments(self) -> dict[str, list[Paper]]:
        """The papers of each notice, by its number."""
        if self._amendments is None:
            self._amendments = {}
            for document, notice in self.each(Notice):
                if notice.number:
                    self._amendments.setdefault(notice.number, []).append(Paper(document, notice))
        return self._amendments

    def change(self, document: Document, **fields: Any) -> None:
        self._documents[document.sha256] = replace(self._documents[document.sha256], **fields)
        self._amendments = None

    def add(self, document: Document, field: str, *values: object) -> None:
        """Appends what is new to a field that is a tuple."""
        known = getattr(self._documents[document.sha256], field)
        if fresh := [value for value in values if value not in known]:
            self.change(document, **{field: (*known, *fresh)})

    def flag(self, document: Document, *problems: Problem) -> None:
        self.add(document, "statements", *problems)

    def doubt(self, document: Document, why: str, at: Position, notices: Iterable[str]) -> None:
        """Holds a paper whose effect on these notices is not settled, which puts their editions in doubt."""
        problem = Problem(why, at, touches_facts=True)
        self.add(document, "statements", Unaccounted(problem, notices=tuple(notices)), problem)

    def restate(self, document: Document, mend: Callable[[tuple[Statement, ...]], Iterable[Statement]]) -> None:
        self.change(document, statements=tuple(mend(self._documents[document.sha256].statements)))

    def drop(self, document: Document, *gone: Statement) -> None:
        self.restate(document, lambda statements: (said for said in statements if said not in gone))

    def put(self, paper: Paper, notice: Notice, source: Provenance | None = None) -> None:
        """Replaces a paper's notice. `source` is where another file states what is new in it."""
        notice = replace(notice, dates_position=paper.notice.dates_position)
        self.restate(
            paper.document,
            lambda all_: (notice if isinstance(said, Notice) and said.part == notice.part else said for said in all_),
        )
        if source:
            self.add(paper.document, "borrowed", (notice.part, source))
            if _graces(notice) != _graces(paper.notice):
                self.add(paper.document, "graced", (notice.part, source))

    def check_lent(
        self, paper: Paper, promulgated: date | None, schedule: Sequence[Provision], lender: Message
    ) -> tuple[tuple[Provision, ...], bool]:
        """The schedule that a cover or an overview lends a paper, and whether they agree. If not, the paper is held.

        What a person has corrected goes before what is lent.
        """
        general, *narrower = schedule
        corrected = paper.document.corrected_fields
        covers = (other for other in self.amendments[paper.number] if other.notice.alone == "cover")
        if redated := [other for other in (paper, *covers) if "effective" in other.document.corrected_fields]:
            general = replace(general, effective=redated[0].effective)
        if corrected & GRACE_FIELDS:
            general = general.without_grace()
        faults = disagreements(paper.notice, None if "promulgated" in corrected else promulgated, general, lender)
        self.flag(paper.document, *(replace(fault, position=paper.notice.position) for fault in faults.values()))
        return (general, *narrower), not faults

    def lend_doubt(self, lender: Document, paper: Paper) -> None:
        """Holds a notice for as long as a file that it relies on is held for its own faults."""
        if not lender.is_sound and lender.sha256 != paper.document.sha256:
            at = paper.notice.position
            self.flag(paper.document, Problem.fault("It relies on {name}, which is held.", at, name=lender.name))

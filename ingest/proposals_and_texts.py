"""What stands behind a standard: the sheet that proposed it, and its own text. Neither states law."""

from dataclasses import dataclass

from ingest.blocks import NOWHERE, Paragraph, Position
from ingest.clauses import ClausePath


@dataclass(frozen=True, slots=True)
class Basis:
    """The international standard that a document names. `year` is the latest printed with it."""

    family: str
    number: str
    printed: str
    edition: str | None = None
    year: int | None = None


@dataclass(frozen=True, slots=True)
class Deviation:
    """A row of a table of differences. `uncertain` marks one whose columns were inferred from running text."""

    clause: str
    number: int | None = None
    international: str | None = None
    japanese: str | None = None
    verdict: str | None = None
    summary: str | None = None
    reason: str | None = None
    uncertain: bool = False
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class Article:
    """An article of the technical ordinance. `applies` is None where the sheet's mark cannot be read."""

    label: str
    title: str
    text: str
    applies: bool | None
    clauses: str | None = None
    summary: str | None = None
    remarks: str | None = None
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class Field:
    """A line of a sheet's head, or a titled passage of its prose, as printed."""

    label: str
    text: str
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class Proposal:
    """A proposal sheet. `edition` is None while it leaves the year open, as in J55011(H××)."""

    number: str | None
    edition: str | None = None
    title: str | None = None
    basis: Basis | None = None
    committee: str | None = None
    secretariat: str | None = None
    products: tuple[str, ...] = ()
    products_open: bool = False
    replaces: tuple[str, ...] = ()
    replaces_in_part: bool = False
    grace_months: int | None = None
    fields: tuple[Field, ...] = ()
    passages: tuple[Field, ...] = ()
    articles: tuple[Article, ...] = ()
    main_deviations: tuple[Deviation, ...] = ()
    differences: tuple[Deviation, ...] = ()
    position: Position = NOWHERE


@dataclass(frozen=True, slots=True)
class TextClause:
    """A numbered clause or an annex, with its items, notes and tables as paragraphs. The first holds its label."""

    path: ClausePath
    heading: str | None
    paragraphs: tuple[Paragraph, ...]

    @property
    def text(self) -> str:
        return "\n".join(paragraph.text for paragraph in self.paragraphs)

    @property
    def position(self) -> Position:
        return self.paragraphs[0].position


@dataclass(frozen=True, slots=True)
class StandardText:
    """A standard's text, with the `number` and `edition` that it prints. `enclosed` marks an attachment."""

    number: str | None
    edition: str | None = None
    title: str | None = None
    basis: Basis | None = None
    enclosed: bool = False
    clauses: tuple[TextClause, ...] = ()
    deviations_annex: str | None = None
    deviations: tuple[Deviation, ...] = ()
    position: Position = NOWHERE

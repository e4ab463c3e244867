"""The documents behind a standard: proposal sheets and standards' own texts."""

from typing import Literal

from pydantic import Field

from ingest.messages import Text
from service.models.common import Model, Source


class Basis(Model):
    printed: str = Field(examples=["CISPR 14-1 第 5.1 版(2009)"])
    family: str = Field(description="IEC, ISO or CISPR")
    number: str
    edition: str | None = Field(examples=["5.1"])
    year: int | None = Field(description="The latest year printed with it")


class Deviation(Model):
    number: int | None = Field(description="In the document's own list")
    clause: str = Field(examples=["4.1.1"])
    international: str | None = Field(description="What the international standard says")
    japanese: str | None = Field(description="What the Japanese standard says")
    verdict: str | None = Field(examples=["追加"], description="The kind of deviation, as printed")
    summary: str | None
    reason: str | None
    uncertain: bool = Field(description="Whether the columns were inferred from running text")
    source: Source


class Article(Model):
    label: str = Field(examples=["第十八条"], description="An article of the technical ordinance")
    title: str
    text: str
    applies: bool | None = Field(description="Null where the sheet's mark cannot be read")
    clauses: str | None = Field(description="The standard's clauses that meet it")
    summary: str | None
    remarks: str | None
    source: Source


class Passage(Model):
    label: str
    text: str
    source: Source


class Named(Model):
    number: str | None = Field(description="As the document prints it", examples=["J55011"])
    edition: str | None = Field(description="As the document prints it", examples=["J55011(H27)"])
    title: str | None
    basis: Basis | None = Field(description="The international standard behind it")
    source: Source


class Proposal(Named):
    """What a committee proposed. The notice that adopts it may differ."""

    committee: str | None
    secretariat: str | None
    products: list[str]
    products_open: bool = Field(description="Whether the list ends in 等, and so is not whole")
    replaces: list[str] = Field(description="The ids of the editions that it would replace")
    replaces_in_part: bool
    grace_months: int | None = Field(description="The transition proposed for those")
    fields: list[Passage] = Field(description="The sheet's head, as printed")
    articles: list[Article]
    main_deviations: list[Deviation] = Field(description="From the international standard, as the sheet sums them up")
    differences: list[Deviation] = Field(description="From the international standard, clause by clause")
    passages: list[Passage] = Field(description="Its other prose and tables")


class Heading(Model):
    path: list[str] = Field(examples=[["附属書ZA", "ZA.1.2"]])
    heading: str | None
    source: Source


class TextClause(Heading):
    text: str


class TextOutline(Named):
    enclosed: bool = Field(description="Whether it is an attachment of some other document")
    clause_count: int
    contents: list[Heading] = Field(description="The top-level clauses and the annexes")
    deviations_annex: str | None = Field(
        examples=["附属書ZB"], description="The annex that lists the deviations from the international standard"
    )
    deviations: list[Deviation]


class StandardText(TextOutline):
    clauses: list[TextClause]


class DocumentBehind(Model):
    """It explains a standard, and changes no answer. Exactly one of `proposal` and `text` is set."""

    name: str = Field(description="The file's name")
    sha256: str
    kind: Literal["proposal", "standard_text"]
    number: str = Field(description="The standard that it is attached to")
    edition: str | None = Field(description="Null where it is not known to be about any one edition")
    relation: Literal["about", "replaces"] = Field(
        description="`replaces`: it proposes another standard in place of this one"
    )
    match: Literal["exact", "suggested"] = Field(description="`suggested`: by its international basis")
    note: Text | None
    proposal: Proposal | None
    text: TextOutline | None

"""Clauses and rows that hold the words asked for."""

from pydantic import Field

from ingest.messages import Text
from ingest.notation.heads import Side
from service.models.common import Coverage, Model, Source
from service.rules.search.passages import PassageKind


class Range(Model):
    """Half-open, counted in Unicode code points."""

    start: int
    end: int


class Hit(Model):
    """What a document prints, which need not be in force."""

    kind: PassageKind
    path: list[str] = Field(
        examples=[["J55014-1(H27)", "附属書ZB", "4.1.1"]],
        description="Where it stands: the appendix or standard, then the numbers down to it",
    )
    title: str | None
    side: Side | None = Field(description="The column of a 新旧対照表; null elsewhere")
    snippet: str = Field(description="Plain text")
    matches: list[Range] = Field(description="Where the words stand in `snippet`")
    document: str = Field(description="The file's name")
    source: Source


class Search(Model):
    query: str
    total: int = Field(description="All hits, however many are returned")
    limit: int
    offset: int
    hits: list[Hit]
    advice: Text | None = Field(description="What to do when nothing is found")
    coverage: Coverage

"""The part of a document around a cited place."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from ingest.blocks import NOWHERE, Position
from ingest.products import ListedProduct, ProductChange, ProductRow
from ingest.rows import EditionRow
from ingest.statements import Adoption, EditionChange, Listed, Notice
from service.rules.documents import Document
from service.tracker import Tracker
from service.usecases.isolation import read_isolated
from service.web.originals import Line, Picture, block_lines, draw_page, page_request, text_lines

BEFORE, SHOWN, NEIGHBOURS = 6, 40, 3
LONGEST_LINE = 20_000


@dataclass(frozen=True, slots=True)
class Lines:
    """A window on a text. `earlier` and `later` are where the windows beside this one start."""

    lines: list[Line]
    cited: int | None
    earlier: int | None
    later: int | None


@dataclass(frozen=True, slots=True)
class Recorded:
    """A row as the ledger has it. `side` is its column in a comparison."""

    position: Position
    cells: tuple[str, ...]
    side: str | None = None
    cited: bool = False


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A place, shown in one of three ways: as `recorded` where the ledger lacks the original."""

    place: Position
    picture: Picture | None = None
    text: Lines | None = None
    recorded: list[Recorded] | None = None


def excerpt(tracker: Tracker, document: Document, place: Position, start: int | None = None) -> Excerpt:
    if document.sha256 not in tracker.ledger.hashes_with_original():
        return Excerpt(place, recorded=_around(document, place))
    if document.format == "pdf":
        page = place.page or 1
        return Excerpt(replace(place, page=page), picture=picture(tracker, document.sha256, page))
    return Excerpt(place, text=_window(_lines(tracker, document.sha256, document.format == "text"), place.line, start))


@lru_cache(24)
def picture(tracker: Tracker, sha256: str, page: int) -> Picture:
    return read_isolated(draw_page, page_request(tracker.ledger.original(sha256) or b"", page), tracker.settings)


@lru_cache(4)
def _lines(tracker: Tracker, sha256: str, plain: bool) -> list[Line]:
    return read_isolated(text_lines if plain else block_lines, tracker.ledger.original(sha256) or b"", tracker.settings)


def _window(lines: list[Line], cited: int | None, start: int | None) -> Lines:
    """The lines around the cited one. One that prints nothing, such as a table's frame, stands for the next."""
    at = next((index for index, (number, _) in enumerate(lines) if cited and number >= cited), None)
    first = max(0, min((at or 0) - BEFORE if start is None else start, len(lines) - 1))
    return Lines(
        [(number, _shortened(cells)) for number, cells in lines[first : first + SHOWN]],
        None if at is None else lines[at][0],
        max(0, first - SHOWN) if first else None,
        first + SHOWN if first + SHOWN < len(lines) else None,
    )


def _shortened(cells: tuple[str, ...]) -> tuple[str, ...]:
    whole = "\t".join(cells)
    return cells if len(whole) <= LONGEST_LINE else (f"{whole[:LONGEST_LINE]}…",)


def _around(document: Document, place: Position) -> list[Recorded]:
    def is_cited(at: Position) -> bool:
        return at.line == place.line if place.line else at.page == place.page and place.box in (None, at.box)

    rows = sorted(_recorded(document), key=lambda row: (row.position.page or 0, row.position.line or 0))
    cited = [index for index, row in enumerate(rows) if place != NOWHERE and is_cited(row.position)]
    if not cited:
        return rows[:SHOWN] if place == NOWHERE else []
    near = range(max(0, cited[0] - NEIGHBOURS), min(len(rows), cited[-1] + NEIGHBOURS + 1))
    return [replace(rows[index], cited=index in cited) for index in near]


def _recorded(document: Document) -> Iterator[Recorded]:
    for statement in document.statements:
        match statement:
            case Listed(row=row) | ListedProduct(row=row):
                yield Recorded(row.position, _cells(row))
            case EditionChange() | ProductChange():
                sides = ("new", statement.new), ("old", statement.old)
                yield from (Recorded(side.position, _cells(side), name) for name, side in sides if side)
            case Adoption(old=old, new=new):
                yield Recorded(statement.position, (f"{old} → {new}",))
            case Notice(number=number, promulgated=promulgated, title=title, transition_months=months):
                yield Recorded(statement.position, tuple(map(str, filter(None, [number, promulgated, title]))))
                if statement.dates_position:
                    grace = statement.transition_until or (months and f"{months}か月")
                    days = ("施行", statement.effective), ("猶予期間", grace)
                    yield Recorded(statement.dates_position, tuple(f"{name} {day}" for name, day in days if day))


def _cells(row: EditionRow | ProductRow) -> tuple[str, ...]:
    if isinstance(row, EditionRow):
        return row.id, row.title, row.text, row.remarks
    return *row.groups, row.id, "及び".join(row.rules)

"""One cell of a list as a citation, a day or a detail. What cannot be read gives a problem, and stops nothing."""

from collections.abc import Sequence
from datetime import date

from ingest.errors import NotationError
from ingest.lists.above import DITTOS, leans
from ingest.lists.cited import LONGEST_CELL, split_citations
from ingest.lists.days import Order, parse_day
from ingest.messages import Message
from ingest.notation.citations import LONGEST_CITATION
from ingest.notation.patterns import regex
from ingest.notation.text import fold

LONGEST_DETAIL = 200
NO_STANDARD = Message("The line cites no standard.")
LEANS_ON_NOTHING = Message("A cell repeats or continues another, which does not show what is meant. Write it out.")
SPREADSHEET_ERROR = regex(r"#(?:ERROR|N/A|REF!|VALUE!|NAME\?|DIV/0!)")

_TOO_LONG = Message("The standard's cell is too long to be a list of citations.")
_QUOTED_FORMULA = regex(r'="([^"]*)"')
_DASHES = (*"-‐‑–—―−－ーｰ─/／×", "--", "---")
_NO_JA = ("なし", "無し", "該当なし", "該当無し", "非該当", "対象外", "適用外", "適用なし", "不要")
_NO_OTHER = ("無", "无", "不適用", "不适用", "n/a", "na", "n.a.", "ｎ／ａ", "none", "not applicable")
_NOT_APPLICABLE = frozenset(
    form for word in (*_DASHES, *_NO_JA, *_NO_OTHER) for form in (word, word.upper(), word.capitalize())
)
_NO_TEXT = _NOT_APPLICABLE | DITTOS | {""}
_FROM = regex(r"[0-9日] ?(?:[~〜]|から|至| - | to )")
_PERIOD = regex(rf"(?:.*{_FROM.pattern}|[~〜至])? ?(?P<end>.+?) ?(?:まで(?:有効)?|迄|止)?")


def citations_in(cells: str | Sequence[str], columns: Sequence[int]) -> tuple[dict[str, int], str | None]:
    """The citations in a line's cell or cells of standards, each with its column, and what is wrong with them."""
    cells = [cells] if isinstance(cells, str) else cells
    cited: dict[str, int] = {}
    for column, cell in zip(columns, cells, strict=True):
        if len(cells) > 1 and cell.strip() in _NOT_APPLICABLE:
            continue
        parts = split_citations(unwrapped(cell)) if len(cell) <= LONGEST_CELL else [cell]
        if any(len(part) > LONGEST_CITATION for part in parts):
            return {" ".join(cell.split())[:LONGEST_CITATION]: column}, _TOO_LONG
        cited |= {part: column for part in parts if part not in cited}
    if not cited:
        return {}, NO_STANDARD
    # One that leans after a whole citation in its own cell is reported alone, as no number.
    firsts = {column: part for part, column in reversed(cited.items())}.values()
    return cited, LEANS_ON_NOTHING if any(map(leans, firsts)) or not DITTOS.isdisjoint(cited) else None


def day_in(cell: str, order: Order | None) -> tuple[date | None, str | None]:
    try:
        return parse_day(text, order) if (text := unwrapped(cell[:LONGEST_CITATION]).strip()) else None, None
    except NotationError as error:
        return None, str(error)


def issue_in(cell: str, order: Order | None) -> tuple[date | None, str | None]:
    """A certificate's day of issue. A dash says that the item has none."""
    return (None, None) if cell.strip() in _NOT_APPLICABLE else day_in(cell, order)


def expiry_in(cell: str, order: Order | None) -> tuple[date | None, str | None]:
    """A certificate's last day, which may be written as the end of one period."""
    day, problem = issue_in(cell, order)
    text = fold(cell[:LONGEST_CITATION]).strip() if problem else ""
    if len(_FROM.findall(text)) < 2 and (period := _PERIOD.fullmatch(text)):
        day = day_in(period["end"], order)[0]
    return day, None if day else problem


def text_in(cell: str) -> str | None:
    """A name or a number, on one line. A dash, an error and a ditto mark under nothing are none."""
    text = " ".join(cell[:LONGEST_DETAIL].split())
    if text[:1] in "=#":
        text = "" if SPREADSHEET_ERROR.fullmatch(text) else unwrapped(text)
    return None if text in _NO_TEXT else text


def unwrapped(cell: str) -> str:
    """The text in a formula such as ="007", which ERPs write so that Excel keeps the zeros."""
    return formula[1] if (formula := _QUOTED_FORMULA.fullmatch(cell)) else cell

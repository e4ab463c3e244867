"""METI's overview of a notice: the schedule, its own count of the changes, and the adoption list."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ingest.blocks import Block, Paragraph, Position, Problem, Table
from ingest.errors import NotationError
from ingest.notation.dates import NUMERAL, YEAR, parse_date
from ingest.notation.editions import find_edition_ids
from ingest.notation.references import Reference, match_adopted
from ingest.notation.text import squeeze
from ingest.parsers.notices.schedule import Schedule, read_schedule
from ingest.statements import Adoption, EditionChange


@dataclass(frozen=True, slots=True)
class Adopted:
    id: str
    text: Reference | None
    replaces: tuple[str, ...]
    position: Position


@dataclass(frozen=True, slots=True)
class Overview:
    schedule: Schedule
    counts: dict[str, tuple[int, Position]]
    adopted: tuple[Adopted, ...]

    @property
    def adoptions(self) -> list[Adoption]:
        return [Adoption(one.id, old, one.position) for one in self.adopted for old in one.replaces]


def parse_overview(blocks: Sequence[Block]) -> Overview:
    text = [block for block in blocks if isinstance(block, Paragraph)]
    heading = next((i for i, one in enumerate(text) if "スケジュール" in squeeze(one.text)[:16]), 0)
    schedule = read_schedule(text[heading:], promulgated=None, written=_month_written(text))
    counts: dict[str, tuple[int, Position]] = {}
    for paragraph in text:
        for words, count in re.findall(r"([^。]{0,40}?)。?\((?:計|全)?([0-9]{1,3})規格", squeeze(paragraph.text)):
            action = "remove" if re.search("削除|廃止", words[-12:]) else "add"
            counts[action] = (counts.get(action, (0,))[0] + int(count), paragraph.position)
    return Overview(schedule, counts, tuple(_adoption_list(blocks)))


def check_overview(overview: Overview, changes: Sequence[EditionChange]) -> list[Problem]:
    """The overview was written apart from the comparison, so it shows a row that was lost or misread."""
    found = Counter(change.action for change in changes)
    faults = [
        (f"The overview says that the notice will {action} {count} standards, but {found[action]} were read.", at)
        for action in ("add", "remove")
        for count, at in filter(None, [overview.counts.get(action)])
        if count != found[action]
    ]
    rows = {change.id: change.new for change in changes if change.new}
    for one in overview.adopted:
        if one.id not in rows:
            faults.append((f"The adoption list names {one.id}, which the comparison does not add.", one.position))
        elif (
            one.text and (text := rows[one.id].adopted) and (text.number, text.year) != (one.text.number, one.text.year)
        ):
            faults.append((f"{one.id} adopts {one.text} in the overview, but {text} in the comparison.", one.position))
    return [Problem(message, position, touches_facts=True) for message, position in faults]


def _month_written(text: Sequence[Paragraph]) -> date | None:
    for paragraph in text[:8]:
        if match := re.match(rf"{YEAR}年{NUMERAL}月", squeeze(paragraph.text)):
            try:
                return parse_date(f"{match[0]}28日")  # a day that every month has, in every era
            except NotationError:
                return None
    return None


def _adoption_list(blocks: Sequence[Block]) -> list[Adopted]:
    columns: dict[str, int] = {}
    adopted = []
    for row in (row for block in blocks if isinstance(block, Table) for row in block.rows):
        texts = [squeeze(text) for text in row.texts]
        if "現行基準番号" in texts:
            heads = {"new": r"(改正|新)?基準番号", "old": "現行基準番号", "text": r"整合規格.*|(改正)?本文"}
            columns = {k: i for k, head in heads.items() for i, text in enumerate(texts) if re.fullmatch(head, text)}
            continue
        cell = {name: texts[index] for name, index in columns.items() if index < len(texts)}
        text = match_adopted(cell.get("text", ""))
        replaces = tuple(find_edition_ids(cell.get("old", "")))
        adopted += [
            Adopted(edition, text[0] if text else None, replaces, row.position)
            for edition in find_edition_ids(cell.get("new", ""))
        ]
    return adopted

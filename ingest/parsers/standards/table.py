"""A consolidated 別表第十二: every row, with the shading that marks it amended or deleted."""

import colorsys
import re
from collections.abc import Sequence
from datetime import date

from ingest.blocks import Block, Problem, paragraphs
from ingest.errors import NotationError
from ingest.messages import Message, quoting
from ingest.notation.dates import DATE, parse_date
from ingest.notation.editions import parse_edition_id
from ingest.notation.text import squeeze
from ingest.parsers.standards.lines import Line, read_lines
from ingest.parsers.standards.prose import ends_outside_rows
from ingest.rows import EditionRow, read_row
from ingest.statements import Listed, Mark

_GREY_SATURATION, _WHITE_VALUE = 0.05, 0.97  # a shade below both is grey
_BLUE_HUES = (0.45, 0.7)


def parse_standards_table(blocks: Sequence[Block]) -> tuple[list[Listed], list[Problem]]:
    lines, problems = read_lines(blocks)
    explained = any("網掛け" in paragraph.text for paragraph in paragraphs(blocks))
    listed: dict[str, Listed] = {}
    for line in lines:
        if (row := row_of(line, problems)) is None:
            continue
        if row.omitted:
            problems.append(
                fault(line, Message("{row} has (略) for a cell, which a full table never has.", row=row.id))
            )
        if row.id in listed:
            problems.append(fault(line, Message("{row} is listed twice.", row=row.id)))
        listed.setdefault(row.id, Listed(row, _mark(line.shade)))
    problems += _doubt_shading(list(listed.values()), explained)
    problems += _absent_tables(blocks, {line.table for line in lines})
    problems += ends_outside_rows(blocks)
    return list(listed.values()), problems


def stated_day(blocks: Sequence[Block]) -> date | None:
    """The day in a line such as (令和4年8月31日現在). None if there are several, or if it is no real day."""
    lines = (
        squeeze(paragraph.text)
        for paragraph in paragraphs(blocks)
        if len(paragraph.text) < 80 and "。" not in paragraph.text
    )
    try:
        days = {parse_date(day) for line in lines for day in re.findall(rf"({DATE})(?:現在|時点)", line)}
    except NotationError:
        return None
    return days.pop() if len(days) == 1 else None


def row_of(line: Line, problems: list[Problem]) -> EditionRow | None:
    """The line as a row. Whatever cannot be read is added to `problems`."""
    edition = parse_edition_id(line["id"])
    if edition is None:
        shown = " ".join(line["id"].split()) or " ".join(" ".join(line.cells.values()).split())
        problems.append(
            fault(line, Message("A row has no edition number that can be read: {text!r}.", text=shown[:80]))
        )
        return None
    row, faults = read_row(edition, line.table, line["title"], line["text"], line["remarks"], line.position)
    if (until := line["until"].strip()).strip("-－―"):
        row, faults = _with_end(row, faults, until)
    for why in faults:
        ended = why.endswith(".")  # by an error that it quotes
        problems.append(fault(line, quoting(row.id, why) if ended else Message("{row}: {why}.", row=row.id, why=why)))
    return row


def _with_end(row: EditionRow, faults: list[str], until: str) -> tuple[EditionRow, list[str]]:
    """The day of a column 有効期限 goes into the 備考, from which a correction reads the row afresh."""
    try:
        day = parse_date(re.sub(r"まで(有効)?$", "", until))
    except NotationError as error:
        return row, [*faults, Message("its end date cannot be read: {why}", why=error)]
    if row.valid_until == day:
        return row, faults
    if end := row.valid_until:
        return row, [*faults, Message("it has two end dates, {valid_until} and {day}", valid_until=end, day=day)]
    remarks = row.remarks.removesuffix("。") + "。" if row.remark_conditions else row.remarks
    remarks += f" {day.year}年{day.month}月{day.day}日まで有効"
    return read_row(row.id, row.table, row.title, row.text, remarks, row.position)


def fault(line: Line, message: str) -> Problem:
    return Problem(message, line.position, touches_facts=True)


def _absent_tables(blocks: Sequence[Block], tables: set[int | None]) -> list[Problem]:
    """A fault if a 表 that the appendix opens by naming has no row, which shows up a file that was cut short."""
    for paragraph in paragraphs(blocks):
        if match := re.search(r"次の表([0-9、,及び]{1,30})に掲げる", squeeze(paragraph.text)):
            absent = [f"表{number}" for number in re.findall(r"[0-9]+", match[1]) if int(number) not in tables]
            if absent and None not in tables:
                message = Message(
                    "It names {absent}, but no row of them was found. The file may be cut short.", absent=absent
                )
                return [Problem(message, paragraph.position, touches_facts=True)]
    return []


def _mark(shade: str | None) -> Mark | None:
    if shade is None:
        return None
    hue, saturation, value = colorsys.rgb_to_hsv(*(byte / 255 for byte in bytes.fromhex(shade[1:])))
    if saturation < _GREY_SATURATION:
        return "deleted" if value < _WHITE_VALUE else None
    return "amended" if _BLUE_HUES[0] <= hue <= _BLUE_HUES[1] else None


def _doubt_shading(listed: list[Listed], explained: bool) -> list[Problem]:
    """Grey removes a row, so grey that may be mere striping waits for a person."""
    grey = [listing.row for listing in listed if listing.mark == "deleted"]
    if explained or all(row.valid_until for row in grey):
        return []
    message = Message(
        "{count} rows are grey, from {id} on, but no legend says that grey means deleted.",
        count=len(grey),
        id=grey[0].id,
    )
    return [Problem(message, grey[0].position, touches_facts=True)]

"""A notice's cover: its number, the day of promulgation, its title and its schedule."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import takewhile

from ingest.blocks import NOWHERE, Block, Paragraph, Position, Problem
from ingest.errors import NotationError
from ingest.notation.dates import DATE, find_date, parse_date
from ingest.notation.notice_numbers import NOTICE_NUMBER, notice_number
from ingest.notation.text import squeeze
from ingest.parsers.notices.letterhead import letter_day, title_of
from ingest.parsers.notices.schedule import Schedule, read_schedule
from ingest.parsers.notices.sentences import DATE_LINE, sentences_of
from ingest.parsers.notices.time_words import may_grant_grace
from ingest.parsers.walking import prose_of

_HEAD_LINES = 12  # from the number down, within which the day of promulgation stands
DRAFT = r"^案$|[(\[〔【<]案[)\]〕】>]|一部改正案(?:について)?$"
_SUPPLEMENT = re.compile(r"[(【]?[附付]則[)】]?(?:\(([^)]*)\)|$|(?!第|[のにはを]).*。|(?=この|本|1))")
ATTACHMENT = re.compile(r"\(?(?:別紙|別添|参考)[0-9]*\)?")


@dataclass(frozen=True, slots=True)
class Cover:
    number: str | None
    promulgated: date | None
    title: str | None
    position: Position
    schedule: Schedule
    draft: bool


def parse_cover(lead: Sequence[Block], closing: Sequence[Paragraph], below: Sequence[Paragraph] = ()) -> Cover:
    """Reads the cover in `lead`. `closing` is what the rest newly prints, whose 附則 may hold the schedule.

    `below` is what stands under the comparison. Up to a 附則 or an attachment, it goes on from the cover.
    """
    text = prose_of(lead)
    numbered = next((index for index, line in enumerate(text) if notice_number(line.text)), None)
    number = None if numbered is None else notice_number(text[numbered].text)
    if numbered is None:
        near = [day] if (day := letter_day(text)) else []
    else:
        near = [*text[numbered : numbered + _HEAD_LINES], *text[:numbered][-2:]]
    promulgated, problems = _promulgation(near)
    notes = list(takewhile(lambda line: not _opens_part(squeeze(line.text)), below))
    supplement = [*notes, *(line for line in _supplement(closing, number, promulgated) if line not in notes)]
    sentences = [*sentences_of(lead, promulgated), *sentences_of(supplement, promulgated)]
    schedule = read_schedule(sentences, promulgated=promulgated, written=promulgated, enacted=True)
    schedule.problems += problems
    position = text[numbered or 0].position if text else NOWHERE
    draft = any(re.search(DRAFT, squeeze(line.text)) for line in text)
    return Cover(number, promulgated, title_of(text), position, schedule, draft)


def _opens_part(line: str) -> bool:
    return bool(_SUPPLEMENT.match(line) or ATTACHMENT.fullmatch(line))


def _promulgation(near: Sequence[Paragraph]) -> tuple[date | None, list[Problem]]:
    for paragraph in near:
        if match := DATE_LINE.fullmatch(squeeze(paragraph.text[:100])):
            try:
                return parse_date(match[1]), []
            except NotationError as error:
                return None, [Problem(str(error), paragraph.position, touches_facts=True)]
    return None, []


def _supplement(closing: Sequence[Paragraph], number: str | None, promulgated: date | None) -> list[Paragraph]:
    """Each 附則 whose heading names no other notice. With no such heading, any line that grants a grace."""
    lines = [squeeze(paragraph.text) for paragraph in closing]
    if not any(map(_SUPPLEMENT.match, lines)):
        return _granting(closing, lines)
    kept, inside = [], False
    for paragraph, line in zip(closing, lines, strict=True):
        if heading := _SUPPLEMENT.match(line):
            inside = _is_ours(heading[1] or "", number, promulgated)
        inside &= not ATTACHMENT.fullmatch(line)
        kept += [paragraph] if inside else []
    return kept


def _granting(closing: Sequence[Paragraph], lines: list[str]) -> list[Paragraph]:
    """The lines that may grant a grace, with the line above where the sentence wraps."""
    kept: dict[int, Paragraph] = {}
    for index, line in enumerate(lines):
        if "従前の例" in line or may_grant_grace(line):
            kept[index] = closing[index]
        elif (
            index and line.endswith("。") and "。" not in (above := lines[index - 1]) and may_grant_grace(above + line)
        ):
            kept |= {index - 1: closing[index - 1], index: closing[index]}
    return list(kept.values())


def _is_ours(named: str, number: str | None, promulgated: date | None) -> bool:
    """Whether a 附則 is this notice's, by what its heading has `named` in brackets."""
    if re.search(NOTICE_NUMBER, named):
        return number is not None and number in named
    return not re.search(DATE, named) or find_date(named) == promulgated

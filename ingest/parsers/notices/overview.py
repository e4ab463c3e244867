"""METI's overview of a notice: the schedule, its own count of the changes, and the adoption list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from ingest.blocks import NOWHERE, Block, Paragraph, Position, Problem, Table
from ingest.change import Action
from ingest.notation.appendix_names import appendices_named
from ingest.notation.dates import NUMERAL, YEAR, find_date
from ingest.notation.editions import find_edition_ids
from ingest.notation.notice_numbers import cited_notices
from ingest.notation.references import match_adopted
from ingest.notation.text import squeeze
from ingest.overviews import Adopted, OverviewApart
from ingest.parsers.notices.schedule import Schedule, read_schedule
from ingest.parsers.notices.schedule.terms import unreadable
from ingest.parsers.notices.sentences import Sentence, sentences_of
from ingest.parsers.notices.time_words import may_grant_grace, may_set_terms, names_time
from ingest.parsers.walking import prose_of, rows_of, squeezed_text
from ingest.schedules import PROMULGATION, can_anchor
from ingest.statements import STANDARDS, Adoption

_SCHEDULE_HEADING = re.compile(r"[^。]{0,10}(?:スケジュール|今後の予定|改正の時期)(\([^()]*\))?:?")
_SCHEDULE_WORD = re.compile("施行|適用日|から適用|従前")
_COUNT = re.compile(r"([^。]{0,12})(?:。?\((?:計|全)?|する規格の数:)([0-9]{1,3})規格")
# Tells how the 解釈 is built, not what changes.
_ALL_OF_JAPAN = re.compile("別表第[一1](?:から|~)(?:別表)?第(?:十一|11)")
_APPENDIX_HEADING = re.compile(r"[0-9.()]*[【<]?別表第[^。]{1,30}")
_HEAD_LINES = 8  # within which the overview is dated


@dataclass(frozen=True, slots=True)
class Overview:
    """What an overview claims. `counts` say how many standards the notice adds and removes."""

    schedule: Schedule
    counts: dict[Action, tuple[int, Position]]
    adopted: tuple[Adopted, ...]
    appendices: tuple[int, ...] = ()  # those whose changes it tells under a heading, counts or lists


def parse_overview(blocks: Sequence[Block], promulgated: date | None) -> Overview:
    """Reads an overview for the notice of the day `promulgated`, from which 改正から3年間 counts."""
    counts: dict[Action, tuple[int, Position]] = {}
    for paragraph in prose_of(blocks):
        for words, count in _COUNT.findall(squeeze(paragraph.text)):
            action: Action = "remove" if re.search("削除|廃止", words) else "add"
            counts[action] = (counts.get(action, (0,))[0] + int(count), paragraph.position)
    adopted = tuple(_adoption_list(blocks))
    headings = (line for paragraph in prose_of(blocks) if _APPENDIX_HEADING.fullmatch(line := squeeze(paragraph.text)))
    appendices = {*appendices_named("。".join(headings), spanned=True), *([STANDARDS] if counts or adopted else [])}
    return Overview(_schedule(blocks, promulgated), counts, adopted, tuple(sorted(appendices)))


def parse_overview_apart(blocks: Sequence[Block]) -> list[OverviewApart | Problem]:
    """Reads an overview without its notice. Unless it gives the day of promulgation, that day is left open."""
    amended = parse_overview(blocks, None).schedule.amended
    overview, at = parse_overview(blocks, amended or PROMULGATION), blocks[0].position
    text, schedule = squeezed_text(blocks), overview.schedule.all_provisions
    apart = OverviewApart(
        schedule, _month_written(prose_of(blocks)), amended, overview.appendices, _mentions(blocks),
        overview.counts, overview.adopted, cited_notices(text), (), at, tuple(overview.schedule.grace_scope),
        overview.schedule.interlocked,
    )  # fmt: skip
    faults = [Problem(why, at, touches_facts=True) for why in overview.schedule.beyond_scope()]
    if not can_anchor(schedule):
        faults.append(Problem.fault("It counts from the day of promulgation, and does not give that day.", at))
    return [apart, *overview.schedule.problems, *faults]


def parse_adoptions(blocks: Sequence[Block]) -> list[Adoption]:
    return [
        Adoption(adopted.id, old, adopted.position) for adopted in _adoption_list(blocks) for old in adopted.replaces
    ]


def _schedule(blocks: Sequence[Block], promulgated: date | None) -> Schedule:
    """The overview's schedule, read from its heading on, or else from the first word of it.

    The paragraphs above tell of earlier notices, and tables list standards: of those, only what may set terms counts.
    """
    text = prose_of(blocks)
    planned = False
    for start, paragraph in enumerate(text):
        if heading := _SCHEDULE_HEADING.match(line := squeeze(paragraph.text)):
            planned = "予定" in heading[0]
            lines = [Paragraph(line[heading.end() :], paragraph.position), *text[start + 1 :]]
            break
    else:
        start = next((at for at, line in enumerate(text) if _SCHEDULE_WORD.search(squeeze(line.text))), len(text))
        lines = text[start:]
    written = _month_written(text)
    rows = ([Table((row,))] for row in rows_of(blocks))
    elsewhere: list[Sequence[Block]] = [text[:start], *(row for row in rows if may_grant_grace(squeezed_text(row)))]
    others = [other for part in elsewhere for other in sentences_of(part, written) if may_set_terms(other.text)]
    own = list(sentences_of(lines, written))
    planned |= any("予定" in lead.text and not names_time(lead.text) for lead in own[:1])
    gap = Sentence("", NOWHERE, closed=True)  # the others do not go on from the schedule's last line
    schedule = read_schedule([*own, gap, *others], promulgated=promulgated, written=written)
    # Out of its place, a sentence that names no part may be about the appendix that was named before it.
    if others and len(_mentions(blocks)) > 1:
        alone = read_schedule(own, promulgated=promulgated, written=written)
        if (alone.effective, alone.until, alone.months) != (schedule.effective, schedule.until, schedule.months):
            schedule.problems.append(unreadable(others[0]))
    return replace(schedule, amended=None, effective=None) if planned else schedule


def _mentions(blocks: Sequence[Block]) -> tuple[int, ...]:
    return appendices_named(_ALL_OF_JAPAN.sub("", squeezed_text(blocks)))


def _month_written(text: Sequence[Paragraph]) -> date | None:
    for paragraph in text[:_HEAD_LINES]:
        if match := re.match(rf"{YEAR}年{NUMERAL}月", squeeze(paragraph.text)):
            return find_date(f"{match[0]}28日")  # a day that every month has, in every era
    return None


def _adoption_list(blocks: Sequence[Block]) -> list[Adopted]:
    columns: dict[str, int] = {}
    adopted = []
    for row in rows_of(blocks):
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

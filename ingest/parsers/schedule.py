"""The sentences that say when a notice takes effect and how long the old rules stay usable."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from ingest.blocks import Paragraph, Position, Problem
from ingest.errors import NotationError
from ingest.notation.dates import DATE, NUMERAL, numeral, parse_date
from ingest.notation.text import squeeze

_SHORT_DATE = rf"(?:{DATE}|{NUMERAL}月{NUMERAL}日)"
_OWN_DAY = r"(?:公布|制定|発出|改正)の?日|本日|同日"
_EFFECT = re.compile(rf"({DATE}|{_OWN_DAY})(?:から|より|に(?=施行する))、?(?:これを)?(?:施行|適用)(?:する|し|され)")
_LISTED = re.compile(rf"((?:改正|公布|施行|適用|[・、]|及び){{1,5}})(?:日|期日)?:({_SHORT_DATE})(\(?予定|頃|以降)?")
_GRACE = re.compile(r"従前の例|(?:改正前|置き換える前|旧)[^。]{0,40}ことができる")
_UNTIL = re.compile(rf"({DATE})(?:まで|迄)")
_LENGTH = re.compile(rf"(?:({NUMERAL})年)?(?:({NUMERAL})[かヶカ箇ケ]?月)?(?:間|は|を経過する日まで)")


@dataclass(slots=True)
class Schedule:
    amended: date | None = None
    effective: date | None = None
    until: date | None = None
    months: int | None = None
    position: Position | None = None
    problems: list[Problem] = field(default_factory=list)


def read_schedule(text: Iterable[Paragraph], *, promulgated: date | None, written: date | None) -> Schedule:
    """`written` is the month that the document is dated, which gives a year to a bare 8月31日."""
    schedule = Schedule()
    effective: dict[date, Position] = {}
    grace: dict[date | int, Position] = {}
    for sentence, position in _sentences(text):
        try:
            for match in _EFFECT.finditer(sentence):
                if day := promulgated if re.fullmatch(_OWN_DAY, match[1]) else parse_date(match[1]):
                    effective.setdefault(day, position)
            for label, printed, tentative in _LISTED.findall(sentence):
                if tentative or not (day := _dated(printed, written)):
                    continue
                if re.search("改正|公布", label):
                    schedule.amended = day
                if re.search("施行|適用", label):
                    effective.setdefault(day, position)
            if _GRACE.search(sentence):
                grace |= dict.fromkeys(_grace_periods(sentence), position)
        except NotationError as error:
            schedule.problems.append(Problem(str(error), position, touches_facts=True))
    if len(effective) == 1:
        [(schedule.effective, schedule.position)] = effective.items()
    if len(grace) == 1:
        [(period, position)] = grace.items()
        schedule.until, schedule.months = (period, None) if isinstance(period, date) else (None, period)
        schedule.position = schedule.position or position
    for what, found in (("days of effect", effective), ("grace periods", grace)):
        if len(found) > 1:
            shown = ", ".join(f"{one} months" if isinstance(one, int) else str(one) for one in found)
            message = f"The notice states several {what} ({shown}); a person must say which holds."
            schedule.problems.append(Problem(message, [*found.values()][-1], touches_facts=True))
    return schedule


def _sentences(text: Iterable[Paragraph]) -> Iterable[tuple[str, Position]]:
    """Converters break a sentence over lines, so paragraphs run on until a full stop."""
    pending, start = "", None
    for paragraph in text:
        *whole, rest = squeeze(paragraph.text).split("。")
        for piece in whole:
            yield pending + piece, start or paragraph.position
            pending, start = "", None
        if rest.endswith(("日", "について", "号", "スケジュール")) and not pending and not re.search("は、?", rest):
            yield rest, paragraph.position
        elif rest:
            pending, start = pending + rest, start or paragraph.position
    if start:
        yield pending, start


def _dated(printed: str, written: date | None) -> date | None:
    if re.fullmatch(DATE, printed):
        return parse_date(printed)
    if written is None:
        return None
    month = numeral(printed.partition("月")[0])
    return parse_date(f"{written.year + (month < written.month)}年{printed}")


def _grace_periods(sentence: str) -> list[date | int]:
    if days := _UNTIL.findall(sentence):
        return [parse_date(day) for day in days]
    lengths = [(y, m) for y, m in _LENGTH.findall(re.sub(DATE, "", sentence)) if y or m]
    if not lengths:
        raise NotationError(f"The end of the grace period cannot be read from {sentence[-80:]!r}.")
    return [12 * numeral(years or "0") + numeral(months or "0") for years, months in lengths]

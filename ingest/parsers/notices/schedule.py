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
_GRACE = re.compile(r"従前|なおその効力|猶予期間(?!が終了)|(?:改正前|置き換える前|旧)[^。]{0,40}(?:できる|よい|有効)")
_UNTIL = re.compile(rf"({DATE})(?:まで|迄)")
_START = re.compile(rf"({DATE}|公布の?日)(?:から|より)")
_LENGTH = re.compile(
    rf"(?=[0-9一-龥])(?:({NUMERAL})年)?(?:({NUMERAL})[かヶカ箇ケ]?月)?(?:間|は|を経過する日まで|とする)"
)
_TOPIC = re.compile(r"施行|適用|経過措置")
_TIME = re.compile(
    rf"{NUMERAL}月{NUMERAL}日|{DATE}|{NUMERAL}(?:年|[かヶカ箇ケ]?月|日)(?:間|を経過|後)|当分の間|定める日"
)
_SCOPE = re.compile(rf"別表第({NUMERAL})")


@dataclass(slots=True)
class Schedule:
    """`counted_from` is set where a length names its own start. A scope holds the appendices that a sentence names."""

    amended: date | None = None
    effective: date | None = None
    until: date | None = None
    months: int | None = None
    counted_from: date | None = None
    effect_scope: set[int] = field(default_factory=set)
    grace_scope: set[int] = field(default_factory=set)
    grace_names_rows: bool = False
    position: Position | None = None
    problems: list[Problem] = field(default_factory=list)


def read_schedule(text: Iterable[Paragraph], *, promulgated: date | None, written: date | None) -> Schedule:
    """`written` is the month that the document is dated, which gives a year to a bare 8月31日."""
    schedule = Schedule()
    effective: dict[date, Position] = {}
    grace: dict[date | int, Position] = {}
    for sentence, position in _sentences(text):
        try:
            days, rest = _days_of_effect(sentence, schedule, promulgated, written)
            effective = dict.fromkeys(days, position) | effective
            if _GRACE.search(sentence):
                periods, rest = _grace_periods(rest, schedule, promulgated)
                grace |= dict.fromkeys(periods, position)
            # A day that no pattern took may be a second day of effect.
            if (days or _TOPIC.search(sentence) or _GRACE.search(sentence)) and _TIME.search(rest):
                raise NotationError(f"A day or period in this sentence cannot be read: {sentence[-120:]!r}.")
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
        if re.fullmatch(rf"(?:.*号|附則\()?{DATE}\)?", squeeze(paragraph.text[:80])) and not pending.endswith(
            ("、", "は")
        ):
            continue  # the letterhead's date, or a 附則's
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


def _days_of_effect(
    sentence: str, schedule: Schedule, promulgated: date | None, written: date | None
) -> tuple[list[date], str]:
    """The days, and what is left of the sentence."""
    days = [promulgated if re.fullmatch(_OWN_DAY, day) else parse_date(day) for day in _EFFECT.findall(sentence)]
    for label, printed, tentative in _LISTED.findall(sentence):
        day = None if tentative else _dated(printed, written)
        if day and re.search("改正|公布", label):
            schedule.amended = day
        days += [day] if re.search("施行|適用", label) else []
    if days:
        schedule.effect_scope |= set(map(numeral, _SCOPE.findall(sentence)))
    return [day for day in days if day], _LISTED.sub("", _EFFECT.sub("", sentence))


def _grace_periods(sentence: str, schedule: Schedule, promulgated: date | None) -> tuple[list[date | int], str]:
    periods: list[date | int] = [parse_date(day) for day in _UNTIL.findall(sentence)]
    rest = _UNTIL.sub("", sentence)
    if start := _START.search(rest):
        schedule.counted_from = promulgated if start[1].startswith("公布") else parse_date(start[1])
        rest = rest.replace(start[0], "", 1)
    lengths = [(years, months) for years, months in _LENGTH.findall(re.sub(DATE, "", rest)) if years or months]
    periods += [12 * numeral(years or "0") + numeral(months or "0") for years, months in lengths]
    if not periods or (start and lengths and schedule.counted_from is None):
        raise NotationError(f"The end of the grace period cannot be read from {sentence[-80:]!r}.")
    schedule.grace_scope |= set(map(numeral, _SCOPE.findall(sentence)))
    schedule.grace_names_rows |= bool(re.search(r"J[0-9]{4}", sentence))
    return periods, rest if re.search(DATE, rest) else _LENGTH.sub("", rest)

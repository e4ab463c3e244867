"""Dates as notices print them and people type them, and periods as Japanese law counts them."""

import calendar
import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, timezone

from kanjize import kanji2number

from ingest.errors import NotationError
from ingest.notation.text import fold, squeeze

JAPAN = timezone(timedelta(hours=9), "JST")
DAY = timedelta(days=1)
FIRST_YEAR, LAST_YEAR = 1900, 2999

# Newest first. An era has no last day here: notices of 2017 set deadlines in 平成32年.
ERAS = {"令和": date(2019, 5, 1), "平成": date(1989, 1, 8), "昭和": date(1926, 12, 25)}
_INITIALS = {"R": "令和", "H": "平成", "S": "昭和", "令": "令和", "平": "平成", "昭": "昭和"}
_KANJI_DIGITS = str.maketrans("〇一二三四五六七八九", "0123456789")

NUMERAL = r"(?:[0-9]{1,4}|[〇一二三四五六七八九十百千]{1,6})"
ERA = r"(?:令和|平成|昭和|[RHS令平昭]\.?)"
YEAR = rf"(?:{ERA}(?:元|{NUMERAL})|[0-9]{{4}}|[〇一二三四五六七八九十千]{{4,6}})"
# For use inside other patterns, on squeezed text.
DATE = rf"(?:{YEAR}年{NUMERAL}月{NUMERAL}日|{YEAR}[-/.][0-9]{{1,2}}[-/.][0-9]{{1,2}}(?![0-9]))"

_PARTS = re.compile(rf"({YEAR})(?:年|[-/.])({NUMERAL})(?:月|[-/.])({NUMERAL})日?(?:\([月火水木金土日]\))?")
_ISO = re.compile(r"2[0-9]{3}-[0-9]{2}-[0-9]{2}")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})")


def numeral(text: str) -> int:
    """The value of 30, 三十 or 三〇. 元 is the first year of an era."""
    digits = text.replace("元", "1").translate(_KANJI_DIGITS)
    try:
        return int(digits) if digits.isdecimal() else int(kanji2number(text))
    except ValueError:
        raise NotationError("{text!r} is not a number.", text=text) from None


def parse_year(text: str) -> int:
    """The Western year of 令和7, H20 or 2025."""
    era, number = _split_era(text)
    return numeral(number) + (ERAS[era].year - 1 if era else 0)


def parse_date(text: str) -> date:
    if _ISO.fullmatch(text):
        with suppress(ValueError):  # explained below
            return date.fromisoformat(text)
    squeezed = squeeze(text).upper().replace("ー", "-")
    match = _COMPACT.fullmatch(squeezed) or _PARTS.fullmatch(squeezed)
    shown = repr(text.strip()[:40])
    if not match:
        raise NotationError(
            "{text} is not a date. Write it like 2025-08-30, 2025/8/30, 20250830, 令和7年8月30日 or R7.8.30.",
            text=shown,
        )
    year, month, day = parse_year(match[1]), numeral(match[2]), numeral(match[3])
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise NotationError(
            "{text} is out of range: the year must be {first_year} to {last_year}.",
            text=shown,
            first_year=FIRST_YEAR,
            last_year=LAST_YEAR,
        )
    if not 1 <= month <= 12:
        raise NotationError("{text} is not a date: there is no month {month}.", text=shown, month=month)
    days = calendar.monthrange(year, month)[1]
    if day == 0:
        raise NotationError("{text} is not a date: there is no day 0.", text=shown)
    if day > days:
        raise NotationError(
            "{text} is not a date: {month} has {days} days.", text=shown, month=f"{year}-{month:02}", days=days
        )
    named = date(year, month, day)
    era, _ = _split_era(match[1])
    if era and named < ERAS[era]:
        raise NotationError("{text} is not a date: {era} began on {day}.", text=shown, era=era, day=ERAS[era])
    return named


def find_date(text: str) -> date | None:
    """The first date in a squeezed text. None where it has none, or where that is no real day."""
    try:
        return parse_date(match[0]) if (match := re.search(DATE, text)) else None
    except NotationError:
        return None


def parse_instant(text: str) -> datetime:
    """A moment, in Japan unless it names an offset. A day alone means the end of that day."""
    folded = fold(text).strip()
    if ":" not in folded:
        return datetime.combine(parse_date(text), time.max, JAPAN)
    try:
        # An unescaped + in a URL arrives as a space.
        moment = datetime.fromisoformat(re.sub(r"(:[0-9.]+) (?=[0-9]{2}:?[0-9]{2}$)", r"\1+", folded))
    except ValueError:
        moment = None
    if moment is None or not FIRST_YEAR <= moment.year <= LAST_YEAR:
        raise NotationError("{text!r} is not a time. Write it like 2025-08-30T09:00:00+09:00.", text=text[:40])
    return moment if moment.tzinfo else moment.replace(tzinfo=JAPAN)


def day_in_japan(moment: datetime) -> date:
    return moment.astimezone(JAPAN).date()


def midnight(day: date) -> datetime:
    """The first moment of the day in Japan."""
    return datetime.combine(day, time.min, JAPAN)


def era_year(day: date) -> tuple[str, int] | None:
    """("令和", 7) for a day of 2025."""
    return next(((era, day.year - first.year + 1) for era, first in ERAS.items() if first <= day), None)


def last_day(first: date, months: int) -> date:
    """The last day of a period whose first day counts (Civil Code, article 143)."""
    year, month = divmod(first.year * 12 + first.month - 1 + months, 12)
    length = calendar.monthrange(year, month + 1)[1]
    return date(year, month + 1, length) if first.day > length else date(year, month + 1, first.day) - DAY


def _split_era(year: str) -> tuple[str | None, str]:
    match = re.match(ERA, year)
    if not match:
        return None, year
    name = match[0].rstrip(".")
    return _INITIALS.get(name, name), year[match.end() :]

"""The date in a list's cell. One that can be read in two ways is refused."""

import re
from datetime import date, timedelta
from typing import Literal

from ingest.errors import NotationError
from ingest.notation.dates import day_in_japan, parse_date, parse_instant
from ingest.notation.patterns import regex
from ingest.notation.text import fold

Order = Literal["dmy", "mdy"]

_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_TIME = regex(
    r"(?:T|\s+|(?<=[日)]))(?:(?P<half_ja>午[前後]) ?)?"
    r"(?P<hour>[0-9]{1,2})(?P<rest>(?::[0-9]{2}){1,2}(?:\.[0-9]{1,9})?)(?: ?(?P<half>[AP]M))?"
    r"(?: ?JST| ?(?P<zone>Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?))?$",
    re.IGNORECASE,
)
_YEAR_LAST = regex(r"([0-9]{1,2}) ?[-/.] ?([0-9]{1,2}) ?[-/.] ?([0-9]{4})")
_SHORT_YEAR = regex(r"[0-9]{1,2}[-/. ](?:[0-9]{1,2}|[A-Za-z]{3,9})[-/. ][0-9]{1,2}")
_LETTER = regex(r"[A-Za-z]")
_WEEKDAY = regex(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ", re.IGNORECASE)
# A spreadsheet's day numbers from 1982 to 2064. 50830 is one, but may also mean 令和5年8月30日.
_SERIAL = regex(r"([3-5][0-9]{4})(?:\.[0-9]+)?")
_ERA_DIGITS = regex(r"[0-9](?:0[1-9]|1[0-2])(?:0[1-9]|[12][0-9]|3[01])")
_SERIAL_ZERO = date(1899, 12, 30)


def parse_day(cell: str, order: Order | None = None) -> date:
    """A cell's day; for a time with a zone, that in Japan. `order` is for a date whose year comes last."""
    text = " ".join(fold(cell).split())
    if not (moment := _TIME.search(text)):
        return _date(text, order)
    day = _date(text[: moment.start()], order)
    hour = int(moment["hour"])
    if half := moment["half_ja"] or moment["half"]:
        hour = hour % 12 + (12 if half.upper() in ("午後", "PM") else 0)
    if not moment["zone"] or not (hour or moment["rest"].strip("0:.")):  # midnight is how programs write a mere date
        return day
    zone = "Z" if moment["zone"].isalpha() else moment["zone"]
    return day_in_japan(parse_instant(f"{day}T{hour:02}{moment['rest']}{zone}"))


def _date(text: str, order: Order | None) -> date:
    if serial := _SERIAL.fullmatch(text):
        if _ERA_DIGITS.fullmatch(serial[1]):
            raise NotationError(
                "{text!r} may be a spreadsheet's day number or a date of 令和. Write it like 2025-08-30.", text=text
            )
        return _SERIAL_ZERO + timedelta(int(serial[1]))
    if _SHORT_YEAR.fullmatch(text):
        raise NotationError("{text!r} does not show which part is the year. Write it like 2025-08-30.", text=text)
    if parts := _YEAR_LAST.fullmatch(text):
        first, second = int(parts[1]), int(parts[2])
        if order is None and first != second and max(first, second) <= 12:
            raise NotationError(
                "{text!r} may have the day or the month first. Write it like 2025-08-30, or state the date order.",
                text=text,
            )
        month_first = order == "mdy" if order else first <= 12
        text = f"{parts[3]}-{first}-{second}" if month_first else f"{parts[3]}-{second}-{first}"
    return parse_date(_with_month_name(text) or text)


def _with_month_name(text: str) -> str | None:
    """30 Aug 2025, August 30th, 2025 or 2025-Aug-30, year first and in digits."""
    if not _LETTER.search(text):
        return None
    parts = re.findall(r"[0-9]+(?:st|nd|rd|th)?|[^-0-9 ,./]+", _WEEKDAY.sub("", text).lower())
    months = [n for part in parts for n, name in enumerate(_MONTHS, 1) if len(part) > 2 and name.startswith(part)]
    numbers = sorted((part.rstrip("stndrh") for part in parts if part[0].isdecimal()), key=len)
    if len(parts) != 3 or len(months) != 1 or len(numbers) != 2 or len(numbers[1]) != 4:
        return None
    return f"{numbers[1]}-{months[0]}-{numbers[0]}"

"""Days that a notice names by another: 本年10月1日, 令和9年2月末日, 公布の日から起算して3月を経過した日."""

import calendar
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from ingest.errors import NotationError
from ingest.notation.dates import DAY, NUMERAL, YEAR, last_day, numeral, parse_year
from ingest.notation.patterns import regex

_FROM_THIS_YEAR = {"本": 0, "今": 0, "来": 1, "明": 1, "昨": -1}
_FROM_LAST_NAMED = {"同": 0, "翌": 1}
_TWO_CALENDARS = regex(rf"({YEAR})年?\(({YEAR})年?\)(?:年|(?={NUMERAL}月))")
_FISCAL_END = regex(rf"({YEAR})年度の?末日?")
_YEAR_END = regex(rf"({YEAR})年の?末日?")
_YEARS = regex(rf"({YEAR})年|([本今明昨同翌]|(?<!再)来)年(?={NUMERAL}月(?:{NUMERAL}日|の?末))")
_MONTH_END = regex(rf"({YEAR})年({NUMERAL})月の?末日?")

Shift = Callable[[date], date]


@dataclass(frozen=True, slots=True)
class Length:
    """A length of time, in months or in days."""

    months: int = 0
    days: int = 0

    def last_day(self, first: date) -> date:
        """The day on which it runs out (経過する日), where the first day counts."""
        return last_day(first, self.months) + self.days * DAY


def next_day(day: date) -> date:
    return day + DAY


def eve(day: date) -> date:
    return day - DAY


def month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


@dataclass(slots=True)
class DaySpeller:
    """Spells out the year, and the end of a month or year, in the squeezed sentences of one paper, taken in order.

    `this_year` is the year of the paper's own date. A day whose year is not certain is left as it is.
    """

    this_year: int | None
    last_named: int | None = None

    def spelled_out(self, sentence: str) -> str:
        try:
            text = _YEAR_END.sub(r"\1年12月31日", _TWO_CALENDARS.sub(_one_year, sentence))
            text = _YEARS.sub(self._year, text)
            text = _FISCAL_END.sub(lambda match: f"{parse_year(match[1]) + 1}年3月31日", text)
            return _MONTH_END.sub(_last_of_month, text)
        except NotationError:
            self.last_named = None
            return sentence

    def _year(self, match: re.Match[str]) -> str:
        printed, word = match.groups()
        if printed:
            before = match.string[: match.start()].removesuffix("の日(")
            # After the year of a cited law, or a fiscal year, 同年 may mean that one or the one before it.
            aside = before.count("(") > before.count(")") or not re.match(f"{NUMERAL}月", match.string[match.end() :])
            self.last_named = None if aside else parse_year(printed)
            return match[0]
        if word in _FROM_THIS_YEAR:
            self.last_named = self.this_year and self.this_year + _FROM_THIS_YEAR[word]
        else:
            self.last_named = self.last_named and self.last_named + _FROM_LAST_NAMED[word]
        return f"{self.last_named}年" if self.last_named else match[0]


def _one_year(match: re.Match[str]) -> str:
    """令和9(2027)年 as 令和9年, if the two agree."""
    return f"{match[1]}年" if parse_year(match[1]) == parse_year(match[2]) else match[0]


def _last_of_month(match: re.Match[str]) -> str:
    year, month = parse_year(match[1]), numeral(match[2])
    return f"{match[1]}年{match[2]}月{calendar.monthrange(year, month)[1]}日" if 1 <= month <= 12 else match[0]

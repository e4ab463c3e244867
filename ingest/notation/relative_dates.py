"""Days that a notice names by another: 本年10月1日, 同年11月30日, 令和9年2月末日."""

import calendar
import re
from dataclasses import dataclass

from ingest.errors import NotationError
from ingest.notation.dates import NUMERAL, YEAR, numeral, parse_year

_FROM_THIS_YEAR = {"本": 0, "今": 0, "来": 1, "明": 1, "昨": -1}
_FROM_LAST_NAMED = {"同": 0, "翌": 1}
_YEARS = re.compile(rf"({YEAR})年|([本今明昨同翌]|(?<!再)来)年(?={NUMERAL}月(?:{NUMERAL}|の?末)日)")
_MONTH_END = re.compile(rf"({YEAR})年({NUMERAL})月の?末日")


@dataclass(slots=True)
class DaySpeller:
    """Spells out such days in the squeezed sentences of one paper, taken in order.

    `this_year` is the year of the paper's own date. A day whose year is not certain is left as it is.
    """

    this_year: int | None
    last_named: int | None = None

    def spelled_out(self, sentence: str) -> str:
        try:
            return _MONTH_END.sub(_last_of_month, _YEARS.sub(self._year, sentence))
        except NotationError:
            self.last_named = None
            return sentence

    def _year(self, match: re.Match[str]) -> str:
        printed, word = match.groups()
        if printed:
            before = match.string[: match.start()]
            # After the year of a cited law, or a fiscal year, 同年 may mean that one or the one before it.
            aside = before.count("(") > before.count(")") or not re.match(f"{NUMERAL}月", match.string[match.end() :])
            self.last_named = None if aside else parse_year(printed)
            return match[0]
        if word in _FROM_THIS_YEAR:
            self.last_named = self.this_year and self.this_year + _FROM_THIS_YEAR[word]
        else:
            self.last_named = self.last_named and self.last_named + _FROM_LAST_NAMED[word]
        return f"{self.last_named}年" if self.last_named else match[0]


def _last_of_month(match: re.Match[str]) -> str:
    year, month = parse_year(match[1]), numeral(match[2])
    return f"{match[1]}年{match[2]}月{calendar.monthrange(year, month)[1]}日" if 1 <= month <= 12 else match[0]

"""The grammar of the days and periods in a schedule (附則), counted as the Civil Code counts (articles 140 to 143)."""

from datetime import date
from typing import Any

from pyparsing import Opt, ParserElement, Regex

from ingest.errors import NotationError
from ingest.notation.dates import DATE, NUMERAL, numeral, parse_date
from ingest.notation.relative_dates import Length, Shift, eve, month_end, next_day
from ingest.parsers.notices.schedule.clauses import Day, Origin, Period

_LONGEST = 120  # months; more is a misread
PAPER = (
    "(?:この|本|今回の)(?:通達|通知|解釈|[省府政]令|法律|告示|内規|規程|規則)|通達|解釈"
    "|(?:この|本|今回の)(?:一部)?改正(?:内容)?|本件"
)


def words(pattern: str) -> ParserElement:
    """Words that must be there, and give no value."""
    return Regex(pattern).suppress()


def maybe(pattern: str) -> ParserElement:
    return Opt(words(pattern))


def meaning(pattern: str, *values: Any) -> ParserElement:
    """Words that stand for these values."""
    return Regex(pattern).set_parse_action(lambda: list(values))


def _length(tokens: Any) -> Length:
    years, months, weeks, days = (numeral(tokens.get(unit) or "0") for unit in ("years", "months", "weeks", "days"))
    return Length(12 * years + months + (6 if tokens.get("half") else 0), 7 * weeks + days)


def _confirmed(tokens: Any) -> Shift:
    """A date in brackets must be the day that it follows."""

    def confirm(day: date) -> date:
        if day != tokens[0]:
            raise NotationError("The words give {day}, but the brackets give {other}.", day=day, other=tokens[0])
        return day

    return confirm


_DATE = Regex(DATE).set_parse_action(lambda tokens: parse_date(tokens[0]))
_BRACKETED = words(r"\(") + _DATE + words(r"\)")
_LENGTH = (
    Regex(
        rf"(?P<weeks>{NUMERAL})週|(?P<days>{NUMERAL})日|(?={NUMERAL}[年かヶカ箇ケヵ月]|半年)"
        rf"(?:(?P<years>{NUMERAL})年)?(?:(?P<half>半年?)|(?P<months>{NUMERAL})[かヶカ箇ケヵ]?月)?"
    )
    .set_parse_action(_length)
    .add_condition(lambda tokens: tokens[0] != Length() and tokens[0].months <= _LONGEST)
)

# 施行 alone is a day only before such words as から; 施行する is the verb.
_THE_DAY = "(?:の?日|期日|(?=から|より|後|前|以[後降]))"
_EFFECT = f"(?:施行|適用)(?:開始)?{_THE_DAY}"
_OTHER_LAW = (
    "(?:(?!は|につ[いき]|にあ[つっ]て|に対し|のうち|規定を|部分|別表|J|から|まで|除|限)[^ ])*?"
    "(?:法律?|令|規[則定]|告示)(?:の一部)?"
)
_ORIGIN = (
    _DATE
    | meaning(f"(?:(?:{PAPER})の)?(?:公布|(?<!解釈の)制定|発出|改正)(?!前|後の){_THE_DAY}|本日", Origin.PROMULGATION)
    | meaning(f"(?:{PAPER})の?{_EFFECT}", Origin.GENERAL_EFFECT)
    | meaning(f"(?:その|(?:当該|同)(?:改正)?規定の){_EFFECT}", Origin.OWN_EFFECT)
    | meaning(_EFFECT, Origin.EFFECT)
    | meaning("同日", Origin.SAME)
    # Another law's day is known only where its date follows.
    | words(f"{_OTHER_LAW}の?(?:施行|適用)の?日") + _BRACKETED
)
_STEP = (
    meaning("の翌日", next_day)
    | meaning("の前日", eve)
    | meaning("の?属する月の末日", month_end)
    | meaning("の?属する月の翌月の?(?:初日|1日|一日)", month_end, next_day)
    | _BRACKETED.copy().add_parse_action(_confirmed)
)
_PLAIN_DAY = (_ORIGIN + _STEP[...]).set_parse_action(lambda tokens: Day(tokens[0], tuple(tokens[1:])))
# 4月1日後 leaves that day out, but is often written for 以後.
_FROM = words("から|より|以後|(?<![日)])後") + maybe("起算して")
# Promulgation falls within a day. Without 起算して, article 140 leaves that day out, but ministries often count it.
_FIRST_DAY = _PLAIN_DAY + words("(?:から|より) ?起算して") | (_PLAIN_DAY + _FROM).add_condition(
    lambda tokens: tokens[0] != Day(Origin.PROMULGATION)
)
_RUNS_OUT = _FIRST_DAY + _LENGTH + words("間?[をが]経過")
_COUNTED_DAY = (_RUNS_OUT + (words("する日") | meaning("した日", next_day)) + _STEP[...]).set_parse_action(
    lambda tokens: tokens[0].then(tokens[1].last_day, *tokens[2:])
)
DAY = _COUNTED_DAY | _PLAIN_DAY


def _period(tokens: Any) -> Period:
    *first, end = tokens
    return Period(first[0] if first else None, *((end, None) if isinstance(end, Day) else (None, end)))


_UNTIL = words("(?:まで|迄)(?:の期?間)?")
_SPAN = (
    (_RUNS_OUT | _LENGTH + words("を経過")) + words("する日?") + _UNTIL
    | DAY + _UNTIL
    | _PLAIN_DAY + _FROM + DAY + _UNTIL
    | _PLAIN_DAY + _FROM + _LENGTH + ~Regex("間?[をが]経過") + maybe("の?期?間|以内")
    # With no start, 6月は may be June.
    | ~Regex(f"{NUMERAL}[月日](?!の?間)") + _LENGTH + maybe("の?期?間")
).set_parse_action(_period)
# 3年間(令和9年3月31日まで) gives two, which must agree.
PERIODS = _SPAN + Opt(words(r"\(") + _SPAN + words(r"\)") | words("の") + _SPAN)
BEFORE = (DAY + (meaning("(?:より)?前", eve) | words("以前"))).set_parse_action(
    lambda tokens: Period(last=tokens[0].then(*tokens[1:]))
)

"""Whether squeezed text speaks of a time at all. These nets are wide: what they catch is read, or else held."""

import re

from ingest.notation.dates import DATE, NUMERAL

_UNIT = "(?:年|[かヶカ箇ケヵ]?月|週間?|日)"
_DIGITS = "0-9〇一二三四五六七八九十千"
# Not 令和6年 or 2024年, nor the 4月 and 1日 of a date.
_LENGTH = rf"(?<![{_DIGITS}和成年月RH])(?![0-9]{{4}}){NUMERAL}{_UNIT}(?![{_DIGITS}]+日)|[半数]{_UNIT}"
_OPEN_ENDED = "当分|当面|しばらく|(?:一定|相当|所要)の?(?:期間|間)|までの間|定める(?:日|期)"
_PERIOD = re.compile(rf"{_LENGTH}|{_OPEN_ENDED}|(?:[日月末]|年度?|{DATE})(?:まで|迄|限り|以[内前]|をも[つっ]て)")
_TIME = re.compile(
    rf"{NUMERAL}{_UNIT}|{DATE}|[本今来明同翌次][年月]|翌日|期限|期間"
    r"|の[日時際](?:から|以[後降]|前|より)|満了|(?:施行|適用)(?:[前後]|の際)"
)
_OLD_RULES = re.compile(
    "従前|従来(?:どおり|通り|の)|なおその効力|猶予|経過措置|経過期間|移行期間|併用|並行|まで使用でき"
    "|改正前|置き換え(?:る?前)|旧(?:基準|規格|規定|解釈|版|JIS)|(?:施行|適用)(?:後|の?日)"
)
_RAN_OUT = re.compile("(?:期間|期限|措置)[がをの]?(?:既に)?(?:終了|満了|経過|過ぎ|超過)(?:した|た|して|に伴|によ)")


def names_period(text: str) -> bool:
    """A length of time or a last day."""
    return bool(_PERIOD.search(text))


def names_time(text: str) -> bool:
    """A period, or any day."""
    return bool(_TIME.search(text)) or names_period(text)


def may_grant_grace(text: str) -> bool:
    """A period beside a word for the old rules, unless it is an earlier notice's that has run out."""
    if not _OLD_RULES.search(text):  # few lines have one, and a long notice asks of each
        return False
    text = "、".join(part for part in text.split("、") if not _RAN_OUT.search(part))
    return bool(_OLD_RULES.search(text)) and names_period(text)

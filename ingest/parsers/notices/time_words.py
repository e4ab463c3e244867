"""Whether squeezed text speaks of a time at all. These nets are wide: what they catch is read, or else held."""

from ingest.notation.dates import DATE, NUMERAL, YEAR
from ingest.notation.patterns import regex

_UNIT = "(?:年|[かヶカ箇ケヵ]?月|週間?|日)"
_DIGITS = "0-9〇一二三四五六七八九十百千"
# Not 令和6年 or 2024年, nor the 4月 and 1日 of a date.
_LENGTH = rf"(?<![{_DIGITS}和成正治年月RH])(?![0-9]{{4}}){NUMERAL}{_UNIT}(?![{_DIGITS}]+日)|[半数]{_UNIT}"
_OPEN_ENDED = "当分|当面|しばらく|(?:一定|相当|所要)の?(?:期間|間)|までの間|定める(?:日|期)"
_PERIOD = regex(rf"{_LENGTH}|{_OPEN_ENDED}|(?:[日月末]|年度?|{DATE})(?:まで|迄|限り|以[内前]|をも[つっ]て)")
_TIME = regex(
    rf"{NUMERAL}{_UNIT}|{DATE}|[本今来明同翌次][年月]|翌日|期限|期間"
    r"|の[日時際](?:から|以[後降]|前|より)|満了|(?:施行|適用)(?:[前後]|の際)"
)
_OLD_RULES = regex(
    "従前|従来(?:どおり|通り|の)|なおその効力|猶予|経過措置|経過期間|移行期間|併用|並行|まで使用でき"
    "|改正前|置き換え(?:る?前)|旧(?:基準|規格|規定|解釈|版|JIS)|(?:施行|適用)(?:後|の?日)"
)
_RAN_OUT = regex("(?:期間|期限|措置)[がをの]?(?:既に)?(?:終了|満了|経過|過ぎ|超過)(?:した|た|して|に伴|によ)")
_GRACE = regex(
    r"従前|従来(?:どおり|の.*によ)|なおその効力|(?:猶予|経過措置|移行)期間(?!が終了)|経過措置:"
    r"|(?:改正前|置き換える前|旧|現行).{0,40}(?:できる|出来る|よい|有効|妨げない|差し支えない)"
)
_EFFECT = regex("日(?:から|より|に|付けで|をも[つっ]て)、?(?:これを)?(?:施行|適用)")
_SETS_TERMS = regex(
    "(?:(?:日(?:から|より|以[後降]に?)、?|日に)(?:施行|適用)(?:する|します|と?する予定)?|従前の例による(?:ことができる)?)"
    "(?:(?:もの|こと)とする)?$"
)
_TOPIC = regex("施行|適用|経過措置")
_DAY = regex(f"{NUMERAL}月{NUMERAL}日|{DATE}|別[に途]定め")
_EXCEPTION = regex(
    rf"^(?:ただし|但し)|この限りで|この場合|前[項条]|同様と|準用|"
    rf"(?:施行|適用)(?:する$|しない)|J[0-9]{{4}}|{YEAR}年|みなす|見なす|猶予する|改正前(?!欄)|旧(?:基準|規格)"
)
# A notice's own sentence on any of these is law, unless it only points to the comparison.
_SUBJECT = regex(r"別表第|第[0-9]+[章号]|規格|基準|規定|改正|経過措置|猶予|を除[きく]")
_POINTER = regex(
    "(?:とおり|通り|ように)、?(?:改正|改め|定め|制定|です|である|とする|$)|参照|[傍下]線|周知|をいう$|ものである$"
)
# In a list, such lines tell how the notice came about.
_PROCEDURE = regex("[^:]{0,8}(?:意見|パブリック|パブコメ|WTO|TBT|通報|審議|委員会)[^:]{0,12}:")
# Greetings, pointers and titles are made of these words and endings. Any other word may narrow a schedule.
_COURTESIES = regex(
    "関係(?:者|団体|機関|事業者|業者)|貴(?:職|会|団体|管[下内])?|会員|傘下|各位|周知|徹底|通知|了知|承知|留意|遺[漏憾]のな[いき]|知らせ"
    "|取り?計ら|配慮|協力|確認|願|図|致|申し上げ|下さ|に対し|詳細|詳しく|参照|ご覧|内容|以下|[下上]記|次|通り|本件|(?:改正の趣)?旨|[御等方]"
    "|経済産業省|ホームページ|HP|https?://[!-~]+|電気用品の技術上の基準を定める省令の解釈|通達|一部改正|改正の?内容|(?<=内容は)、?別[紙添]のとおり|[傍下]線部分は、?改正[^ぁ-ん]{2}(?:を示す)?|格段|特段"
)
_ENDINGS = regex(
    r"(?:ついて|ください|いただ[きく]|お[きか]|よろしく|よう|とおり|なお|また|ため|から|ので|された[いく]|たく|ます|まし|です|する"
    r"|こと|いた|られたい|われたい|[のにはをへとでてがおごしいもう\W])*+"
)
_ASIDE = regex(r"[^ぁ-ん]*(?:(?:大臣|審議官)[一-龥]{0,6}|[省庁局課室殿])|[A-Z]+とは、[^ぁ-ん]+をいう|\(?写し?\)?")
_NOTE = regex(r"^[(*注]|:|対象|[除限]|(?!の)[ぁ-ん]")
_ANNEX = r"[0-9.\W]*(?:別[紙添][0-9]*|参考[0-9]*|以上|(?:本件に関する)?お?問い?合わ?せ先?|連絡先|担当)"
_NEXT_TITLE = regex(rf"{_ANNEX}(?![ぁ-ん])|.*(?:新旧対照表|[傍下]線|採用する整合規格)")
_NEXT_TEXT = regex(rf"{_ANNEX}(?:[)】:]|$)|.*(?:改正[前後]欄|(?:新旧対照表のとおり|改正部分)[ぁ-ん]{{0,4}}$)")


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


def may_set_terms(text: str) -> bool:
    """Whether a sentence outside a schedule may still give a grace period or a day of effect. The past gives none."""
    return may_grant_grace(text) or bool(_SETS_TERMS.search(text))


def names_old_rules(text: str) -> bool:
    return bool(_OLD_RULES.search(text))


def speaks_of_grace(text: str) -> bool:
    return bool(_GRACE.search(text))


def is_harmless(text: str) -> bool:
    """Whether it is known to say nothing of what applies: a greeting, a pointer, a signature or an acronym."""
    is_procedure = _PROCEDURE.match(text) and _TIME.search(text)
    return bool(_ENDINGS.fullmatch(_COURTESIES.sub("", text)) or is_procedure or _ASIDE.fullmatch(text))


def is_title(text: str) -> bool:
    """Whether a line with no full stop is only nouns, as a page's head is, and no note on the line above."""
    return not _NOTE.search(_COURTESIES.sub("", text).replace("について", ""))


def opens_next_part(text: str, *, closed: bool) -> bool:
    """Whether the schedule is over with this line, which heads an attachment, a comparison or an address."""
    return bool((_NEXT_TEXT if closed else _NEXT_TITLE).match(text))


def may_bear_on_schedule(text: str, *, closed: bool, enacted: bool) -> bool:
    """Whether a sentence may hold a day, a period or an exception. `enacted` says that it is a notice's own."""
    if _GRACE.search(text) or _EFFECT.search(text) or (_TOPIC.search(text) and _DAY.search(text)):
        return True
    if not closed:
        return may_grant_grace(text) or (names_period(text) and not _PROCEDURE.match(text))
    is_law = enacted and _SUBJECT.search(text) and not _POINTER.search(text)
    return names_time(text) or bool(is_law or _EXCEPTION.search(text))

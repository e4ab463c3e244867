"""The grammar of a schedule's sentences: phrases in any order, and then the verb.

A sentence is read whole or not at all. Commas are only spaces to it. Of several choices, the first that fits is taken.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from pyparsing import FollowedBy, Group, Opt, ParseException, Regex

from ingest.notation.dates import NUMERAL
from ingest.notation.relative_dates import Length
from ingest.parsers.notices.schedule.clauses import Clause, Day, Mark, Period, Subject
from ingest.parsers.notices.schedule.days import BEFORE, DAY, PAPER, PERIODS, maybe, meaning, words
from ingest.parsers.notices.schedule.subjects import AND, OF_RULES, ONLY, PARTS, SUBJECT
from ingest.parsers.notices.time_words import is_harmless, names_old_rules, names_time


def parse_clauses(text: str) -> list[Clause] | None:
    """The clauses of a squeezed sentence, or None where the grammar does not take all of it."""
    try:
        return list(_SENTENCE.parse_string(text.replace("、", " ").replace(",", " "), parse_all=True))
    except ParseException:
        return None


# Phrases

_GOODS = "(?:電気用品|製品|もの)(?:に係る(?:技術上の|技術)?基準)?"
_MADE = words(f"に ?(?:(?:製造|輸入)(?:され|し)? ?(?:{AND})? ?){{1,2}}(?:た|る|する){_GOODS}")
_AS_FOR = "(?:の適用)?(?:について|に関して|にあ[つっ]て)は?|に?は"
_TOPIC = (
    SUBJECT
    + Opt(ONLY)
    + OF_RULES
    + maybe(f"に適合(?:する|している){_GOODS}")
    + words(f"{_AS_FOR}|:|を(?! ?(?:適用|使用|用い|除))")
)
_START = DAY + (
    words("以[後降]") + _MADE + words(f"{_AS_FOR}|から|に")
    | words("から|より|以[後降]|(?:に|付けで|をも[つっ]て)(?= ?施行)")
)
_BOUNDED = PERIODS.copy().add_condition(lambda tokens: bool(tokens[0].first or tokens[0].last))
_ASIDE = (words(r"\(") + SUBJECT + words("(?:にあ[つっ]て|について)は") + PERIODS + words(r"\)")).set_parse_action(
    lambda tokens: Clause(tuple(tokens))
)
_MADE_WITHIN = (BEFORE | _BOUNDED) + _MADE + words(_AS_FOR)
_PERIOD = _MADE_WITHIN | PERIODS + Opt(_ASIDE) + maybe("に限り|において|については") + maybe("は")
_LINK = (
    meaning("ただし|但し|この場合において", Mark.PROVISO)
    | meaning("前[項条]の規定にかかわらず", Mark.PARAGRAPH)
    | words("(?:第[1一][項条]|前[二三各][項条]|これら)の規定にかかわらず")
    | words("なお|また|引き続き|これを|経過措置として|経過措置:(?=.*(?:従前|できる))")
)
_DESPITE = (SUBJECT + words("にかかわらず")).add_parse_action(
    lambda tokens: [replace(tokens[0], age=None) if isinstance(tokens[0], Subject) else tokens[0], Mark.DESPITE]
)
# Any other topic, such as a product. It may not start with what is left of another phrase, nor run over a verb.
_UNKNOWN = "(?:[こそ]の|(?![ぁ-ん以()]))(?:(?!施行|適用(?!について))[^は])+?"
_OTHER = (
    Regex(f"{_UNKNOWN}(?:(?:について|にあ[つっ]て)は?|に限り|を除き|は)")
    .add_condition(lambda tokens: not names_time(tokens[0]) and not names_old_rules(tokens[0]))
    .add_parse_action(lambda: Mark.NARROWED)
)
_PHRASE = _LINK | _DESPITE | _TOPIC | _PERIOD | _START | _OTHER

# Verbs


@dataclass(frozen=True, slots=True)
class _Verb:
    """What it states, provided that the ages of its subjects fit: 改正後の基準によることができる is no grace period."""

    states: Mark
    fits: Callable[[list[Mark | None]], bool] = lambda ages: True
    ages_editions: bool = False  # an edition that it allows for a period is an old one


_SHALL = "(?:(?:もの|こと)と(?:する|します|しました|した|し|な[つっ]た))?"
_MAY = "(?:(?:こと[がも])?(?:でき|出来)(?:る|ます)|ことを妨げない|ても(?:よい|良い|差し支えない))"
_GRACE_NOUN = "(?:(?:猶予|経過措置|移行|経過)期間|経過措置)"
_GRACE_IS = Opt(SUBJECT + words("の|に係る")) + words(f"{_GRACE_NOUN}[はを:]")
_NO_GRACE = meaning("設けない|なし", Period(length=Length()))
_OF_ANY = _Verb(Mark.GRACE)
_OF_OLD = _Verb(Mark.GRACE, lambda ages: ages[-1:] == [Mark.OLD], ages_editions=True)
_OF_NEW = _Verb(Mark.GRACE, lambda ages: bool(ages) and ages[-1] is not Mark.OLD)
_OLD_AS_NEW = _Verb(Mark.GRACE, lambda ages: Mark.OLD in ages and ages[-1] is not Mark.OLD)
_STARTS = _Verb(Mark.EFFECT, lambda ages: Mark.OLD not in ages)
_VERB = (
    meaning(f"(?:従前|従来)(?:の例によ[るつっ]{_MAY}?|の?[とど]おりとする)", _OF_ANY)
    | meaning(f"改正前(?:又は|・)改正後のいずれか?の(?:基準|規定)によ[るつっ]{_MAY}", _OF_ANY)
    | meaning("(?:その)?効力を有する", _OF_OLD)
    | Opt(SUBJECT) + meaning(f"(?:を? ?適用しない|によらない){_MAY}|の?適用を猶予する", _OF_NEW)
    | Opt(SUBJECT) + meaning(f"によ[るつっ]{_MAY}?|[をも]? ?(?:(?:適用|使用)(?:する|し)?|用いる?){_MAY}", _OF_OLD)
    | Opt(SUBJECT) + meaning("も?有効(?:とする|である)?", replace(_OF_OLD, ages_editions=False))
    | SUBJECT + meaning("に適合(?:する|している)ものと(?:みな|見な)す", _OLD_AS_NEW)
    | _GRACE_IS + (PERIODS | _NO_GRACE) + meaning("とする|とします|設ける|$", _OF_ANY)
    | meaning(f"の{_GRACE_NOUN}を(?:設ける|置く)", _OF_ANY)
    | meaning("(?:施行|適用)(?:する|します|されます|される|(?:され|し)(?!$))?", _STARTS)
) + words(_SHALL)


def _clauses(text: str, at: int, tokens: Any) -> list[Clause]:
    """Gives the one verb to each of the clauses that share it: 甲は4月1日から、乙は6月1日から適用する."""
    *elided, (*last, verb) = tokens
    clauses = [Clause((*parts, verb.states)) for parts in (*elided, last)]
    clauses += [_aside(aside, clause) for clause in clauses for aside in clause.each(Clause)]
    for clause in clauses:
        ages = [_age_of(subject, verb) for subject in clause.each(Subject)]
        days, periods = clause.each(Day), clause.each(Period)
        needed, stray = (days, periods or Mark.DESPITE in clause) if verb.states is Mark.EFFECT else (periods, days)
        if stray or not needed or not verb.fits(ages):
            raise ParseException(text, at)
    return clauses


def _aside(aside: Clause, main: Clause) -> Clause:
    """The brackets of 施行の日から3年間(別表第八にあっては、1年間) as a clause, with the same start."""
    first = main.each(Period)[0].first
    own = [replace(part, first=part.first or first) if isinstance(part, Period) else part for part in aside.parts]
    return Clause((*(part for part in main.parts if not isinstance(part, Period | Clause)), *own))


def _age_of(subject: Subject, verb: _Verb) -> Mark | None:
    are_editions = all("(" in (scope.row or "") for scope in subject.scopes)
    return subject.age or (Mark.OLD if verb.ages_editions and are_editions else None)


_TIMED = (_TOPIC | _OTHER) + (_PERIOD | _START)
_WITHOUT_VERB = Group(_LINK[...] + _TIMED + FollowedBy(_TIMED))
_CLAUSES = (_WITHOUT_VERB[...] + Group(_PHRASE[...] + _VERB)).set_parse_action(_clauses)

# An overview's list: 改正・施行:8月31日


def _listed(tokens: Any) -> Clause:
    label = tokens["label"]
    marks = [mark for mark, pattern in _LABELS.items() if re.search(pattern, label)]
    return Clause((*(part for part in tokens if part != label), *marks))


_LABELS = {Mark.AMENDED: "改正|公布|制定", Mark.EFFECT: "施行|適用"}
_LISTED = (
    Opt(PARTS + maybe("の"))
    + Regex("(?:(?:改正|公布|制定|施行|適用)(?:開始)?(?:日|期日)?(?:・|及び| )?)+")("label")
    + Opt(words(r"\(") + PARTS + words(r"(?:関係)?\)"))
    + words(":")
    + (DAY | Regex(f"{NUMERAL}月{NUMERAL}日").set_parse_action(lambda tokens: Day(tokens[0])))
    + maybe("付け?|から|より")
    + Opt(meaning(r"[(をの]?(?:予定|見込み|目途|頃|以降)\)?", Mark.PLANNED))
).set_parse_action(_listed)

# Penalties and past procedures go on as before, which is nothing to a product.
_SAVING = words(
    f"(?:{PAPER})の施行前にした行為に対する罰則の適用については ?なお従前の例による"
    "|[^は年月日]*した処分 手続き?その他の行為は [^は年月日間]*の相当の?規定によ[つっ]てしたものとみなす"
)
_COURTESY = Regex("(?:ので|ため|から).+").add_condition(lambda tokens: is_harmless(tokens[0]))
_SENTENCE = _SAVING | (
    (_LISTED | _CLAUSES | words(r"\(") + _CLAUSES + words(r"。?\)"))[1, ...] + Opt(_COURTESY.suppress())
)

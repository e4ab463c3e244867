"""The grammar of what a clause is about: 改正後の別表第十二の規定, J60335-2-2(2022)に係る部分, この通達."""

from typing import Any

from pyparsing import Opt, ParseException, Regex, original_text_for

from ingest.appendices import titles
from ingest.notation.appendix_names import STANDARDS_NAME
from ingest.notation.dates import NUMERAL, numeral
from ingest.notation.editions import LABEL, NUMBER, parse_edition_id
from ingest.parsers.notices.schedule.clauses import WHOLE, Clause, Mark, Scope, Subject
from ingest.parsers.notices.schedule.days import PAPER, maybe, meaning, words
from ingest.statements import STANDARDS


def _appendices(tokens: Any) -> list[Scope]:
    return [
        Scope(number) for number in range(numeral(tokens["first"]), numeral(tokens.get("last") or tokens["first"]) + 1)
    ]


def _subject(tokens: Any) -> Subject | Mark:
    clause = Clause(tuple(tokens))
    scopes, ages = set(clause.each(Scope)), set(clause.each(Mark))
    if len(ages) > 1 or (WHOLE in scopes and len(scopes) > 1):
        return Mark.NARROWED
    excepted = tuple(scope for subject in clause.each(Subject) for scope in subject.scopes)
    return Subject(tuple(sorted(scopes, key=str)), next(iter(ages), None), excepted)


AND = "及び|並びに|又は|若しくは|および|ならびに|または|・"
_NEXT = words(f"{AND}|(?<= )")  # or a comma
_RULES = "改正規定|改正部分|改正|部分|規定|(?:技術上の|技術)?基準|(?:整合)?規格"
OF_RULES = words(f"(?:に係る|に関する|に掲げる|に定める|の)(?:{_RULES})(?![のを]?(?:日|から))")[...]
_EDITED = "(?:を(?:加える|削る|削除する|改める)(?:改正規定|規定|部分))?"
_TITLE = f"(?:[(「]?(?:{'|'.join(titles())})[)」]?)?"
_TABLE = "(?:別表|(?:(?<=び)|(?<=[一-龥] ))(?!第[0-9]))"  # 別表第八及び第十 leaves out the second
_APPENDIX = (
    Regex(f"{_TABLE}第(?P<first>{NUMERAL})(?:から(?:別表)?第(?P<last>{NUMERAL})まで)?{_TITLE}{_EDITED}")
    .set_parse_action(_appendices)
    .add_condition(lambda tokens: bool(tokens) and tokens[-1].appendix <= STANDARDS)
)
_ROW = Regex(rf"(?P<id>{NUMBER}\({LABEL}\))(?:の項)?{_EDITED}|(?P<number>{NUMBER})(?:の項)?").set_parse_action(
    lambda tokens: Scope(STANDARDS, tokens.get("number") or parse_edition_id(tokens["id"]))
)
_WITHIN = words(STANDARDS_NAME) + OF_RULES + maybe("の?表[1-5]") + maybe("中|のうち|に掲げる|の")
_PART = (Opt(_WITHIN) + _ROW | _APPENDIX) + OF_RULES
_PAPER = words(
    f"「?電気用品の技術上の基準を定める省令の解釈(?:について)?」?|技術基準(?:省令)?解釈(?:通達)?|{PAPER}|この取扱い"
)
_AGE = Opt(_PAPER + words("(?:の規定)?による")) + (
    meaning("改正後の?|新(?!た)", Mark.NEW) | meaning("改正前の?|置き換える前の|旧|従前の|従来の|現行の?", Mark.OLD)
)
_NAMED = Opt(_AGE) + (
    Opt(_PAPER + maybe("中|のうち|の")) + _PART + (_NEXT + Opt(_AGE) + _PART)[...]
    | (_PAPER | words(f"(?:その他の|それ以外の)?(?:{_RULES})")).add_parse_action(lambda: WHOLE) + OF_RULES
)
_NAMED |= _AGE + meaning("JIS(?:規格)?(?:又は別紙)?", WHOLE)
ONLY = (words(r"\(") + _NAMED + words(r"に限る。?\)")).set_parse_action(_subject)
_EXCEPT = (words(r"\(") + _NAMED + words(r"を除く。?\)")).set_parse_action(_subject)
SUBJECT = (_NAMED + (words(AND) + _NAMED)[...] + Opt(_EXCEPT)).set_parse_action(_subject)
PARTS = (_PART + (_NEXT + _PART)[...]).set_parse_action(_subject)
_ITEM = original_text_for(SUBJECT) + maybe(":") + Regex(".*")


def split_item(text: str) -> tuple[str, str] | None:
    """The subject that a line starts with, and the rest: 別表第八の改正規定 and 公布の日."""
    try:
        subject, rest = _ITEM.parse_string(text.replace("、", " "))
    except ParseException:
        return None
    return subject, rest

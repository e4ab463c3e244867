"""The words that stand beside a citation: which are harmless, and which may change what is cited.

Every text here is folded and in upper case.
"""

import re

from ingest.notation.appendices import APPENDIX, appendix_of
from ingest.notation.dates import parse_year
from ingest.notation.patterns import regex
from ingest.statements import STANDARDS

# The start of another country's standard. EN IEC 62368-1:2020 is not the IEC text of that year.
OTHER_BODY = (
    r"(?<![A-Z])(?:(?:BS|DIN) )?(?:EN|UL|GB(?:/T)?|CSA|KC|KS ?C|CNS|AS/NZS|VCCI)(?:[ /-]?(?:IEC|ISO|CISPR))? ?[0-9]"
)
_HEADING = regex(
    r"(?:[丸菱]形?|ひし形|PSE|DENAN|METI|JAPAN|JP|CB|EM[CI]|SAFETY|STANDARDS?|日本|電気用品安全法|電安法|技術基準|解釈"
    r"|適用|規格|基準|安全|雑音|認証|认证|标准|標準|の|的|中|[ :(\[)\]【】「」])*"
)
_TAKES_BACK = regex(
    r"[未不非無无没否?×✕]|な[いし]|せず|ません|除[くき外]|以外|[象用]外|予定|計画|検討|待|(?:申請|申请|試験|测试|評価|確認|取得|対応|更新)中"
    r"|移行中|準備|要(?:確認|再|更新)|再試験[がを]?必?要|旧(?:版|規格)で"
    r"|相当|参考|案(?!内)|取り?[消下]|失効|[廃废]止|期限切|过期"
    r"|(?<![A-Z])(?:NOT|NO(?![.:]| ?[0-9])|NON|N/?A|NG|WITHOUT|W/O|EXC(?:EPT|L)[A-Z]*|PENDING|PLANNED|TB[ACD]"
    r"|FAIL[A-Z]*|DRAFT|UNTESTED|UNDER TEST|IN PROGRESS|TO BE|ONGOING|PARTIAL[A-Z]*"
    r"|WITHDRAWN|EXPIRED|CANCELL?ED|SIMILAR TO|EQUIVALENT)(?![A-Z])"
)
_MORE_OF_A_NUMBER = regex(
    r"追補|(?<![A-Z])(?:AMD|AMENDMENT|A[0-9]{1,2}(?![0-9A-Z])|PART ?[0-9]|J ?[0-9]{3})"
    r"|(?<![0-9A-Z.-])(?:-[0-9]|[0-9]-J?[0-9]|[0-9]{4}-[0-9](?![0-9]|-[0-9]{1,2}(?![0-9:(]))|[56][0-9]{4}(?![0-9A-Z]))"
    r"|[~〜]|^[-ー.]? ?[0-9]{1,3}(?![0-9A-Z])"
)
# A year that is not part of a day, as that of a test would be.
_YEAR = regex(
    r"(?<![0-9A-Z])(?:(?:[HR]|平成|令和) ?(?:[0-9]{1,2}|元)|(?:19|20)[0-9]{2})(?![0-9A-Z]|[-/.年][0-9]{1,2}(?![0-9]))"
)
_SOME_EDITION = regex(r"[旧舊版]|(?<![A-Z])(?:OLD|PREVIOUS|FORMER|ED|EDITION|VER|VERSION)(?![A-Z])|[HR][0-9]|[0-9]{4}")
_ANOTHER_PART = regex(r"[0-9]|第[一二三四五六七八九十]|(?<![一-龥])[一二三四五六七八九十]+(?![一-龥])|章|[別别附]表")
_OTHER_LAW = regex(r"施行令|規則|政令|(?<!安全)(?<!電安)法|ORDER|REGULATION|ROHS|REACH|[0-9]")


def is_heading(words: str) -> bool:
    """Whether the words only say what kind of standard follows, as PSE and 別表第十二 do."""
    return bool(_HEADING.fullmatch(_without_table(words)))


def names_other_law(words: str) -> bool:
    """Whether an appendix after these words is not one of the 解釈."""
    return bool(_OTHER_LAW.search(words.rpartition("解釈")[2]))


def may_alter(remark: str, year: int | None, of_appendix: bool = False) -> bool:
    """Whether a remark may take its citation back, or name more than the citation does. `year` is the cited one."""
    if _TAKES_BACK.search(remark):
        return True
    remark = _without_table(remark)
    if of_appendix:
        return bool(_ANOTHER_PART.search(remark))
    if _MORE_OF_A_NUMBER.search(remark) or APPENDIX.search(remark):
        return True
    if year is None:
        return bool(_SOME_EDITION.search(remark))
    return any(parse_year(other.replace(" ", "")) != year for other in _YEAR.findall(remark))


def _without_table(words: str) -> str:
    """Without 別表第十二, which every edition belongs to."""

    def kept(match: re.Match[str]) -> str:
        appendix = appendix_of(match)
        return " " if appendix and appendix.numbers == (STANDARDS,) else match[0]

    return APPENDIX.sub(kept, words)

"""The words with which a paper changes the law without a comparison: errata, repeals and amendments in prose."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.blocks import Position
from ingest.messages import Message, quoting
from ingest.notation.appendix_names import SOME_APPENDICES
from ingest.notation.patterns import regex
from ingest.parsers.accounting.passages import Passage, quoted

ERRATUM = Message("It is an erratum (正誤), which waits for a person")
REPEAL = Message("It repeals or withdraws something (廃止), which waits for a person")
ERRATUM_WORDS = regex(
    r"正誤|訂正(?:す|し|いた|致|を|の|が|について)|(?:誤り|誤記|誤植|誤字|脱字)(?:が|を|でし|であ|につ)|」の誤り|正しくは"
)

_DONE = r"(?:する|します|した|しました|いたし|致し|し、|される|されま|された|とする|となる|となり)"
_PART = rf"(?:{SOME_APPENDICES}|第[0-9一-龥]{{1,3}}[章号項]|表[0-9]|[附付]則|\)|の[項行欄]|ただし書)"
_ACTS = (
    (ERRATUM, ERRATUM_WORDS),
    (
        REPEAL,
        regex(
            rf"(?:廃止|撤回|失効){_DONE}|取り?消[すしさ]|取り?(?:やめ|止め)|なかったものと|号[)」]*は、?適用しない|効力を失|{SOME_APPENDICES}は?廃止|の(?:廃止|撤回|取消し?)について"
        ),
    ),
    (
        Message("It amends in prose (「A」を「B」に改める), which waits for a person"),
        regex(
            rf"」(?:に|と)、?(?:改め|改正し|改正する|変更し|変更する|読み替え)|」を(?:削[るり除]|加え)|」とあるのは"
            rf"|{_PART}(?:まで|の全部)?[をは]、?(?:削[るり]|削除(?:{_DONE}|。)|[^。]{{0,12}}差し?替え"
            r"|(?:次|別[紙添])の(?:ように|とおり)(?:改め|と?する))"
            r"|に次の[^。]{0,12}を加え|全部を[^。]{0,12}改正"
        ),
    ),
    (
        Message("It moves a day of effect or a grace period (附則), which cannot be applied"),
        regex(
            rf"延期(?:{_DONE}|について)|(?:施行|適用)を(?:見合わせ|停止|猶予)"
            r"|(?:(?:施行|適用)(?:の?期?日|を)|猶予|経過措置|移行期間|期限|従前の例)[^。]{0,40}"
            rf"(?:(?:延長|短縮|前倒し|変更)(?:{_DONE}|について)|繰り?[上下]げ|改め)"
        ),
    ),
)
_QUOTED_BEFORE = 60  # characters


@dataclass(frozen=True, slots=True)
class Act:
    """A sentence that does one of these things. `message` names the `cause`, and quotes it."""

    message: str
    position: Position
    sentence: str
    cause: str


def acts_in(passage: Passage) -> Iterator[Act]:
    """The sentences that change the law. The most telling kind comes first, as an erratum also says 改める."""
    text = passage.text
    for cause, words in _ACTS:
        for match in words.finditer(text):
            start, end = text.rfind("。", 0, match.start()) + 1, text.find("。", match.end()) + 1 or len(text)
            line = passage.starts[bisect_right(passage.starts, match.start()) - 1]
            shown = text[max(start, line, match.start() - _QUOTED_BEFORE) : end]
            yield Act(quoting(cause, quoted(shown)), passage.position(match.start()), text[start:end], cause)

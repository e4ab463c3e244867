"""A stretch of a paper as one text, and what it speaks of: the 解釈, notices and editions."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import accumulate

from ingest.appendices import declared
from ingest.blocks import NOWHERE, Block, Paragraph, Position, Problem, paragraphs
from ingest.notation.editions import find_edition_ids
from ingest.notation.notice_numbers import INTERPRETATION_NUMBER, cited_notices, cited_numbers
from ingest.notation.text import squeeze
from ingest.statements import Unaccounted

_NAMED = re.compile(
    r"電気用品(?:安全法)?(?:の|に係る|に関する|に基づく)?[(「]?技術(?:上の)?基準(?:を定める省令|省令)?(?:\([^()]*\)|」)?"
    r"(?:等|について|に関する)?の?(?:-[0-9]+-)?解釈"
)
# Other laws have a 解釈 and a 別表第十二 too, so these count only where the paper names our field, or no other.
# 電気用品取締法 is the Act's predecessor.
_SHORT_NAME = re.compile(
    r"技術基準省令の?解釈|(?<!設備の|取締法)(?<!取締法の)(?<!設備)技術基準の?解釈|(?<!範囲等の)解釈(?:通達|の?別表第)"
)
FIELD = re.compile("電気用品|電安法|PSE")
_OTHER_FIELD = re.compile(r"設備|ガス|消費生活|[一-龥](?<![方寸手])法(?:[律第(のに]|施行)|(?:発[0-9]*|告示)第[0-9]+号")


@dataclass(frozen=True, slots=True)
class Passage:
    """Paragraphs squeezed and joined, so that a line break hides no word. `starts` says where each begins."""

    text: str
    texts: tuple[str, ...]
    starts: tuple[int, ...]
    positions: tuple[Position, ...]

    @classmethod
    def of(cls, blocks: Iterable[Block], words: Callable[[Paragraph], str] | None = None) -> "Passage":
        """`words` gives what counts of a paragraph, where that is not all of it."""
        printed = list(paragraphs(blocks))
        texts = tuple(words(paragraph) if words else squeeze(paragraph.text) for paragraph in printed)
        starts = tuple(accumulate(map(len, texts[:-1]), initial=0))
        return cls("".join(texts), texts, starts, tuple(paragraph.position for paragraph in printed))

    def position(self, offset: int) -> Position:
        return self.positions[bisect_right(self.starts, offset) - 1] if self.positions else NOWHERE


def names_interpretation(text: str) -> bool:
    """Whether a squeezed text speaks of the 解釈, by its title or number or by an appendix that we track."""
    if _NAMED.search(text) or INTERPRETATION_NUMBER in cited_numbers(text):
        return True
    if _SHORT_NAME.search(text) and (FIELD.search(text) or not _OTHER_FIELD.search(text)):
        return True
    return any(appendix.is_mentioned(text) for appendix in declared().values())


def unaccounted(message: str, position: Position, text: str, *, on_interpretation: bool = True) -> Unaccounted:
    """A finding, with the notices and editions that its text names."""
    problem = Problem(message, position, touches_facts=True)
    return Unaccounted(problem, on_interpretation, cited_notices(text), tuple(dict.fromkeys(find_edition_ids(text))))


def quoted(text: str, longest: int = 80) -> str:
    return f"「{text[:longest]}{'…' * (len(text) > longest)}」"

"""Reads what a paper does to an earlier notice: a changed 附則, an erratum (正誤) or a repeal (廃止)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date

from ingest.blocks import Block, Paragraph, Row, paragraphs
from ingest.comparison import Pair
from ingest.later_papers import Erratum, Repeal, Rescheduling
from ingest.notation.dates import DATE, DAY, find_date
from ingest.notation.notice_numbers import cited_notices
from ingest.notation.patterns import regex
from ingest.notation.stand_ins import ADDED, STAND_IN
from ingest.notation.text import squeeze
from ingest.parsers.accounting.acts import REPEAL, acts_in
from ingest.parsers.accounting.papers import errata_of
from ingest.parsers.accounting.passages import Passage
from ingest.parsers.notices.cover import ATTACHMENT, Cover, parse_cover
from ingest.parsers.notices.schedule import Schedule, read_schedule
from ingest.parsers.notices.sentences import sentences_of
from ingest.parsers.sections import Section
from ingest.parsers.walking import rows_of, squeezed_text
from ingest.schedules import PROMULGATION, can_anchor

_HEADING = regex(r"[(【]?[附付]則[)】]?(?:\((?!略)([^)]*)\)抄?|(?=$|この|本|1|第[一1]条))")
_COVER = 60  # blocks
_LEFT_OUT = regex(rf"(?:[0-9~・]*|第.{{1,8}}条){STAND_IN}")
_REPEALS = regex(
    rf"号[)」]*[はを]、?(?:({DATE})(限り|をも[つっ]て|付けで|から)で?、?)?(?:これを|その)?"
    "(?:(?:廃止|撤回|失効)(?:する|します|した|しました)|取り?消(?:す|します)|効力を失う)$"
)
# Words by which the notice is repealed in part, or only serves to name what is repealed.
_IN_PART = regex("のうち|に係る|の規定|別表|J[0-9]|除[きく]|[附付]則|第.{1,3}[条項章]|号[)」]*(?:[にでの中]|をも)")
_LABELLED = regex(
    r"[(【〈<]([誤正])[)】〉>]:?「?([^「」。]+?)」?[、→]?[(【〈<](?!\1)[誤正][)】〉>]:?「?(.+?)」?(?=[(【〈<][誤正][)】〉>]|以上|$)"
)
_IN_PROSE = regex(
    r"([^「」]*)「([^「」]+)」(?:を|は|とあるのは)、?「([^「」]+)」(?:に改め|に訂正|と訂正|の誤り|に、|と、)"
)


@dataclass(slots=True)
class Supplement:
    """A 附則 as one column prints it. `named` is what its heading holds in brackets."""

    named: str
    lines: list[Paragraph] = field(default_factory=list)

    @property
    def is_placeholder(self) -> bool:
        """Whether it only faces the notice's own new 附則."""
        return not self.named and bool(re.fullmatch(rf"\W?[附付]則\W?(?:{ADDED})*", squeezed_text(self.lines)))


def earlier_supplements(section: Section) -> Iterator[tuple[Supplement, Supplement]]:
    """The new and the old side of each 附則 that both columns print, and so belongs to an earlier notice."""
    old = [supplement for supplement in _supplements(section.old) if not supplement.is_placeholder]
    for new in _supplements(section.new):
        if before := next((supplement for supplement in old if supplement.named == new.named), None):
            old.remove(before)
            yield new, before


def reschedulings(section: Section, cover: Cover, part: int) -> Iterator[tuple[Rescheduling, list[Paragraph]]]:
    """Each earlier 附則 whose days change, with its lines. One that is not read whole on both sides is left out."""
    for new, old in earlier_supplements(section):
        day = find_date(new.named)
        after, before = _schedule(new, day), _schedule(old, day)
        if after and before and squeezed_text(new.lines) != squeezed_text(old.lines):
            notices = cited_notices(new.named) or cited_notices(squeezed_text(section.before), cover.number)
            columns, at = (before.all_provisions, after.all_provisions), new.lines[0].position
            yield Rescheduling(part, notices, *columns, day, at, after.interlocked), [*new.lines, *old.lines]


def errata_and_repeals(section: Section, blocks: Sequence[Block]) -> Iterator[Erratum | Repeal]:
    """What a person may confirm. `blocks` are the whole file's, whose tables also say where a misprint stands."""
    passage, cover = Passage.of(section.blocks), parse_cover(section.before[:_COVER], ())
    if section.kind in ("overview", "appendix") or not (notices := cited_notices(passage.text, cover.number)):
        return
    for comparison in errata_of(section):
        rows, context = rows_of(blocks[comparison.start : comparison.end]), ""
        for pair in comparison.pairs:
            right, wrong = squeezed_text(pair.new), squeezed_text(pair.old)
            if right == wrong:
                context = right
            else:
                place = _beside(pair, rows) or context
                yield Erratum(cited_notices(place) or notices, wrong, right, place, pair.position)
    understood: set[str] = set()
    for sentence in re.finditer("[^。]+", passage.text):
        at = passage.position(sentence.end() - 1)
        line = passage.text[max(sentence.start(), _line_start(passage, sentence.end(), notices)) : sentence.end()]
        if (match := _REPEALS.search(line)) and not _IN_PART.search(line):
            day = find_date(match[1] or "")
            day = day + DAY if day and match[2] == "限り" else day or cover.schedule.effective or cover.promulgated
            if repealed := cited_notices(line, cover.number):
                understood.update(repealed)
                yield Repeal(repealed, day, at)
        for first, *sides in _LABELLED.findall(sentence[0]):
            wrong, right = sides if first == "誤" else sides[::-1]
            yield Erratum(notices, wrong, right, sentence[0].partition(first)[0][-200:-1], at)
        place = ""
        for before, wrong, right in _IN_PROSE.findall(sentence[0]):
            place = before.lstrip("、") or place
            yield Erratum(cited_notices(place, cover.number) or notices, wrong, right, place[-200:], at)
    for act in (act for act in acts_in(passage) if act.cause is REPEAL):
        # 標記の通達 is one that the letter names elsewhere.
        named = cited_notices(act.sentence, cover.number) or (() if section.comparisons or understood else notices)
        if unclear := tuple(number for number in named if number not in understood):
            yield Repeal(unclear, None, act.position)


def _line_start(passage: Passage, end: int, notices: Sequence[str]) -> int:
    """Where the line begins that first names a notice before `end`: the heading above has no full stop to end it."""
    start = passage.text.rfind("。", 0, end) + 1
    named = [at for number in notices if (at := passage.text.find(number[:8], start, end)) >= 0]
    return max((line for line in passage.starts if line <= min(named, default=start)), default=0)


def _supplements(side: Sequence[Block]) -> list[Supplement]:
    supplements: list[Supplement] = []
    inside = False
    for paragraph in paragraphs(side):
        line = squeeze(paragraph.text)
        if heading := _HEADING.match(line):
            supplements.append(Supplement(heading[1] or ""))
        inside = bool(heading or (inside and not ATTACHMENT.fullmatch(line) and not re.match("別表第[^。、]*$", line)))
        if inside:
            supplements[-1].lines.append(paragraph)
    return supplements


def _schedule(supplement: Supplement, promulgated: date | None) -> Schedule | None:
    lines = [line for line in supplement.lines if not _LEFT_OUT.fullmatch(squeeze(line.text))]
    sentences = sentences_of(lines, promulgated)
    read = read_schedule(sentences, promulgated=promulgated or PROMULGATION, written=promulgated, enacted=True)
    return None if read.problems or any(read.beyond_scope()) or not can_anchor(read.all_provisions) else read


def _beside(pair: Pair, rows: Sequence[Row]) -> str:
    """The words in the other columns of a pair's row."""
    sides = [squeezed_text(side) for side in (pair.new, pair.old)]
    holding = [row for row in rows if all(side in squeeze("".join(row.texts)) for side in sides)]
    for row in [row for row in holding if row.position == pair.position] or (holding if len(holding) == 1 else []):
        return " ".join(text for text in map(squeeze, row.texts) if not any(side and side in text for side in sides))
    return ""

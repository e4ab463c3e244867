"""Papers, and parts of a file, that speak of the 解釈 or of a notice and give no statement of their effect."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from ingest.appendices import declared
from ingest.blocks import Block, Layout, Paragraph, Position, paragraphs
from ingest.comparison import Comparison
from ingest.messages import Message, joined
from ingest.notation.appendix_names import APPENDIX_NAME, SOME_APPENDICES, appendices_named
from ingest.notation.editions import NUMBER, find_edition_ids
from ingest.notation.notice_numbers import cited_notices, is_foreign_number, notice_number
from ingest.notation.patterns import regex
from ingest.notation.stand_ins import ADDED, REMOVED, STAND_IN
from ingest.notation.text import squeeze
from ingest.parsers.accounting.acts import ERRATUM, ERRATUM_WORDS, acts_in
from ingest.parsers.accounting.passages import (
    FIELD,
    Passage,
    names_interpretation,
    quoted,
    unaccounted,
)
from ingest.parsers.notices.cover import ATTACHMENT
from ingest.parsers.sections import Section
from ingest.parsers.walking import has_underline, prose_of, squeezed_text
from ingest.statements import STANDARDS, Unaccounted, appendix_name

_OVERVIEW = Message(
    "It is an overview (概要) of a draft, or one that cannot be joined to a notice, so its dates were not applied."
)
_FLATTENED = Message(
    "Its 新旧対照表 is flattened to running text, so new and old cannot be told apart. Ingest the original file."
)
_UNCOVERED = Message(
    "It holds a 新旧対照表 without the cover of a notice on the 解釈, so its changes were not applied."
)
_ERRATUM = Message("It is an erratum (正誤), which waits for a person.")

_ISSUES = regex(r"一部を.{0,20}改正(?:する(?!通[達知]|件)|し)")
_SUMMARISES = regex(r"[0-9.(【]*(?:改正の?)?(?:概要|(?:今後の)?スケジュール)|[^。]*改正[^。]*概要\)?$")
_COLUMNS = regex(r"改[正定訂][後案].*(?:改[正定訂]前|現行)|(?:改[正定訂]前|現行).{0,10}改[正定訂][後案]|新旧対照")
_BEYOND_ROWS = regex(f"{SOME_APPENDICES}[をは]、?(?:廃止|削)|延期")
_APPENDIX_TITLE = regex(f"({APPENDIX_NAME})[^。]*$")
_KEEPS_USABLE = regex(rf"{NUMBER}[^。]*(?:まで|引き続き|当分の間)[^。]*(?:(?:使用|適用)(?:することが)?でき|有効と)")

_COVER_LINES = 30
_TITLE_LINES = 4
_STUB = 100  # characters; a file that says only 別表第十 削除 names no law


def errata_of(section: Section) -> list[Comparison]:
    """The comparisons that mend a misprint. Read as an amendment, one would be given a day of effect of its own."""
    return section.comparisons if is_erratum(section) else [c for c in section.comparisons if _is_headed_erratum(c)]


def _is_headed_erratum(comparison: Comparison) -> bool:
    return comparison.purpose == "erratum"


def is_erratum(section: Section) -> bool:
    lead = squeezed_text(section.before)
    if ERRATUM_WORDS.search(lead) and not _ISSUES.search(lead):
        return True
    return bool(section.comparisons) and all(map(_is_headed_erratum, section.comparisons))


def whole_paper(layout: Layout, sections: Sequence[Section]) -> list[Unaccounted]:
    """What a file does that gave no notice, full table, proposal or standard's text."""
    passage = Passage.of(layout.blocks)
    text, notices = passage.text, cited_notices(passage.text)
    ours = _is_stub(text) or names_interpretation(text) or _acts_on_part(passage, sections, layout.blocks)
    if not (ours or notices):
        return _unread_cover(layout)
    subject = Message("the 解釈") if ours else notices[:5]
    unknown = Message(
        "It speaks of {subject}, but no notice or full table was read from it, so its effect is not known.",
        subject=subject,
    )
    message, position = _cause(passage, sections) or (unknown, passage.position(0))
    return [unaccounted(message, position, text, on_interpretation=ours)]


def _is_stub(text: str) -> bool:
    return len(text) < _STUB and bool(re.search(rf"{APPENDIX_NAME}\(?削除", text))


def _unread_cover(layout: Layout) -> list[Unaccounted]:
    """A finding for a first page that was read in part: the lost words may be those that say whose paper it is."""
    lost = any(problem.touches_facts and problem.position == Position(page=1) for problem in layout.problems)
    message = Message("A part of its first page was not read, so it is not known whether it speaks of the 解釈.")
    return [unaccounted(message, Position(page=1), "")] if lost and not _is_foreign(layout.blocks) else []


def within_reference(blocks: Sequence[Block]) -> list[Unaccounted]:
    """The first sentence of a table, proposal or standard that acts on the 解釈. All of them merely name it."""
    for act in acts_in(Passage.of(blocks)):
        ours = bool(re.search("解釈(?:について|通達)|20130605", act.sentence)) and names_interpretation(act.sentence)
        if ours or cited_notices(act.sentence):
            return [unaccounted(act.message, act.position, act.sentence, on_interpretation=ours)]
    return []


def beside_law(section: Section) -> list[Unaccounted]:
    """What a section does that gave nothing, beside others that did. A title page or a translation passes."""
    passage = Passage.of([*section.blocks, *section.new, *section.old])
    ours = names_interpretation(passage.text) or section.kind == "overview" or is_erratum(section)
    if (ours or cited_notices(passage.text)) and (cause := _cause(passage, [section])):
        return [unaccounted(*cause, passage.text, on_interpretation=ours)]
    return []


def within_overview(section: Section, own_number: str | None, changed: Collection[str] = ()) -> list[Unaccounted]:
    """What an overview does to other notices, to appendices, and to editions that its notice has not `changed`."""
    findings = []
    for act in acts_in(Passage.of(section.blocks)):
        ended = _said_to_end(act.sentence)
        postpones = "延期" in act.sentence
        ours = bool(ended or postpones or set(find_edition_ids(act.sentence)).difference(changed))
        if ours or cited_notices(act.sentence, own_number):
            finding = unaccounted(act.message, act.position, act.sentence, on_interpretation=ours)
            findings.append(replace(finding, claimed=not postpones, appendices=ended))
    return findings


def _said_to_end(sentence: str) -> tuple[int, ...]:
    """The appendices before 廃止 or 削る. 別表第十二 is one only as its object, and otherwise takes their place."""
    verbs = list(_BEYOND_ROWS.finditer(sentence))
    named = set(appendices_named(sentence[: verbs[-1].end()])) - {STANDARDS} if verbs else set()
    return tuple(sorted(named.union(*(appendices_named(verb[0], spanned=True) for verb in verbs))))


def is_overview_apart(section: Section, *, alone: bool) -> bool:
    """Whether it is the overview of a notice on the 解釈, and of no draft. Only `alone` may it lack its headings."""
    if not (section.kind == "overview" or (alone and _is_overview(section))):
        return False
    head = squeezed_text(section.blocks[:_TITLE_LINES])
    is_draft = re.search(r"改正案|[(【]案[)】]|意見(?:公募|募集)(?:について|要領|の実施)", head)
    return not is_draft and not is_erratum(section) and names_interpretation(squeezed_text(section.blocks))


def beside_comparison(section: Section, own_number: str | None, rescheduled: Collection[str] = ()) -> list[Unaccounted]:
    """What a notice does in its own words, outside its comparisons. An attached standard has words of its own."""
    blocks = [*section.before, *takewhile(lambda block: not _opens_attachment(block), section.after)]
    passage = Passage.of(blocks)
    acts = {act.sentence: act for act in reversed(list(acts_in(passage))) if not _is_own_preamble(act.sentence)}
    attached = acts_in(Passage.of(section.blocks[len(blocks) :]))
    acts |= {act.sentence: act for act in attached if _BEYOND_ROWS.search(act.sentence)}
    findings = [unaccounted(act.message, act.position, act.sentence) for act in reversed(acts.values())]
    for label, title in pairwise(prose_of(section.after)):
        if _opens_attachment(label) and (name := _APPENDIX_TITLE.match(squeeze(title.text))):
            why = Message(
                "{key} is replaced as a whole, and what applies in its place cannot be recorded.", key=name[1]
            )
            findings.append(unaccounted(why, title.position, ""))
    for erratum in filter(_is_headed_erratum, section.comparisons):
        rows = Passage.of([*erratum.new, *erratum.old])
        findings.append(unaccounted(_ERRATUM, rows.position(0), rows.text))
    for sentence in passage.text.split("。"):
        amended = [number for number in _amended_notices(sentence, own_number) if number not in rescheduled]
        if amended and sentence + "。" not in acts:
            message = Message(
                "It amends the notice {notice}, and only an amendment of the 解釈 itself can be applied.",
                notice=amended[0],
            )
            findings.append(unaccounted(message, passage.position(passage.text.find(sentence)), amended[0]))
    if not section.comparisons:
        if _is_flattened(passage, blocks):
            findings.append(unaccounted(_FLATTENED, passage.position(0), squeezed_text(section.blocks)))
        return findings
    for line in paragraphs(section.blocks):
        text = squeeze(line.text)
        if re.search(f"{ADDED}|{REMOVED}", text) and not re.search("[傍下]線|。$", text):
            message = Message(
                "A part of the 新旧対照表 stands outside its columns, and was not applied: {text}", text=quoted(text)
            )
            return [*findings, unaccounted(message, line.position, text)]
    return findings


def _acts_on_part(passage: Passage, sections: Sequence[Section], blocks: Sequence[Block]) -> bool:
    """Whether a paper has words or columns that change a standard or an appendix. Any catalogue or report names one."""
    text = passage.text
    # The Act's own orders have appendices too. A notice may be cited without the day in its number.
    part = f"{NUMBER}|別表第" if FIELD.search(text) and not re.search("施行(?:令|規則)|政令", text) else NUMBER
    part += "|(?<![0-9])[保商]局第[0-9]+号"
    if not re.search(part, text) or _is_foreign(blocks):
        return False
    if find_edition_ids(text) and (any(section.comparisons for section in sections) or "(新設)" in text):
        return True
    return bool(_KEEPS_USABLE.search(text)) or any(re.search(part, act.sentence) for act in acts_in(passage))


def _is_own_preamble(sentence: str) -> bool:
    """Whether it is a legend, which says 改める and 削る, or a cover that gives a misprint as its reason."""
    return bool(
        re.search("改正[前後]欄", sentence) or (_ISSUES.search(sentence) and re.search("誤[り記植字]", sentence))
    )


def _amended_notices(sentence: str, own_number: str | None) -> tuple[str, ...]:
    """The number that stands last before の一部を改正する, unless it only says when the 解釈 was last amended."""
    match = re.search(
        r"\(([^()]*号)[^()]*\)」?の(?:一部|[附付]則)を|([0-9]{8}[^。()]{1,9}号)の(?:一部|[附付]則)を", sentence
    )
    return () if not match or re.search("最終|20130605", match[0]) else cited_notices(match[0], own_number)


def _cause(passage: Passage, sections: Sequence[Section]) -> tuple[str, Position] | None:
    """What kind of paper it is, if its words or its shape show that it changes something."""
    blocks = [block for section in sections for block in section.blocks]
    act = next(acts_in(passage), None)
    if act and act.cause is ERRATUM:
        return act.message, act.position
    if any(map(errata_of, sections)):
        return _ERRATUM, passage.position(0)
    if overview := next((section for section in sections if _is_overview(section)), None):
        return _OVERVIEW, overview.blocks[0].position
    if compared := [pair for section in sections for table in section.comparisons for pair in table.pairs]:
        supplement = [Message("It changes a 附則.")] if re.search("[附付]則", passage.text) else []
        return joined([*supplement, _UNCOVERED]), compared[0].position
    if act:
        return act.message, act.position
    if _is_flattened(passage, blocks):
        return _FLATTENED, passage.position(0)
    return next(filter(None, map(_tableless_appendix, sections)), None)


def _tableless_appendix(section: Section) -> tuple[str, Position] | None:
    """A tracked appendix printed with words in place of its tables. A line of a table of contents has none."""
    text = squeezed_text(section.blocks)
    if section.appendix not in declared() or not re.search(r"。|^別表第[^削]{1,16}削除", text):
        return None
    message = Message(
        "It prints {appendix} without a table that can be read, so the appendix may have been ended or "
        "replaced: {text}",
        appendix=appendix_name(section.appendix),
        text=quoted(text),
    )
    return message, section.blocks[0].position


def _is_overview(section: Section) -> bool:
    lines = (squeeze(line.text) for line in prose_of(section.blocks))
    return section.kind == "overview" or (
        section.kind == "other"
        and any(_SUMMARISES.match(line) for line in lines)
        and bool(re.search("施行|適用|従前", squeezed_text(section.blocks)))
    )


def _is_flattened(passage: Passage, blocks: Sequence[Block]) -> bool:
    marked = re.search(STAND_IN, passage.text) or has_underline(blocks)
    return bool(re.search(f"{ADDED}|{REMOVED}", passage.text) or (marked and _COLUMNS.search(passage.text[:20_000])))


def _is_foreign(blocks: Sequence[Block]) -> bool:
    """Whether the cover bears a number that is not METI's."""
    return any(is_foreign_number(notice_number(line.text)) for line in prose_of(blocks[:_COVER_LINES]))


def _opens_attachment(block: Block) -> bool:
    return isinstance(block, Paragraph) and bool(ATTACHMENT.fullmatch(squeeze(block.text)))

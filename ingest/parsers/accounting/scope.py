"""The changes of clauses that alter what applies, which a redline shows but no answer would follow."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ingest.appendices import declared
from ingest.appendix import Appendix
from ingest.blocks import Paragraph
from ingest.clauses import Clause, ClauseChange
from ingest.messages import Message, quoting
from ingest.notation.appendix_names import SOME_APPENDICES, STANDARDS_NAME, appendix_labelled
from ingest.notation.dates import DATE
from ingest.notation.editions import NUMBER, find_edition_ids
from ingest.notation.notice_numbers import cited_notices
from ingest.notation.patterns import regex
from ingest.notation.text import fold, squeeze
from ingest.parsers.accounting.acts import acts_in
from ingest.parsers.accounting.passages import Passage, quoted, unaccounted
from ingest.products import ProductChange
from ingest.statements import Unaccounted

_WHOLE = rf"(?:{SOME_APPENDICES}|第[0-9一-龥]{{1,3}}章|表[0-9]|(?:この|本)(?:章|別?表|解釈|通達))"
_DATES = regex(rf"{DATE}(?:まで|から|より|以[降後前]|をも[つっ]て|限り|[にで前後])|従前の例|当分の間")
_PERIOD = regex(
    r"(?:施行|公布|改正)(?:の?日|から|後)|猶予|経過措置|定める日|[年月]間有効|旧(?:規格|基準)|[年月]間は[^。]*(?:旧|改正前|従前)"
    r"|(?:前回|今回|この|本)の?改正|(?:従来|従前|改正前)の(?:規格|基準)"
)
_SETS_ASIDE = regex(rf"{_WHOLE}[^。]*(?:適用しない|適用されない|適用を[除停]|廃止|効力を失|によらない|用いない)")
_REDIRECTS = regex(
    rf"(?:{STANDARDS_NAME}|J55[0-9]{{3}}|CISPRJ?(?!16)[0-9])[^。、]{{0,40}}(?:を適用|に適合|によ[るら]|を満た|に置き換え)"
)
# In a requirement of an appendix of prose: 別表第十二に適合する部品, …又は別表第十二, and the clause's own tables.
_CITES = regex(
    rf"{STANDARDS_NAME}[^。、は]{{0,40}}に適合(?:する|している|した)(?!こと|ものと|[。、]|$)|又は、?{STANDARDS_NAME}|(?<![別の])表[0-9]+(?=の[^規基])"
)
_REQUIRES = regex(rf"{STANDARDS_NAME}[^。、は]{{0,40}}(?:に適合|を満た)")
_REASSIGNS = regex("第[0-9]章(?:を適用|による)|対象(?:外|としない)|適用しない")  # in the chapter that assigns them


def binding_changes(
    changes: Sequence[ClauseChange], products: Sequence[ProductChange], own_number: str | None
) -> Iterator[Unaccounted]:
    """Changed 附則, sentences that date or set aside a rule, and rows of the tracked tables printed as prose."""
    is_referral = any(row and row.via for change in products for row in (change.new, change.old))
    supplements = {change.new.path for change in changes if change.new and not change.old}
    for change in changes:
        clause = change.new or change.old
        if clause is None or change.kind == "renumbered":
            continue
        new, old = _sentences(change.new), _sentences(change.old)
        if re.match(r"\(?[附付]則", clause.path[0]):
            is_own = not change.old and clause.path[:1] in supplements and not _heads_another(clause, own_number)
            if not is_own:
                text = "".join(new or old)
                message = Message(
                    "It changes the 附則 of an earlier notice, whose days stay as recorded: {text}", text=quoted(text)
                )
                yield unaccounted(message, clause.position, "".join([*clause.within, *new, *old]))
            elif act := next(acts_in(Passage.of([Paragraph(clause.text, clause.position)])), None):
                yield unaccounted(act.message, act.position, act.sentence)
            continue
        for sentence in (*(s for s in new if s not in old), *(s for s in old if s not in new)):
            rest = _without_citations(sentence, clause, stands=any(s in old for s in new) or not old)
            if effect := _effect(rest, clause, is_referral=is_referral, is_added=not change.old):
                yield unaccounted(quoting(effect, quoted(squeeze(sentence))), clause.position, sentence)
                break


def _without_citations(sentence: str, clause: Clause, *, stands: bool) -> str:
    """A sentence without the words by which a numbered requirement of an untracked appendix only cites a standard.

    Where the clause `stands` with its other requirements, one more to meet 別表第十二 takes the place of nothing.
    """
    if _possible_appendices(clause.path[0]) or clause.kind in ("appendix", "chapter", "text"):
        return sentence
    text = _CITES.sub("", squeeze(sentence))
    return _REQUIRES.sub("", text) if stands and len(clause.path) > 2 else text


def _effect(sentence: str, clause: Clause, *, is_referral: bool, is_added: bool) -> str | None:
    text, root = squeeze(sentence), clause.path[0]
    appendices = _possible_appendices(root)
    # With no 附則 above it, the cover takes such a line for the notice's own grace period.
    is_timed = _DATES.search(re.sub(NUMBER, "J", text)) or _PERIOD.search(text)
    if is_timed and not (is_added and "従前の例" in text and not root.startswith("別表")):
        return Message("A changed clause sets a day or a period, which cannot be applied")
    if re.search(rf"」に改める|」を(?:削る|加える)|^{_WHOLE}(?:の全部)?を[^。]*(?:削|改め|差し?替え)", text):
        return Message("A line amends in prose (「A」を「B」に改める), which cannot be applied")
    act = next(acts_in(Passage.of([Paragraph(text)])), None)
    if act and (cited_notices(text) or find_edition_ids(text)):
        return act.cause
    # A proviso that belongs to no numbered clause makes an exception to the whole part.
    if _SETS_ASIDE.search(text) or (clause.kind in ("appendix", "chapter", "text") and "この限りで" in text):
        return Message("A changed clause sets an appendix or chapter aside, which cannot be applied")
    redirects = _REDIRECTS.search(text) and not (is_referral and "ては" in text)
    redirects = redirects or ("第1章" in clause.path and bool(_REASSIGNS.search(text)))
    leaves_old_route = root.startswith("別表") and re.search(STANDARDS_NAME, text)
    if redirects and (leaves_old_route or any(appendix.assigns_chapters for appendix in appendices)):
        return Message("A changed clause sends products to another standard, which cannot be applied")
    if not root.startswith("別表") and re.search("別表第[^。]*(?:適合|適用|によ)", text):
        return Message("A changed clause says which appendices apply, which cannot be applied")
    if any(appendix.is_row_in_prose(sentence, clause) for appendix in appendices):
        return Message("A changed row is flattened to running text or stands outside its table, and was not applied")
    return None


def _possible_appendices(heading: str) -> list[Appendix[Any]]:
    """The tracked appendix that a clause under this heading is in, or all of them if the heading names none."""
    named = appendix_labelled(heading)
    return [appendix for number, appendix in declared().items() if number == named or not heading.startswith("別表")]


def _heads_another(clause: Clause, own_number: str | None) -> bool:
    return bool(cited_notices(squeeze("".join(clause.within) + clause.text), own_number))


def _sentences(clause: Clause | None) -> list[str]:
    """A clause's sentences, with one space between words. A row of a table counts as one."""
    if clause is None:
        return []
    pieces = [*re.split(r"(?<=。)(?![^()]*\))|\n", fold(clause.text)), *map(" ".join, clause.cells)]
    return [squeeze(piece) if "。" in piece else " ".join(fold(piece).split()) for piece in pieces if piece.strip()]

"""One notice as statements: its cover, completed and checked by its overview, and its comparisons."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ingest.blocks import Paragraph, Problem, paragraphs, text_of
from ingest.notation.dates import numeral
from ingest.notation.editions import find_edition_ids
from ingest.notation.text import squeeze
from ingest.parsers.accounting.papers import beside_comparison, errata_of, is_erratum
from ingest.parsers.accounting.passages import unaccounted
from ingest.parsers.accounting.rows import edition_words, unrecorded_rows
from ingest.parsers.accounting.scope import binding_changes, ended_parts
from ingest.parsers.clauses.changes import clause_changes
from ingest.parsers.notices.cover import Cover, parse_cover
from ingest.parsers.notices.overview import Overview, check_overview
from ingest.parsers.notices.schedule import Schedule
from ingest.parsers.products.statements import parse_product_changes
from ingest.parsers.sections import Section, appendix_of
from ingest.parsers.standards.changes import parse_standards_changes
from ingest.parsers.standards.prose import changes_outside_rows
from ingest.products import ProductChange
from ingest.statements import NOISE, STANDARDS, AmendedClause, EditionChange, Notice, Statement, Unaccounted

_INTERPRETATION = re.compile(r"電気用品の技術上の基準を定める省令の解釈|別表第十二国際規格等|別表第十雑音の強さ")
_AMENDS = re.compile("一部を.{0,20}改正する")


def cover_of(section: Section) -> Cover:
    return parse_cover(section.before, list(_newly_printed(section)))


def _newly_printed(section: Section) -> Iterator[Paragraph]:
    """A sentence that both columns print belongs to an earlier notice's 附則."""
    old = Counter(squeeze(block.text) for block in section.old if isinstance(block, Paragraph) and "。" in block.text)
    for block in (*section.new, *section.after):
        if isinstance(block, Paragraph):
            old[text := squeeze(block.text)] -= 1
            if old[text] < 0:
                yield block


def amends_interpretation(section: Section) -> bool:
    """Whether this is a notice on the 解釈 that we track, and not another ministry's or another law's."""
    if is_erratum(section):
        return False
    lead = squeeze(text_of(section.before))
    if not section.comparisons:
        return bool(_INTERPRETATION.search(lead) and _AMENDS.search(lead))
    new = squeeze(text_of(section.new))
    if _INTERPRETATION.search(lead + new):
        return True
    # Rows of J-standards alone will do, unless the cover is plainly someone else's.
    if "基準番号" not in new or not find_edition_ids(new) or _AMENDS.search(lead.replace("解釈の一部", "")):
        return False
    number = cover_of(section).number
    return number is None or number[0].isdigit()


def notice_of(cover: Cover, part: int) -> Notice:
    notice = Notice(part, cover.number, cover.promulgated, title=cover.title, position=cover.position)
    return _completed(notice, cover.schedule)


def parse_notice(section: Section, cover: Cover, overview: Overview | None, part: int) -> list[Statement]:
    outside = beside_comparison(section, cover.number)
    errata = errata_of(section)
    section = replace(section, comparisons=[table for table in section.comparisons if table not in errata])
    new, old = section.new, section.old
    rows, problems = parse_standards_changes(new, old, part)
    changes = [one for one in rows if isinstance(one, EditionChange)]
    products, product_problems = parse_product_changes(new, old, part)
    problems += product_problems
    appendices = _appendices(section) | {number for number, found in ((STANDARDS, rows), (NOISE, products)) if found}
    notice = replace(notice_of(cover, part), appendices=tuple(sorted(appendices)))
    faults = []
    if not section.comparisons:
        faults.append("The notice amends the 解釈, but no 新旧対照表 was found in it.")
    elif not rows and STANDARDS in appendices and "まで有効" in squeeze(text_of(new + old)):
        faults.append("The comparison amends 別表第十二, but no row of it could be read.")
    if cover.number and (cover.draft or any(table.purpose == "draft" for table in section.comparisons)):
        faults.append("The notice is marked as a draft (案).")
    ending = any(map(_needs_general_grace, changes))
    graced = {appendix for appendix, found in ((STANDARDS, ending), (NOISE, products)) if found}
    faults += _beyond_scope(cover.schedule, appendices, graced)
    faults += _beyond_scope(overview.schedule, appendices, graced) if overview else []
    problems += changes_outside_rows(new, old) if STANDARDS in appendices else []
    problems += [Problem(message, cover.position, touches_facts=True) for message in faults]
    if overview:
        disagreements = _disagreements(notice, overview.schedule)
        notice = notice if disagreements else _completed(notice, overview.schedule)
        problems += [*disagreements, *check_overview(overview, changes), *overview.schedule.problems]
    if not (notice.effective or notice.transition_until or notice.transition_months):
        notice = replace(notice, schedule_elsewhere=any(change.old for change in products))
    clauses, inside = _clauses(section, products, notice)
    if section.comparisons and not rows and squeeze(text_of(new)) == squeeze(text_of(old)):
        message = "Both columns of its 新旧対照表 read the same, so its effect is not known."
        inside.append(unaccounted(message, cover.position, ""))
    return [notice, *rows, *products, *clauses, *cover.schedule.problems, *problems, *outside, *inside]


def _clauses(
    section: Section, products: list[ProductChange], notice: Notice
) -> tuple[list[AmendedClause], list[Unaccounted]]:
    """The changes of clauses, and what the comparisons do that neither those nor the facts account for."""
    clauses: list[AmendedClause] = []
    found: list[Unaccounted] = []
    editions = edition_words(section.new, section.old)
    for comparison in section.comparisons:
        changes = clause_changes(comparison)
        clauses += [AmendedClause(notice.part, change) for change in changes]
        altered = [*ended_parts(comparison, products), *binding_changes(changes, products, notice.number)]
        found += altered or unrecorded_rows(comparison, changes, products, editions)
    return clauses, found


def _needs_general_grace(change: EditionChange) -> bool:
    """Whether a row or its text ends without a date of its own."""
    if change.old is None:
        return False
    if change.new is None:
        return change.old.valid_until is None
    return change.new.adopted not in (None, change.old.adopted)


def _beyond_scope(schedule: Schedule, appendices: set[int], graced: set[int]) -> list[str]:
    """A notice gets one day of effect and one grace period, so a sentence on a part of it must not be stretched."""
    faults = []
    if schedule.effect_scope and appendices - schedule.effect_scope:
        faults.append("Its day of effect is stated for one appendix only.")
    if graced and (schedule.grace_limited or (schedule.grace_scope and graced - schedule.grace_scope)):
        faults.append("Its grace period is stated for a part of it only; correct transition_until before accepting.")
    return faults


def _appendices(section: Section) -> set[int]:
    found = set()
    for paragraph in paragraphs(section.new):
        head = squeeze(paragraph.text[:60])
        if match := re.match(r"別表第(十二|十)(?:国際規格|雑音の強さ)[^(]{0,12}(\(略\))?", head):
            # (略) after the title leaves out the appendix; after a clause's number, only that clause.
            if not match[2] or re.search(r"[0-9]", match[0]):
                found.add(numeral(match[1]))
        elif "(略)" not in head and (appendix := appendix_of(paragraph.text)) in (NOISE, STANDARDS):
            found.add(appendix)
    return found


def _completed(notice: Notice, told: Schedule) -> Notice:
    """The schedule fills in what the notice leaves open."""
    effective = notice.effective or told.effective
    notice = replace(notice, effective=effective, dates_position=notice.dates_position or told.position)
    if not (notice.transition_until or notice.transition_months):
        notice = replace(
            notice, transition_until=told.until, transition_months=told.months, transition_from=told.counted_from
        )
    return replace(notice, transition_from=None) if notice.transition_from == effective else notice


def _disagreements(notice: Notice, told: Schedule) -> list[Problem]:
    effective = notice.effective or told.effective
    own_end, told_end = (one.last_day_of_grace(effective) for one in (notice, _completed(Notice(notice.part), told)))
    position = told.position or notice.position
    return [
        Problem(f"The notice gives {own} as its {what}, but the overview gives {other}.", position, touches_facts=True)
        for what, own, other in (
            ("day of promulgation", notice.promulgated, told.amended),
            ("day of effect", notice.effective, told.effective),
            ("last day of grace", own_end, told_end),
        )
        if own and other and own != other
    ]

"""One notice as statements: its cover, completed and checked by its overview, and its comparisons."""

import re
from dataclasses import replace

from ingest.blocks import Paragraph, Problem, paragraphs, text_of
from ingest.notation.dates import last_day, numeral
from ingest.notation.editions import find_edition_ids
from ingest.notation.text import squeeze
from ingest.parsers.clauses.changes import clause_changes
from ingest.parsers.notices.cover import Cover, parse_cover
from ingest.parsers.notices.overview import Overview, check_overview
from ingest.parsers.notices.schedule import Schedule
from ingest.parsers.products.statements import parse_product_changes
from ingest.parsers.sections import Section, appendix_of
from ingest.parsers.standards.changes import changes_outside_rows, parse_standards_changes
from ingest.statements import NOISE, STANDARDS, AmendedClause, EditionChange, Notice, Statement

_INTERPRETATION = re.compile(r"電気用品の技術上の基準を定める省令の解釈|別表第十二国際規格等|別表第十雑音の強さ")


def cover_of(section: Section) -> Cover:
    lead = [block for block in section.blocks[: section.lead] if isinstance(block, Paragraph)]
    rest = [block for comparison in section.comparisons for block in comparison.new]
    if section.lead is not None:
        rest += section.blocks[section.lead :]
    return parse_cover(lead, [block for block in rest if isinstance(block, Paragraph)])


def amends_interpretation(section: Section) -> bool:
    """Whether this is a notice on the 解釈 that we track, and not another ministry's or another law's."""
    lead = squeeze(text_of(section.blocks[: section.lead]))
    if not section.comparisons:
        return bool(_INTERPRETATION.search(lead)) and bool(re.search("一部を.{0,20}改正する", lead))
    new = squeeze(text_of(block for comparison in section.comparisons for block in comparison.new))
    if _INTERPRETATION.search(lead + new):
        return True
    # Rows of J-standards alone will do, unless the cover is plainly someone else's.
    number = cover_of(section).number
    foreign = (number and not number[0].isdigit()) or re.search("一部を.{0,20}改正する", lead.replace("解釈の一部", ""))
    return not foreign and "基準番号" in new and bool(find_edition_ids(new))


def notice_of(cover: Cover, part: int) -> Notice:
    schedule = cover.schedule
    return Notice(
        part, cover.number, cover.promulgated, schedule.effective, schedule.until, schedule.months, cover.title,
        position=cover.position, dates_position=schedule.position, transition_from=schedule.counted_from,
    )  # fmt: skip


def parse_notice(section: Section, cover: Cover, overview: Overview | None, part: int) -> list[Statement]:
    new = [block for comparison in section.comparisons for block in comparison.new]
    old = [block for comparison in section.comparisons for block in comparison.old]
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
    if cover.number and cover.draft:
        faults.append("The notice is marked as a draft (案).")
    faults += _beyond_scope(cover.schedule, appendices, changes, bool(products))
    faults += _beyond_scope(overview.schedule, appendices, changes, bool(products)) if overview else []
    problems += changes_outside_rows(new, old) if STANDARDS in appendices else []
    problems += [Problem(message, cover.position, touches_facts=True) for message in faults]
    if overview:
        notice = _scheduled(notice, overview, problems)
        problems += check_overview(overview, changes)
    clauses = [AmendedClause(part, one) for table in section.comparisons for one in clause_changes(table)]
    return [notice, *rows, *products, *clauses, *cover.schedule.problems, *problems]


def _beyond_scope(schedule: Schedule, appendices: set[int], changes: list[EditionChange], products: bool) -> list[str]:
    """A notice gets one day of effect and one grace period, so a sentence on a part of it must not be stretched."""
    faults = []
    if schedule.effect_scope and appendices - schedule.effect_scope:
        faults.append("Its day of effect is stated for one appendix only.")
    # The general grace period matters only where a row ends without a date of its own.
    ending = [
        c for c in changes if c.old and (c.new.adopted not in (None, c.old.adopted) if c.new else not c.old.valid_until)
    ]
    graced = {appendix for appendix, found in ((STANDARDS, ending), (NOISE, products)) if found}
    if graced and (schedule.grace_names_rows or (schedule.grace_scope and graced - schedule.grace_scope)):
        faults.append("Its grace period is stated for a part of it only; accepting would give it to every row.")
    return faults


def _appendices(section: Section) -> set[int]:
    found = set()
    for paragraph in paragraphs(block for comparison in section.comparisons for block in comparison.new):
        head = squeeze(paragraph.text[:60])
        if match := re.match(r"別表第(十二|十)(?:国際規格|雑音の強さ)[^(]{0,12}(\(略\))?", head):
            if not match[2] or re.search(r"[0-9]", match[0]):
                found.add(numeral(match[1]))
        elif "(略)" not in head and (appendix := appendix_of(paragraph.text)) in (NOISE, STANDARDS):
            found.add(appendix)
    return found


def _scheduled(notice: Notice, overview: Overview, problems: list[Problem]) -> Notice:
    """The notice's own words come first; the overview fills in what they leave open."""
    told = overview.schedule
    effective = notice.effective or told.effective
    told_until = last_day(told.counted_from or effective, told.months) if effective and told.months else told.until
    for what, own, other in (
        ("day of promulgation", notice.promulgated, told.amended),
        ("day of effect", notice.effective, told.effective),
        ("last day of grace", notice.transition_until, told_until),
    ):
        if own and other and own != other:
            message = f"The notice gives {own} as its {what}, but the overview gives {other}."
            problems.append(Problem(message, told.position or notice.position, touches_facts=True))
            return notice
    notice = replace(notice, effective=effective, dates_position=notice.dates_position or told.position)
    if notice.transition_until or notice.transition_months:
        return notice
    return replace(
        notice, transition_until=told.until, transition_months=told.months, transition_from=told.counted_from
    )

"""One notice as statements: its cover, completed and checked by its overview, and its comparisons."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, Literal

from ingest.appendices import declared
from ingest.appendix import Appendix
from ingest.blocks import Block, Paragraph, Problem, Table, paragraphs
from ingest.clauses import ClauseChange
from ingest.messages import Message
from ingest.notation.appendix_names import appendices_named
from ingest.notation.editions import find_edition_ids
from ingest.notation.notice_numbers import is_foreign_number
from ingest.notation.text import squeeze
from ingest.overviews import check_overview
from ingest.parsers.accounting.papers import beside_comparison, errata_of, is_erratum
from ingest.parsers.accounting.passages import unaccounted
from ingest.parsers.accounting.rows import edition_words, unrecorded_rows
from ingest.parsers.accounting.scope import binding_changes
from ingest.parsers.clauses.changes import clause_changes
from ingest.parsers.ends.compared import Endings, amended_appendices, read_endings
from ingest.parsers.ends.printed import beside_ends
from ingest.parsers.notices.cover import Cover, parse_cover
from ingest.parsers.notices.later_papers import earlier_supplements, reschedulings
from ingest.parsers.notices.overview import Overview
from ingest.parsers.sections import Section, appendix_of
from ingest.parsers.walking import prose_of, squeezed_text
from ingest.products import ProductChange
from ingest.schedules import completed, no_comparison, with_overview
from ingest.statements import AmendedClause, EditionChange, Notice, Statement, Unaccounted, of_kind

_AMENDS = re.compile("一部を.{0,20}改正する")
_RELATED = re.compile("[【(](別表第[^】)。]*)関係[】)]")
_UNOFFICIAL = re.compile("非公式|[仮試]訳|参考訳")  # as our own redlines say, and labs' copies
_LONGEST_COVER = 60  # blocks; more is a comparison that was not recognised


def cover_of(section: Section) -> Cover:
    below = prose_of(section.after) if _has_title(squeezed_text(section.before)) else []
    return parse_cover(section.before, list(_newly_printed(section)), below)


def _newly_printed(section: Section) -> Iterator[Paragraph]:
    """The paragraphs after the cover, without an earlier notice's 附則, which both columns print."""
    old = Counter(squeeze(paragraph.text) for paragraph in prose_of(section.old) if "。" in paragraph.text)
    earlier = [line for new, _ in earlier_supplements(section) for line in new.lines]
    for paragraph in prose_of([*section.new, *section.after]):
        old[text := squeeze(paragraph.text)] -= 1
        if old[text] < 0 and paragraph not in earlier:
            yield paragraph


def amends_interpretation(section: Section) -> bool:
    """Whether this is a notice on the 解釈 that we track, and not another ministry's or another law's."""
    if is_erratum(section):
        return False
    lead = squeezed_text(section.before)
    if not section.comparisons:
        return _has_title(lead) and bool(_AMENDS.search(lead))
    new = squeezed_text(section.new)
    if _has_title(lead + new):
        return True
    # Rows of J-standards alone will do, unless the cover is plainly someone else's.
    if "基準番号" not in new or not find_edition_ids(new) or _AMENDS.search(lead.replace("解釈の一部", "")):
        return False
    return not is_foreign_number(cover_of(section).number)


def notice_of(cover: Cover, part: int) -> Notice:
    notice = Notice(part, cover.number, cover.promulgated, title=cover.title, position=cover.position)
    return completed(replace(notice, interlocked=cover.schedule.interlocked), cover.schedule.all_provisions)


def parse_notice(section: Section, cover: Cover, overview: Overview | None, part: int) -> list[Statement]:
    """All that a notice states, with its faults and with what no statement accounts for."""
    revised = list(reschedulings(section, cover, part))
    rescheduled = {number for rescheduling, _ in revised for number in rescheduling.notices}
    outside = beside_comparison(section, cover.number, rescheduled)
    errata = errata_of(section)
    section = replace(section, comparisons=[table for table in section.comparisons if table not in errata])
    new, old = section.new, section.old
    rows: list[Statement] = []
    problems: list[Problem] = []
    readings = {appendix: appendix.read_comparison(new, old, part) for appendix in declared().values()}
    products = of_kind(ProductChange, (row for read, _ in readings.values() for row in read))
    endings = [read_endings(comparison, products, part) for comparison in section.comparisons]
    ends = [end for ended in endings for end in ended.ends]
    appendices = {end.appendix for end in ends}
    graced = set(appendices)  # those for which the notice's own grace period counts
    ends_undated = bool(ends)
    for appendix, reading in readings.items():
        its_ends = [end for end in ends if end.appendix == appendix.number]
        read, unreadable = beside_ends(reading[0], its_ends), beside_ends(reading[1], its_ends)
        rows += read
        problems += unreadable
        if read or _is_named(appendix, new):
            appendices.add(appendix.number)
            problems += appendix.unread_changes(new, old, has_rows=bool(read))
        if ending := list(filter(appendix.needs_grace, of_kind(appendix.change, read))):
            graced.add(appendix.number)
            ends_undated |= not appendix.prints_last_days and any(change.old for change in ending)
    redlines = [clause_changes(comparison) for comparison in section.comparisons]
    appendices.update(*map(amended_appendices, section.comparisons, redlines))
    notice = replace(notice_of(cover, part), appendices=tuple(sorted(appendices)))
    notice = replace(notice, alone=_alone(section, cover), awaited=_awaited(section, notice, overview))
    if not section.comparisons:
        problems.append(no_comparison(notice))
    if cover.number and _is_draft(section, cover):
        problems.append(Problem.fault("The notice is marked as a draft (案).", cover.position))
    for schedule in [cover.schedule, *([overview.schedule] if overview else [])]:
        faults = schedule.beyond_scope() if notice.alone == "cover" else schedule.beyond_scope(appendices, graced)
        problems += [Problem(message, cover.position, touches_facts=True) for message in faults]
    if overview:
        notice, disagreeing = with_overview(notice, overview.schedule.amended, overview.schedule.all_provisions)
        notice = replace(notice, interlocked=notice.interlocked or overview.schedule.interlocked)
        problems += [*disagreeing.values(), *check_overview(overview, of_kind(EditionChange, rows))]
        problems += overview.schedule.problems
    if not (notice.effective or notice.transition_until or notice.transition_months):
        notice = replace(notice, schedule_elsewhere=ends_undated)
    clauses, inside = _clauses(section, redlines, endings, products, notice)
    read_whole = {line.position for _, lines in revised for line in lines}
    inside = [finding for finding in inside if finding.problem.position not in read_whole]
    rows += [rescheduling for rescheduling, _ in revised]
    if section.comparisons and not rows and squeezed_text(new) == squeezed_text(old):
        message = Message("Both columns of its 新旧対照表 read the same, so its effect is not known.")
        inside.append(unaccounted(message, cover.position, ""))
    return [notice, *rows, *ends, *clauses, *cover.schedule.problems, *problems, *outside, *inside]


def _clauses(
    section: Section,
    redlines: list[list[ClauseChange]],
    endings: list[Endings],
    products: list[ProductChange],
    notice: Notice,
) -> tuple[list[AmendedClause], list[Unaccounted]]:
    """The changes of clauses, and what the comparisons do that neither those nor the facts account for."""
    clauses: list[AmendedClause] = []
    findings: list[Unaccounted] = []
    editions = edition_words(section.new, section.old)
    for comparison, changes, ended in zip(section.comparisons, redlines, endings, strict=True):
        clauses += [AmendedClause(notice.part, change) for change in changes]
        altered = [*ended.findings, *binding_changes(ended.others(changes), products, notice.number)]
        findings += altered or unrecorded_rows(comparison, [*changes, *ended.clauses], products, editions)
    return clauses, findings


def _is_draft(section: Section, cover: Cover) -> bool:
    return cover.draft or any(table.purpose == "draft" for table in section.comparisons)


def _alone(section: Section, cover: Cover) -> Literal["cover", "comparison"] | None:
    """Whether it is a cover or a comparison that METI published as a file of its own. A draft joins nothing."""
    if _is_draft(section, cover):
        return None
    if section.comparisons:
        return None if cover.number or _UNOFFICIAL.search(_titles(section)) else "comparison"
    is_short = len(section.blocks) <= _LONGEST_COVER and not of_kind(Table, section.blocks)
    return "cover" if cover.number and is_short else None


def _titles(section: Section) -> str:
    return squeezed_text(section.before) + squeeze("".join(table.title or "" for table in section.comparisons))


def _awaited(section: Section, notice: Notice, overview: Overview | None) -> tuple[int, ...]:
    """The appendices of 【別表第十、別表第十二関係】 or of the overview for which it holds no comparison."""
    related = appendices_named("。".join(_RELATED.findall(_titles(section))), spanned=True)
    named = {*related, *(overview.appendices if overview else ())}
    return tuple(sorted(named.difference(notice.appendices)))


def _is_named(appendix: Appendix[Any], side: Sequence[Block]) -> bool:
    """Whether a column prints the appendix's heading over something that is not left out."""
    for paragraph in paragraphs(side):
        head = squeeze(paragraph.text[:60])
        if match := re.match(rf"{appendix.name}{appendix.title[:4]}[^(]{{0,13}}(\(略\))?", head):
            # (略) after the title leaves out the appendix; after a clause's number, only that clause.
            if not match[1] or re.search(r"[0-9]", match[0]):
                return True
        elif "(略)" not in head and appendix_of(paragraph.text) == appendix.number:
            return True
    return False


def _has_title(text: str) -> bool:
    """Whether it prints the title of the 解釈 or of a tracked appendix. A short name makes no paper a notice."""
    headings = (appendix.name + appendix.title[:5] for appendix in declared().values())
    return any(name in text for name in ("電気用品の技術上の基準を定める省令の解釈", *headings))

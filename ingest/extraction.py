"""From a file's bytes to everything that it says."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import filterfalse

from ingest.appendices import declared
from ingest.blocks import Block, Format, Layout, Problem, Table, text_of
from ingest.comparison import Comparison
from ingest.ends import AppendixEnd
from ingest.notation.appendix_names import appendices_named
from ingest.notation.editions import find_edition_ids
from ingest.notation.text import squeeze
from ingest.overviews import OverviewApart
from ingest.parsers.accounting.papers import (
    beside_law,
    is_overview_apart,
    whole_paper,
    within_overview,
    within_reference,
)
from ingest.parsers.clauses.changes import is_fact_table
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.comparisons.agreement import check_agreement
from ingest.parsers.comparisons.missing import missing_comparison
from ingest.parsers.ends.printed import beside_ends, printed_ends
from ingest.parsers.ends.whole import rowless_appendices
from ingest.parsers.notices.cover import Cover
from ingest.parsers.notices.later_papers import errata_and_repeals
from ingest.parsers.notices.notice import amends_interpretation, cover_of, notice_of, parse_notice
from ingest.parsers.notices.overview import Overview, parse_adoptions, parse_overview, parse_overview_apart
from ingest.parsers.proposals_and_texts.proposal import parse_proposals
from ingest.parsers.proposals_and_texts.standard_text import parse_standard_texts
from ingest.parsers.sections import Section, cut_sections
from ingest.parsers.standards.table import stated_day
from ingest.parsers.statutes import parse_statute
from ingest.parsers.walking import rows_of
from ingest.proposals_and_texts import Proposal, StandardText
from ingest.readers.detect import read
from ingest.statements import (
    STANDARDS,
    Consolidated,
    EditionChange,
    Kind,
    Listed,
    ListedClause,
    Notice,
    Statement,
    Unaccounted,
    of_kind,
)

Progress = Callable[[int, int], None]
_LETTER = 30  # blocks within which a paper with no number and no comparison gives its dates


@dataclass(frozen=True, slots=True)
class Extraction:
    """What a file says. `notice` is its first, of any ministry; `statements` hold only what bears on the 解釈."""

    sha256: str
    format: Format
    pages: int | None
    kind: Kind
    notice: Notice | None
    statements: tuple[Statement, ...]
    comparisons: tuple[Comparison, ...]
    tables: tuple[Table, ...]


def extract(data: bytes, progress: Progress | None = None) -> Extraction:
    return extract_layout(read(data, progress=progress), data)


def extract_layout(layout: Layout, data: bytes) -> Extraction:
    """What a file says whose blocks are already read."""
    sha256 = hashlib.sha256(data).hexdigest()
    sections = cut_sections(layout)
    statements, understood = _notices(sections)
    if not understood and (statute := parse_statute(layout.blocks)):
        return Extraction(sha256, layout.format, layout.pages, "other", None, (*statute, *layout.problems), (), ())
    notices = of_kind(Notice, statements)
    tables: list[Table] = []
    for section in sections:
        if listings := _consolidated(section, notices):
            statements += listings
            statements += within_reference(section.blocks) if section.kind != "notice" else []
            understood.append(section)
        if not of_kind(Listed, listings):
            tables += [block for block in section.blocks if isinstance(block, Table)]
    comparisons = tuple(comparison for section in sections for comparison in section.comparisons)
    if not understood:
        statements += parse_proposals(layout.blocks) or parse_standard_texts(layout.blocks)
    if _kind(statements, comparisons) in ("proposal", "standard_text"):
        statements += within_reference(layout.blocks)
    else:
        statements += _other_papers(layout, sections, understood)
    if of_kind(Unaccounted, statements):  # which holds the paper until a person has confirmed these
        statements += [said for section in sections for said in errata_and_repeals(section, layout.blocks)]
    statements += [finding.problem for finding in of_kind(Unaccounted, statements) if finding.on_interpretation]
    statements += _problems(layout, comparisons)
    kind = _kind(statements, comparisons)
    notice = next(iter(notices), None) or _first_cover(sections, kind)
    return Extraction(sha256, layout.format, layout.pages, kind, notice, tuple(statements), comparisons, tuple(tables))


def _notices(sections: list[Section]) -> tuple[list[Statement], list[Section]]:
    """The statements of the notices on the 解釈, and the sections that they were read from."""
    overviews = [section for section in sections if section.kind == "overview"]
    ours = [section for section in sections if section.kind == "notice" and amends_interpretation(section)]
    statements: list[Statement] = []
    used = list(ours)
    for part, section in enumerate(ours):
        cover = cover_of(section)
        day = cover.promulgated
        readings = ((overview, parse_overview(overview.blocks, day)) for overview in overviews)
        # With one notice in the file its overview must fit, so a wrong date is reported, not passed over.
        fitting = (pair for pair in readings if len(ours) == 1 or (day and pair[1].schedule.amended == day))
        overview, reading = next((pair for pair in fitting if _is_whole(section, cover, pair[1])), (None, None))
        statements += parse_notice(section, cover, reading, part)
        if overview:
            changed = {change.id for change in of_kind(EditionChange, statements)}
            ended = {end.appendix for end in of_kind(AppendixEnd, statements)}
            claims = within_overview(overview, cover.number, changed)
            statements += [claim for claim in claims if not claim.is_borne_out({cover.number}, changed, ended)]
            used.append(overview)
    return statements + [adoption for overview in overviews for adoption in parse_adoptions(overview.blocks)], used


def _is_whole(section: Section, cover: Cover, overview: Overview) -> bool:
    """Whether the file holds all of a notice that its overview completes and checks. If not, the ledger joins them."""
    compared = squeeze(text_of([*section.new, *section.old]))
    editions = find_edition_ids(compared)
    lacks_editions = STANDARDS in overview.appendices and not editions
    named = {*appendices_named(compared), *([STANDARDS] if editions else [])}
    is_anothers = bool(overview.appendices and named) and named.isdisjoint(overview.appendices)
    return bool(section.comparisons and (cover.number or cover.promulgated)) and not (lacks_editions or is_anothers)


def _other_papers(layout: Layout, sections: list[Section], understood: list[Section]) -> list[Statement]:
    """Overviews apart from their notice, errata and repeals, and whatever is not accounted for."""
    statements: list[Statement] = []
    for section in _unread(sections, understood):
        if is_overview_apart(section, alone=len(sections) == 1):
            statements += [*parse_overview_apart(section.blocks), *within_overview(section, None)]
            statements += [] if section.kind == "overview" else parse_adoptions(section.blocks)
            understood = [*understood, section]
    findings = _beside_law(sections, understood) if understood else whole_paper(layout, sections)
    return [*statements, *findings]


def _beside_law(sections: list[Section], understood: list[Section]) -> list[Unaccounted]:
    """What the other sections do. One that only goes on with an appendix that was read is part of it."""
    appendices = {section.appendix for section in understood} - {None}
    others = (section for section in _unread(sections, understood) if section.appendix not in appendices)
    return [finding for section in others for finding in beside_law(section)]


def _unread(sections: list[Section], understood: list[Section]) -> list[Section]:
    return [section for section in sections if not any(section is known for known in understood)]


def _first_cover(sections: list[Section], kind: Kind) -> Notice | None:
    """The file's own cover: the first that has a number, or else the first that has a date, as a 事務連絡 does."""
    covered = [section for section in sections if section.kind == "notice"]
    if kind in ("amendment", "other") and sections and sections[0].kind == "other":
        covered.insert(0, Section("other", blocks=sections[0].blocks[:_LETTER]))
    dated = None
    for section in covered:  # one at a time, as a cover's schedule is looked for in all that follows it
        notice = notice_of(cover_of(section), 0)
        if notice.number:
            return notice
        if dated is None and (notice.promulgated or notice.effective):
            dated = notice
    return dated


def _consolidated(section: Section, notices: list[Notice]) -> list[Statement]:
    if section.kind == "overview":
        return []
    rows = rows_of(section.blocks)
    statements: list[Statement] = []
    for number, appendix in sorted(declared().items()):
        if not any(map(appendix.is_head, rows)):
            continue
        listed, problems = appendix.read_table(section.blocks)
        if not listed and section.appendix != number and (appendix.shares_heads or not problems):
            continue
        if not listed:
            problems.append(Problem.fault("The table has its column heads, but no row."))
        statements += _in_full(number, section.blocks, notices, listed, problems)
    if statements or (section.kind == "notice" and amends_interpretation(section)):
        return statements
    for number, blocks in rowless_appendices(section):
        printed = _in_full(number, blocks, notices)
        # A tracked appendix with neither rows nor an end was not read.
        if number not in declared() or any(end.chapter is None for end in of_kind(AppendixEnd, printed)):
            statements += printed
    return statements


def _in_full(
    number: int,
    blocks: Sequence[Block],
    notices: list[Notice],
    listed: Sequence[Statement] = (),
    problems: Sequence[Problem] = (),
) -> list[Statement]:
    beside = [notice for notice in notices if number in notice.appendices]
    part = max(beside, key=lambda n: (str(n.effective or ""), n.number or "")).part if beside else None
    clauses = parse_clauses(blocks)
    ends = [end for end in printed_ends(clauses, number) if end.chapter or not listed]
    prose = (ListedClause(number, clause) for clause in filterfalse(is_fact_table, clauses))
    table = Consolidated(number, stated_day(blocks), part, blocks[0].position)
    return [table, *beside_ends(listed, ends), *ends, *prose, *beside_ends(problems, ends)]


def _problems(layout: Layout, comparisons: tuple[Comparison, ...]) -> list[Problem]:
    problems = [*layout.problems, *missing_comparison(layout.blocks, comparisons)]
    for comparison in comparisons:
        problems += [*comparison.problems, *check_agreement(comparison)]
    return problems


def _kind(statements: list[Statement], comparisons: tuple[Comparison, ...]) -> Kind:
    kinds = {type(statement) for statement in statements}
    if Proposal in kinds:
        return "proposal"
    if any(not text.enclosed for text in of_kind(StandardText, statements)):
        return "standard_text"
    if kinds & {Notice, OverviewApart} or comparisons:
        return "amendment"
    return "consolidated" if Consolidated in kinds else "other"

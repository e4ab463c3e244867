"""Cuts a file into the documents that it holds, by their headings."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from ingest.blocks import Block, Layout, Paragraph, Table, paragraphs
from ingest.comparison import Comparison
from ingest.notation.dates import DATE, numeral
from ingest.notation.notice_numbers import notice_number
from ingest.notation.patterns import regex
from ingest.notation.stand_ins import STAND_IN
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.flowing import find_flowing
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.parsers.notices.cover import DRAFT
from ingest.statements import of_kind

SectionKind = Literal["notice", "overview", "appendix", "other"]

_APPENDIX = regex(r"別表第(十[一二三]?|1[0-3])(?![のにをはで第、及0-9~])[^。]{0,30}")
_LETTERHEAD = regex(rf"[一-龥]{{2,6}}省|{DRAFT}|{DATE}|[^。]*(?:する|定める)件")
_OVERVIEW_OPENING = regex(r"1\.?(改正の)?(概要|背景|趣旨)")
_NEAR = 6  # blocks within which lines belong to one letterhead


@dataclass(slots=True)
class Section:
    """One document of a file. `blocks` are those outside its comparisons; `lead` counts those before the first."""

    kind: SectionKind
    appendix: int | None = None
    blocks: list[Block] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    lead: int | None = None

    @property
    def before(self) -> list[Block]:
        return self.blocks[: self.lead]

    @property
    def after(self) -> list[Block]:
        return [] if self.lead is None else self.blocks[self.lead :]

    @property
    def new(self) -> list[Block]:
        return [block for comparison in self.comparisons for block in comparison.new]

    @property
    def old(self) -> list[Block]:
        return [block for comparison in self.comparisons for block in comparison.old]


def appendix_of(heading: str) -> int | None:
    """10 for the heading 別表第十 雑音の強さ. Lower numbers head parts of 別表第十, not documents."""
    match = _APPENDIX.fullmatch(squeeze(heading)) if len(heading) < 80 else None
    return numeral(match[1]) if match else None


def cut_sections(layout: Layout) -> list[Section]:
    blocks = layout.blocks
    starts = _document_starts(blocks)
    comparisons = _comparisons(layout, starts)
    sections, skip_to = [Section("other")], 0
    for index, block in enumerate(blocks):
        section = sections[-1]
        appendix = appendix_of(block.text) if isinstance(block, Paragraph) and index >= skip_to else None
        if index in starts:
            sections.append(section := Section(starts[index]))
        elif appendix and appendix != section.appendix and not _introduces(index, comparisons):
            sections.append(section := Section("appendix", appendix))
        if index in comparisons:
            if section.kind != "notice":  # a comparison with no cover before it
                lead = sections.pop().blocks if section.kind == "other" else []
                sections.append(section := Section("notice", blocks=lead))
            comparison, skip_to = comparisons[index]
            section.comparisons.append(comparison)
            section.lead = len(section.blocks) if section.lead is None else section.lead
        elif index >= skip_to:
            section.blocks.append(block)
    return [section for section in sections if section.blocks or section.comparisons]


def _comparisons(layout: Layout, starts: Iterable[int]) -> dict[int, tuple[Comparison, int]]:
    """Each comparison by the block at which it starts, with the block at which it ends."""
    blocks = layout.blocks
    ruled = [] if layout.format in ("text", "xlsx") else find_ruled(blocks)
    if ruled or layout.format == "pdf":
        return {table.start: (table, table.end) for table in ruled}
    comparisons = {}
    for start, end in pairwise(sorted({0, *starts, len(blocks)})):
        piece = blocks[start:end]
        for table in find_flowing(piece[: _comparison_end(piece)]):
            comparisons[start + table.start] = table, start + table.end
    return comparisons


def _introduces(index: int, comparisons: dict[int, tuple[Comparison, int]]) -> bool:
    """An appendix's name just above a comparison is that comparison's title."""
    return any(index + step in comparisons for step in (1, 2, 3))


def _document_starts(blocks: Sequence[Block]) -> dict[int, SectionKind]:
    lines = [squeeze(block.text[:200]) if isinstance(block, Paragraph) else "" for block in blocks]
    starts: dict[int, SectionKind] = {}
    last_number = None
    for index, line in enumerate(lines):
        if notice_number(line) and not _is_cited(lines, index):
            start = index
            while start and index - start < 2 and _LETTERHEAD.fullmatch(lines[start - 1]):
                start -= 1
            # Bureaus that issue a notice jointly print their numbers one under another.
            if last_number is None or index - last_number > 2:
                starts[start] = "notice"
            last_number = index
        elif _OVERVIEW_OPENING.fullmatch(line):
            above = range(index - 1, max(index - _NEAR, -1), -1)
            title = next((i for i in above if "改正" in lines[i] and "。" not in lines[i]), None)
            if title is not None and not _is_in_letterhead(blocks, title, last_number):
                starts[title] = "overview"
    return starts


def _is_cited(lines: list[str], index: int) -> bool:
    """Wrapping may leave the number in 解釈について(20130605商局第3号) on a line of its own."""
    return "".join(lines[index - 1 : index]).endswith("(") or "".join(lines[index + 1 : index + 2]).startswith(")")


def _is_in_letterhead(blocks: Sequence[Block], title: int, number: int | None) -> bool:
    """Whether a title is the notice's own, and not an overview's: a notice may open with 1 趣旨 too."""
    return number is not None and title - number <= _NEAR and not of_kind(Table, blocks[number:title])


def _comparison_end(blocks: Sequence[Block]) -> int:
    """Text shows no frame, so a comparison ends where an appendix starts that is printed in full."""
    end = len(blocks)
    has_table = False
    for index in reversed(range(len(blocks))):
        block = blocks[index]
        if any(re.search(STAND_IN, squeeze(paragraph.text)) for paragraph in paragraphs([block])):
            return end
        has_table |= isinstance(block, Table)
        if has_table and isinstance(block, Paragraph) and appendix_of(block.text):
            end = index
    return len(blocks)

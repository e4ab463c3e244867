"""Cuts a file into the documents that it holds, by their headings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from ingest.blocks import Block, Layout, Paragraph, Table, paragraphs
from ingest.comparison import Comparison
from ingest.notation.dates import DATE, numeral
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.flowing import find_flowing
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.parsers.notices.cover import notice_number

SectionKind = Literal["notice", "overview", "appendix", "other"]

_APPENDIX = re.compile(r"別表第(十[一二三]?|1[0-3])(?![のにをはで第、及0-9~])[^。]{0,30}")
_LETTERHEAD = re.compile(rf"[一-龥]{{2,6}}省|\(案\)|{DATE}")
_PLACEHOLDER = re.compile(r"\((略|新設|削除|削る)\)")
_NEAR = 6  # blocks within which lines belong to one letterhead


@dataclass(slots=True)
class Section:
    """`blocks` are those outside the comparisons; `lead` counts the ones before the first comparison."""

    kind: SectionKind
    appendix: int | None = None
    blocks: list[Block] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    lead: int | None = None


def appendix_of(heading: str) -> int | None:
    """10 for the heading 別表第十 雑音の強さ. Lower numbers head parts of 別表第十, not documents."""
    match = _APPENDIX.fullmatch(squeeze(heading)) if len(heading) < 80 else None
    return numeral(match[1]) if match else None


def cut_sections(layout: Layout) -> list[Section]:
    blocks = layout.blocks
    starts = _document_starts(blocks)
    comparisons = {} if layout.format in ("text", "xlsx") else {c.start: (c, c.end) for c in find_ruled(blocks)}
    if not comparisons and layout.format != "pdf":
        for start, end in pairwise(sorted({0, *starts, len(blocks)})):
            piece = blocks[start:end]
            found = find_flowing(piece[: _comparison_end(piece)])
            comparisons |= {start + c.start: (c, start + c.end) for c in found}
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
                lead = section.blocks if section.kind == "other" else []
                sections[-1:] = [*([] if lead else [section]), section := Section("notice", blocks=lead)]
            comparison, skip_to = comparisons[index]
            section.comparisons.append(comparison)
            section.lead = len(section.blocks) if section.lead is None else section.lead
        elif index >= skip_to:
            section.blocks.append(block)
    return [section for section in sections if section.blocks or section.comparisons]


def _introduces(index: int, comparisons: dict[int, tuple[Comparison, int]]) -> bool:
    """An appendix's name just above a comparison is that comparison's title."""
    return any(index + step in comparisons for step in (1, 2, 3))


def _document_starts(blocks: Sequence[Block]) -> dict[int, SectionKind]:
    lines = [squeeze(block.text[:200]) if isinstance(block, Paragraph) else "" for block in blocks]
    starts: dict[int, SectionKind] = {}
    last_number = None
    for index, line in enumerate(lines):
        if notice_number(line):
            start = index
            while start and index - start < 2 and _LETTERHEAD.fullmatch(lines[start - 1]):
                start -= 1
            # Bureaus that issue a notice jointly print their numbers one under another.
            if last_number is None or index - last_number > 2:
                starts[start] = "notice"
            last_number = index
        elif re.fullmatch(r"1\.?(改正の)?(概要|背景|趣旨)", line):
            above = range(index - 1, max(index - _NEAR, -1), -1)
            title = next((i for i in above if "改正" in lines[i] and "。" not in lines[i]), None)
            if title is not None and (last_number is None or title - last_number > _NEAR):
                starts[title] = "overview"
    return starts


def _comparison_end(blocks: Sequence[Block]) -> int:
    """Text shows no frame, so a comparison ends where an appendix starts that is printed in full."""
    end = len(blocks)
    has_table = False
    for index in reversed(range(len(blocks))):
        block = blocks[index]
        if any(_PLACEHOLDER.search(squeeze(paragraph.text)) for paragraph in paragraphs([block])):
            return end
        has_table |= isinstance(block, Table)
        if has_table and isinstance(block, Paragraph) and appendix_of(block.text):
            end = index
    return len(blocks)

"""Finds the appendices that a file prints in full with no tracked row: those of prose, and one that has ended."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ingest.appendices import declared, every_appendix
from ingest.blocks import Block, Paragraph, text_of
from ingest.notation.appendix_names import appendix_labelled
from ingest.notation.stand_ins import ADDED, OMITTED
from ingest.notation.text import squeeze
from ingest.parsers.accounting.passages import names_interpretation
from ingest.parsers.sections import Section
from ingest.parsers.walking import squeezed_text

_HEADING = re.compile(r"(別表第(?:[0-9]{1,2}+|[一二三四五六七八九十]{1,3}+))(?![のにをはで、及~])([^。]{0,120})")
# What stands above a part of an amendment, a summary or a draft, and never above the text in force.
_NOT_IN_FORCE = re.compile(r"概要|一部を?改正|案[)】]|改正案|新旧|抜粋|\(抄\)|解説")
_LEAD = 4  # blocks that may stand above the first heading of a file that does not name the 解釈


def rowless_appendices(section: Section) -> Iterator[tuple[int, list[Block]]]:
    """Each appendix by its number, with its blocks. A line of a table of contents is none."""
    blocks = section.blocks
    starts = dict(_headings(blocks))
    if section.comparisons or section.kind == "overview" or not starts:
        return
    lead = squeeze(text_of(blocks[: min(starts)]))
    if _NOT_IN_FORCE.search(lead) or (min(starts) > _LEAD and not names_interpretation(lead)):
        return
    is_ours = names_interpretation(lead) or not all(_is_stub(blocks[start]) for start in starts)
    for start, end in pairwise([*starts, len(blocks)]):
        text = squeezed_text(blocks[start:end])
        if (("。" in text) or (is_ours and text.endswith("削除"))) and not re.search(f"{OMITTED}|{ADDED}", text):
            yield starts[start], blocks[start:end]


def _headings(blocks: Sequence[Block]) -> Iterator[tuple[int, int]]:
    """The block and number of each heading that bears its appendix's title. They come in order, once each."""
    last = 0
    for index, block in enumerate(blocks):
        match = _HEADING.fullmatch(squeeze(block.text.partition("\n")[0])) if isinstance(block, Paragraph) else None
        appendix = every_appendix().get(appendix_labelled(match[1]) or 0) if match else None
        if not (match and appendix) or appendix.number <= last:
            continue
        title = match[2] or squeezed_text(blocks[index + 1 : index + 2])
        is_titled = any(subject in title for subject in appendix.title.split("及び")) and "。" not in title
        if is_titled or _is_stub(block):
            last = appendix.number
            yield index, last
            if last in declared():  # lower numbers head its product tables
                return


def _is_stub(heading: Block) -> bool:
    """別表第九 削除 is in many laws."""
    return bool(re.fullmatch(r"別表第[^削]{1,3}削除", squeezed_text([heading])))

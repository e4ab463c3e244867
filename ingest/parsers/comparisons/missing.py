"""Tells when a file calls itself a 新旧対照表, and none was read from it."""

import re
from collections.abc import Iterator, Sequence

from ingest.blocks import Block, Paragraph, Problem, Table
from ingest.comparison import Comparison
from ingest.notation.heads import both_heads, side_of
from ingest.notation.stand_ins import STAND_IN
from ingest.notation.text import squeeze, tidy
from ingest.parsers.comparisons.titles import names_comparison
from ingest.parsers.walking import paragraphs_in

_TOP = 3  # blocks of a page, or rows of a table, among which a title stands
_NEAR = 5  # blocks under a title within which its comparison starts
_GOES_ON = re.compile("の(?:とおり|通り|ように)|[をにはがで、]|参照")
_LEGEND = re.compile("[傍下]線の?部")


def missing_comparison(blocks: Sequence[Block], comparisons: Sequence[Comparison]) -> list[Problem]:
    """A problem at the first title of a comparison, in a file that gave none."""
    if comparisons or (title := next(_titles(blocks), None)) is None:
        return []
    fault = Problem.fault(
        "The title 「{text}」 announces a comparison, but no new and old columns were found.",
        title.position,
        text=tidy(title.text),
    )
    return [fault]


def _titles(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    """A title heads a page, or has a comparison's look under it. A letter's list of enclosures does neither."""
    for index, block in enumerate(blocks):
        if isinstance(block, Table):
            for lines in map(paragraphs_in, block.rows[:_TOP]):
                if len(lines) <= 2:
                    yield from (line for line in lines if names_comparison(line.text))
        elif names_comparison(block.text):
            below = blocks[index + 1 : index + 1 + _NEAR]
            heads_page = index < _TOP or blocks[index - _TOP].position.page != block.position.page
            wraps = any(isinstance(line, Paragraph) and _GOES_ON.match(squeeze(line.text)) for line in below[:1])
            if not wraps and (heads_page or any(map(_looks_compared, below))):
                yield block


def _looks_compared(block: Block) -> bool:
    if isinstance(block, Table):
        return True
    text = squeeze(block.text)
    return bool(
        block.underlined or side_of(text) or both_heads(text) or re.search(STAND_IN, text) or _LEGEND.search(text)
    )

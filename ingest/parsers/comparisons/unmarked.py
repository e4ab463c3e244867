"""What a side of a 新旧対照表 says is unchanged: its text without underlined runs and placeholders."""

import re

from ingest.blocks import Paragraph
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze

_BRACKETED = re.compile(r"[(\[〔]\w{1,2}[)\]〕]")


def unmarked(paragraph: Paragraph) -> str:
    kept = paragraph.text
    if paragraph.underlined:
        if placeholder(kept):  # an underline may cover only a part of one
            return ""
        edges = [0, *(edge for span in paragraph.underlined for edge in span), len(kept)]
        kept = "".join(kept[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    return _BRACKETED.sub(lambda match: "" if placeholder(match[0]) else match[0], squeeze(kept))

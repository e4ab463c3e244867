"""What a side of a 新旧対照表 says is unchanged: its text without underlined runs and placeholders."""

import re
from functools import lru_cache
from itertools import chain

from ingest.blocks import Paragraph, Span
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze

_BRACKETED = re.compile(r"[(\[〔]\w{1,2}[)\]〕]")


def unmarked(paragraph: Paragraph) -> str:
    return _outside(paragraph.underlined, paragraph.text)


@lru_cache(maxsize=1 << 15)  # Pairing the sides and checking them each ask for every paragraph.
def _outside(underlined: tuple[Span, ...], text: str) -> str:
    if underlined and placeholder(text):  # an underline may cover only a part of one
        return ""
    edges = [0, *chain.from_iterable(underlined), len(text)]
    kept = "".join([text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)])
    return _BRACKETED.sub(lambda match: "" if placeholder(match[0]) else match[0], squeeze(kept))

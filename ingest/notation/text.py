"""Japanese text in the forms needed to show it and to compare it."""

import re
import unicodedata
from functools import lru_cache

from ingest.notation.patterns import regex

# NFKC leaves these apart, and conversions swap them freely.
_DASHES = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣─", "-")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", "")
)
_ODD_DASH = re.compile(f"[{''.join(map(chr, _DASHES))}]")
_LINE = 300  # characters
_WIDE = r"\u3000-\u30ff\u3400-\u9fff\uff00-\uffef"
_WRAP = regex(rf"(?<=[{_WIDE}]) (?=[{_WIDE}])")


def fold(text: str) -> str:
    """The text in one width, with one kind of dash."""
    text = unicodedata.normalize("NFKC", text)
    return text.translate(_DASHES) if _ODD_DASH.search(text) else text  # searching is far quicker than translating


def squeeze(text: str) -> str:
    """Folded and without white space: the form in which headings and cells are matched."""
    return _squeezed_line(text) if len(text) <= _LINE else _squeezed(text)


def _squeezed(text: str) -> str:
    return "".join(fold(text).split())


# One parser after another squeezes each paragraph of a file. The size is that of a file of a thousand pages.
_squeezed_line = lru_cache(maxsize=1 << 15)(_squeezed)


def tidy(text: str) -> str:
    """As printed, on one line, without the spaces that line wraps leave between Japanese characters."""
    return _WRAP.sub("", " ".join(text.split()))


def wording(text: str) -> str:
    """Only letters and digits: what is left when typists and converters have had their way with the rest."""
    return re.sub(r"[\W_ー]", "", squeeze(text))

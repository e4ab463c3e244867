"""Finds words in Japanese text whatever its width, case, spacing and line wraps, and shows where they stand."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ingest.blocks import Span
from ingest.notation.text import squeeze

_VOICED = re.compile("[^\u3099\u309a][\u3099\u309a]")
_MARK = re.compile(r"\s*[\u3099\u309a゛゜ﾞﾟ]")
_PART_NUMBER = re.compile(r"[0-9]-[0-9]+$")
_BEFORE, _AFTER = 30, 70  # characters of context in a snippet
_MOST_WINDOWS = 4


@lru_cache(maxsize=16384)
def _plain(char: str) -> str:
    """A character as it is searched for. Official texts write both ， and 、."""
    return squeeze(char).casefold().replace("、", ",")


def search_key(text: str) -> str:
    """Text as it is searched: folded a character at a time, so that a longer text never has a shorter key."""
    return _VOICED.sub(lambda pair: unicodedata.normalize("NFC", pair[0]), "".join(map(_plain, text)))


def occurrences(word: str, key: str) -> Iterator[Span]:
    """Where a word stands in a key. J60335-2-2 is not found in J60335-2-21."""
    whole = _PART_NUMBER.search(word) is not None
    start = key.find(word)
    while start >= 0:
        end = start + len(word)
        if not (whole and key[end : end + 1].isdecimal()):
            yield start, end
        start = key.find(word, end)


def in_text(text: str, span: Span) -> Span:
    """Where a range of the text's key stands in the text."""

    def reaching(length: int) -> int:
        return bisect_left(range(len(text)), length, key=lambda end: len(search_key(text[:end])))

    end = reaching(span[1])
    mark = _MARK.match(text, end)
    return reaching(span[0] + 1) - 1, mark.end() if mark else end


def snippet(text: str, found: Sequence[Span], words: Sequence[str]) -> tuple[str, list[Span]]:
    """The text around the ranges found, on one line, and the ranges of every word in that."""
    windows = _merged([(max(start - _BEFORE, 0), min(end + _AFTER, len(text))) for start, end in found])
    windows = windows[:_MOST_WINDOWS]
    pieces = [" ".join(text[start:end].split()) for start, end in windows]
    shown = ("…" if windows[0][0] else "") + " … ".join(pieces) + ("…" if windows[-1][1] < len(text) else "")
    key = search_key(shown)
    spans = _merged([span for word in words for span in occurrences(word, key)])
    return shown, _merged([in_text(shown, span) for span in spans])


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged

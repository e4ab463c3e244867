"""The names in one cell of a product table."""

import re
from collections import Counter

from ingest.notation.text import fold

_STEM = 5  # characters that names must open with alike to be of one family
_ENDING = re.compile(r"[ァ-ー]{4}$")  # such as スイッチ
FOOTNOTE_MARK = re.compile(r"[*※]+(?:[0-9](?![0-9]))?")


def split_cell(text: str, *, settled: bool = False) -> list[str]:
    """Names and bracketed kinds, which the cell parts by spaces or lines.

    A converter leaves a space at a line wrap too, or loses one between names. In `settled` text neither is looked for.
    """
    pieces: list[str] = []
    for token in FOOTNOTE_MARK.sub("", fold(text)).split():
        last = pieces[-1] if pieces else ""
        if last.count("(") > last.count(")") or last.endswith("・") or _is_tail(token, last):
            pieces[-1] += token
        else:
            pieces.append(token)
    return pieces if settled else _part_run_on(_join_wrapped(pieces))


def kind_of(piece: str) -> str | None:
    """一般形 for (一般形); None for a name."""
    return piece[1:-1] if piece.startswith("(") and piece.endswith(")") else None


def _is_tail(token: str, last: str) -> bool:
    """No name is one character long or starts with a small kana, and a bracket straight after a name is its own."""
    return bool(last) and (bool(re.match(r"[ァィゥェォッャュョーン・]|.$", token)) or (token[0] == "(" != last[0]))


def _join_wrapped(pieces: list[str]) -> list[str]:
    """Where most names share a long stem, a short piece without it is the end of the long name before it."""
    stems = Counter(piece[:_STEM] for piece in pieces if len(piece) > _STEM)
    if not stems or (common := stems.most_common(1)[0])[1] < max(3, len(pieces) / 2):
        return pieces
    joined: list[str] = []
    for piece in pieces:
        if joined and len(piece) <= _STEM and common[0] in joined[-1] and not kind_of(piece):
            joined[-1] += piece
        else:
            joined.append(piece)
    return joined


def _part_run_on(pieces: list[str]) -> list[str]:
    """A name that filled its line may have run into the next. その他の, or a shared stem or ending, shows where."""
    endings = {match[0] for piece in pieces if (match := _ENDING.search(piece))}
    seams = ["(?<![び、は])(?=その他の)"]
    seams += [f"(?<={ending})(?![ぁ-ん用付及式形型ー・])(?=...)" for ending in endings]
    names: list[str] = []
    for piece in pieces:
        stem = f"(?<!その他の)(?={re.escape(piece[:_STEM])})"
        whole = "(" in piece or len(piece) <= _STEM
        names += [piece] if whole else filter(None, re.split("|".join([*seams, stem]), piece))
    return names

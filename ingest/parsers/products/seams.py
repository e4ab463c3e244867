"""Where the names in a PDF's cell end. On the page, a name that fills its line looks like one that wraps.

The Order's list of products seldom changes, so the names that 別表第十 is known to print settle most lines.
`known_names.txt` has them, as in data/product-names.csv.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import pairwise

from ingest.blocks import Paragraph, Position, Problem
from ingest.notation.text import fold
from ingest.parsers.products.names import FOOTNOTE_MARK
from ingest.products import loose

_MOST_LINES = 12  # that one name is looked for in
_STEM = 4  # characters that the names of one family open or close with alike
# A name does not end or begin with these. Those of the second pattern count only where the line is full.
_UNBREAKABLE = re.compile(r"(?:[・、,~用]|[^も]の|その他|及び|又は)\n|\n(?:[ァィゥェォッャュョーン・、,~)]|及び|又は)")
_WRAPPED = re.compile(r"[及又付式形型]\n(?!その他の)|\n(?:[用付]|.$)")
_APPARATUS = re.compile(r"(?:[器機灯]|器具|機械|装置)$")
_USUAL_START = re.compile(r"(?:電[気動子熱]|家庭用)..")


@dataclass(frozen=True, slots=True)
class _Piece:
    """Text between spaces and line ends. `at_seam` tells that it follows a full line, and may be its rest."""

    text: str
    at_seam: bool
    position: Position


def settle_names(paragraphs: Sequence[Paragraph]) -> tuple[str, list[Problem]]:
    """The cell's text with a space between names, and a problem for each line of which that cannot be told."""
    pieces = list(_with_known_names(_with_unbreakables(_pieces(paragraphs))))
    names: list[str] = []
    doubts = []
    for piece in pieces:
        ends = _ends(names[-1], piece.text, pieces) if names and piece.at_seam else True
        if ends is None:
            doubt = Problem.fault(
                "{names} fills its line, so it cannot be told whether {text} is the rest of that name or "
                "another product. They were read as one name.",
                piece.position,
                names=names[-1],
                text=piece.text,
            )
            doubts.append(doubt)
        names += [piece.text] if ends else [names.pop() + piece.text]
    return " ".join(names), doubts


def _pieces(paragraphs: Sequence[Paragraph]) -> Iterator[_Piece]:
    for paragraph in paragraphs:
        text = paragraph.text
        for start, end in pairwise((0, *paragraph.seams, len(text))):
            words = fold(text[start:end]).split()
            spaced_out = all(len(word) == 1 for word in words)
            for index, word in enumerate(["".join(words)] if words and spaced_out else words):
                yield _Piece(word, start > 0 and index == 0 and not text[start].isspace(), paragraph.position)


def _with_unbreakables(pieces: Iterator[_Piece]) -> list[_Piece]:
    """Joins where no name can end or begin: in brackets, after 用, before a small kana."""
    joined: list[_Piece] = []
    for piece in pieces:
        last = joined[-1].text if joined else ""
        both = f"{last}\n{piece.text}"
        in_brackets = last.count("(") > last.count(")")
        if last and (in_brackets or _UNBREAKABLE.search(both) or (piece.at_seam and _WRAPPED.search(both))):
            joined[-1] = _Piece(last + piece.text, joined[-1].at_seam, joined[-1].position)
        else:
            joined.append(piece)
    return joined


def _with_known_names(pieces: list[_Piece]) -> Iterator[_Piece]:
    """Joins the longest runs of pieces that spell a known name."""
    start = 0
    while start < len(pieces):
        texts = [piece.text for piece in pieces[start : start + _MOST_LINES]]
        count = next((count for count in range(len(texts), 1, -1) if _spells_name(texts[:count])), 1)
        yield _Piece("".join(texts[:count]), pieces[start].at_seam, pieces[start].position)
        start += count


def _spells_name(texts: list[str]) -> bool:
    return all(map(_key, texts)) and _key("".join(texts)) in _known_names()


def _ends(name: str, following: str, pieces: list[_Piece]) -> bool | None:
    """Whether a name ends with its full line. None where nothing tells."""
    if following.startswith(("(", "その他の")) or name.endswith(")"):
        return True
    before, after = _key(name.split("~")[-1]), _key(following.split("~")[0])
    known = _known_names()
    endings = {key[-_STEM:] for piece in pieces if (key := _key(piece.text)) != before and len(key) > _STEM}
    whole = before in known or bool(_APPARATUS.search(before)) or before[-_STEM:] in endings
    if whole and (after in known or _USUAL_START.match(after)):
        return True
    if len(after) > _STEM and before.startswith(after[:_STEM]):
        return True
    if not (whole or after in known) and (len(after) < 3 or any(before[-2:] + after[:2] in key for key in known)):
        return False
    return None


def _key(name: str) -> str:
    """Without its kind and its footnote mark."""
    return loose(re.sub(r"\(.*\)$", "", FOOTNOTE_MARK.sub("", name)))


@cache
def _known_names() -> frozenset[str]:
    return frozenset(map(loose, files(__package__).joinpath("known_names.txt").read_text(encoding="utf-8").split()))

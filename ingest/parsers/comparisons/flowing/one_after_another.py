"""Pages whose two columns come one after the other, with no marker between them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from ingest.blocks import Block, Paragraph, Table
from ingest.comparison import Pair
from ingest.notation.heads import Side
from ingest.parsers.comparisons.flowing.counting import counted_cuts
from ingest.parsers.comparisons.flowing.heads import Head
from ingest.parsers.comparisons.flowing.pages import find_pages
from ingest.parsers.comparisons.flowing.pieces import Piece, Twin, find_twins, piece_of

_OTHER: dict[Side, Side] = {"new": "old", "old": "new"}
_WEAK = 0.65
_NEAR = 30
_MID_SENTENCE = re.compile(r"(?!ただし|なお|また|こ[のこれ]|そ[のれ]|さらに|もし|しかし|すべて|いずれ)[ぁ-ん、。)」]")


@dataclass(frozen=True, slots=True)
class _Place:
    side: Side
    uncertain: bool = False


def pair_columns(blocks: Sequence[Block], head: Head) -> list[Pair]:
    pieces = [piece_of(block) for block in blocks]
    pages = find_pages(pieces, find_twins(pieces, head.left))
    places = _known_places(pieces, pages, head)
    bounds = [-1, *sorted(places), len(pieces)]
    known = {index: place.side for index, place in places.items()}
    loose = _outside_twins(pieces, pages)
    for before, after in pairwise(bounds):
        if after - before > 1:
            inferred = _infer(pieces, known, (before, after), _lean(pieces, loose, before, after), head)
            places |= zip(range(before + 1, after), inferred, strict=True)
    for index in range(1, len(pieces)):
        if places[index].side != places[index - 1].side:
            pieces[index] = _at_top_of_page(pieces[index])
    return list(_pairs(pieces, places, [twin for page in pages for twin in page], head))


def _at_top_of_page(piece: Piece) -> Piece:
    if isinstance(piece.block, Paragraph):
        return piece
    first, *rest = piece.block.rows
    return replace(piece, block=Table((replace(first, after_break=True), *rest)))


def _known_places(pieces: Sequence[Piece], pages: list[list[Twin]], head: Head) -> dict[int, _Place]:
    """Twins, what lies between the twins of one column, and placeholders."""
    places: dict[int, _Place] = {}
    for page in pages:
        cut = page[0].right
        last = max(
            index for index in range(page[-1].left, cut) if index == page[-1].left or pieces[index].side == head.left
        )
        places |= dict.fromkeys(range(page[0].left, last + 1), _Place(head.left))
        places |= dict.fromkeys(range(cut, page[-1].right + 1), _Place(head.right))
    twinned = {index for page in pages for twin in page for index in (twin.left, twin.right)}
    for index, piece in enumerate(pieces):
        if piece.side and index not in twinned:
            places[index] = _Place(piece.side)
    return places


def _infer(
    pieces: Sequence[Piece], known: dict[int, Side], ends: tuple[int, int], lean: Side | None, head: Head
) -> list[_Place]:
    """The sides of the pieces between two whose sides are known."""
    before, after = ends
    stretch = pieces[before + 1 : after]
    opening, closing = known.get(before, head.left), known.get(after, head.right)
    if not known and all(isinstance(piece.block, Paragraph) for piece in stretch):
        return [_Place("new", uncertain=True)] * len(stretch)
    if opening == closing:
        # A whole column may lie between, where the other holds only a placeholder or nothing.
        beside = [pieces[index] for index in (before, after) if index in known and pieces[index].stands_in]
        if beside and lean == _OTHER[opening] and before >= 0 and _is_long(stretch):
            return [_Place(lean, uncertain=True)] * len(stretch)
        return [_Place(opening, uncertain=bool(beside) and before >= 0)] * len(stretch)
    cut, uncertain = _likely_cut(pieces[before + 1 : after + 1], len(stretch), lean, opening)
    cuts = counted_cuts(pieces, range(before + 1, after), (opening, closing), known.get)
    best = min(cuts, key=lambda other: abs(other - cut))
    uncertain = best != cut or (uncertain and len(cuts) > 1)
    return [_Place(opening, uncertain)] * best + [_Place(closing, uncertain)] * (len(stretch) - best)


def _likely_cut(pieces: Sequence[Piece], size: int, lean: Side | None, opening: Side) -> tuple[int, bool]:
    """How many of the first `size` pieces stay in the opening column, and whether that is in doubt."""
    restart = _restart(pieces)
    if lean and (restart is None or size > 4 or restart == (size if lean == opening else 0)):
        cut = size if lean == opening else 0
        return cut, restart not in (None, cut)
    return (size + 1) // 2 if restart is None else restart, True


def _is_long(stretch: Sequence[Piece]) -> bool:
    return len(stretch) > 2 or any(isinstance(piece.block, Table) for piece in stretch)


def _outside_twins(pieces: Sequence[Piece], pages: list[list[Twin]]) -> list[int]:
    """What stands between two twins has its counterpart between them too, so it says nothing of the rest."""
    inside: set[int] = set()
    for page in pages:
        inside.update(range(page[0].left, page[-1].left + 1), range(page[0].right, page[-1].right + 1))
    return [index for index in range(len(pieces)) if index not in inside]


def _lean(pieces: Sequence[Piece], loose: list[int], before: int, after: int) -> Side | None:
    """Text without a twin is old where the nearest placeholders say (削除), and new where (新設)."""
    earlier, later = loose[: bisect_right(loose, before)][::-1], loose[bisect_left(loose, after) :]
    for distance in range(_NEAR):
        near = [pieces[run[distance]] for run in (earlier, later) if distance < len(run)]
        if sides := {piece.side for piece in near if piece.stands_in and piece.side}:
            return _OTHER[sides.pop()] if len(sides) == 1 else None
    return None


def _restart(stretch: Sequence[Piece]) -> int | None:
    """Where the next column seems to begin: in mid-sentence after a full stop, or at a number gone back."""
    latest: dict[str, tuple[int, ...]] = {}
    for index, piece in enumerate(stretch):
        if piece.label is None:
            if _MID_SENTENCE.match(piece.words) and (index == 0 or stretch[index - 1].words.endswith("。")):
                return index
        elif piece.is_section and piece.label.first:
            if piece.label.first <= latest.get(piece.label.style, ()):
                return index
            latest[piece.label.style] = piece.label.last
    return None


def _pairs(pieces: Sequence[Piece], places: dict[int, _Place], twins: list[Twin], head: Head) -> Iterator[Pair]:
    """Each twin is a pair, and so is whatever lies between two twins."""

    def pair(indexes: list[int], weak: bool = False) -> Pair:
        new, old = (tuple(pieces[i].block for i in indexes if places[i].side == side) for side in ("new", "old"))
        uncertain = weak or any(places[index].uncertain for index in indexes)
        return Pair(new, old, (new or old)[0].position, uncertain)

    edges = [Twin(-1, -1, 1), *twins, Twin(len(pieces), len(pieces), 1)]
    for last, twin in pairwise(edges):
        between = [i for i in range(last.left + 1, twin.left) if places[i].side == head.left]
        between += [i for i in range(last.right + 1, twin.right) if places[i].side == head.right]
        yield from (pair(list(run)) for _, run in groupby(between, key=lambda i: places[i].uncertain))
        if twin is not edges[-1]:
            yield pair([twin.left, twin.right], twin.likeness < _WEAK)

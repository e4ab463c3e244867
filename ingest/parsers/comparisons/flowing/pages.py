"""Finds the pages in a stream of left column, right column, left column, by the text that comes twice."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from ingest.parsers.comparisons.flowing.pieces import Piece, Twin

# A page needs more than one loosely alike pair of paragraphs to be believed.
_PAGE_COST = 0.45


@dataclass(frozen=True, slots=True, eq=False)
class _Chain:
    score: float = 0
    twin: Twin | None = None
    before: _Chain | None = None
    opens_page: bool = False


def find_pages(pieces: Sequence[Piece], twins: Sequence[Twin]) -> list[list[Twin]]:
    """The heaviest choice of twins in which a page's left pieces all come before its right ones."""
    return _pages(_best_chain(pieces, twins, _PAGE_COST)) or _pages(_best_chain(pieces, twins, 0))


def _weight(twin: Twin, pieces: Sequence[Piece]) -> float:
    rows = min(len(pieces[twin.left].keys), len(pieces[twin.right].keys))
    # Of two equal twins the nearer wins.
    return (2 * twin.likeness - 1) ** 2 * max(rows, 1) * (1 - 1e-5 * (twin.right - twin.left))


def _best_chain(pieces: Sequence[Piece], twins: Sequence[Twin], page_cost: float) -> _Chain:
    # ending[n] is the best chain of whole pages within the first n pieces.
    ending = [_Chain()] * (len(pieces) + 1)
    starting: dict[int, list[tuple[Twin, float]]] = {}
    for twin in twins:
        starting.setdefault(twin.left, []).append((twin, _weight(twin, pieces)))
    crossing: list[tuple[Twin, float]] = []
    for cut in range(1, len(pieces) + 1):
        ending[cut] = max(ending[cut - 1], ending[cut], key=lambda chain: chain.score)
        crossing = [weighed for weighed in crossing if weighed[0].right >= cut] + starting.get(cut - 1, [])
        if any(twin.right == cut for twin, _ in crossing):
            _close_pages(crossing, ending, page_cost)
    return ending[-1]


def _close_pages(crossing: list[tuple[Twin, float]], ending: list[_Chain], page_cost: float) -> None:
    """The heaviest rising run among the twins that cross one cut, for each place where it may end."""
    rights: list[int] = []
    chains: list[_Chain] = []
    for left, group in groupby(crossing, key=lambda weighed: weighed[0].left):
        extended = []
        for twin, weight in group:
            chain = _Chain(ending[left].score - page_cost + weight, twin, ending[left], opens_page=True)
            at = bisect_left(rights, twin.right)
            if at and chains[at - 1].score + weight > chain.score:
                chain = _Chain(chains[at - 1].score + weight, twin, chains[at - 1])
            extended.append((twin.right, chain))
        for right, chain in extended:
            if chain.score > ending[right + 1].score:
                ending[right + 1] = chain
            at = stop = bisect_left(rights, right)
            if not at or chains[at - 1].score < chain.score:
                while stop < len(chains) and chains[stop].score <= chain.score:
                    stop += 1
                if rights[stop : stop + 1] != [right]:
                    rights[at:stop], chains[at:stop] = [right], [chain]


def _pages(chain: _Chain) -> list[list[Twin]]:
    pages: list[list[Twin]] = [[]]
    while chain.twin and chain.before:
        pages[-1].append(chain.twin)
        if chain.opens_page:
            pages.append([])
        chain = chain.before
    return [page[::-1] for page in reversed(pages) if page]

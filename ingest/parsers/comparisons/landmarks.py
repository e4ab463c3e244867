"""Fixed points for aligning two long texts, found in n log n time."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

_SHORTEST = 12


def landmarks(new: Sequence[str], old: Sequence[str]) -> list[tuple[int, int]]:
    """The indexes of the most paragraphs that stand once on each side, and in the same order."""
    in_new, in_old = Counter(new), Counter(old)
    places = {text: j for j, text in enumerate(old) if in_old[text] == in_new[text] == 1}
    ends: list[tuple[int, int]] = []
    before: dict[tuple[int, int], tuple[int, int] | None] = {}
    for i, text in enumerate(new):
        if len(text) >= _SHORTEST and text in places:
            length = bisect_left(ends, places[text], key=lambda end: end[1])
            before[i, places[text]] = ends[length - 1] if length else None
            ends[length : length + 1] = [(i, places[text])]
    chain = ends[-1:]
    while chain and (previous := before[chain[-1]]):
        chain.append(previous)
    return chain[::-1]

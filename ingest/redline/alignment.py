"""Lines up two sequences without changing their order."""

from collections.abc import Callable, Hashable, Sequence

from rapidfuzz.distance import Indel

Link = tuple[int | None, int | None]
Score = Callable[[int, int], float]


def align(old: Sequence[Hashable], new: Sequence[Hashable], score: Score) -> list[Link]:
    """Links equal keys first, and between them the items whose positive scores give the greatest sum.

    Every index of both sequences is in one link, with None opposite it if it has no counterpart.
    """
    links: list[Link] = []
    old_at = new_at = 0
    for old_start, new_start, size in equal_runs(old, new):
        links += best_links(range(old_at, old_start), range(new_at, new_start), score)
        old_at, new_at = old_start + size, new_start + size
        links += zip(range(old_start, old_at), range(new_start, new_at), strict=True)
    return links


def equal_runs(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[int, int, int]]:
    """(start in old, start in new, length) of each common run, and an empty run at the end."""
    # rapidfuzz compares hashes, so number the keys: two different ones must never collide.
    numbers: dict[Hashable, int] = {}
    first, second = ([numbers.setdefault(key, len(numbers)) for key in keys] for keys in (old, new))
    return [(run.a, run.b, run.size) for run in Indel.opcodes(first, second).as_matching_blocks()]


def best_links(old: Sequence[int], new: Sequence[int], score: Score) -> list[Link]:
    # best[i][j] is the greatest sum for old[i:] and new[j:].
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            best[i][j] = max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + score(old[i], new[j]))
    links: list[Link] = []
    i = j = 0
    while i < len(old) or j < len(new):
        gain = score(old[i], new[j]) if i < len(old) and j < len(new) else 0
        if gain > 0 and best[i][j] == best[i + 1][j + 1] + gain:
            links.append((old[i], new[j]))
            i, j = i + 1, j + 1
        elif i < len(old) and best[i][j] == best[i + 1][j]:
            links.append((old[i], None))
            i += 1
        else:
            links.append((None, new[j]))
            j += 1
    return links

"""Where a notice's new numbers put the clauses that it does not print."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from kanjize import number2kanji

from ingest.clauses import Clause, ClauseChange, ClausePath
from ingest.parsers.clauses.numbering import AIUEO, IROHA, read_label

Moves = Mapping[ClausePath, ClausePath]


def appendix_name(number: int) -> str:
    return f"別表第{number2kanji(number)}"


def rooted(clause: Clause, appendix: int | None) -> Clause:
    """Under its appendix, where the file does not print that heading above it."""
    if appendix is None or clause.path[0].startswith(("別表", "附則")):
        return clause
    root = appendix_name(appendix)
    return replace(
        clause, path=(root, *clause.path), parent=(root, *(clause.parent or ())), within=("", *clause.within)
    )


def moves_of(changes: Iterable[ClauseChange]) -> dict[ClausePath, ClausePath]:
    """Old path to new. (2)~(7) becoming (1)~(6) is six moves."""
    moves: dict[ClausePath, ClausePath] = {}
    for change in changes:
        if change.old and change.new and change.old.path != change.new.path:
            old, new = members(change.old), members(change.new)
            moves |= zip(old, new, strict=True) if len(old) == len(new) else {}
    return moves


def carried(path: ClausePath, moves: Moves) -> ClausePath:
    """The path once the clause, or the nearest clause above it, has moved. 3.4.1 goes along with 3.4."""
    for end in range(len(path), 0, -1):
        label, rest = path[end - 1], ""
        while label:
            if target := moves.get((*path[: end - 1], label)):
                return (*target[:-1], target[-1] + rest, *path[end:])
            label, dot, last = label.rpartition(".")
            rest = dot + last + rest
    return path


def members(clause: Clause) -> list[ClausePath]:
    """The clause's own path, or for a range the path of each clause in it."""
    label = read_label(f"{clause.label} (略)")
    if label is None or not label.is_range:
        return [clause.path]
    ends = re.split("~|から", clause.label)
    names = _count(*ends) if len(ends) == 2 else re.split("[・、]|及び", clause.label)
    return [(*clause.path[:-1], name) for name in names] or [clause.path]


def _count(first: str, last: str) -> list[str]:
    start, stop = (re.fullmatch(r"(.*?)([0-9]+|[ア-ンa-z①-⑳])([)章条]?)", end) for end in (first, last))
    if not (start and stop):
        return []
    if start[2].isdecimal() and stop[2].isdecimal():
        steps = list(map(str, range(int(start[2]), int(stop[2]) + 1)))
    else:
        # Kana count in one of two orders; the shorter run is the one meant.
        orders = (IROHA, AIUEO, "abcdefghijklmnopqrstuvwxyz", "".join(map(chr, range(ord("①"), ord("⑳") + 1))))
        runs = (order[order.find(start[2]) : order.find(stop[2]) + 1] for order in orders if start[2] in order)
        steps = min((list(run) for run in runs if run), key=len, default=[])
    return [start[1] + step + start[3] for step in steps]

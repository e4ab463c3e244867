"""Where a notice's new numbers put the clauses that it does not print."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from string import ascii_lowercase

from kanjize import number2kanji

from ingest.clauses import Clause, ClauseChange, ClausePath
from ingest.errors import NotationError
from ingest.notation.dates import numeral
from ingest.parsers.clauses.numbering import AIUEO, IROHA, parse_label
from ingest.statements import ListedClause, appendix_name

Moves = Mapping[ClausePath, ClausePath]
_COUNTED = re.compile(r"(.*?)([0-9]+|[一二三四五六七八九十百]+|[ア-ンa-z①-⑳])([)編章部節款条]?)")
_ORDERS = (IROHA, AIUEO, ascii_lowercase, "".join(map(chr, range(ord("①"), ord("⑳") + 1))))


def rooted(clause: Clause, appendix: int | None) -> Clause:
    """Under its appendix, where the file does not print that heading above it."""
    if appendix is None or clause.path[0].startswith(("別表", "附則")):
        return clause
    root = appendix_name(appendix)
    return replace(
        clause, path=(root, *clause.path), parent=(root, *(clause.parent or ())), within=("", *clause.within)
    )


def appendix_clauses(listings: Iterable[ListedClause]) -> list[Clause]:
    """The clauses of full appendices, each under its own. Words above an appendix's heading are only the file's."""
    own = (listing for listing in listings if listing.clause.parent or listing.clause.kind != "text")
    return [rooted(listing.clause, listing.appendix) for listing in own]


def moves_of(changes: Iterable[ClauseChange]) -> dict[ClausePath, ClausePath]:
    """Old path to new. (2)~(7) becoming (1)~(6) is six moves."""
    moves: dict[ClausePath, ClausePath] = {}
    for change in changes:
        if change.old and change.new and change.old.path != change.new.path:
            old, new = members(change.old), members(change.new)
            if len(old) == len(new):
                moves.update(zip(old, new, strict=True))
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
    label = parse_label(clause.label)
    if label is None or not label.is_range:
        return [clause.path]
    runs = [_run(piece) for piece in re.split("[・、]|及び", clause.label)]
    return [(*clause.path[:-1], name) for run in runs for name in run] if all(runs) else [clause.path]


def _run(piece: str) -> list[str]:
    """(2), (3) and (4) for (2)~(4). Nothing where the ends do not say what lies between, as with 1.8~2.3."""
    ends = re.split("~|から", piece)
    if len(ends) == 1:
        return ends
    first, last = _COUNTED.fullmatch(ends[0]), _COUNTED.fullmatch(ends[-1])
    if not (first and last) or first[1] != last[1]:
        return []
    return [first[1] + step + first[3] for step in _steps(first[2], last[2])]


def _steps(first: str, last: str) -> list[str]:
    try:
        numbers = range(numeral(first), numeral(last) + 1)
    except NotationError:
        # Kana count in one of two orders; the shorter run is the one meant.
        runs = (order[order.find(first) : order.find(last) + 1] for order in _ORDERS if first in order)
        return min((list(run) for run in runs if run), key=len, default=[])
    return [str(number) if first.isascii() else number2kanji(number) for number in numbers]

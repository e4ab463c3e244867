"""What a page is made of when its columns come one after the other, and which pieces are alike."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz import fuzz, process

from ingest.blocks import Block, Paragraph, Table, text_of
from ingest.notation.heads import Side
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.clauses.numbering import Label, read_label
from ingest.parsers.comparisons.flowing.side_by_side import STANDS_ON

_CANDIDATES = 4
_NUMBER_ONLY = 0.55
_SURE = 0.75
_REACH = 1500
_LAST_BRACKET = re.compile(r"[(\[〔]\w+[)\]〕]$")


@dataclass(frozen=True, slots=True)
class Piece:
    """A paragraph, or a page's part of a table. `side` is known where it holds (削除) or (新設).

    `stands_in` marks a piece that stands for whole paragraphs or rows of the other side, and `gaps`
    says which rows do. `keys` are the first cells of the other rows.
    """

    block: Block
    words: str
    label: Label | None = None
    keys: frozenset[str] = frozenset()
    side: Side | None = None
    stands_in: bool = False
    gaps: tuple[bool, ...] = ()

    @property
    def is_section(self) -> bool:
        return self.label is not None and self.label.kind not in ("item", "note")


@dataclass(frozen=True, slots=True)
class Twin:
    """Two pieces that may be one text in both columns. `left` comes first."""

    left: int
    right: int
    likeness: float


def piece_of(block: Block) -> Piece:
    if isinstance(block, Table):
        return _table_piece(block)
    label = read_label(block.text)
    words = squeeze(block.text[label.end if label else 0 :])
    bracket = _LAST_BRACKET.search(words)
    side = STANDS_ON.get(placeholder(bracket[0])) if bracket else None
    return Piece(block, words, label, side=side, stands_in=side is not None)


def _table_piece(table: Table) -> Piece:
    rows = [[text for text in row.texts if text.strip()] for row in table.rows]
    sides = {side for row in rows for text in row if (side := STANDS_ON.get(placeholder(text)))}
    keys = frozenset(squeeze(row[0]) for row in rows if row and not placeholder(row[0]))
    gaps = tuple(placeholder(row[0]) in STANDS_ON for row in rows if row)
    side = sides.pop() if len(sides) == 1 else None
    return Piece(table, squeeze(text_of([table])), keys=keys, side=side, stands_in=any(gaps), gaps=gaps)


def find_twins(pieces: Sequence[Piece], left: Side) -> list[Twin]:
    twins = [Twin(first, second, _likeness(pieces[first], pieces[second])) for first, second in _candidates(pieces)]
    tables = [index for index, piece in enumerate(pieces) if piece.gaps]
    twins += [Twin(first, second, 0.9) for first, second in pairwise(tables) if _mirror(pieces[first], pieces[second])]
    twins = [
        twin for twin in twins if twin.likeness > 0.5 and not _contradict(pieces[twin.left], pieces[twin.right], left)
    ]
    # Once clauses are added or removed, a number goes to another clause.
    taken = {end for twin in twins if twin.likeness >= _SURE for end in (twin.left, twin.right)}
    twins = [twin for twin in twins if twin.likeness > _NUMBER_ONLY or not {twin.left, twin.right} & taken]
    alone = _in_one_sided_sections(pieces, twins) if any(piece.stands_in for piece in pieces) else set()
    return [twin for twin in twins if twin.left not in alone]


def _candidates(pieces: Sequence[Piece]) -> Iterator[tuple[int, int]]:
    texts = [(piece.label.name if piece.label else "") + piece.words[:300] for piece in pieces]
    for first, piece in enumerate(pieces):
        later = range(first + 1, min(first + _REACH, len(pieces)))
        best = process.extract(texts[first], texts[later.start : later.stop], scorer=fuzz.ratio, limit=_CANDIDATES)
        partners = {later[index] for _, _, index in best}
        partners.update([index for index in later[:200] if _akin(piece, pieces[index])][:_CANDIDATES])
        yield from ((first, second) for second in sorted(partners))


def _akin(first: Piece, second: Piece) -> bool:
    return bool(first.keys & second.keys) or _same_label(first, second) or _one_is_cut_short(first, second)


def _mirror(first: Piece, second: Piece) -> bool:
    """Row for row, each placeholder in one table faces a printed row in the other."""
    return first.gaps == tuple(not gap for gap in second.gaps)


def _same_label(first: Piece, second: Piece) -> bool:
    return first.label is not None and second.label is not None and first.label.name == second.label.name


def _one_is_cut_short(first: Piece, second: Piece) -> bool:
    """A page may break the two columns of one paragraph at different words."""
    short, long = sorted((first.words, second.words), key=len)
    return len(short) >= 10 and (long.endswith(short) or long.startswith(short))


def _contradict(first: Piece, second: Piece, left: Side) -> bool:
    """A placeholder is in its own column, unless both print it: then it is part of the text."""
    if first.side and first.side == second.side:
        return first.words != second.words or not (first.keys or _same_label(first, second))
    return first.side not in (None, left) or second.side == left


def _likeness(first: Piece, second: Piece) -> float:
    if isinstance(first.block, Paragraph) != isinstance(second.block, Paragraph):
        return 0
    ratio = fuzz.ratio(first.words, second.words) / 100
    if isinstance(first.block, Table):
        # Rows of different standards read much alike, so only their first cells count.
        shared = len(first.keys & second.keys) / max(min(len(first.keys), len(second.keys)), 1)
        return 0.45 + 0.45 * shared + 0.1 * ratio if shared else 0
    if _same_label(first, second):
        return _NUMBER_ONLY + 0.45 * ratio if ratio >= 0.5 else _NUMBER_ONLY
    if placeholder(first.words) and placeholder(second.words):
        styles = {piece.label.style if piece.label else None for piece in (first, second)}
        return 0.7 if len(styles) == 1 else 0
    return max(ratio, 0.8 if _one_is_cut_short(first, second) else 0) * (0.95 if first.label else 1)


def _in_one_sided_sections(pieces: Sequence[Piece], twins: Sequence[Twin]) -> set[int]:
    """Pieces under a heading that one column lacks. What repeats there repeats within that column."""
    paired: set[int] = set()
    for twin in sorted(twins, key=lambda twin: (-twin.likeness, twin.right - twin.left)):
        ends = {twin.left, twin.right}
        if all(pieces[end].is_section for end in ends) and not ends & paired:
            paired |= ends
    alone: set[int] = set()
    one_sided = False
    for index, piece in enumerate(pieces):
        if piece.is_section and piece.label and (index in paired or piece.label.kind != "figure"):
            one_sided = index not in paired
        if one_sided:
            alone.add(index)
    return alone

"""Tells a draft's or an erratum's comparison from an amendment's, which it looks like in all else."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ingest.appendices import titles
from ingest.blocks import Block, Problem, text_of
from ingest.comparison import Comparison
from ingest.messages import Message
from ingest.notation.heads import ColumnHead, Purpose
from ingest.notation.text import squeeze

_TITLES: dict[Purpose, str] = {"erratum": "正誤表", "draft": r"[(\[〔【<〈《][素原]?案[)\]〕】>〉》]|対照表案"}

_REASONS: dict[Purpose, str] = {
    "draft": Message("The comparison is marked as a draft (案), so it is not applied."),
    "erratum": Message("The comparison corrects a misprint (正誤), so it is not applied as an amendment."),
}


def purpose_of(heads: Iterable[ColumnHead], title: str | None) -> Purpose:
    """What a comparison is, by its heads and its title."""
    shown = {head.purpose for head in heads}
    for purpose, words in _TITLES.items():
        if purpose in shown or re.search(words, squeeze(title or "")):
            return purpose
    return "amendment"


def held_unless_in_force(comparisons: list[Comparison], blocks: Sequence[Block]) -> list[Comparison]:
    """Gives each draft and erratum a problem that holds it, in a file whose rows could reach the ledger."""
    if all(comparison.purpose == "amendment" for comparison in comparisons):
        return comparisons
    text = squeeze(text_of(blocks))
    is_tracked = any(words in text for words in ("電気用品の技術上の基準", "基準番号", *titles()))
    return list(map(_held, comparisons)) if is_tracked else comparisons


def _held(comparison: Comparison) -> Comparison:
    if comparison.purpose == "amendment" or not comparison.pairs:
        return comparison
    problem = Problem(_REASONS[comparison.purpose], comparison.pairs[0].position, touches_facts=True)
    return replace(comparison, problems=(*comparison.problems, problem))

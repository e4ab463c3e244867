"""Where a label belongs among the clauses that are open above it."""

from collections.abc import Sequence

from ingest.parsers.clauses.numbering import Label, as_kana, opens_list, places

# Styles whose depth is fixed. All others nest in the order in which a document brings them in.
_RANKS = {"別表": 0, "附則": 0, "附属書": 1, "編": 2, "章": 3, "部": 4, "節": 5, "款": 6}
_RANKS |= dict.fromkeys(("条", "第", "Ⅰ", "付録", "付表"), 7)
_LEAVES = ("note", "caption")
_LONGEST_TITLE = 50
# How far a number may jump. A comparison skips numbers; a sentence that merely opens with a figure must not.
_JUMP_OF_TITLE, _JUMP_OF_SENTENCE = 30, 3


def settle(label: Label, above: Sequence[Label]) -> Label:
    """The label as its place shows it to be meant."""
    kana = as_kana(label)
    if kana is None or any(_follows(label, other) for other in above):
        return label
    stray = label.style == "(一)" and all(other.style != label.style for other in above)
    return kana if stray or any(_follows(kana, other) for other in above) else label


def is_cited_appendix(label: Label, above: Sequence[Label]) -> bool:
    """別表第十 heads its product tables 別表第四 and so on, after the appendices that they are drawn from."""
    return label.style == "別表" and any(other.style == "別表" and label.first < other.first for other in above)


def depth_of(label: Label, above: Sequence[Label], rest: str) -> int | None:
    """How many of the open labels stay open above this one. None if it is no label here."""
    if label.style in ("表", "図"):
        return _under(above, _LEAVES if label.style == "表" else ("item", *_LEAVES), keep="付表")
    if label.style in _RANKS:
        rank = _RANKS[label.style]
        return next((at for at, other in enumerate(above) if _RANKS.get(other.style, rank) >= rank), len(above))
    if label.kind == "note":
        return _under(above, ("note",))
    if label.style == "A001":
        codes = [at for at, other in enumerate(above) if other.style == label.style]
        return None if _is_sentence(rest) else codes[0] if codes else _under(above, ("item", *_LEAVES))
    if label.style == "1":
        return _section_depth(label, above, rest)
    return _item_depth(label, above)


def _under(above: Sequence[Label], closed: tuple[str, ...], keep: str = "") -> int:
    """The depth left once the innermost labels of these kinds are closed, but for the style `keep`."""
    depth = len(above)
    while depth and above[depth - 1].kind in closed and above[depth - 1].style != keep:
        depth -= 1
    return depth


def _follows(label: Label, other: Label) -> bool:
    return label.style == other.style and _comes_next(label, other)


def _comes_next(label: Label, other: Label) -> bool:
    if len(label.first) > 1 and label.first[:1] == other.last[:1]:
        return label.first > other.last
    return any(place - 1 in places(other, other.last) for place in places(label, label.first))


def _section_depth(label: Label, above: Sequence[Label], rest: str) -> int | None:
    sections = [at for at, other in enumerate(above) if other.style == "1"]
    if len(label.first) > 1:
        for at in sections:
            if label.first[: len(above[at].last)] != above[at].last or label.first == above[at].last:
                return at
        return sections[-1] + 1 if sections else _first_free(above)
    if above and above[-1].kind == "note" and (_is_sentence(rest) or not _continues(label, above, sections)):
        return None
    for at in reversed(sections):
        if _follows(label, above[at]) and (at == sections[0] or len(above[at].last) == 1):
            return at
    if not sections:
        return _under(above, _LEAVES) if opens_list(label) else _first_free(above)
    if opens_list(label):
        return _under(above, _LEAVES)
    step = label.first[0] - above[sections[0]].last[0]
    return sections[0] if 0 < step <= (_JUMP_OF_SENTENCE if _is_sentence(rest) else _JUMP_OF_TITLE) else None


def _continues(label: Label, above: Sequence[Label], sections: list[int]) -> bool:
    return not sections or label.first[0] > above[sections[0]].last[0]


def _is_sentence(rest: str) -> bool:
    return "。" in rest or len(rest) > _LONGEST_TITLE


def _first_free(above: Sequence[Label]) -> int:
    """The depth just under the last label whose rank is fixed."""
    ranked = [at for at, other in enumerate(above) if other.style in _RANKS and other.kind != "caption"]
    return ranked[-1] + 1 if ranked else 0


def _item_depth(label: Label, above: Sequence[Label]) -> int:
    items = [at for at in reversed(range(len(above))) if above[at].kind == "item"]
    same = [at for at in items if above[at].style == label.style]
    for at in same:
        if _follows(label, above[at]):
            return at
    if opens_list(label):
        return _under(above, ("note",))
    for at in same:
        if label.first > above[at].last:
            return at
    # Conversions misread (ロ) as (d) or (D): what counts on from a list of brackets is still in it.
    nested = [at for at in items[:-1] if label.style[0] == above[at].style[0] == "("]
    if label.style == "(a)" and as_kana(label) is None:  # no misread: a comparison left out the (a) before it
        nested = []
    places_left = [at for at in nested if _comes_next(label, above[at])] + same + nested
    return places_left[0] if places_left else _under(above, ("note",))

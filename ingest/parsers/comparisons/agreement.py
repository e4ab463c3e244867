"""The check that needs no answer key: what a 新旧対照表 does not underline is the same on both sides."""

from collections.abc import Iterator

from rapidfuzz.distance import Indel

from ingest.blocks import Problem
from ingest.comparison import Comparison
from ingest.messages import Message
from ingest.parsers.accounting.passages import Passage, quoted
from ingest.parsers.comparisons.landmarks import landmarks
from ingest.parsers.comparisons.unmarked import unmarked
from ingest.parsers.walking import has_underline

_WINDOW = 4000
_ANCHOR = 12
_NEAR = 6
_QUOTED = 40
_MOST_NOTES = 50


def check_agreement(comparison: Comparison) -> list[Problem]:
    if not has_underline(comparison.new + comparison.old):
        note = Message("The comparison underlines nothing, so its sides could not be checked against each other.")
        return [Problem(note, comparison.pairs[0].position)] if comparison.pairs else []
    new, old = _sides(comparison)
    gaps = _joined(_gaps(new, old))
    problems = [
        Problem.note(
            "Differs without an underline: new {new}, old {old}.",
            new.position(left.start) if left else old.position(right.start),
            new=_quote(new.text, left),
            old=_quote(old.text, right),
        )
        for left, right in gaps[:_MOST_NOTES]
    ]
    if len(gaps) > _MOST_NOTES:
        more = Message("The sides differ without an underline in {count} more places.", count=len(gaps) - _MOST_NOTES)
        problems.append(Problem(more, problems[-1].position))
    return problems


def agreement_share(*comparisons: Comparison) -> float | None:
    """The share of the characters not underlined that both sides have. None where nothing is underlined."""
    sides = [_sides(comparison) for comparison in comparisons if has_underline(comparison.new + comparison.old)]
    total = sum(len(new.text) + len(old.text) for new, old in sides)
    apart = sum(len(left) + len(right) for new, old in sides for left, right in _gaps(new, old))
    return 1 - apart / (total or 1) if sides else None


def _sides(comparison: Comparison) -> tuple[Passage, Passage]:
    """Each side's unmarked text as a whole, so that it does not matter how the sides drift or wrap."""
    return Passage.of(comparison.new, unmarked), Passage.of(comparison.old, unmarked)


def _gaps(new: Passage, old: Passage) -> Iterator[tuple[range, range]]:
    """The stretches that differ."""
    i = j = 0
    for a, b in landmarks(new.texts, old.texts):
        yield from _gaps_between(new.text, old.text, range(i, new.starts[a]), range(j, old.starts[b]))
        i, j = new.starts[a] + len(new.texts[a]), old.starts[b] + len(old.texts[b])
    yield from _gaps_between(new.text, old.text, range(i, len(new.text)), range(j, len(old.text)))


def _gaps_between(new: str, old: str, in_new: range, in_old: range) -> Iterator[tuple[range, range]]:
    """The stretches that differ within two ranges. Aligning a window at a time keeps the work linear."""
    i, j = in_new.start, in_old.start
    while i < in_new.stop or j < in_old.stop:
        left, right = new[i : min(i + _WINDOW, in_new.stop)], old[j : min(j + _WINDOW, in_old.stop)]
        runs = [(m.a, m.b, m.size) for m in Indel.opcodes(left, right).as_matching_blocks()]
        if i + _WINDOW < in_new.stop or j + _WINDOW < in_old.stop:
            sure = [index for index, run in enumerate(runs) if run[2] >= _ANCHOR]
            runs = runs[: sure[-1] + 1] if sure else runs
        a = b = 0
        for start_a, start_b, size in runs:
            if start_a > a or start_b > b:
                yield range(i + a, i + start_a), range(j + b, j + start_b)
            a, b = start_a + size, start_b + size
        i, j = i + a, j + b


def _joined(gaps: Iterator[tuple[range, range]]) -> list[tuple[range, range]]:
    """Gaps that only a few chance letters part are one difference."""
    joined: list[tuple[range, range]] = []
    for left, right in gaps:
        if joined and left.start - joined[-1][0].stop < _NEAR:
            before = joined.pop()
            left, right = range(before[0].start, left.stop), range(before[1].start, right.stop)
        joined.append((left, right))
    return joined


def _quote(text: str, span: range) -> str:
    return quoted(text[max(0, span.start - _NEAR) : span.stop + _NEAR], _QUOTED)

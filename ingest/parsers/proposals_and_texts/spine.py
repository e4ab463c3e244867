"""Which lines of a standard open its numbered clauses.

In hard-wrapped text a line may open with a reference or a table's figure that looks just like a clause's number.
The clauses are the longest run of such lines whose numbers count on from one another.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ingest.notation.patterns import regex
from ingest.parsers.clauses.numbering import same_length

Number = tuple[int, ...]
_MOST_SKIPPED = 3
# What a line adds to its run's score, from which each skipped number takes one.
_TITLED, _UNTITLED, _DOUBTFUL = 6, 5, 1
_NATIONAL = 101  # clauses that a national standard adds count from here
_REFERENCE = regex(
    r"[,、)~\-/%°×(]|\s*(?:[のにでをとはが、,~]|および|または|から|及び|又は|参照|項|以[上下内]|未満|[秒個倍分回](?![一-龠])"
    r"|[a-z]\)|(?:[kMGmcμ]?(?:Hz|m|V|W|A|s|g|Ω)|dB)(?![A-Za-z]))"
)
_WORDS = regex(r"\s*(?:\S{0,12}\s?){0,2}[ぁ-んァ-ヶ一-龠]")


@dataclass(frozen=True, slots=True)
class Opening:
    """A line that opens a clause. `end` is where the label stops in line `index`."""

    index: int
    number: Number
    end: int


@dataclass(frozen=True, slots=True)
class _Run:
    score: int
    last: Opening | None = None
    before: "_Run | None" = None


def find_spine(lines: Sequence[str], letters: str = "") -> list[Opening]:
    """The lines that open clauses. `letters` are an annex's, which open its numbers: ZA.1.2."""
    ending: dict[Number, _Run] = {(): _Run(0)}  # the best run that ends at a number
    within: dict[Number, _Run] = {}  # and at it or any number under it
    best = ending[()]
    for opening, weight in _openings(lines, letters):
        options = [(run.score + weight - skipped, run) for run, skipped in _before(opening.number, ending, within)]
        if not options:
            continue
        score, before = max(options, key=lambda option: option[0])
        run = _Run(score, opening, before)
        prefixes = [(within, opening.number[:depth]) for depth in range(1, len(opening.number) + 1)]
        for runs, key in [(ending, opening.number), *prefixes]:
            if key not in runs or score > runs[key].score:
                runs[key] = run
        best = run if score > best.score else best
    spine = []
    while best.last and best.before:
        spine.append(best.last)
        best = best.before
    return spine[::-1]


def _openings(lines: Sequence[str], letters: str) -> Iterator[tuple[Opening, int]]:
    lead = rf"{letters}\.\s?" if letters else ""
    pattern = re.compile(rf"\s*{lead}([1-9][0-9]?(?:\.[0-9]{{1,3}}){{0,6}})(?!\.?[0-9])\.?")
    for index, line in enumerate(lines):
        flat = same_length(line[:50])
        if not (match := pattern.match(flat)):
            continue
        number, rest = tuple(map(int, match[1].split("."))), flat[match.end() :]
        deep = bool(letters) or len(number) > 1
        titled = rest[:1].isspace() and bool(_WORDS.match(rest))
        if _REFERENCE.match(rest):
            # のこぎり opens like a particle. Such a line counts only where no better one has its number.
            if deep and re.match(r"\s+(?:[ぁ-ん一-龠]|a\))", rest):
                yield Opening(index, number, match.end()), _DOUBTFUL
        elif deep or (titled and "。" not in line) or (match[0].endswith(".") and _WORDS.match(rest)):
            yield Opening(index, number, match.end()), _TITLED if titled else _UNTITLED


def _before(number: Number, ending: dict[Number, _Run], within: dict[Number, _Run]) -> Iterator[tuple[_Run, int]]:
    """The runs that this number may go on from, and how many numbers that skips."""
    skipped = 0
    for depth in reversed(range(len(number))):
        parent, ordinal = number[:depth], number[depth]
        for step in range(1, _MOST_SKIPPED + 2):
            run = ending.get(parent) if step == ordinal else within.get((*parent, ordinal - step))
            if run:
                yield run, skipped + step - 1
        if ordinal == _NATIONAL and parent in within and (last := within[parent].last) and last.number < number:
            yield within[parent], skipped
        skipped += 1 if ordinal == _NATIONAL else ordinal
        if skipped > _MOST_SKIPPED:
            return

"""Cuts blocks into comparisons, and each comparison into pages of either kind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ingest.blocks import Block, Paragraph, Problem, Row, Table, text_of
from ingest.comparison import Comparison, Pair
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.comparisons.flowing.heads import Head, Line, heads_among, lone_text, title_above
from ingest.parsers.comparisons.flowing.one_after_another import pair_columns
from ingest.parsers.comparisons.flowing.side_by_side import cut_page, pair_rows, remarks
from ingest.parsers.comparisons.purpose import held_unless_in_force, purpose_of


def find_flowing(blocks: Sequence[Block]) -> list[Comparison]:
    """Each comparison, from its head row to the next one's title. `start` is the block of that head row."""
    owners = [index for index, block in enumerate(blocks) for _ in _lines(block)]
    lines = [line for block in blocks for line in _lines(block)]
    heads = heads_among(lines)
    titles = {at: title_above(lines, at, floor + 1) for floor, at in pairwise([-1, *heads])}
    starts = [at for order, at in enumerate(heads) if order == 0 or titles[at] is not None]
    comparisons = []
    for start, following in zip(starts, [*starts[1:], None], strict=False):
        stop = (titles[following] if following else None) or len(lines)
        body = _Body(heads[start], heads[start])
        for part in _parts(lines, owners, heads, range(start, stop)):
            body.take(part)
        body.pair_waiting()
        title = None if (at := titles[start]) is None else lone_text(lines[at])
        end = owners[stop - 1] + 1
        purpose = purpose_of([word for at in heads if start <= at < stop for word in heads[at].words], title)
        comparisons.append(Comparison(title, tuple(body.pairs), owners[start], end, tuple(body.problems), purpose))
    return held_unless_in_force(comparisons, blocks)


def _lines(block: Block) -> Sequence[Line]:
    return (block,) if isinstance(block, Paragraph) else block.rows


def _parts(lines: list[Line], owners: list[int], heads: dict[int, Head], span: range) -> Iterator[Head | Block]:
    """Heads, paragraphs, and tables cut at each page."""
    rows: list[Row] = []
    for index in span:
        line = lines[index]
        goes_on = isinstance(line, Row) and not line.after_break and owners[index] == owners[index - 1]
        if rows and (index in heads or not goes_on):
            yield Table(tuple(rows))
            rows = []
        if index in heads:
            yield heads[index]
        elif isinstance(line, Row):
            rows += [line] if any(text.strip() for text in line.texts) else []
        elif line.text.strip():
            yield line
    if rows:
        yield Table(tuple(rows))


@dataclass(slots=True)
class _Body:
    """Pairs a comparison's pages. `cut` is the last two-sided row's; `waiting` holds one-sided blocks since then."""

    head: Head
    cut: Head
    under_head: bool = True
    waiting: list[Block] = field(default_factory=list)
    pairs: list[Pair] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def take(self, part: Head | Block) -> None:
        if isinstance(part, Head):
            self.pair_waiting()
            self.head = self.cut = part
        elif isinstance(part, Paragraph):
            self.waiting.append(part)
        elif not self._take_two_sided(part):
            self.waiting += _unstacked(part)
        self.under_head = isinstance(part, Head)

    def _take_two_sided(self, page: Table) -> bool:
        halves, cut, evidence = cut_page(page.rows, self.head, self.cut)
        if evidence <= 0 and not self._goes_on(page, evidence):
            return False
        self.pair_waiting()
        self.cut = cut
        last = self.pairs[-1] if self.pairs else None
        in_table = last is not None and any(isinstance(s[-1], Table) for s in (last.new, last.old) if s)
        self.pairs += pair_rows(halves, in_table)
        self.problems += remarks(halves)
        return True

    def _goes_on(self, page: Table, evidence: int) -> bool:
        """Whether a page whose halves are not alike has the shape of the two-sided rows just before it."""
        width = max(len(row.cells) for row in page.rows)
        if self.waiting or width <= self.cut.split:
            return False
        if self.under_head and not page.rows[0].after_break:
            return True
        return width == (self.cut.stop or 2 * self.cut.split) and (width > 4 or evidence == 0)

    def pair_waiting(self) -> None:
        pairs = pair_columns(self.waiting, self.head)
        self.pairs += pairs
        self.problems += [problem for pair in pairs for problem in _doubts(pair)]
        self.waiting = []


def _unstacked(page: Table) -> list[Table]:
    """A table whose first row comes again holds both columns, one under the other."""
    keys = [squeeze(row.texts[0]) for row in page.rows]
    repeats = keys[0] and not placeholder(keys[0]) and keys.count(keys[0]) == 2
    again = keys.index(keys[0], 1) if repeats else 0
    return [Table(page.rows[:again]), Table(page.rows[again:])] if again > 1 else [page]


def _doubts(pair: Pair) -> Iterator[Problem]:
    """A fault for each table whose side is uncertain: a wrong side would turn an added standard into a removed one."""
    for block in (*pair.new, *pair.old) if pair.uncertain else ():
        if isinstance(block, Table):
            opening = " ".join(text_of([block]).split())[:30]
            yield Problem.fault(
                "Nothing shows for certain whether the rows from “{opening}” on are new or old.",
                block.position,
                opening=opening,
            )

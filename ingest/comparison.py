"""A 新旧対照表 of any ministry, whichever file format it came from."""

from dataclasses import dataclass

from ingest.blocks import Block, Position, Problem
from ingest.notation.heads import Purpose


@dataclass(frozen=True, slots=True)
class Pair:
    """What stands side by side. Either side may be empty. `uncertain` marks a weak pairing."""

    new: tuple[Block, ...]
    old: tuple[Block, ...]
    position: Position
    uncertain: bool = False


@dataclass(frozen=True, slots=True)
class Comparison:
    """Read down, the pairs give each side's whole text in order, without the column heads.

    `start` and `end` are the half-open range of the file's top-level blocks that it was made from.
    `purpose` is what its heads and title show it to be.
    """

    title: str | None
    pairs: tuple[Pair, ...]
    start: int
    end: int
    problems: tuple[Problem, ...] = ()
    purpose: Purpose = "amendment"

    @property
    def new(self) -> list[Block]:
        return [block for pair in self.pairs for block in pair.new]

    @property
    def old(self) -> list[Block]:
        return [block for pair in self.pairs for block in pair.old]

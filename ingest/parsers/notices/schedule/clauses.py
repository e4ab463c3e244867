"""What the grammar makes of a schedule's sentence."""

from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto
from typing import NamedTuple, TypeVar

from ingest.notation.relative_dates import Length, Shift
from ingest.provisions import Provision

T = TypeVar("T")


class Scope(NamedTuple):
    """The whole notice, an appendix, or a row by its edition or its bare number."""

    appendix: int | None = None
    row: str | None = None

    def includes(self, other: "Scope") -> bool:
        return Provision(self.appendix, self.row).covers(*other)


WHOLE = Scope()


class Origin(Enum):
    """A day that a sentence names without its date."""

    PROMULGATION = auto()
    GENERAL_EFFECT = auto()  # この通達の施行の日
    OWN_EFFECT = auto()  # 当該改正規定の施行の日
    EFFECT = auto()  # 施行の日, which may be either
    SAME = auto()  # 同日


@dataclass(frozen=True, slots=True)
class Day:
    """A day as it is worded: its origin, and the steps from there."""

    origin: date | Origin | str  # a list may print 8月31日, with no year
    shifts: tuple[Shift, ...] = ()

    def then(self, *shifts: Shift) -> "Day":
        return replace(self, shifts=(*self.shifts, *shifts))


@dataclass(frozen=True, slots=True)
class Period:
    """It has a `last` day or a `length`. With no `first` day, it starts when its subject takes effect."""

    first: Day | None = None
    last: Day | None = None
    length: Length | None = None


class Mark(Enum):
    """What a word tells, beside days and subjects."""

    EFFECT = auto()
    AMENDED = auto()  # a list's day of promulgation
    PLANNED = auto()  # a list's day that is not fixed
    GRACE = auto()
    PROVISO = auto()  # ただし: it goes on from the sentence before
    PARAGRAPH = auto()  # 前項: it goes on from the paragraph before
    DESPITE = auto()  # …の規定にかかわらず
    NARROWED = auto()  # by words that name no scope, such as a product
    OLD = auto()
    NEW = auto()


@dataclass(frozen=True, slots=True)
class Subject:
    scopes: tuple[Scope, ...]
    age: Mark | None = None  # OLD or NEW
    excepted: tuple[Scope, ...] = ()


@dataclass(frozen=True, slots=True)
class Clause:
    """One statement of a day of effect or a grace period: marks, subjects, days and periods, in the order printed."""

    parts: tuple[object, ...]

    def each(self, kind: type[T]) -> list[T]:
        return [part for part in self.parts if isinstance(part, kind)]

    def __contains__(self, mark: Mark) -> bool:
        return mark in self.parts

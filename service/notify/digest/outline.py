"""A digest as plain text in a shape that every format can write. Only a format escapes."""

from dataclasses import dataclass

from service.language import Language


@dataclass(frozen=True, slots=True)
class Point:
    head: str
    lines: tuple[str, ...] = ()
    cite: str | None = None
    link: str | None = None


@dataclass(frozen=True, slots=True)
class Section:
    """A titled list of points. `notes` stand before the points, and `after` behind them."""

    title: str
    points: tuple[Point, ...] = ()
    notes: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    warns: bool = False


@dataclass(frozen=True, slots=True)
class Outline:
    """A whole digest. `subject` holds only our own words, a date and a count, so it is safe in a mail header."""

    language: Language
    subject: str
    title: str
    span: str
    headline: str
    warns: bool
    sections: tuple[Section, ...]
    footer: tuple[str, ...]
    unsubscribe: Point | None = None

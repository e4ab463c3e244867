"""What a comparison does to a row of any appendix."""

from typing import Literal, TypeVar

Action = Literal["add", "remove", "change"]
T = TypeVar("T")


def action_of(old: object | None, new: object | None) -> Action:
    return "add" if old is None else "remove" if new is None else "change"


def either(new: T | None, old: T | None) -> T:
    """The row that a change is about: it has at least one side."""
    row = new or old
    assert row is not None
    return row

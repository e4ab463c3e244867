"""What a comparison does to a row of any appendix."""

from typing import Generic, Literal, TypeVar

Action = Literal["add", "remove", "change"]
T = TypeVar("T")
R_co = TypeVar("R_co", covariant=True)


def action_of(old: object | None, new: object | None) -> Action:
    return "add" if old is None else "remove" if new is None else "change"


def either(new: T | None, old: T | None) -> T:
    """The row that a change is about: it has at least one side."""
    row = new or old
    assert row is not None
    return row


class Change(Generic[R_co]):
    """The base of a statement that a comparison changes a row. No `old` adds the row, and no `new` removes it."""

    __slots__ = ()
    old: R_co | None
    new: R_co | None

    @property
    def row(self) -> R_co:
        return either(self.new, self.old)

    @property
    def action(self) -> Action:
        return action_of(self.old, self.new)

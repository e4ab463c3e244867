"""What a comparison does to a row, be it an edition or a product."""

from typing import Literal

Action = Literal["add", "remove", "change"]


def action_of(old: object | None, new: object | None) -> Action:
    return "add" if old is None else "remove" if new is None else "change"

"""Puts together what is alike."""

from collections.abc import Callable, Iterable
from typing import TypeVar

_Member = TypeVar("_Member")
_Key = TypeVar("_Key")


def grouped(members: Iterable[_Member], key: Callable[[_Member], _Key]) -> dict[_Key, list[_Member]]:
    """The members by their key, in the order in which they came. Unlike `groupby`, it needs no sorting."""
    groups: dict[_Key, list[_Member]] = {}
    for member in members:
        groups.setdefault(key(member), []).append(member)
    return groups

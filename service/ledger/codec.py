"""Statements as JSON. A class's name and its fields are the stored format: add to them, rename nothing."""

import hashlib
from collections.abc import Iterable
from typing import get_args

from ingest.blocks import Problem
from ingest.statements import Statement, Unaccounted
from service.errors import StorageError
from service.models.stored import adapter, dump_stored, load_stored
from service.rules.entries import Action, Details

_KINDS: dict[str, type] = {kind.__name__: kind for kind in get_args(Statement)}


def encode(value: Statement | Details) -> str:
    return dump_stored(value, exclude_defaults=True) if isinstance(value, Problem | Unaccounted) else _in_english(value)


def _in_english(value: Statement | Details) -> str:
    """The JSON without the keys and values of its messages, which are no part of a digest."""
    kind: type = type(value)
    return adapter(kind).dump_json(value, exclude_defaults=True).decode()


def kind_of(statement: Statement) -> str:
    return type(statement).__name__


def decode(kind: str, body: str) -> Statement:
    if kind not in _KINDS:
        raise StorageError(
            "The ledger holds a statement of kind {kind!r}, from a newer denan-tracker. Upgrade.", kind=kind
        )
    statement: Statement = load_stored(_KINDS[kind], body)
    return statement


def decode_details(body: str) -> Details:
    details: Details = adapter(Details).validate_json(body)
    return details


def decode_action(name: str) -> Action:
    action: Action = adapter(Action).validate_python(name)
    return action


def to_line(statement: Statement) -> str:
    return f'{{"{kind_of(statement)}":{encode(statement)}}}'


def from_line(line: str) -> Statement:
    kind, _, body = line.strip().removeprefix('{"').partition('":')
    return decode(kind, body[:-1])


def digest(statements: Iterable[Statement]) -> str:
    lines = (f'{{"{kind_of(statement)}":{_in_english(statement)}}}' for statement in statements)
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()

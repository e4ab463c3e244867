"""Statements as JSON. A class's name and its fields are the stored format: add to them, rename nothing."""

import hashlib
from collections.abc import Iterable
from functools import cache
from typing import Any, get_args

from pydantic import TypeAdapter

from ingest.statements import Statement
from service.errors import StorageError
from service.rules.entries import Action, Details

_KINDS: dict[str, type] = {kind.__name__: kind for kind in get_args(Statement)}


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def encode(value: Statement | Details) -> str:
    kind: type = type(value)
    return _adapter(kind).dump_json(value, exclude_defaults=True).decode()


def kind_of(statement: Statement) -> str:
    return type(statement).__name__


def decode(kind: str, body: str) -> Statement:
    if kind not in _KINDS:
        raise StorageError(f"The ledger holds a statement of kind {kind!r}, from a newer denan-tracker. Upgrade.")
    statement: Statement = _adapter(_KINDS[kind]).validate_json(body)
    return statement


def decode_details(body: str) -> Details:
    details: Details = _adapter(Details).validate_json(body)
    return details


def decode_action(name: str) -> Action:
    action: Action = _adapter(Action).validate_python(name)
    return action


def to_line(statement: Statement) -> str:
    return f'{{"{kind_of(statement)}":{encode(statement)}}}'


def from_line(line: str) -> Statement:
    kind, _, body = line.strip().removeprefix('{"').partition('":')
    return decode(kind, body[:-1])


def digest(statements: Iterable[Statement]) -> str:
    return hashlib.sha256("\n".join(map(to_line, statements)).encode()).hexdigest()

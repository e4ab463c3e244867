"""Stores a model or a statement as JSON with the keys and values of its messages, which its public JSON leaves out."""

import json
from collections.abc import Callable
from functools import cache, lru_cache
from types import SimpleNamespace
from typing import Any, TypeVar

from pydantic import TypeAdapter

from ingest.messages import Message, messages_in, packed, unpacked
from service.models.released_text import upgraded

T = TypeVar("T")
_ENVELOPE = "_messages"
_RELEASED = SimpleNamespace(get=lambda text, _: upgraded(text))
adapter: Callable[[Any], TypeAdapter[Any]] = cache(TypeAdapter)


def dump_stored(value: object, *, exclude_defaults: bool = False) -> str:
    """The public JSON, with one more key where a `Text` field holds a message."""
    kind: type = type(value)
    body = adapter(kind).dump_json(value, exclude_defaults=exclude_defaults).decode()
    if messages := dict.fromkeys(messages_in(adapter(kind).dump_python(value, exclude_defaults=exclude_defaults))):
        body = json.dumps(json.loads(body) | {_ENVELOPE: list(map(packed, messages))}, ensure_ascii=False)
    return body.encode(errors="replace").decode()  # a value may hold half a surrogate pair


def load_stored(kind: type[T], body: str) -> T:
    """Reads what `dump_stored` wrote. What was stored with English only goes through `upgraded`."""
    try:
        messages = unpacked(json.loads(body).get(_ENVELOPE, [])) if _ENVELOPE in body else ()
    except (AttributeError, KeyError, TypeError) as error:
        raise ValueError(f"Its {_ENVELOPE} are damaged.") from error
    value: T = adapter(kind).validate_json(body, context={message: message for message in messages} or _RELEASED)
    return value


@lru_cache(maxsize=256, typed=True)  # the lines of a list share a few problems
def dump_text(text: str) -> str:
    """One text with its message, to store in a column of its own."""
    return json.dumps(packed(text)) if isinstance(text, Message) else text


@lru_cache(maxsize=256)
def load_text(stored: str) -> str:
    return str(unpacked(json.loads(stored))) if stored.startswith('{"english": ') else upgraded(stored)

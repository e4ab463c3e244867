"""A JSON list as rows of strings: an array, an object that holds one, or one object a line."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from ingest import limits
from ingest.errors import UnreadableFile
from ingest.messages import Message
from ingest.notation.patterns import regex
from ingest.readers.merges import Record

# A comment or a code fence before it is then refused as bad JSON, not as bad CSV.
_START = regex(r'\s*+(?:(?://|/\*|#|```).*+\s*+){0,9}(?:\[\s*+(?:[\[{\]"]|$)|\{\s*+(?:["}]|$))')
_SPACE = regex(r"\s*")
_UNSTORABLE = regex(r"[\x00\ud800-\udfff]")
_LIST_KEYS = ("items", "lines", "products", "data", "rows", "value")
_SHAPE = Message('Write it like [{{"sku": "A-1", "standard": "J60335-2-2(2022)"}}].')


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def parse(text: str) -> tuple[list[Any], dict[str, str]]:
    """The items, and the single values beside them."""
    limits.Budget(limits.MAX_GRID_CELLS).spend(text.count(",") + 2 * (text.count("[") + text.count("{")))
    values = _values(text)
    if len(values) > 1:
        return values, {}
    if isinstance(top := values[0], list):
        return top, {}
    lists = [key for key, value in top.items() if _holds_items(key, value)]
    if len(lists) > 1 and len(lists := [key for key in lists if key in _LIST_KEYS]) != 1:
        raise UnreadableFile('The JSON object holds several lists. Name that of the products "items".')
    if not lists:
        return values, {}
    return top[lists[0]], {_text(key): _text(value) for key, value in top.items() if isinstance(value, str)}


def records(items: list[Any]) -> Iterator[Record]:
    """The items as rows that count from 1, under a header of all their keys. Arrays are rows as they stand."""
    if not items:
        raise UnreadableFile("The JSON list is empty. {advice}", advice=_SHAPE)
    keys = list({key: None for item in items if isinstance(item, dict) for key in item})
    limits.Budget(limits.MAX_GRID_CELLS).spend(len(keys) * len(items))
    if any(keys):
        yield 0, list(map(_text, keys))
    for number, item in enumerate(items, 1):
        if isinstance(item, dict):
            cells = [_text(item.get(key)) for key in keys]
        elif isinstance(item, list) and not keys:
            cells = list(map(_text, item))
        else:  # past the last column, where it is reported and not read
            cells = [*[""] * len(keys), _text(item)]
        if any(cells):
            yield number, cells


def _holds_items(key: str, value: Any) -> bool:
    return isinstance(value, list) and (isinstance(value[0], dict | list) if value else key in _LIST_KEYS)


def _values(text: str) -> list[Any]:
    # Numbers stay as they are written.
    decoder = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object)
    values, end = [], 0
    try:
        while (space := _SPACE.match(text, end)) and space.end() < len(text):
            value, end = decoder.raw_decode(text, space.end())
            values.append(value)
    except json.JSONDecodeError as error:
        raise UnreadableFile(
            "Line {line}, column {column}: not JSON ({why}). {advice}",
            line=error.lineno,
            column=error.colno,
            why=error.msg,
            advice=_SHAPE,
        ) from None
    except RecursionError:
        raise UnreadableFile("The JSON is nested too deeply. {advice}", advice=_SHAPE) from None
    return values


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        ((twice, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise UnreadableFile(
            "A JSON object has the key {key!r} twice. Give several values as an array.", key=twice[:40]
        )
    return members


def _text(value: Any) -> str:
    if isinstance(value, str):
        return _UNSTORABLE.sub("\ufffd", value)
    if isinstance(value, list) and all(isinstance(line, str) for line in value):
        return _text("\n".join(value))
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else "(nested JSON)"

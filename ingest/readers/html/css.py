"""The little of CSS that carries meaning here: underline, strike-through, background and hiding."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from typing import Any

import tinycss2
from tinycss2.color4 import Color, parse_color

from ingest.errors import UnreadableFile
from ingest.readers.building import shade_of

_Placed = dict[str, tuple[int, str]]

_PROPERTIES = ("background", "text-decoration", "display")
_ALIASES = {"background-color": "background", "text-decoration-line": "text-decoration"}
_BARE_HEX = re.compile(r"^\s*(?=([0-9a-f]{3}){1,2}\b)", re.IGNORECASE)  # As in bgcolor=D9D9D9.


@contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except (ArithmeticError, RecursionError, ValueError):
        raise UnreadableFile("The page's CSS is broken: a number is too large, or brackets nest too deeply.") from None


def _text(tokens: Any) -> str:
    return str(tinycss2.serialize(tokens)).strip().lower()


def _declarations(block: Any) -> dict[str, str]:
    nodes = (node for node in tinycss2.parse_blocks_contents(block, skip_comments=True) if node.type == "declaration")
    return {_ALIASES.get(node.lower_name, node.lower_name): _text(node.value) for node in nodes}


_inline = lru_cache(maxsize=256)(_parsing()(_declarations))  # Word repeats a few styles on every element.


@lru_cache(maxsize=256)
@_parsing()
def colour(value: str) -> str | None:
    """The first colour in a background. None for white, transparent and what is no colour."""
    for token in tinycss2.parse_component_value_list(_BARE_HEX.sub("#", value)):
        gradient = token.type == "function" and token.lower_name.endswith("gradient")
        for parsed in map(parse_color, token.arguments if gradient else [token]):
            if isinstance(parsed, Color) and parsed.space in ("srgb", "hsl", "hwb"):
                channels = (round(255 * min(max(share, 0), 1)) for share in parsed.to("srgb").coordinates)
                return shade_of(bytes(channels).hex()) if parsed.alpha else None
    return None


@dataclass(frozen=True, slots=True)
class StyleSheet:
    """Applies the rules whose selector is `tag`, `.class`, `#id`, `tag.class` or `tag#id`."""

    # By selector and property: the rule's place in the sheet, and the value.
    rules: Mapping[str, _Placed] = field(default_factory=dict)

    @classmethod
    @_parsing()
    def parse(cls, text: str) -> "StyleSheet":
        rules: dict[str, _Placed] = {}
        for order, rule in enumerate(tinycss2.parse_stylesheet(text, skip_comments=True)):
            if rule.type == "qualified-rule":
                declared = _declarations(rule.content)
                wanted = {name: (order, declared[name]) for name in _PROPERTIES if name in declared}
                for comma, selector in groupby(rule.prelude, lambda token: token == ","):
                    if wanted and not comma:
                        rules.setdefault(_text(selector), {}).update(wanted)
        return cls(rules)

    def style(self, tag: str, attributes: Mapping[str, str | None]) -> dict[str, str]:
        classes = [f".{name}" for name in (attributes.get("class") or "").lower().split()]
        by_id = f"#{(attributes.get('id') or '').lower()}"
        style = {"background": shade} if (shade := attributes.get("bgcolor")) else {}
        for selectors in ([tag], classes, [tag + name for name in classes], [by_id], [tag + by_id]):
            matching = (placed for selector in selectors for placed in self.rules.get(selector, {}).items())
            style |= {name: value for name, (_, value) in sorted(matching, key=lambda placed: placed[1])}
        return style | _inline(attributes.get("style") or "")

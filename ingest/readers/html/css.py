"""The little of CSS that carries meaning here: underline, strike-through, background and hiding."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from ingest.readers.building import shade_of

_Placed = dict[str, tuple[int, str]]

_PROPERTIES = ("background", "text-decoration", "display")
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_SELECTOR = re.compile(r"[a-z0-9]*(?:[.#][\w-]+)?", re.IGNORECASE)
_ALIASES = {"background-color": "background", "text-decoration-line": "text-decoration"}
_HEX = re.compile(r"(?:#|^)([0-9a-f]{6}|[0-9a-f]{3})\b")
_RGB = re.compile(r"rgba?\( ?(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?:[, /]+([\d.]+))?")
_NAMED = {
    "aqua": "00ffff",
    "blue": "0000ff",
    "cyan": "00ffff",
    "darkgray": "a9a9a9",
    "dimgray": "696969",
    "gainsboro": "dcdcdc",
    "gray": "808080",
    "green": "008000",
    "lightblue": "add8e6",
    "lightcyan": "e0ffff",
    "lightgray": "d3d3d3",
    "lightskyblue": "87cefa",
    "paleturquoise": "afeeee",
    "powderblue": "b0e0e6",
    "red": "ff0000",
    "silver": "c0c0c0",
    "skyblue": "87ceeb",
    "whitesmoke": "f5f5f5",
    "yellow": "ffff00",
}


def _declarations(text: str) -> dict[str, str]:
    pairs = (part.partition(":") for part in text.lower().split(";"))
    return {_ALIASES.get(name.strip(), name.strip()): value.strip() for name, _, value in pairs if value}


def colour(value: str) -> str | None:
    """None for white, transparent and what is no colour."""
    value = value.lower().strip()
    if found := _HEX.search(value):
        digits = found[1]
        return shade_of(digits if len(digits) == 6 else "".join(digit * 2 for digit in digits))
    if found := _RGB.search(value):
        transparent = found[4] is not None and not found[4].strip("0.")
        return None if transparent else shade_of(bytes(min(int(n), 255) for n in found.groups()[:3]).hex())
    return next((shade_of(_NAMED[w]) for w in value.replace("grey", "gray").split() if w in _NAMED), None)


@dataclass(frozen=True, slots=True)
class StyleSheet:
    """Rules whose selector is `tag`, `.class`, `#id`, `tag.class` or `tag#id`."""

    # By selector and property: the rule's place in the sheet, and the value.
    rules: Mapping[str, _Placed] = field(default_factory=dict)

    @classmethod
    def parse(cls, text: str) -> "StyleSheet":
        rules: dict[str, _Placed] = {}
        depth = 0
        for order, rule in enumerate(_COMMENT.sub("", text).split("}")):
            depth = max(0, depth + rule.count("{") - 1)
            if depth:  # inside @media
                continue
            selectors, _, body = rule.partition("{")
            wanted = {name: (order, value) for name, value in _declarations(body).items() if name in _PROPERTIES}
            for selector in map(str.strip, selectors.rpartition(";")[2].lower().split(",")):
                if selector and _SELECTOR.fullmatch(selector):
                    rules.setdefault(selector, {}).update(wanted)
        return cls(rules)

    def style(self, tag: str, attributes: Mapping[str, str | None]) -> dict[str, str]:
        classes = [f".{name}" for name in (attributes.get("class") or "").lower().split()]
        own = f"#{(attributes.get('id') or '').lower()}"
        style = {"background": shade} if (shade := attributes.get("bgcolor")) else {}
        for selectors in ([tag], classes, [tag + name for name in classes], [own], [tag + own]):
            matching = (one for selector in selectors for one in self.rules.get(selector, {}).items())
            style |= {name: value for name, (_, value) in sorted(matching, key=lambda one: one[1])}
        return style | _declarations(attributes.get("style") or "")

"""What Word's styles, and the formatting set directly, make of a run or a cell."""

from dataclasses import dataclass

from ingest.readers.building import shade_of
from ingest.readers.office import Element

Properties = dict[str, dict[str, str]]

_OFF = ("0", "false", "off", "none", "nil")
_HIGHLIGHTS = {"lightGray": "c0c0c0", "darkGray": "808080", "cyan": "00ffff", "yellow": "ffff00"}
_LONGEST_CHAIN = 20


def name_of(element: Element) -> str:
    """An element's name without its namespace, which differs between transitional and strict files."""
    return str(element.tag).rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {str(key).rpartition("}")[2]: value for key, value in element.items()}


def properties(element: Element | None, path: str) -> Properties:
    """The settings in a child such as `rPr`, each with its attributes."""
    holder = None if element is None else element.find("/".join(f"{{*}}{step}" for step in path.split("/")))
    return {} if holder is None else {name_of(child): attributes(child) for child in holder}


def value(settings: Properties, name: str) -> str:
    return settings.get(name, {}).get("val", "")


def is_on(settings: Properties, name: str) -> bool:
    return name in settings and value(settings, name) not in _OFF


def shade(settings: Properties) -> str | None:
    """The background. A pattern such as 15% black, the 網掛け of Word's toolbar, is mixed into the fill."""
    if highlight := _HIGHLIGHTS.get(value(settings, "highlight")):
        return shade_of(highlight)
    if not is_on(settings, "shd"):
        return None
    pattern = value(settings, "shd")
    percent = pattern[3:5] if pattern.startswith("pct") else ""
    share = 1 if pattern == "solid" else int(percent) / 100 if percent.isdecimal() else 0
    paper, ink = _rgb(settings["shd"].get("fill"), 255), _rgb(settings["shd"].get("color"), 0)
    return shade_of(bytes(round(p + (i - p) * share) for p, i in zip(paper, ink, strict=True)).hex())


def _rgb(digits: str | None, automatic: int) -> bytes:
    try:
        return int(digits or "", 16).to_bytes(3)
    except (ValueError, OverflowError):
        return bytes([automatic] * 3)


@dataclass(frozen=True, slots=True)
class Styles:
    by_id: dict[str, Element]
    default: Properties

    @classmethod
    def parse(cls, root: Element) -> "Styles":
        by_id = {attributes(style).get("styleId", "?"): style for style in root.iterfind("{*}style")}
        return cls(by_id, properties(root, "docDefaults/rPrDefault/rPr"))

    def resolve(self, style_id: str, path: str) -> Properties:
        """A style's settings over those of the styles that it is based on."""
        settings: Properties = {}
        for _ in range(_LONGEST_CHAIN):
            if (style := self.by_id.get(style_id)) is None:
                break
            settings = properties(style, path) | settings
            parent = style.find("{*}basedOn")
            style_id = "" if parent is None else attributes(parent).get("val", "")
        return settings

"""HTML, as a whole page or as the fragments inside converted text."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ingest import limits
from ingest.blocks import NOWHERE, Block, Cell, Layout, Position, Problem
from ingest.messages import Message
from ingest.readers.building import Flow, Spanning, struck_text, table_of
from ingest.readers.html import css

_SKIPPED = {"script", "style", "template", "noscript", "head", "rt", "rp", "svg", "select", "iframe"}
_BLOCK = re.compile(
    "p|div|br|hr|h[1-6]|[uod]l|li|d[dt]|pre|blockquote|center|caption|section|article|header|footer|nav"
    "|main|aside|figure|figcaption|address|form|fieldset|details|summary"
)
# Elements that need no end tag.
_SELF_CLOSING = re.compile("p|br|hr|li|d[dt]|t[dhr]|r[btp]|img|input|meta|link|col|option|wbr|area")
_TAG = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9]*+)")
_SPACES = re.compile(r"[ \t\r\f]+")


def read_html(text: str) -> Layout:
    tree = _parse(text)
    sheet = css.StyleSheet.parse("\n".join(node.text() for node in tree.css("style")))
    walker = _Walker(limits.Budget(), NOWHERE, sheet)
    return Layout("html", walker.blocks(tree.body, _Context()), tuple(walker.problems))


def read_fragment(text: str, position: Position, budget: limits.Budget, problems: list[Problem]) -> tuple[Block, ...]:
    walker = _Walker(budget, position, problems=problems)
    return walker.blocks(_parse(f"<body>{text}").body, _Context())


def _parse(text: str) -> LexborHTMLParser:
    limits.check_size(len(text), limits.MAX_MARKUP_BYTES, Message("The HTML"))
    # Building the tree takes time that grows with the square of the open elements.
    opened: Counter[str] = Counter()
    total = 0
    for tag in _TAG.finditer(text):
        name = tag[2].lower()
        if not _SELF_CLOSING.fullmatch(name) and (not tag[1] or opened[name]):
            step = -1 if tag[1] else 1
            opened[name] += step
            total += step
            limits.check_depth(total, limits.MAX_UNCLOSED_TAGS)
    return LexborHTMLParser(text)


@dataclass(frozen=True, slots=True)
class _Context:
    """What an element takes over from those around it."""

    depth: int = 0
    underlined: bool = False
    preformatted: bool = False
    raised: bool = False
    shade: str | None = None


@dataclass(slots=True)
class _Walker:
    budget: limits.Budget
    position: Position
    sheet: css.StyleSheet = field(default_factory=css.StyleSheet)
    problems: list[Problem] = field(default_factory=list)

    def blocks(self, node: LexborNode | None, context: _Context) -> tuple[Block, ...]:
        return self._cell(node, context).blocks if node else ()

    def _cell(self, node: LexborNode, context: _Context) -> Cell:
        flow = Flow(self.position)
        self._fill(flow, node, context)
        return flow.cell(context.shade)

    def _fill(self, flow: Flow, parent: LexborNode, context: _Context) -> None:
        for node in parent.iter(include_text=True):
            if node.is_text_node:
                _add_text(flow, node.text_content or "", context)
            elif inner := self._enter(node, context):
                self._element(flow, node, inner)

    def _element(self, flow: Flow, node: LexborNode, context: _Context) -> None:
        if node.tag == "table":
            flow.end_paragraph()
            flow.blocks += self._table(node, replace(context, shade=None))
        elif node.tag == "input" and node.attributes.get("type") in ("checkbox", "radio"):
            _add_text(flow, "☑" if "checked" in node.attributes else "☐", context)
        elif _BLOCK.fullmatch(node.tag or ""):
            self.budget.spend(1)
            flow.end_paragraph()
            self._fill(flow, node, context)
            flow.end_paragraph()
        else:
            self._fill(flow, node, context)

    def _enter(self, node: LexborNode, outer: _Context) -> _Context | None:
        """The context inside an element, or None where a reader does not see it."""
        tag = node.tag or ""
        if not node.is_element_node or tag in _SKIPPED:
            return None
        limits.check_depth(outer.depth)
        attributes = node.attributes
        style = self.sheet.style(tag, attributes)
        if "hidden" in attributes or style.get("display", "").startswith("none"):
            return None
        lines = style.get("text-decoration", "underline" if tag in ("u", "ins") else "")
        if tag in ("del", "s", "strike") or "line-through" in lines:
            self.problems += struck_text(node.text(), self.position)
        return _Context(
            outer.depth + 1,
            outer.underlined or ("underline" in lines and tag != "a"),
            outer.preformatted or tag == "pre",
            outer.raised or tag == "sup",
            css.colour(style["background"]) if "background" in style else outer.shade,
        )

    def _children(self, parent: LexborNode, context: _Context) -> Iterator[tuple[LexborNode, _Context]]:
        return ((node, inner) for node in parent.iter() if (inner := self._enter(node, context)))

    def _table(self, table: LexborNode, context: _Context) -> list[Block]:
        captions: list[Block] = []
        rows: list[list[Spanning]] = []
        for part, inner in self._children(table, context):
            if part.tag == "caption":
                captions += self.blocks(part, inner)
            group = [row for row in self._children(part, inner) if row[0].tag == "tr"]
            for index, row in enumerate(group):
                cells = (cell for cell in self._children(*row) if cell[0].tag in ("td", "th"))
                rows.append([self._spanning(*cell, len(group) - index) for cell in cells])
        return [*captions, *table_of(rows, self.position, self.budget)]

    def _spanning(self, node: LexborNode, context: _Context, rows_left: int) -> Spanning:
        columns, rows = (_span(node.attributes.get(name)) for name in ("colspan", "rowspan"))
        return Spanning(self._cell(node, context), columns or 1, min(rows or rows_left, rows_left))


def _add_text(flow: Flow, text: str, context: _Context) -> None:
    """Adds text as a browser shows it: white space is one space, but for the line breaks of preformatted text."""
    text = _SPACES.sub(" ", text if context.preformatted else text.replace("\n", " "))
    if flow.runs and flow.runs[-1][0].endswith(" "):
        text = text.lstrip(" ")
    flow.add(text, context.underlined, context.raised, context.shade)


def _span(value: str | None) -> int:
    digits = re.match(r"\s*([0-9]{1,12})", value or "")
    return int(digits[1]) if digits else 1

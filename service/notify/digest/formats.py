"""An outline as text, Markdown or HTML. Whatever a document, a feed or a portfolio says stays one line of text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined

from ingest.messages import Message
from service.language import show
from service.notify.digest.outline import Outline, Point
from service.writers.text import writable

Format = Literal["text", "markdown", "html"]
_REORDERING = re.compile("[\u202a-\u202e\u2066-\u2069]")
_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#$@]|^[-+=]")


def plain(text: str) -> str:
    return writable(" ".join(_REORDERING.sub("", text).split()))


def href(link: str | None) -> str | None:
    """A link made safe to write into any format, or None unless it is a web address."""
    return quote(link, safe="%/:?#&=+,;@~", errors="replace") if link and re.match("(?i)https?://", link) else None


TEMPLATES = Environment(
    loader=PackageLoader(__package__ or "", "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    finalize=lambda value: plain(value) if type(value) in (str, Message) else value,
)
TEMPLATES.filters |= {"href": href, "show": show}
TEMPLATES.globals["Message"] = Message


def point_lines(point: Point, indent: str = "  ") -> Iterator[str]:
    yield plain(point.head)
    yield from (indent + plain(line) for line in (*point.lines, point.cite, href(point.link)) if line)


def _text(outline: Outline) -> str:
    lines = [outline.title, outline.span, "", outline.headline]
    for section in outline.sections:
        lines += ["", f"{'!!' if section.warns else '=='} {plain(section.title)}", *map(plain, section.notes)]
        lines += ["- " + "\n".join(point_lines(point, "    ")) for point in section.points]
        lines += map(plain, section.after)
    lines += ["", *map(plain, outline.footer), *(point_lines(outline.unsubscribe) if outline.unsubscribe else ())]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return re.sub(r"^([0-9]+)([.)])", r"\1\\\2", _MARKUP.sub(r"\\\g<0>", plain(text)))


def _markdown(outline: Outline) -> str:
    def item(point: Point) -> str:
        head = f"**{_escaped(point.head)}**"
        head = f"[{head}]({link.replace('&', '&amp;')})" if (link := href(point.link)) else head
        return "\n".join([f"- {head}", *(f"  - {_escaped(line)}" for line in (*point.lines, point.cite) if line)])

    blocks = [f"# {outline.title}", outline.span, f"**{_escaped(outline.headline)}**"]
    for section in outline.sections:
        blocks += [f"## {'⚠ ' * section.warns}{_escaped(section.title)}", *map(_escaped, section.notes)]
        blocks += ["\n".join(map(item, section.points)), *map(_escaped, section.after)]
    return "\n\n".join(filter(None, [*blocks, "---", *map(_escaped, outline.footer)])) + "\n"


def _html(outline: Outline) -> str:
    return TEMPLATES.get_template("digest.html").render(outline=outline)


@dataclass(frozen=True, slots=True)
class Writer:
    media_type: str
    write: Callable[[Outline], str]


WRITERS: dict[Format, Writer] = {
    "text": Writer("text/plain", _text),
    "markdown": Writer("text/markdown", _markdown),
    "html": Writer("text/html", _html),
}

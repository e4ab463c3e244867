"""An outline as a message for Slack (Block Kit) or Teams (an Adaptive Card).

Text goes only into elements that read no markup: Slack's rich text, and a card's text runs. Only `link` links.
"""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from ingest.messages import Message
from service.language import show
from service.notify.digest.formats import href, plain
from service.notify.digest.outline import Outline, Point, Section

Body = dict[str, Any]
# Teams takes 28 KB. Slack documents 50 blocks, and is reported to refuse blocks of about 13,000 characters in all.
MOST_CHARACTERS, MOST_BYTES = 12_000, 24_000
_MOST_SECTIONS, _MOST_SOURCES, _LONGEST_HEADER, _LONGEST_LINK = 40, 3, 150, 1000
# Entries of each list and characters of each line, tried in turn until the message fits.
_CUTS = ((40, 600), (20, 600), (12, 400), (8, 400), (5, 300), (3, 300), (2, 200), (1, 150))
# Where a client would see a mention, a tag, an address or a card's {{DATE()}}, even in plain text.
_ACTIVE = re.compile(r"<(?=\S)|@(?=\w)|\{(?=\{)|:(?=//)|\bwww(?=\.)", re.IGNORECASE)
_WORD_JOINER = "\u2060"


@dataclass(frozen=True, slots=True)
class _Line:
    text: str
    bold: bool = False
    link: str | None = None
    warns: bool = False


_Paragraphs = Sequence[Sequence[_Line]]


def chat_body(kind: str, outline: Outline, page: str | None = None) -> Body:
    """The message, with its lists cut to what the service takes. `page` is the address that has all of it."""
    write, sections = _WRITERS[kind], outline.sections[:_MOST_SECTIONS]
    cuts = [(*cut, len(sections)) for cut in _CUTS]
    cuts += [(*_CUTS[-1], kept) for kept in (8, 5, 3, 2, 1, 0) if kept < len(sections)]
    for most, longest, kept in cuts:
        paragraphs = _Cutter(outline, most, longest).paragraphs(kept, page)
        body = write(_inert(outline.title, _LONGEST_HEADER), _inert(outline.subject, longest), paragraphs)
        text = json.dumps(body, ensure_ascii=False, separators=(",", ":"))
        if len(text) <= MOST_CHARACTERS and len(text.encode()) <= MOST_BYTES:
            break
    return body


@dataclass(frozen=True, slots=True)
class _Cutter:
    outline: Outline
    most: int
    longest: int

    def paragraphs(self, kept: int, page: str | None) -> _Paragraphs:
        outline = self.outline
        opening = [*self._lines([outline.span]), *self._lines([outline.headline], bold=True, warns=outline.warns)]
        closing = [*self._more(len(outline.sections) - kept)]
        closing += self._point(replace(outline.upkeep, nested=True), "") if outline.upkeep else ()
        closing += self._lines(outline.footer)
        if page:
            closing.append(_Line(show(Message("Open in denan-tracker"), outline.language), bold=True, link=_link(page)))
        sections = (list(self._section(section)) for section in outline.sections[:kept])
        return [lines for lines in (opening, *sections, closing) if lines]

    def _section(self, section: Section) -> Iterator[_Line]:
        yield from self._lines([f"{'⚠ ' * section.warns}{section.title}"], bold=True, warns=section.warns)
        yield from self._lines(section.notes)
        for row in section.rows[: self.most]:
            yield from self._point(row.point, "")
        yield from self._more(len(section.rows) - self.most)
        for point in section.points[: self.most]:
            yield from self._point(point, "– " if point.nested else "• ")
        yield from self._more(len(section.points) - self.most)
        yield from self._lines(section.after)

    def _point(self, point: Point, bullet: str) -> Iterator[_Line]:
        yield _Line(bullet + _inert(point.head, self.longest), not point.nested, _link(point.link))
        yield from self._lines(point.lines)
        for source in point.small_print[:_MOST_SOURCES]:
            yield _Line(_inert(source.text, self.longest), link=_link(source.url))

    def _lines(self, texts: Sequence[str], *, bold: bool = False, warns: bool = False) -> Iterator[_Line]:
        """Of too many lines the last stays too, as it often says what to do."""
        texts, room = [text for text in texts if text.strip()], self.most + 4
        first, last = (texts, []) if len(texts) <= room + 1 else (texts[: room - 1], texts[-1:])
        yield from (_Line(_inert(text, self.longest), bold, warns=warns) for text in first)
        yield from self._more(len(texts) - len(first) - len(last))
        yield from (_Line(_inert(text, self.longest)) for text in last)

    def _more(self, count: int) -> Iterator[_Line]:
        if count > 0:
            yield _Line(show(Message("and {count} more", count=count), self.outline.language))


def _link(url: str | None) -> str | None:
    return address if (address := href(url)) and len(address) <= _LONGEST_LINK else None


@lru_cache(maxsize=4096)  # each cut goes over the same lines
def _inert(text: str, longest: int) -> str:
    line = _ACTIVE.sub(rf"\g<0>{_WORD_JOINER}", plain(text))
    return (line if len(line) <= longest else line[: longest - 1] + "…") or "—"


def _slack(title: str, subject: str, paragraphs: _Paragraphs) -> Body:
    def element(line: _Line, end: str) -> Iterator[Body]:
        style = {"style": {"bold": True}} if line.bold else {}
        if line.link:
            yield {"type": "link", "url": line.link, "text": line.text} | style
            yield from [{"type": "text", "text": end}] if end else ()
        else:
            yield {"type": "text", "text": line.text + end} | style

    def block(lines: Sequence[_Line]) -> Body:
        parts = [part for place, line in enumerate(lines, 1) for part in element(line, "\n" * (place < len(lines)))]
        return {"type": "rich_text", "elements": [{"type": "rich_text_section", "elements": parts}]}

    return {
        "text": subject.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),  # for the notification
        "mrkdwn": False,
        "unfurl_links": False,
        "unfurl_media": False,
        "blocks": [
            {"type": "header", "text": {"type": "plain_text", "text": title, "emoji": False}},
            *map(block, paragraphs),
        ],
    }


def _teams(title: str, _: str, paragraphs: _Paragraphs) -> Body:
    def block(line: _Line, spacing: str, **look: str) -> Body:
        run: Body = {"type": "TextRun", "text": line.text, **look}
        run |= {"weight": "Bolder"} if line.bold else {}
        run |= {"color": "Attention"} if line.warns else {}
        run |= {"selectAction": {"type": "Action.OpenUrl", "url": line.link}} if line.link else {}
        return {"type": "RichTextBlock", "spacing": spacing, "inlines": [run]}

    blocks = [block(_Line(title, bold=True), "None", size="Large")]
    for first, *rest in paragraphs:
        blocks += [block(first, "Medium"), *(block(line, "Small" if line.bold else "None") for line in rest)]
    card = {
        "$schema": "http://adaptivecards.io/schemas/adaptive-card.json",
        "type": "AdaptiveCard",
        "version": "1.2",
        "msteams": {"width": "Full"},
        "body": blocks,
    }
    attachment = {"contentType": "application/vnd.microsoft.card.adaptive", "contentUrl": None, "content": card}
    return {"type": "message", "attachments": [attachment]}


_WRITERS: dict[str, Callable[[str, str, _Paragraphs], Body]] = {"slack": _slack, "teams": _teams}

"""The changes as an Atom feed (RFC 4287)."""

from collections.abc import Sequence
from datetime import UTC, datetime

from lxml import etree
from lxml.builder import ElementMaker

from service.language import Language
from service.notify.digest.formats import plain, point_lines
from service.notify.digest.outline import Point
from service.notify.feeds.wording import FeedWording
from service.usecases.digest.feed_contents import Followed

MEDIA_TYPE = "application/atom+xml"
_ATOM, _XHTML = (
    ElementMaker(namespace=name, nsmap={None: name})
    for name in ("http://www.w3.org/2005/Atom", "http://www.w3.org/1999/xhtml")
)


def write_atom(followed: Followed, language: Language, own_url: str) -> bytes:
    wording = FeedWording(followed, language)
    standing, coverage = wording.standing(), followed.coverage
    entries = [(happening.key, happening.at, wording.points(happening)) for happening in followed.happenings]
    if since := followed.overdue_since:  # an entry too, as few readers show a subtitle
        state = coverage.verified_through, len(coverage.missing_notices), coverage.held_documents
        entries.insert(0, (f"coverage {state}", since, [standing]))
    feed = _ATOM.feed(
        {"{http://www.w3.org/XML/1998/namespace}lang": language},
        _ATOM.id(f"urn:uuid:{wording.uid(f'feed {language}')}"),
        _ATOM.title(plain(wording.title(wording.t("PSE standards: changes")))),
        _ATOM.subtitle("\n".join(point_lines(standing, ""))),
        _ATOM.updated(_stamp(max([followed.revised_at, *(at for _, at, _ in entries)]))),
        _ATOM.author(_ATOM("name", "denan-tracker")),
        _ATOM.link(rel="self", type=MEDIA_TYPE, href=own_url),
        *(_entry(wording.uid(key), at, points) for key, at, points in entries),
    )
    return etree.tostring(feed, encoding="utf-8", xml_declaration=True)


def _entry(uid: str, at: datetime, points: Sequence[Point]) -> etree._Element:
    first, *rest = points
    paragraphs = [_XHTML.p(plain(line)) for line in first.lines]
    for point in rest:
        head, *lines = point_lines(point, "")
        paragraphs.append(_XHTML.p(_XHTML.b(head), *(part for line in lines for part in (_XHTML.br(), line))))
    return _ATOM.entry(
        _ATOM.id(f"urn:uuid:{uid}"),
        _ATOM.title(plain(first.head)),
        _ATOM.updated(_stamp(at)),
        _ATOM.content(_XHTML.div(*paragraphs), type="xhtml"),
    )


def _stamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"

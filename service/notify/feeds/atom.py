"""The changes as an Atom feed (RFC 4287)."""

from collections.abc import Sequence
from datetime import UTC, datetime

from lxml import etree
from lxml.builder import ElementMaker

from ingest.notation.dates import DAY, midnight
from service.language import Language
from service.notify.digest.formats import href, plain
from service.notify.digest.links import SAME_SITE
from service.notify.digest.outline import Point
from service.notify.feeds.wording import FeedWording
from service.rules.checks.certificates import RENEW_WITHIN
from service.usecases.digest.feed_contents import MOST_CHANGES, Followed

MEDIA_TYPE = "application/atom+xml"
_ATOM, _XHTML = (
    ElementMaker(namespace=name, nsmap={None: name})
    for name in ("http://www.w3.org/2005/Atom", "http://www.w3.org/1999/xhtml")
)


def write_atom(followed: Followed, language: Language, own_url: str, public_url: str | None = None) -> bytes:
    """Without a public URL the links are relative, so a reader takes them from wherever it fetched the feed."""
    wording = FeedWording(followed, language, public_url or SAME_SITE)
    standing, coverage = wording.standing(), followed.coverage
    entries = [(happening.key, happening.at, wording.points(happening)) for happening in followed.happenings]
    entries = sorted([*entries, *_certificates(wording)], key=lambda entry: entry[1], reverse=True)
    if since := followed.overdue_since:  # an entry too, as few readers show a subtitle
        state = coverage.verified_through, len(coverage.missing_notices), coverage.held_documents
        entries.insert(0, (f"coverage {state}", since, [standing]))
    feed = _ATOM.feed(
        {"{http://www.w3.org/XML/1998/namespace}lang": language},
        _ATOM.id(f"urn:uuid:{wording.uid(f'feed {language}')}"),
        _ATOM.title(plain(wording.title(wording.t("PSE standards: changes")))),
        _ATOM.subtitle("\n".join(map(plain, (standing.head, *standing.lines)))),
        _ATOM.updated(_stamp(max([followed.revised_at, *(at for _, at, _ in entries)]))),
        _ATOM.author(_ATOM("name", "denan-tracker")),
        _ATOM.link(rel="self", type=MEDIA_TYPE, href=own_url),
        *_links("alternate", wording.links.page("/digest")),
        *(_entry(wording.uid(key), at, points) for key, at, points in entries),
    )
    return etree.tostring(feed, encoding="utf-8", xml_declaration=True)


def _certificates(wording: FeedWording) -> list[tuple[str, datetime, list[Point]]]:
    """A certificate's last day is news once the renewal is near, and anew on the morning after."""
    today, entries = wording.followed.today, []
    near = [end for end in wording.followed.certificates if end.day <= today + RENEW_WITHIN]
    for end in near[-MOST_CHANGES:]:
        since = end.day + DAY if end.day < today else end.day - RENEW_WITHIN
        entries.append((f"{end.key} {since}", midnight(since), wording.certificate(end)))
    return entries


def _entry(uid: str, at: datetime, points: Sequence[Point]) -> etree._Element:
    first = points[0]
    source = next((source.url for point in points for source in point.sources if source.url), None)
    return _ATOM.entry(
        _ATOM.id(f"urn:uuid:{uid}"),
        _ATOM.title(plain(first.head)),
        _ATOM.updated(_stamp(at)),
        *_links("alternate", first.link),
        *_links("via", source),
        _ATOM.content(_XHTML.div(*map(_paragraph, points)), type="xhtml"),
    )


def _paragraph(point: Point) -> etree._Element:
    lines = [*map(plain, point.lines), *(_anchor(source.text, source.url) for source in point.small_print)]
    return _XHTML.p(
        _XHTML.b(_anchor(point.head, point.link)), *(part for line in lines for part in (_XHTML.br(), line))
    )


def _anchor(words: str, url: str | None) -> etree._Element | str:
    return _XHTML.a(plain(words), href=address) if (address := _address(url)) else plain(words)


def _links(relation: str, url: str | None) -> list[etree._Element]:
    return [_ATOM.link(rel=relation, type="text/html", href=address)] if (address := _address(url)) else []


def _address(url: str | None) -> str | None:
    return url if url and url.startswith("/") else href(url)


def _stamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"

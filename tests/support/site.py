"""A MADE-UP site on loopback, standing in for METI's pages and e-Gov's feeds. Its markup is not theirs."""

import hashlib
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

from tests.support.madeup import ADDED, MARK, cover, ending, printed_rows
from tests.support.pdfs import comparison_pdf

NOTICE_LINK = "電気用品の技術上の基準を定める省令の解釈についての一部改正について"
TABLE_LINK = "別表第十二 国際規格等に準拠した基準"


@dataclass
class Reply:
    """`length` overrides Content-Length: a number, or False to send none. `drip` is sent for ever instead."""

    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    length: int | bool | None = None
    drip: tuple[bytes, bytes] | None = None  # the start of the answer, and the piece that repeats


def redirect(to):
    return Reply(status=302, headers={"Location": to})


@dataclass(frozen=True)
class Hit:
    target: str
    headers: dict
    status: int


class Site:
    """Also answers as a proxy would, for any address whose path it holds. It forwards nothing."""

    def __init__(self):
        self.hits = []
        self._replies, self._once = {}, {}
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.site = self
        self.host = f"127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def url(self, path):
        return f"http://{self.host}{path}"

    def env(self, pages=("/denan/act.html",), feeds=()):
        """Settings that watch this site alone, with no waits and no proxy."""
        return {
            "DENAN_WATCH_PAGES": ",".join(map(self.url, pages)),
            "DENAN_WATCH_FEEDS": ",".join(map(self.url, feeds)),
            "DENAN_WATCH_PAUSE_SECONDS": "0",
            "DENAN_WATCH_SETTLE_SECONDS": "0",
            "no_proxy": "127.0.0.1",
        }

    def reply(self, path, reply):
        self._replies[path] = reply

    def once(self, path, *replies):
        """Given in turn, before what the path usually holds."""
        self._once.setdefault(path, []).extend(replies)

    def file(self, path, content, *, etag=True, **headers):
        tag = {"ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"'} if etag else {}
        self.reply(path, Reply(content, headers=tag | {name.replace("_", "-"): v for name, v in headers.items()}))

    def page(self, path, links, *, dressing="", encoding="utf-8"):
        """`links` maps each address to its text."""
        items = "".join(f'<li><a href="{escape(href)}">{escape(text)}</a></li>' for href, text in links.items())
        html = (
            f"<html><body><h1>{MARK}</h1><p>これは試験のためのページです。{dressing}</p><ul>{items}</ul></body></html>"
        )
        self.file(path, html.encode(encoding), Content_Type="text/html")

    def publish(self, files, page="/denan/act.html"):
        """A page that links to each of {name: (text, content)}, which lie beside it."""
        for name, (_, content) in files.items():
            self.file(f"{page.rpartition('/')[0]}/{name}", content)
        self.page(page, {"/": "ホーム"} | {name: text for name, (text, _) in files.items()})

    def robots(self, text):
        self.file("/robots.txt", text.encode())

    def feed(self, path, items):
        self.file(path, feed_xml(items), Content_Type="application/xml")

    def statuses(self, path):
        return [hit.status for hit in self.hits if hit.target == path]

    def answer(self, target, headers):
        path = unquote(urlsplit(target).path)
        reply = self._once[path].pop(0) if self._once.get(path) else self._replies.get(path, Reply(status=404))
        for condition, validator in (("If-None-Match", "ETag"), ("If-Modified-Since", "Last-Modified")):
            if condition in headers and headers[condition] == reply.headers.get(validator):
                reply = Reply(status=304, length=False)
        self.hits.append(Hit(target, headers, reply.status))
        return reply


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        reply = self.server.site.answer(self.path, dict(self.headers))
        with suppress(ConnectionError):  # a client may stop reading at its limit
            if reply.drip:
                self._drip(*reply.drip)
            else:
                self._send(reply)

    def _drip(self, start, piece):
        self.wfile.write(start)
        while True:
            self.wfile.write(piece)
            time.sleep(0.01)

    def _send(self, reply):
        self.send_response(reply.status)
        if reply.length is not False:
            self.send_header("Content-Length", str(reply.length or len(reply.body)))
        for name, value in reply.headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(reply.body)

    def log_message(self, *_):
        pass


def consultation(case="595199001", **changed):
    """A made-up item of the feed, with the fields of the corpus's parsed items."""
    return {
        "title": f"架空:{NOTICE_LINK}（案）に対する意見募集",
        "detail_url": f"https://comments.example/servlet/Public?CLASSNAME=PCMMSTDETAIL&id={case}&Mode=0",
        "published_at": "2026-07-17T15:00:Z",
        "announced_on": "2026/07/18",
        "deadline": "2026/08/16 23:59",
        "category": "工業",
        "contact": "架空の課",
    } | changed


def feed_xml(items):
    """RSS 1.0, with `label：value` pairs in the description."""
    labels = {
        "result_on": "結果の公示日",
        "announced_on": "案の公示日",
        "deadline": "受付締切日時",
        "category": "カテゴリー",
        "contact": "問合せ先（所管省庁・部局名等）",
    }
    entries = "".join(
        f'<item rdf:about="{escape(item["detail_url"])}"><title>{escape(item["title"])}</title>'
        f"<link>{escape(item['detail_url'])}</link><description>{escape(pairs)}</description>"
        f"<dc:date>{item['published_at']}</dc:date></item>"
        for item in items
        for pairs in ["<br/>".join(f"{label}：{item[key]}" for key, label in labels.items() if item.get(key))]
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?><rdf:RDF xmlns="http://purl.org/rss/1.0/" '
        'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<channel><title>{MARK}</title></channel>{entries}</rdf:RDF>"
    ).encode()


def vacuum_notice_pdf(tracker, effective="2026-06-01", until="2029-05-31"):
    """Follows the bundled facts: adds J60335-2-2(2026) and ends J60335-2-2(2022)."""
    old = printed_rows(tracker, "2022-08-31")[1]["J60335-2-2(2022)"]
    new = ("J60335-2-2(2026)", old[1], "JIS C 9335-2-2:2026", "IEC 60335-2-2(2025)に対応")
    ended = (*old[:3], f"{old[3]}\n<u>{ending(old, until)[3].removeprefix(old[3]).strip()}</u>")
    lines = cover(f"{effective.replace('-', '')}保局第99号", effective, effective)
    return comparison_pdf(lines, [tuple(f"<u>{cell}</u>" for cell in new), ended], [ADDED, old])

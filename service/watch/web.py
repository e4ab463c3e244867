"""Checks the sources on the web: pages with their index pages and files, and feeds."""

from collections.abc import Callable, Iterable
from dataclasses import asdict
from typing import TypeVar

from ingest.errors import InputError
from ingest.messages import Message
from service.ledger.watched import PageRow, recall, remember
from service.models.watch import Consultation
from service.settings.watch import WatchSettings
from service.tracker import Tracker
from service.usecases.consultations import record_consultations
from service.watch.egov import is_ours, read_feed
from service.watch.errors import CheckFailed, too_large
from service.watch.fetcher import Fetcher
from service.watch.intake import Findings, Intake, Taken
from service.watch.links import Link, links_of
from service.watch.relevance import is_index, is_wanted
from service.watch.transfer import Version

T = TypeVar("T")
MOST_PAGES, MOST_FILES = 30, 200  # for each source


class Web:
    """For one run, in which no address is asked for twice. With `again`, an emptied page is taken as it is."""

    def __init__(
        self, tracker: Tracker, settings: WatchSettings, fetcher: Fetcher, intake: Intake, *, again: bool
    ) -> None:
        self._tracker, self._settings, self._fetcher, self._intake = tracker, settings, fetcher, intake
        self._again = again
        self._files: dict[str, Taken | InputError] = {}
        self._pages = {source.address for source in settings.sources}

    def check_feed(self, address: str, found: Findings) -> None:
        def items_of(page: PageRow) -> tuple[list[Consultation], bool]:
            items = read_feed(page.content)
            return items, bool(items)

        items = self._read(address, items_of, Message("items", context="feed"))
        found.items = len(items)
        found.consultations = record_consultations(self._tracker, filter(is_ours, items))

    def check_page(self, address: str, found: Findings) -> None:
        files, indexes = self._links(address)
        if not files and not indexes:
            raise CheckFailed("The page has no link to a notice, to 別表第十 or 別表第十二, or to a page of them.")
        for index in _bounded([one for one in indexes if one.url not in self._pages], MOST_PAGES, address, found):
            self._pages.add(index.url)
            with found.noting(index.url):
                files += self._links(index.url)[0]
        for link in _bounded(files, MOST_FILES, address, found):
            with found.noting(link.url):
                found.files.append(taken := self._file(link))
                self._intake.check_promise(link, taken)

    def _links(self, address: str) -> tuple[list[Link], list[Link]]:
        """The files wanted, and the index pages."""

        def chosen(page: PageRow) -> tuple[tuple[list[Link], list[Link]], bool]:
            if not (links := links_of(page.content, page.url, page.charset)):
                raise CheckFailed("The page has no links at all.")
            links = [link for link in links if link.url != page.url]
            files = [link for link in links if is_wanted(link)]
            return (files, [link for link in links if is_index(link, page.url)]), bool(files)

        files, indexes = self._read(address, chosen, Message("links to documents"))
        ignores = self._settings.ignores
        return [one for one in files if not ignores(one.url)], [one for one in indexes if not ignores(one.url)]

    def _read(self, address: str, parse: Callable[[PageRow], tuple[T, bool]], entries: str) -> T:
        """`parse` also says whether the page has entries. Only a copy that passes is kept."""
        last = recall(self._tracker.database, PageRow, address)
        fetched = self._fetcher.get(address, Version(last.url, last.etag, last.modified) if last else None)
        if not fetched.whole:
            raise CheckFailed(too_large(self._settings.most_bytes))
        if last and fetched.content is None:
            return parse(last)[0]
        content, charset = fetched.content or b"", fetched.charset
        page = PageRow(address=address, content=content, charset=charset, had_entries=False, **asdict(fetched.version))
        result, page.had_entries = parse(page)
        if last and last.had_entries and not page.had_entries and not self._again:
            raise CheckFailed(
                "It had {entries}, and now has none. If that is right, run: denan watch --again", entries=entries
            )
        remember(self._tracker.database, page)
        return result

    def _file(self, link: Link) -> Taken:
        if earlier := self._files.get(link.url):
            if isinstance(earlier, InputError):
                raise earlier
            return Taken(earlier.sha256)
        try:
            taken = self._intake.take(link.url, link, self._fetcher.get(link.url, self._intake.known(link.url)))
        except InputError as error:
            self._files[link.url] = error
            raise
        self._files[link.url] = taken
        return taken


def _bounded(links: Iterable[Link], most: int, address: str, found: Findings) -> list[Link]:
    distinct: dict[str, Link] = {}
    for link in links:
        distinct.setdefault(link.url, link)
    if len(distinct) > most:
        found.fail(
            address,
            Message(
                "Only {most} of {count} links were followed. Leave some out: DENAN_WATCH_IGNORE.",
                most=most,
                count=len(distinct),
            ),
        )
    return list(distinct.values())[:most]

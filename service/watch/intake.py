"""Hands a new or changed file to ingest, and remembers what became of it."""

import hashlib
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from importlib.metadata import version

from ingest.errors import InputError, UnreadableFile
from ingest.messages import Message
from ingest.statements import appendix_name
from service.errors import StorageError
from service.ledger.leases import Lease, LeaseLost
from service.ledger.watched import FileRow, recall, remember
from service.models.watch import Consultation, Failure, Origin
from service.rules.confirmations import WATCHER
from service.rules.documents import Document
from service.settings.watch import WatchSettings
from service.tracker import Tracker
from service.usecases.ingest import Upload, ingest
from service.usecases.isolation import extract_isolated
from service.watch.errors import CheckFailed, too_large
from service.watch.links import Link, plain
from service.watch.relevance import date_hint, promised_table, promises_notice
from service.watch.transfer import Fetched, Version

log = logging.getLogger("denan.watch")
_EDGE = 2048  # bytes at either end of a file in which its marks are looked for


@dataclass(frozen=True, slots=True)
class Taken:
    """A file that the ledger now has. `origin` is set where it did not before, or had found no law in it."""

    sha256: str
    origin: Origin | None = None
    overwritten: bool = False


@dataclass(slots=True)
class Findings:
    """What one run found at one source."""

    files: list[Taken] = field(default_factory=list)
    items: int = 0
    consultations: list[Consultation] = field(default_factory=list)
    waiting: list[str] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)

    def fail(self, address: str, cause: object) -> None:
        self.failures.append(Failure(address=address, message=_storable(cause)))

    @contextmanager
    def noting(self, address: str) -> Iterator[None]:
        """Records whatever goes wrong with one address as a failure, so that it stops no other."""
        try:
            yield
        except (LeaseLost, StorageError):
            raise
        except InputError as error:
            self.fail(address, error)
        except OSError as error:
            self.fail(address, Message("It cannot be read: {why}.", why=error.strerror or error))
        except Exception as error:
            log.exception("Checking %s failed", address)
            self.fail(address, Message("A fault in denan-tracker stopped the check: {why}", why=repr(error)))


class Intake:
    """Takes files in. One that failed or gave no law is read anew with `again`, an upgrade or new limits."""

    def __init__(self, tracker: Tracker, settings: WatchSettings, lease: Lease, *, again: bool) -> None:
        self._tracker, self._settings, self._lease, self._again = tracker, settings, lease, again
        limits = (settings.watch_megabytes, tracker.settings.read_seconds, tracker.settings.read_megabytes)
        self._reader = f"{version('denan-tracker')} {limits}"

    def known(self, address: str) -> Version | None:
        """The version that need not be fetched again."""
        row = self._standing(recall(self._tracker.database, FileRow, address))
        return Version(row.url, row.etag, row.modified) if row else None

    def take(self, address: str, link: Link, fetched: Fetched) -> Taken:
        """Ingests a file that is new or changed. Raises why it cannot be used, also while it stays unchanged."""
        last = recall(self._tracker.database, FileRow, address)
        row, origin = last, None
        if row is None or fetched.content is not None:
            content, standing = fetched.content or b"", self._standing(last)
            row = FileRow(address=address, reader=self._reader, **asdict(fetched.version))
            row.sha256 = hashlib.sha256(content).hexdigest() if fetched.whole else None
            if row.sha256 is None:
                row.error = too_large(self._settings.most_bytes)
            elif standing and standing.sha256 == row.sha256:
                row.error = standing.error
            elif not (known := self._law_of(row.sha256)) or known.reading.bundled:
                origin, row.error = self._ingest(address, link, content)
            remember(self._tracker.database, row)
        if row.error or row.sha256 is None:
            raise UnreadableFile(row.error)
        return Taken(row.sha256, origin, overwritten=last is not None and last.sha256 != row.sha256)

    def check_promise(self, link: Link, taken: Taken) -> None:
        """Fails a file that is named as a table or a notice but gave no law, lest it pass for a harmless one."""
        document = self._tracker.ledger.timeline().documents[taken.sha256]
        if document.states_law or document.decision:
            return
        if appendix := promised_table(link):
            name = appendix_name(appendix)
            fault = Message("It is named as {appendix}, but no such table could be read from it.", appendix=name)
        elif promises_notice(link):
            fault = Message("It is named as an amendment of the 解釈, but no notice could be read from it.")
        else:
            return
        raise CheckFailed(
            "{fault} Read it, and ingest a readable copy if it changes anything. "
            "Then clear this with: denan review retract {document} --why REASON",
            fault=fault,
            document=taken.sha256[:12],
        )

    def _standing(self, row: FileRow | None) -> FileRow | None:
        """What became of the file last time, or None where it is to be tried anew."""
        retry = row and (self._again or row.reader != self._reader)
        return None if row and retry and (row.error or not self._law_of(row.sha256)) else row

    def _law_of(self, sha256: str | None) -> Document | None:
        """The ledger's document, if a notice or a table was read from it."""
        document = self._tracker.ledger.timeline().documents.get(sha256 or "")
        return document if document and document.states_law else None

    def _ingest(self, address: str, link: Link, content: bytes) -> tuple[Origin | None, str | None]:
        """Reads a file into the ledger. Gives where it was found, if it is new; or why it cannot be read."""
        tracker = self._tracker
        try:
            _check_form(link, content)
            extraction = extract_isolated(content, tracker.settings)
        except InputError as error:
            return None, _storable(error)
        self._lease.renew()
        now = tracker.clock()
        origin = Origin(address=address, link_text=link.text or None, date_hint=date_hint(link), first_seen=now)
        had_law = self._law_of(extraction.sha256)
        (result,) = ingest(tracker.ledger, [Upload(link.name, content, extraction, _note(origin))], WATCHER).documents
        is_new = result.outcome == "recorded" or (not had_law and self._law_of(extraction.sha256))
        return origin if is_new else None, None


def _storable(cause: object) -> str:
    """A cause as text that is safe to store. A message stays one, unless it is too long or unprintable."""
    safe = plain(text := str(cause), 1000)
    return text if text == safe else safe


def _check_form(link: Link, content: bytes) -> None:
    """Refuses an error page that came with status 200, and half a PDF: either might be read without complaint."""
    is_pdf = b"%PDF-" in content[:_EDGE]
    if link.suffix == ".pdf" and not is_pdf:
        raise UnreadableFile("It is named as a PDF, but is none. An error page may have come in its place.")
    if link.suffix not in (".html", ".htm") and not is_pdf and b"<html" in content[:_EDGE].lower():
        raise UnreadableFile("A web page came in place of the file.")
    if is_pdf and b"%%EOF" not in content.rstrip(b"\0 \r\n")[-_EDGE:]:
        raise UnreadableFile("The PDF is cut short.")


def _note(origin: Origin) -> str:
    linked = f", linked as 「{origin.link_text}」" if origin.link_text else ""
    hint = f" Its name or link mentions {origin.date_hint}: a hint, not its day of effect." if origin.date_hint else ""
    return f"Found at {origin.address}{linked}.{hint}"

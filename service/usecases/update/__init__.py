"""Brings the ledger up to date with whatever files a person has downloaded."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from ingest.blocks import Problem
from ingest.errors import InputError
from ingest.extraction import Extraction
from ingest.messages import Message
from ingest.readers.zips import Packed, Unpacker
from service.language.coverage import METI_PAGE
from service.models.documents import DocumentSummary
from service.models.update import GivenFile, PortfolioChange, Update
from service.rules.timeline import Timeline
from service.usecases.backend import Backend
from service.usecases.coverage import coverage, tracked_appendices
from service.usecases.documents import clean_name, summary
from service.usecases.ingest import Upload, ingest
from service.usecases.update.current import CurrentTables
from service.usecases.update.downloads import downloads
from service.usecases.update.verdicts import portfolio_changes

Reader = Callable[[str, bytes], Extraction]
_UNRELATED = Message("It says nothing of the 解釈 or of a standard behind it, so it is not recorded.")


def lacking(tracker: Backend) -> Update:
    """What to download, and which documents wait for something."""
    return _standing(tracker, tracker.ledger.timeline(), [], [])


def update(tracker: Backend, given: Iterable[Packed], read: Reader, actor: str, *, current: bool = False) -> Update:
    """Records every file that can be read, those in zips too, and names the others.

    `current` is the person's word that the full tables among them are those that METI shows today.
    """
    files = list(_read(given, read))
    uploads = [upload for _, upload in files if upload]
    before, today = tracker.ledger.timeline(), tracker.today()
    if not uploads:
        return _standing(tracker, before, [file for file, _ in files], [])
    tables = CurrentTables([upload.extraction.sha256 for upload in uploads], actor, today)
    documents = ingest(tracker.ledger, uploads, actor, further=tables.drafts if current else None).documents
    for file, document in zip((file for file, upload in files if upload), documents, strict=True):
        file.document, file.note = document, tables.obstacles.get(document.sha256)
    after = tracker.ledger.timeline()
    return _standing(tracker, after, [file for file, _ in files], portfolio_changes(tracker, before, today))


def _read(given: Iterable[Packed], read: Reader) -> Iterator[tuple[GivenFile, Upload | None]]:
    unpacker = Unpacker()
    for packed in given:
        for path, content in unpacker.unpack(*packed):
            given_file = partial(GivenFile, path=_printable(path))
            try:
                if isinstance(content, InputError):
                    raise content
                extraction = read(path, content)
            except InputError as error:
                yield given_file(outcome="unreadable", note=str(error)), None
                continue
            # A folder of downloads holds private files too, and an accepted document is open to all.
            if extraction.kind == "other" and all(isinstance(said, Problem) for said in extraction.statements):
                yield given_file(outcome="unrelated", note=_UNRELATED), None
            else:
                yield given_file(outcome="taken"), Upload(path, content, extraction)
        if unpacker.is_full:
            return


def _printable(path: str) -> str:
    return "/".join(part and clean_name(part) for part in path.replace("\\", "/").split("/"))[-500:]


def _waiting(timeline: Timeline) -> Iterator[DocumentSummary]:
    """The held documents, and one file of each accepted amendment that may lack another."""
    lacks_named: set[tuple[str, ...]] = set()
    for document in timeline.documents.values():
        if document.set_aside or document.bundled:
            continue
        described = summary(timeline, document)
        if described.holds or (described.lacks and tuple(described.lacks) not in lacks_named):
            lacks_named.add(tuple(described.lacks))
            yield described


def _standing(
    tracker: Backend, timeline: Timeline, files: list[GivenFile], portfolios: list[PortfolioChange]
) -> Update:
    today = tracker.today()
    waiting = list(_waiting(timeline))
    return Update(
        today=today,
        files=files,
        portfolios=portfolios,
        waiting=waiting,
        page=METI_PAGE,
        downloads=downloads(timeline, waiting, today),
        coverage=coverage(timeline, [today], appendices=tracked_appendices(timeline)),
    )

"""Uploads documents, and lists those in the ledger."""

from fastapi import APIRouter, Response
from starlette.concurrency import run_in_threadpool

from ingest.errors import InputError
from service.api.routes.documents import read_upload
from service.api.uploads import receive_files
from service.usecases.ingest import ingest
from service.usecases.review import list_reviews
from service.usecases.typed import given_day
from service.web.templating import paged
from service.web.visit import Anyone, Visit, Writing

router = APIRouter(prefix="/documents")


@router.get("")
def documents_page(visit: Anyone, p: int = 1) -> Response:
    return _page(visit, p)


@router.post("")
async def documents_upload(visit: Writing) -> Response:
    sent = await receive_files(visit.request)
    visit.verify(sent.fields)
    return await run_in_threadpool(_record, visit, sent.files)


def _record(visit: Visit, files: list[tuple[str, bytes]]) -> Response:
    try:
        day = given_day(visit.tracker, visit.asked("effective") or None)
        uploads = [read_upload(name, content, visit.tracker.settings) for name, content in files]
        first, *others = ingest(visit.tracker.ledger, uploads, visit.actor, day).documents
    except InputError as error:
        return _page(visit, 1, error)
    if others:
        return visit.redirect(visit.url("/documents", done="uploaded"))
    return visit.redirect(visit.url(f"/documents/{first.sha256}", done=first.outcome))


def _page(visit: Visit, page: int, error: InputError | None = None) -> Response:
    newest_first = reversed(list_reviews(visit.timeline, everything=True).documents)
    shown = [document for document in newest_first if visit.token or document.state == "accepted"]
    shown.sort(key=lambda document: not document.holds)
    return visit.show("documents", error=error, documents=paged(shown, len(shown), page))

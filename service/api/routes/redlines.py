"""Two files compared, and any diff as a 新旧対照表 to download."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request, Response

from ingest.contents import read_contents
from service.api.access import TheTracker
from service.api.caching import versioned
from service.api.downloads import InLanguage
from service.api.errors import problems
from service.api.parameters import FromDay, NewEdition, NoticeNumber, OldEdition, ToDay
from service.api.routes.regulation import get_compare, get_diff, get_notice
from service.api.uploads import BINARY, WriterFiles
from service.errors import Refused, naming
from service.language import Language
from service.models.answers import FileDiff
from service.models.side_by_side import SideBySide
from service.settings import Settings
from service.usecases import side_by_side
from service.usecases.documents import clean_name
from service.usecases.file_diff import File, file_diff
from service.usecases.isolation import read_isolated
from service.writers import MEDIA_TYPES, TableFormat, write

router = APIRouter(prefix="/v1", tags=["redlines"])
AsFormat = Annotated[TableFormat, Query(alias="format")]
_TABLE = {"description": "A 新旧対照表", "content": {kind: {"schema": BINARY} for kind in MEDIA_TYPES.values()}}
_AS_TABLE: dict[str, Any] = {"response_class": Response, "responses": {200: _TABLE}}
_DOWNLOAD: dict[str, Any] = _AS_TABLE | {"responses": {200: _TABLE, **problems(404)}, "dependencies": [versioned()]}
_FORM = {"type": "object", "properties": {"old": BINARY, "new": BINARY}, "required": ["old", "new"]}
_TWO_FILES = {"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _FORM}}}}


async def _named_files(request: Request, sent: WriterFiles) -> dict[str, tuple[str, bytes]]:
    """The two files by the names of their parts: a guess at which is which could turn the redline round."""
    parts = (await request.form()).multi_items() if len(sent.files) == 2 else []
    names = [name for name, part in parts if not isinstance(part, str)]
    if sorted(names) != ["new", "old"]:
        raise Refused("Send a form with two files, in parts named `old` and `new`.")
    return dict(zip(names, sent.files, strict=True))


TwoFiles = Annotated[dict[str, tuple[str, bytes]], Depends(_named_files)]


@router.post("/diffs", summary="What differs between two files", openapi_extra=_TWO_FILES)
def create_file_diff(tracker: TheTracker, files: TwoFiles) -> FileDiff:
    """Stores nothing."""
    return file_diff(_read(*files["old"], tracker.settings), _read(*files["new"], tracker.settings))


@router.post("/diffs/table", summary="Two files as a 新旧対照表", openapi_extra=_TWO_FILES, **_AS_TABLE)
def create_file_diff_table(
    tracker: TheTracker, files: TwoFiles, form: AsFormat = "html", lang: InLanguage = "en"
) -> Response:
    return _download(side_by_side.of_files(create_file_diff(tracker, files)), form, lang)


@router.get("/diff/table", summary="Two days as a 新旧対照表", **_DOWNLOAD)
def get_diff_table(
    tracker: TheTracker, first: FromDay, to: ToDay, form: AsFormat = "html", lang: InLanguage = "en"
) -> Response:
    return _download(side_by_side.of_diff(get_diff(tracker, first, to), lang), form, lang)


@router.get("/compare/table", summary="Two editions as a 新旧対照表", **_DOWNLOAD)
def get_compare_table(
    tracker: TheTracker, old: OldEdition, new: NewEdition, form: AsFormat = "html", lang: InLanguage = "en"
) -> Response:
    return _download(side_by_side.of_compare(get_compare(tracker, old, new), lang), form, lang)


@router.get("/notices/{number}/table", summary="A notice's changes as a 新旧対照表", **_DOWNLOAD)
def get_notice_table(
    tracker: TheTracker, number: NoticeNumber, form: AsFormat = "html", lang: InLanguage = "en"
) -> Response:
    return _download(side_by_side.of_notice(get_notice(tracker, number), lang), form, lang)


def _read(name: str, content: bytes, settings: Settings) -> File:
    with naming(clean_name(name)):
        return File(name, read_isolated(read_contents, content, settings))


def _download(table: SideBySide, form: TableFormat, language: Language) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="{table.name}.{form}"'}
    return Response(write(table, form, language), headers=headers, media_type=MEDIA_TYPES[form])

"""A document and a place in it, as a URL names them."""

import math
from typing import Annotated

from fastapi import Depends, Query

from ingest.blocks import Position
from ingest.limits import MAX_PAGES
from service.errors import NotFound, Refused
from service.rules.documents import Document
from service.web.visit import Anyone


def _document(visit: Anyone, sha256: str) -> Document:
    """The document of a URL. One that is not accepted may be anything that was uploaded, so it needs a sign-in."""
    timeline = visit.timeline
    document = timeline.documents.get(sha256)
    if document is None:
        raise NotFound("No document has this hash.")
    if timeline.state_of(document) != "accepted":
        visit.require("read")
    return document


def _place(
    page: Annotated[int | None, Query(ge=1, le=MAX_PAGES)] = None,
    line: Annotated[int | None, Query(ge=1)] = None,
    box: str | None = None,
) -> Position:
    if box is None:
        return Position(page, line)
    try:
        left, top, right, bottom = map(float, box.split(","))
    except ValueError:
        left = top = right = bottom = math.nan
    if not (math.isfinite(left + top + right + bottom) and left <= right and top <= bottom):
        raise Refused("A box is four numbers: left, top, right and bottom.")
    return Position(page, line, (left, top, right, bottom))


TheDocument = Annotated[Document, Depends(_document)]
Place = Annotated[Position, Depends(_place)]

"""The style sheets, the scripts and the icon."""

from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse

router = APIRouter()
_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


@router.get("/static/{name}")
def static_file(name: Literal["site.css", "answer.css", "outlook.css", "site.js", "update.js", "icon.svg"]) -> Response:
    path, media_type = files("service.web") / "static" / name, _TYPES[name.rpartition(".")[2]]
    return FileResponse(str(path), headers={"Cache-Control": "max-age=600"}, media_type=media_type)

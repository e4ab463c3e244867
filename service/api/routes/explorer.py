"""Swagger UI at /docs, from this server's own files and with no inline script or style."""

from importlib.resources import files
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse, HTMLResponse

router = APIRouter(prefix="/docs", include_in_schema=False)
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
# Relative addresses also work behind a proxy that adds a prefix.
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>denan-tracker API</title>
<link rel="icon" href="docs/favicon-32x32.png">
<link rel="stylesheet" href="docs/swagger-ui.css">
<main id="api"></main>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
</html>
"""
_START = 'SwaggerUIBundle({url: "openapi.json", dom_id: "#api", validatorUrl: null});\n'
# Not guessed, since a Windows registry may say text/plain, which a browser refuses under nosniff.
_MEDIA_TYPES = {"js": "text/javascript", "css": "text/css", "png": "image/png"}


@router.get("")
def get_explorer() -> Response:
    return HTMLResponse(_PAGE, headers={"Content-Security-Policy": POLICY})


@router.get("/start.js")
def get_explorer_start() -> Response:
    return Response(_START, media_type="text/javascript")


@router.get("/{name}")
def get_explorer_file(name: Literal["swagger-ui-bundle.js", "swagger-ui.css", "favicon-32x32.png"]) -> Response:
    path = str(files("fastapi_swagger.resources") / name)
    media_type = _MEDIA_TYPES[name.rpartition(".")[2]]
    return FileResponse(path, media_type=media_type, headers={"Cache-Control": "max-age=3600"})

"""Use starlette.middleware.gzip.GZipMiddleware."""

from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp

from service.api.middleware import GZIP_FROM

__all__ = ["compressed"]


def compressed(app: ASGIApp) -> ASGIApp:
    return GZipMiddleware(app, minimum_size=GZIP_FROM, compresslevel=1)

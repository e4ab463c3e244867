"""Builds the FastAPI application."""

import pkgutil
from importlib import import_module
from importlib.metadata import version

from fastapi import FastAPI

from service.api import background, errors, routes
from service.tracker import Tracker

DESCRIPTION = """Which JIS or J-standard applies under Japan's 電気用品安全法 (PSE) on a given day, and what changed.

Read `coverage` in every answer: outside `verified` it may be out of date. Dates go out as ISO, and come in as people
type them (`2025-08-30`, `2025/8/30`, `令和7年8月30日`, `R7.8.30`). An end date is inclusive. Errors are RFC 9457
problem documents. Routes that write or take a document need a token from `denan token create`."""


def create_app(tracker: Tracker | None = None) -> FastAPI:
    app = FastAPI(
        title="denan-tracker",
        version=version("denan-tracker"),
        description=DESCRIPTION,
        generate_unique_id_function=lambda route: route.name,
        redoc_url=None,
        lifespan=background.lifespan,
    )
    app.state.tracker = tracker or Tracker()
    errors.install(app)
    for module in pkgutil.iter_modules(routes.__path__):
        app.include_router(import_module(f"{routes.__name__}.{module.name}").router)
    return app

"""Imported once by the process that `tests.support.forks` forks from, so that no fork imports or compiles anything."""

import gc
import pkgutil
from importlib import import_module

import ingest
import service
from service.language.catalogue import translations
from service.ledger.vocabulary import vocabulary
from service.web.templating import TEMPLATES

_LIBRARIES = (
    "alembic.command",
    "psycopg",
    "pytest",
    "sqlalchemy.dialects.postgresql",
    "sqlalchemy.dialects.sqlite",
    "uvicorn.protocols.http.httptools_impl",
)

gc.disable()
for package in (ingest, service):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
for name in _LIBRARIES:
    import_module(name)
for name in TEMPLATES.list_templates():
    TEMPLATES.get_template(name)
translations("ja")
vocabulary()
gc.freeze()
gc.enable()

"""The pages, which stand outside the API's schema."""

import pkgutil
from importlib import import_module

from fastapi import APIRouter

from service.web import views

router = APIRouter(include_in_schema=False)
for module in pkgutil.iter_modules(views.__path__):
    router.include_router(import_module(f"{views.__name__}.{module.name}").router)

"""The appendices (別表) whose rows are tracked. Each module here declares one as `APPENDIX`, and is found by itself."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import Any

from ingest.appendix import Appendix


@cache
def declared() -> dict[int, Appendix[Any]]:
    """By number, the highest first."""
    found = (import_module(f"{__name__}.{module.name}").APPENDIX for module in pkgutil.iter_modules(__path__))
    return {appendix.number: appendix for appendix in sorted(found, key=lambda appendix: -appendix.number)}

"""Keeps programs working that use a released name which has since moved or gone.

A file here mirrors the released module of the same path: `service/api/shortcut.py` stands for
`service.api.shortcut`. Where that module is gone, the mirror is imported in its place. Where it remains, the mirror
supplies the names that it lost. Either gives a DeprecationWarning.

`ingest` and `service` switch this on when they are imported. Nothing else may import from this folder.
"""

import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType

_HERE = Path(__file__).parent
_MIRRORS = {
    ".".join(file.relative_to(_HERE).with_suffix("").parts).removesuffix(".__init__"): file
    for package in ("ingest", "service")
    for file in (_HERE / package).rglob("*.py")
}


class _Finder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in _MIRRORS or path is None:
            return None
        spec = PathFinder.find_spec(name, path)
        # A folder that holds nothing but stale bytecode gives a spec with no loader.
        if spec is None or spec.loader is None:
            mirror = _MIRRORS[name]
            return ModuleSpec(name, _Gone(name, str(mirror)), is_package=mirror.name == "__init__.py")
        if isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Remaining(name, spec.loader.path)
        return spec


class _Gone(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        mirror = import_module(f"{__name__}.{module.__name__}")
        _warn(module.__name__, mirror)
        vars(module).update({name: value for name, value in vars(mirror).items() if not name.startswith("__")})


class _Remaining(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_lost_name, module.__name__)


def _lost_name(module: str, name: str) -> object:
    if not name.startswith("_"):
        mirror = import_module(f"{__name__}.{module}")
        if name in getattr(mirror, "__all__", ()):
            _warn(f"{module}.{name}", mirror)
            return getattr(mirror, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _warn(old: str, mirror: ModuleType) -> None:
    """Points at the program's own line: Python skips the frames of its import machinery."""
    warnings.warn(f"{old} is deprecated. {mirror.__doc__}", DeprecationWarning, stacklevel=3)


sys.meta_path.insert(0, _Finder)

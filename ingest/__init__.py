"""What a document says. No database, no network. docs/python.md describes the names exported here."""

import lazy_loader

import denan_compat  # noqa: F401 (forwards the released names that have moved)

# They are listed in __init__.pyi, and load when first used, which keeps a command's start quick.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

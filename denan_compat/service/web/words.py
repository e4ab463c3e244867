"""Use ingest.messages.Message and service.language.show."""

import tomllib
from functools import cache
from pathlib import Path

from denan_compat.service.language import TERMS, Catalogue
from service.web.visit import preferred

__all__ = ["catalogue", "preferred"]


@cache
def catalogue() -> Catalogue:
    messages = dict(TERMS.messages)
    for file in Path(__file__).with_name("messages").iterdir():
        for group, pairs in tomllib.loads(file.read_text(encoding="utf-8")).items():
            messages |= {f"{group}.{key}": (english, japanese) for key, (english, japanese) in pairs.items()}
    return Catalogue(messages)

"""The pages' own messages, and the language that a browser prefers."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from service.language import TERMS, Catalogue, Language


@cache
def catalogue() -> Catalogue:
    messages = dict(TERMS.messages)
    for file in (files("service.web") / "messages").iterdir():
        for group, pairs in tomllib.loads(file.read_text(encoding="utf-8")).items():
            messages |= {f"{group}.{key}": (english, japanese) for key, (english, japanese) in pairs.items()}
    return Catalogue(messages)


def preferred(accept_language: str) -> Language:
    """Of ours, the one that the browser ranks highest."""
    ranked = re.findall(
        r"(?:^|,) *(en|ja)(?:-[\w-]+)? *(?:; *q=([01](?:\.[0-9]*)?))? *(?=,|$)", accept_language.lower()
    )
    best, weight = max(ranked, key=lambda one: float(one[1] or 1), default=("en", ""))
    return "ja" if best == "ja" and float(weight or 1) else "en"

"""The languages, and the gettext catalogue of each but English. Babel reads the .po files, so nothing is compiled."""

from functools import cache
from pathlib import Path
from typing import Literal

from ingest.messages import Key

Language = Literal["en", "ja"]
LANGUAGES: tuple[Language, ...] = ("en", "ja")
LOCALES = Path(__file__).with_name("locales")


@cache
def translations(language: Language) -> dict[Key, str]:
    return {key: form for file in sorted((LOCALES / language).glob("*.po")) for key, form in entries(file) if form}


def entries(file: Path) -> list[tuple[Key, str]]:
    """Reads the keys and translations of one .po file. Japanese has one form for every count."""
    from babel.messages.pofile import read_po

    with file.open("rb") as opened:
        messages = [entry for entry in read_po(opened, abort_invalid=True) if entry.id]
    return [
        (Key(entry.id, None, entry.context), str(entry.string))
        if isinstance(entry.id, str)
        else (Key(entry.id[0], entry.id[1], entry.context), (entry.string or [""])[0])
        for entry in messages
    ]

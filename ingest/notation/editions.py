"""An edition's id: the J number and the label in brackets, as in J60335-2-2(H20)."""

import re
from functools import lru_cache

from ingest.notation.dates import parse_year
from ingest.notation.text import squeeze

NUMBER = r"J[0-9]{4,5}(?:-J?[0-9]{1,3}){0,4}"
LABEL = r"(?:第?[0-9]{1,2}(?:\.[0-9])?版-?)?(?:(?:[HR]|平成|令和)(?:[0-9]{1,2}|元)|(?:19|20)[0-9]{2})年?"
_ID = re.compile(rf"({NUMBER})\(({LABEL})\)")


def number_form(text: str) -> str:
    """Squeezed and upper case, with the long vowel mark read as the dash that was meant."""
    return re.sub(r"(?<=[0-9版])ー", "-", squeeze(text).upper())


def spell_label(label: str) -> str:
    """平成20年 as H20, and 第3版H14 as 3版-H14."""
    label = label.replace("平成", "H").replace("令和", "R").replace("元", "1").strip("第年")
    return re.sub(r"版-?", "版-", label)


@lru_cache(maxsize=16384)
def parse_edition_id(text: str) -> str | None:
    """The id in its one spelling, or None where the text is not just an id."""
    match = _ID.fullmatch(number_form(text))
    return _spelled(match) if match else None


def find_edition_ids(text: str) -> list[str]:
    return list(map(_spelled, _ID.finditer(number_form(text))))


def number_of(edition: str) -> str:
    return edition.partition("(")[0]


def label_of(edition: str) -> str:
    return edition.partition("(")[2].rstrip(")")


@lru_cache(maxsize=16384)
def year_of(edition: str) -> int:
    """The label's year: the edition was not usable before it."""
    return parse_year(label_of(edition).rpartition("-")[2])


def number_order(edition: str) -> tuple[tuple[int, ...], str]:
    """Sorts J60335-2-9 before J60335-2-10, and national parts (-J2) after the international ones."""
    parts = number_of(edition)[1:].split("-")
    return (*(int(p[1:]) + 1000 if p[0] == "J" else int(p) for p in parts), -1, year_of(edition)), edition


def _spelled(match: re.Match[str]) -> str:
    return f"{match[1]}({spell_label(match[2])})"

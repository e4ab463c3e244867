"""How prose names a J-standard and the international standard behind it."""

import re

from ingest.notation.editions import NUMBER, find_edition_ids, number_form, number_of
from ingest.notation.text import fold, tidy
from ingest.proposals_and_texts import Basis

_YEAR = r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])"
_EDITION = r"(?:第|Ed\.?)\s?([0-9]{1,2}(?:\.[0-9])?)(?:\s?版|(?![0-9.]|\s?[部編章節]))"
_BASIS = re.compile(
    r"(IEC|ISO|CISPR)\s?([0-9]{1,5}(?:-[0-9]{1,3}){0,4})(?![0-9])"
    rf"((?:[\s(),:+、]|{_EDITION}|{_YEAR}|(?:Amd|Amendment|Cor|修正)\.?\s?(?:No\.)?\s?[0-9]){{0,40}})"
)


def named_basis(text: str) -> Basis | None:
    """The first international standard in the text, such as CISPR 14-1 第 5.1 版(2009)."""
    if not (match := _BASIS.search(fold(text))):
        return None
    printed = tidy(match[0]).rstrip(" (,:+、")
    printed = printed.removesuffix(")") if printed.count(")") > printed.count("(") else printed
    edition = re.search(_EDITION, match[3])
    year = max(map(int, re.findall(_YEAR, match[3])), default=None)
    return Basis(match[1], match[2], printed, edition[1] if edition else None, year)


def named_standard(text: str) -> tuple[str | None, str | None]:
    """The first J number in the text, and its edition's id where a label follows."""
    apart = re.sub(r"(?<=[0-9])\s+(?=[0-9])", "/", fold(text))
    if not (match := re.search(NUMBER, number_form(apart))):
        return None, None
    editions = (edition for edition in find_edition_ids(text) if number_of(edition) == match[0])
    return match[0], next(editions, None)

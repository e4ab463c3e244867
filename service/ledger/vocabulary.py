"""The bundled names of products and English titles of standards. Both are model-labelled and unofficial."""

import re
from functools import cache
from typing import TYPE_CHECKING

from service.ledger.resources import DATA, bundled_rows

if TYPE_CHECKING:
    from service.rules.names import Vocabulary


def english_title(number: str) -> str | None:
    """The English title for a J number without its edition label, such as J60335-2-2."""
    return _english_titles().get(number)


@cache
def vocabulary() -> "Vocabulary":
    # Imported here so that a command that only shows titles does not load the matcher.
    from service.rules.names import Term, Vocabulary

    terms = tuple(
        Term(
            name=row["name"],
            printed=row["printed"] == "yes",
            spelling=row["spelling"] or None,
            under=_several(row["under"]),
            english=_several(row["english"]),
            chinese=_several(row["chinese"]),
            japanese=_several(row["japanese"]),
            safety=_several(row["safety"]),
            statutory=_several(row["statutory"]),
        )
        for row in bundled_rows("product-names.csv")
    )
    return Vocabulary(terms, _english_titles(), _title_words())


@cache
def _english_titles() -> dict[str, str]:
    return {row["number"]: row["english"] for row in bundled_rows("standard-titles.csv")}


def _title_words() -> dict[str, tuple[str, ...]]:
    text = re.sub("#.*", "", (DATA / "title-words.txt").read_text(encoding="utf-8"))
    sections = re.findall(r"\[(\w+)\]([^\[]*)", text)
    return {name: tuple(word.replace("_", " ") for word in words.split()) for name, words in sections}


def _several(cell: str) -> tuple[str, ...]:
    return tuple(cell.split("|")) if cell else ()

"""The appendices and chapters that a citation, a title or a product leads to."""

from collections.abc import Iterator
from datetime import date

from ingest.ends import Division
from ingest.notation.appendices import AppendixCitation
from ingest.notation.text import squeeze
from ingest.prose_appendices import PROSE_APPENDICES
from ingest.statements import NOISE
from service.rules.lives import Lives
from service.rules.products import Product


def cited_divisions(lives: Lives, citation: AppendixCitation) -> list[Division]:
    """The cited appendices with their chapters. Empty if the citation names anything that does not exist."""
    # Only those of 別表第十 have lives of their own: another appendix answers for its chapters.
    chapter = citation.chapter if citation.numbers == (NOISE,) else None
    if any((number, chapter) not in lives for number in citation.numbers):
        return []
    return [key for key in lives if key[0] in citation.numbers and chapter in (None, key[1])]


def titled_divisions(name: str) -> list[Division]:
    """The appendix whose title is this name. Batteries and wires have no row in 別表第十 to lead there."""
    titles = {number: (appendix.title, *appendix.title.split("及び")) for number, appendix in PROSE_APPENDICES.items()}
    return [(number, None) for number, subjects in titles.items() if squeeze(name) in subjects]


def product_divisions(lives: Lives, product: Product, day: date | None) -> Iterator[Division]:
    """The appendix that heads its table, 別表第十, and its chapters on the day or on any."""
    if day:
        rules = [rule.rule for rule in product.noise(day)]
    else:
        rules = [rule for version in product.versions for rule in version.rules]
    keys = [
        (product.row.appendix or 0, None),
        (NOISE, None),
        *((NOISE, int(rule)) for rule in rules if rule.isdecimal()),
    ]
    return (key for key in keys if key in lives)

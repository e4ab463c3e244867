"""Whether two printings of a clause differ only as conversions and abridgements make them differ.

The list is short on purpose: a misread shown as a change costs a glance, and a change taken for a misread is lost.
"""

import re

from ingest.clauses import Cells, Clause
from ingest.notation.dates import DATE
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.redline.table import table_redline

_LOOK_ALIKES = str.maketrans("っゃゅょァィゥェォッャュョ口力工卜夕へ~ー", "つやゆよアイウエオツヤユヨロカエトタヘ--")
_RESPELT = {r"\([dD]\)": "(ロ)", r"\([hH八]\)": "(ハ)", r"\(二\)": "(ニ)", "KHz": "kHz"}
# The day that a table stands at, signs that conversions lose, and stops other than those in a number.
_IGNORED = re.compile(rf"\(?{DATE}(?:現在|時点)\)?|°C|[Ω$。]|(?<![0-9])[.,、・]|[.,、・](?![0-9])")
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3}(?![0-9]))")


def plain(text: str) -> str:
    """The text without what conversions get wrong."""
    text = squeeze(text)
    for misread, meant in _RESPELT.items():
        text = re.sub(misread, meant, text)
    return _IGNORED.sub("", text).translate(_LOOK_ALIKES)


def is_abridged(clause: Clause) -> bool:
    return any("(略)" in squeeze(text) for text in (clause.text, *(cell for row in clause.cells for cell in row)))


def reads_alike(one: Clause, other: Clause) -> bool:
    if one.cells or other.cells:
        return not table_redline(_plain_cells(one.cells), _plain_cells(other.cells)).changed
    first, second = plain(one.text), plain(other.text)
    return any(_THOUSANDS.sub(mark, first) == _THOUSANDS.sub(mark, second) for mark in ("", "."))


def quotes(excerpt: Clause, whole: Clause) -> bool:
    """Whether a comparison's print of a clause, which may leave out rows and paragraphs, fits the clause."""
    if is_abridged(excerpt) or reads_alike(excerpt, whole):
        return True
    lines = iter(map(plain, whole.text.split("\n")))
    return not excerpt.cells and all(plain(line) in lines for line in excerpt.text.split("\n"))


def _plain_cells(cells: Cells) -> list[list[str]]:
    """The cells in `plain` form. A row with no first cell joins the one above, as a page may have cut it off."""
    rows: list[list[str]] = []
    for row in cells:
        texts = ["" if placeholder(text) in ("added", "removed") else plain(text) for text in row]
        if rows and len(texts) == len(rows[-1]) and not any(texts[:1]):
            rows[-1] = [above + text for above, text in zip(rows[-1], texts, strict=True)]
        else:
            rows.append(texts)
    return rows

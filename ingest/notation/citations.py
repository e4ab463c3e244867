"""A standard as people cite it. Spelling is forgiven; the number itself never is."""

import re
from dataclasses import dataclass

from ingest.notation.editions import LABEL, number_form, spell_label
from ingest.notation.text import fold

_CITATION = re.compile(
    r"(?P<family>JIS-?[A-Z]|CISPRJ|CISPR|IEC|ISO|別紙|J)?-?"
    r"(?P<number>[0-9]{1,5}(?:-J?[0-9]{1,3}){0,4}(?:の[0-9]{1,2})?)"
    rf"(?:[:(\-]?(?<![0-9])(?P<label>{LABEL})(?::[0-9.]+(?:ST|ND|RD|TH))?\)?|(?P<era>[HR平令]{{1,2}}.{{1,4}}))?"
    r"(?P<amendments>[+,、/]?(?:追補|正誤票|AMD|AMENDMENT|COR|A[0-9]).{0,80})?"
)
_NUMBER_LIKE = re.compile(r"(?:JIS-?[A-Z]?|CISPRJ?|IEC|ISO|別紙|J)-?[0-9]")


@dataclass(frozen=True, slots=True)
class Citation:
    """`family` is J, JIS, IEC and so on, or None for bare digits. `supplements` counts the 追補 named."""

    family: str | None
    number: str
    label: str | None = None
    supplements: int = 0

    def __str__(self) -> str:
        name = f"J{self.number}" if self.family == "J" else f"{self.family or ''} {self.number}".strip()
        if not self.label:
            return name
        return f"{name}:{self.label}" if self.family == "JIS" else f"{name}({self.label})"


def parse_citation(text: str) -> Citation | None:
    """None where the text is not one standard's number, as with a product's name."""
    # A space between digits parts them: closing it up would turn "2-2 1" into another standard.
    spaced = re.sub(r"(?<=[0-9])\s+(?=[0-9])", "-", fold(text[:200]))
    match = _CITATION.fullmatch(number_form(spaced).replace("[", "(").replace("]", ")"))
    if not match or (match["era"] and not re.fullmatch(LABEL, match["era"])):
        return None
    family, number, label = match["family"], match["number"], match["label"] or match["era"]
    if family is None and len(number.partition("-")[0]) < 4:
        return None
    if family and family.startswith("JIS"):
        family, number = "JIS", f"{family[-1]} {number}"
    supplements = len(re.findall(r"追補|AMD|AMENDMENT|A[0-9]", match["amendments"] or ""))
    return Citation(family, number, spell_label(label) if label else None, supplements)


def looks_like_number(text: str) -> bool:
    """Whether the text sets out to cite a standard, readable or not."""
    return bool(_NUMBER_LIKE.match(number_form(text[:200])))

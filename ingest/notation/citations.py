"""A standard as people cite it. Spelling is forgiven; the number itself never is."""

import re
from dataclasses import dataclass

from ingest.notation.editions import LABEL, number_form, spell_label
from ingest.notation.text import fold

LONGEST_CITATION = 200

_AMENDMENT = re.compile(
    r"[+,、/&]?\(?(追補|正誤票|AMENDMENT|AMD|COR(?:RIGENDUM|RI|R|I)?|A(?=[0-9]))\.?-?(?:NO\.?)?"
    r"([0-9]{1,2}(?![0-9])(?:[/,、・&][0-9](?![0-9]))*)?(?:[:(\-]?((?:19|20)[0-9]{2})\)?)?(?:を?含む|付き?)?\)?"
)
_CITATION = re.compile(
    r"(?P<family>JIS-?[A-Z]|CISPRJ|CISPR|IEC|ISO|別紙|J)?-?"
    r"(?P<number>[0-9]{1,5}(?:-J?[0-9]{1,3}){0,4}(?:の[0-9]{1,2})?)"
    # A label never starts in the middle of a run of digits.
    rf"(?:[:(\-]?(?!(?<=[0-9])[0-9])(?P<label>{LABEL})(?::[0-9.]+(?:ST|ND|RD|TH))?\)?)?"
    rf"(?P<amendments>(?>{_AMENDMENT.pattern})*)"
)
_NUMBER_LIKE = re.compile(r"(?:JIS-?[A-Z]?|CISPRJ?|IEC|ISO|別紙|J)-?[0-9]")


@dataclass(frozen=True, slots=True)
class Supplement:
    """A 追補 or Amd. One without a number is the first."""

    number: int
    year: int | None


@dataclass(frozen=True, slots=True)
class Citation:
    """A cited standard, with the 追補 or Amd named. `family` is J, JIS, IEC and so on, or None for bare digits."""

    family: str | None
    number: str
    label: str | None = None
    supplements: tuple[Supplement, ...] = ()

    def __str__(self) -> str:
        name = f"J{self.number}" if self.family == "J" else f"{self.family or ''} {self.number}".strip()
        if not self.label:
            return name
        return f"{name}:{self.label}" if self.family == "JIS" else f"{name}({self.label})"


def parse_citation(text: str) -> Citation | None:
    """Reads one standard's number; None for any other text, such as a product's name."""
    if len(text) > LONGEST_CITATION:
        return None
    # A space between digits parts them: closing it up would turn "2-2 1" into another standard.
    spaced = re.sub(r"(?<=[0-9])\s+(?=[0-9])", "-", fold(text))
    match = _CITATION.fullmatch(number_form(spaced).replace("[", "(").replace("]", ")"))
    if not match:
        return None
    family, number, label = match["family"], match["number"], match["label"]
    if family is None and len(number.partition("-")[0]) < 4:
        return None
    if family and family.startswith("JIS"):
        family, number = "JIS", f"{family[-1]} {number}"
    return Citation(family, number, spell_label(label) if label else None, supplements_in(match["amendments"]))


def supplements_in(text: str) -> tuple[Supplement, ...]:
    """The 追補 or Amd that a text names. Corrigenda (正誤票, Cor) are left out: they change no requirement."""
    return tuple(
        Supplement(int(number), int(year) if year else None)
        for kind, numbers, year in _AMENDMENT.findall(number_form(text))
        if not kind.startswith(("正誤票", "COR"))
        for number in re.findall(r"[0-9]+", numbers) or ["1"]
    )


def looks_like_number(text: str) -> bool:
    """Whether the text sets out to cite a standard, readable or not."""
    return bool(_NUMBER_LIKE.match(number_form(text[:LONGEST_CITATION])))

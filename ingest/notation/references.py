"""The texts that an edition adopts (JIS, 別紙, CISPRJ) and the international standards behind them."""

import re
from dataclasses import dataclass
from typing import Literal

from ingest.notation.patterns import regex

Family = Literal["JIS", "別紙", "CISPRJ", "IEC", "ISO", "CISPR"]

_YEAR = r"(?:19|20)[0-9]{2}(?![0-9])"
_PARTS = r"[0-9]{1,5}(?:-[0-9]{1,3}){0,4}(?![0-9])"
_DATED = rf"(?::({_YEAR})|\(({_YEAR})\))"
_SUPPLEMENT = rf"[+,、]?(追補|正誤票)([0-9]{{0,2}}){_DATED}"
_AMENDMENT = rf"[+,、]?(Amd|Amendment|Cor(?:rigendum|ri|r|i)?)\.?(?:No\.?)?([0-9](?:/[0-9])*)?{_DATED}?"
_JIS = regex(rf"JIS([A-Z])({_PARTS}){_DATED}((?:{_SUPPLEMENT})*)", re.I)
_ANNEX = regex(r"別紙([0-9]{1,3}(?:の[0-9]{1,2})?)(?![0-9])(?:\(([HR][0-9]{1,2}|[0-9]{4})\))?")
_CISPRJ = regex(rf"CISPRJ({_PARTS}){_DATED}", re.I)
_BASIS = regex(
    rf"(IEC|ISO|CISPR)({_PARTS})(?:\(({_YEAR})(?::([0-9.]{{1,4}}(?:st|nd|rd|th)))?\)|:({_YEAR}))"
    rf"((?:{_AMENDMENT})*)",
    re.I,
)
_BASIS_FAMILIES: dict[str, Family] = {"IEC": "IEC", "ISO": "ISO", "CISPR": "CISPR"}


@dataclass(frozen=True, slots=True)
class Amendment:
    """A 追補 or 正誤票 of a JIS; an Amd or Cor of an international standard."""

    kind: str
    number: str | None = None
    year: int | None = None

    def __str__(self) -> str:
        prefix = {"Amd": "Amd.No.", "Cor": "Cor."}.get(self.kind, self.kind) if self.number else self.kind
        return f"{prefix}{self.number or ''}" + (f"({self.year})" if self.year else "")


@dataclass(frozen=True, slots=True)
class Reference:
    family: Family
    number: str
    year: int | None = None
    label: str | None = None
    amendments: tuple[Amendment, ...] = ()

    def __str__(self) -> str:
        name = f"{self.family} {self.number}"
        if self.family == "JIS":
            return "+".join([f"{name}:{self.year}", *map(str, self.amendments)])
        dated = ":".join(str(part) for part in (self.year, self.label) if part)
        return ", ".join([f"{name}({dated})" if dated else name, *map(str, self.amendments)])


def match_adopted(squeezed: str) -> tuple[Reference, int] | None:
    """The text named at the start of a 本文 cell, and where its name ends."""
    if match := _JIS.match(squeezed):
        supplements = _amendments(_SUPPLEMENT, match[5])
        number = f"{match[1].upper()} {match[2]}"
        return Reference("JIS", number, int(match[3] or match[4]), amendments=supplements), match.end()
    if match := _ANNEX.match(squeezed):
        return Reference("別紙", match[1], label=match[2]), match.end()
    if match := _CISPRJ.match(squeezed):
        return Reference("CISPRJ", match[1], int(match[2] or match[3])), match.end()
    return None


def match_basis(squeezed: str) -> tuple[Reference, int] | None:
    """The international standard named at the start of a 備考 cell, and where its name ends."""
    if not (match := _BASIS.match(squeezed)):
        return None
    family, year = _BASIS_FAMILIES[match[1].upper()], int(match[3] or match[5])
    return Reference(family, match[2], year, match[4], _amendments(_AMENDMENT, match[6])), match.end()


def _amendments(pattern: str, text: str) -> tuple[Amendment, ...]:
    kinds = {"a": "Amd", "c": "Cor"}
    return tuple(
        Amendment(kinds.get(kind[0].lower(), kind), number or None, int(a or b) if a or b else None)
        for kind, number, a, b in re.findall(pattern, text, re.I)
    )

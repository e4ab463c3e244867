"""A standard as people cite it. Spelling is forgiven; the number itself never is."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ingest.notation.appendices import APPENDIX, AppendixCitation, appendix_of, parse_appendix
from ingest.notation.dates import DATE, parse_year
from ingest.notation.editions import LABEL, number_form, spell_label
from ingest.notation.patterns import regex
from ingest.notation.remarks import OTHER_BODY, is_heading, may_alter, names_other_law
from ingest.notation.text import fold

LONGEST_CITATION = 200

_AMENDMENT = regex(
    r"[+,、/&]?\(?(追補|正誤票|AMENDMENT|AMD|COR(?:RIGENDUM|RI|R|I)?|A(?=[0-9]))\.?-?(?:NO\.?)?"
    r"([0-9]{1,2}(?![0-9])(?:[/,、・&][0-9](?![0-9]))*)?(?:[:(\-]?((?:19|20)[0-9]{2})\)?)?(?:を?含む|付き?)?\)?"
)
_CITATION = regex(
    r"(?P<family>JIS-?[A-Z]|CISPRJ|CISPR|IEC|ISO|別紙|J)?-?"
    r"(?P<number>[0-9]{1,5}(?:-J?[0-9]{1,3}){0,4}(?:の[0-9]{1,2})?)"
    r"(?:ED(?:ITION|\.)?[0-9](?:\.0)?B?(?=:))?"
    # A label never starts in the middle of a run of digits.
    rf"(?:[:(\-]?(?!(?<=[0-9])[0-9])(?P<label>{LABEL})版?(?::[0-9.]+(?:ST|ND|RD|TH))?\)?)?"
    rf"(?P<amendments>(?>{_AMENDMENT.pattern})*)"
    r"(?:CSV|RLV|CMV|EXV|\([EF]\))*"  # the forms in which IEC sells one text
)
# Where a standard's number begins, in a text that is folded and in upper case.
STANDARD = r"(?<![A-Z])(?:(?:JIS[ _-]?[A-Z]|CISPR ?J?|IEC|ISO|別紙)[ _-]?[0-9]|J ?-?[0-9]{4})"
_STANDARD = regex(rf"(?P<foreign>{OTHER_BODY}[0-9.:+A-]*)|{STANDARD}")
# Where it may end: not inside a word or a number, nor before what would carry the number on.
_END = regex(r"(?<=[)\]])(?![0-9])|(?<=[^ (\[])(?![0-9A-Z]|[-._ー~:/] ?[0-9]|[-ー_]J)")
_DAY_AFTER = regex(rf" (?:{DATE}|[0-9]{{8}}) *$")
_LOOSE_DIGITS = regex(r"[0-9] (?!(?:19|20)[0-9]{2})[0-9]")
_NUMBER_LIKE = regex(r"(?:JIS-?[A-Z]?|CISPRJ?|IEC|ISO|別紙|J)-?[0-9]")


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


@dataclass(frozen=True, slots=True)
class Mention:
    """A citation among other words, which are its `remark`. `named` are the standards in the remark.

    `qualified` says that the remark may take the citation back, or hide another edition, part or 追補.
    """

    citation: Citation | AppendixCitation
    remark: str | None = None
    named: tuple[Citation, ...] = ()
    qualified: bool = False


def parse_citation(text: str) -> Citation | None:
    """Reads one standard's number, perhaps after a word such as PSE or before a remark.

    None for any other text, such as a product's name.
    """
    mention = read_mention(text)
    if not mention or mention.qualified or not isinstance(mention.citation, Citation):
        return None
    if mention.remark and (start := _STANDARD.search(upper := _upper(fold(text)))):
        # In a query, another word before or a day after is a mistake that must not be passed over.
        return mention.citation if is_heading(upper[: start.start()]) and not _DAY_AFTER.search(upper) else None
    return mention.citation


def read_mention(text: str) -> Mention | None:
    """Finds the standard or appendix that a text cites, and keeps its other words. None where it cites neither."""
    if len(text) > LONGEST_CITATION:
        return None
    if cited := parse_number(text) or parse_appendix(text):
        return Mention(cited)
    text = " ".join(fold(text).split())
    upper = _upper(text)
    if start := _STANDARD.search(upper):
        found = None if start["foreign"] else _number_at(upper, start.start())
        return _mention(text, found[0], start.start(), found[1]) if found else None
    if (match := APPENDIX.search(upper)) and (appendix := appendix_of(match)):
        return None if names_other_law(upper[: match.start()]) else _mention(text, appendix, *match.span())
    return None


def parse_number(text: str) -> Citation | None:
    """Reads a text that is one standard's number and nothing else."""
    return _number_in(text) if len(text) <= LONGEST_CITATION else None


@lru_cache(maxsize=4096)  # a cell is asked about when it is parted, and again when it is judged
def _number_in(text: str) -> Citation | None:
    # A space between digits parts them: closing it up would turn "2-2 1" into another standard.
    spaced = re.sub(r"(?<=[0-9])\s+(?=[0-9])", "-", fold(text).replace("_", " ").replace("别纸", "別紙"))
    squeezed = number_form(spaced).replace("[", "(").replace("]", ")")
    match = _CITATION.fullmatch(re.sub(r"(\([0-9](?:\.[0-9])?)-(?=H)", r"\1版-", squeezed))
    if not match:
        return None
    family, number, label = match["family"], match["number"], match["label"]
    if family is None and len(number.partition("-")[0]) < 4:
        return None
    if family and family.startswith("JIS"):
        family, number = "JIS", f"{family[-1]} {number}"
    return Citation(family, number, cited_label(label) if label else None, supplements_in(match["amendments"]))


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


def cited_label(label: str) -> str:
    """A label in its one spelling, with 令和4年 as 2022: METI's labels are Western years since 2019.

    Earlier ones stay apart, as a Western year after an older J number may be that of its JIS.
    """
    spelled = spell_label(label)
    return str(parse_year(spelled)) if re.fullmatch("R[0-9]+|H31", spelled) else spelled


def year_cited(citation: Citation) -> int | None:
    """The Western year of its label."""
    return parse_year(citation.label.rpartition("-")[2]) if citation.label else None


def _upper(text: str) -> str:
    """In upper case and of the same length, which ß would not keep."""
    return re.sub("[a-z]+", lambda letters: letters[0].upper(), text)


def _number_at(upper: str, start: int) -> tuple[Citation, int] | None:
    """The longest number that begins there, and where it ends."""
    for end in reversed([match.start() for match in _END.finditer(upper, start + 1)]):
        part = upper[start:end]
        closed = part.count("(") + part.count("[") == part.count(")") + part.count("]")
        if closed and not _LOOSE_DIGITS.search(part) and (citation := parse_number(part)):
            return citation, end
    return None


def _mention(text: str, citation: Citation | AppendixCitation, start: int, end: int) -> Mention:
    before, after = text[:start].rstrip(), text[end:].lstrip()
    if before[-1:] + after[:1] in ("()", "[]", "「」", "【】"):
        before, after = before[:-1], after[1:]
    remark = f"{before.strip(' :,、/')} {after.strip(' :,、/')}".strip()
    rest, named = _upper(remark), []
    while match := _STANDARD.search(rest):
        found = None if match["foreign"] else _number_at(rest, match.start())
        if not found and not match["foreign"]:
            return Mention(citation, remark, qualified=True)
        named += [found[0]] if found else []
        rest = f"{rest[: match.start()]} {rest[found[1] if found else match.end() :]}"
    if isinstance(citation, AppendixCitation):
        return Mention(citation, remark or None, qualified=may_alter(rest, None, of_appendix=True))
    rest = rest.replace(f"第{citation.number.partition('-')[2]}部", " ")  # a title repeats the part
    second = any(other.family in ("J", citation.family) for other in named)
    return Mention(citation, remark or None, tuple(named), second or may_alter(rest, year_cited(citation)))

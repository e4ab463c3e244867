"""Parts a cell into its citations, each with its remark. No text is dropped but separators, bullets and brackets.

Commas, 、, semicolons, slashes, line breaks, spaces, 及び and the like part citations. An amendment stays with its
standard: "IEC 60335-1(2010), Amd.1". So does a remark in brackets, unless it is a J number, an appendix, or a dated JIS
alone after a space: those get verdicts of their own.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from ingest.notation.appendices import APPENDIX, AppendixCitation, parse_appendix
from ingest.notation.citations import STANDARD, Citation, looks_like_number, parse_number, read_mention
from ingest.notation.editions import find_edition_ids
from ingest.notation.patterns import regex
from ingest.notation.remarks import OTHER_BODY, is_heading
from ingest.notation.text import fold

LONGEST_CELL = 2_000
REMEMBERED_CELLS = 20_000

_Span = tuple[int, int]

# What is never cut is covered, character for character: an appendix's citation, and a remark that names a standard.
_APPENDIX, _COVER = "\ue000", "\ue001"
_START = rf"(?:{STANDARD}|{OTHER_BODY}|{_APPENDIX}|(?<= )[0-9]{{5}})"
_PARTS = r"(?:-(?:[0-9]-)?|[0-9]-)J?[0-9]{1,3}(?![0-9])"
_SEPARATOR = regex(
    r"[\n\t\v;|,、。・･•/&+→⇒①-⑳]|[=-]>|及び|および|並びに|又は|または|或者?|(?<![A-Z])(?:AND|OR)(?![A-Z])|<BR ?/?>"
    rf"|(?P<soft>(?:[と和与及] ?)?(?=[(\[]?{_START})|(?<= )(?=[^ 0-9:]{{1,12}}: ?{_START})|(?<=\) )(?={_PARTS}))"
)
_NUMBERED = regex(f"[0-9{_APPENDIX}]")
_HAS_STANDARD = regex(STANDARD)
_HAS_J_NUMBER = regex(r"(?<![A-Z])J ?-?[0-9]{4}")
_TEXT_OF = regex(rf"(?<=[0-9)\]]) ?(?:本文|対応国際規格|BASED ON|BASIS) ?:? ?(?=JIS|IEC|CISPR){STANDARD}")
_AMENDS = regex("追補|AMD|AMENDMENT|A[0-9]")
_BRACKET = regex(r"[(\[【]|[)\]】]")
_BULLET = regex(r"(?:[*●○■]|-(?![0-9])|\(?[0-9]{1,2}[.)])\s*")
# A quick test that most sizes and codes fail: a letter of J, JIS, IEC, ISO, CISPR, 別紙, 別表 or 省令, or a label.
_MAY_CITE = regex(r"[JIＪＩ別别附省]|APP|\d\s?[(（]", re.IGNORECASE)
_ENCLOSED = regex(r"[(\[「【\"'](.*)[)\]」】\"']", re.DOTALL)


def split_citations(cell: str) -> list[str]:
    """A cell's citations, each as written and on one line. What is no citation is given too, to be reported.

    One that leans on the citation before it, as -2-2(H20) does, is given whole.
    """
    if cell.isprintable() and parse_number(cell):  # with no line break or tab to part it
        return [" ".join(cell.split())]
    # Character by character, so that a place in one is the same place in the other.
    folded = cell.upper() if cell.isascii() else "".join(map(_fold_one, cell))
    covered, pairs = _covered(folded)
    spans: list[_Span] = []
    for start, end in _pieces(covered):
        if spans and _continues(folded, spans[-1], start, end):
            spans[-1] = spans[-1][0], end
        else:
            spans.append((start, end))
    parts: list[str] = []
    for span in spans:
        if part := _bare(_closed(cell, span, pairs), _closed(folded, span, pairs)):
            parts.append(_completed(part, parts[-1]) if parts else part)
    return list(dict.fromkeys(parts))


def holds_citation(cell: str, expected: bool) -> bool:
    """Whether a cell cites a standard or an appendix.

    Where none is `expected`, a JIS or IEC number or an appendix in a remark does not count.
    """
    return bool(_MAY_CITE.search(cell)) and _holds_citation(cell[:LONGEST_CELL], expected)


@lru_cache(REMEMBERED_CELLS)
def _holds_citation(cell: str, expected: bool) -> bool:
    if looks_like_number(cell) or find_edition_ids(cell) or parse_appendix(cell):
        return True
    return expected and any(map(_cites, split_citations(cell)))


def _cites(part: str) -> bool:
    mention = read_mention(part)
    # Bare digits may be a size, such as 1200-2020.
    bare = mention and isinstance(mention.citation, Citation) and not mention.citation.family
    return looks_like_number(part) or bool(mention and (not bare or "(" in fold(part)))


def _fold_one(char: str) -> str:
    folded = fold(char).upper()
    return folded if len(folded) == 1 and not "①" <= char <= "⑳" else char


def _covered(folded: str) -> tuple[str, list[_Span]]:
    """The text with all that must not be cut covered, and the pairs of brackets that may be."""
    chars, pairs = list(folded), []
    for match in APPENDIX.finditer(folded):
        chars[match.start() : match.end()] = _APPENDIX.ljust(len(match[0]), _COVER)
    for match in _TEXT_OF.finditer(folded):
        chars[match.start() : match.end()] = _COVER * len(match[0])
    for start, end in _brackets(folded):
        if _is_remark(folded[:start], folded[start + 1 : end]):
            chars[start + 1 : end] = _COVER * (end - start - 1)
        else:
            pairs.append((start, end))
    return "".join(chars), pairs


def _brackets(folded: str) -> Iterator[_Span]:
    """The places of each pair of brackets."""
    opened = []
    for bracket in _BRACKET.finditer(folded):
        if bracket[0] in "([【":
            opened.append(bracket.start())
        elif opened:
            yield opened.pop(), bracket.start()


def _is_remark(before: str, inside: str) -> bool:
    """Whether brackets hold a remark, and not citations that each need a verdict."""
    if _HAS_J_NUMBER.search(inside) or not all(is_heading(match[0]) for match in APPENDIX.finditer(inside)):
        return False
    if not _HAS_STANDARD.search(inside):
        return True
    # A dated JIS that stands apart names an edition as surely as a J number does.
    cited = parse_number(inside) if before[-1:].isspace() else None
    apart = cited and cited.family == "JIS" and cited.label
    return not apart and bool(_HAS_STANDARD.search(re.split(r"[\n;,、]", before)[-1]))


def _pieces(covered: str) -> Iterator[_Span]:
    start = 0
    for cut in _SEPARATOR.finditer(covered):
        piece = covered[start : cut.start()].strip()
        # "IEC/EN 60335-1" and "PSE J62368-1" are one citation each: no number has come yet.
        if (cut["soft"] is not None or cut[0] == "/") and piece and not _NUMBERED.search(_unbulleted(piece)):
            continue
        if piece:
            yield start, cut.start()
        start = cut.end()
    if covered[start:].strip():
        yield start, len(covered)


def _unbulleted(piece: str) -> str:
    return piece[bullet.end() :] if (bullet := _BULLET.match(piece)) else piece


def _continues(folded: str, before: _Span, start: int, end: int) -> bool:
    """Whether a piece belongs with the one before it: as an amendment, a year, a remark, or under a heading."""
    earlier, gap, piece = folded[slice(*before)], folded[before[1] : start], folded[start:end].strip()
    if is_heading(earlier) and _HAS_STANDARD.search(piece):
        return True
    if _HAS_STANDARD.search(piece):
        return False
    joined = folded[before[0] : end]
    if parse_number(_bare(joined, joined)):
        return True
    if not (mention := read_mention(earlier)):
        return False
    if _AMENDS.match(piece) and (longer := read_mention(joined)) and not longer.qualified:
        return True
    if APPENDIX.search(piece):
        return isinstance(mention.citation, Citation) and is_heading(piece)
    # Words after a separator may be a standard that we do not know, unless they are in brackets or carry on a title.
    in_title = mention.remark and earlier.rstrip()[-1].isalpha() and not re.search(r"[\n;|/+]", gap)
    return bool(re.fullmatch(r"[(\[【].*[)\]】]", piece) or in_title) and not _NUMBERED.search(piece)


def _closed(text: str, span: _Span, pairs: list[_Span]) -> str:
    """That part of the text, without the brackets whose other half lies outside it."""
    start, end = span
    for pair in pairs:
        inside = [place for place in pair if start <= place < end]
        if len(inside) == 1:
            text = f"{text[: inside[0]]} {text[inside[0] + 1 :]}"
    return text[start:end]


def _bare(text: str, folded: str) -> str:
    start, end = len(folded) - len(folded.lstrip()), len(folded.rstrip())
    if (bullet := _BULLET.match(folded, start)) and (_HAS_STANDARD.search(folded) or APPENDIX.search(folded)):
        start = bullet.end()
    if (inner := _ENCLOSED.fullmatch(folded, start, end)) and (parse_number(inner[1]) or parse_appendix(inner[1])):
        start, end = inner.span(1)
    return " ".join(text[start:end].split())


def _completed(part: str, before: str) -> str:
    """The part with what it takes from the citation before it, where that can be only one thing."""
    folded = fold(part).upper()
    if not re.match(r"[-0-9第一二三四五六七八九十]|CH", folded) or not (mention := read_mention(before)):
        return part
    cited = mention.citation
    if isinstance(cited, AppendixCitation):
        return _next_appendix(folded, cited) or part
    stem, *parts = cited.number.split("-")
    # After J60335-2-2, "-3" may be J60335-3 or J60335-2-3.
    match = re.match(rf"{_PARTS}(?!-[0-9]{{1,3}}(?![0-9]))", folded)
    if not match or not parts or len(match[0].strip("-").split("-")) < len(parts):
        return part
    return f"{Citation(cited.family, stem)}-{fold(part).removeprefix('-')}"


def _next_appendix(folded: str, before: AppendixCitation) -> str | None:
    """別表第十 for the 第十 of "別表第八、第十", and 別表第十第7章 for the 第7章 of "別表第十 第5章及び第7章"."""
    if len(before.numbers) > 1:
        return None
    if (chapter := parse_appendix(whole := f"{AppendixCitation(before.numbers)} {folded}")) and chapter.chapter:
        return whole
    following = parse_appendix(whole := f"別表第{folded.removeprefix('第')}")
    # After a clause or a chapter, bare digits may be one more of those.
    unsure = folded[0].isdecimal() and (before.clause or before.chapter)
    return whole if following and not unsure and following.numbers[0] > before.numbers[0] else None

"""A standard's own text, alone in its file or attached to something else."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ingest.blocks import Block, Paragraph, Problem, text_of
from ingest.clauses import ClausePath
from ingest.notation.editions import NUMBER, number_form
from ingest.notation.text import squeeze, tidy
from ingest.parsers.proposals_and_texts.deviations import parse_deviations
from ingest.parsers.proposals_and_texts.naming import named_basis, named_standard
from ingest.parsers.proposals_and_texts.spine import find_spine
from ingest.parsers.proposals_and_texts.unwrapping import ends_sentence, joined, running_head, unwrap, without_head
from ingest.proposals_and_texts import Basis, Deviation, StandardText, TextClause

_SCOPE = re.compile(r"1\.?適用範囲(及び.{1,8})?")
_PREFACE = ("まえがき", "序文")
_ANNEX = re.compile(r"[附付]属書([A-Z]{1,3}|[0-9]{1,2})(\((?:規定|参考)\)[^。]*)?")
_ATTACHED = re.compile(r"(附件|別添|添付資料)[0-9一二三四五六七八九十]*")
_OWN_NUMBER = re.compile(rf"(IEC-?)?{NUMBER}[^。]*")
_FRONT = 120  # blocks of preface before the scope
_COVER = 5  # blocks of title before the preface
_HOST_SENTENCES = 10  # more before the cover, and the file is about something else
_FEWEST_CLAUSES = 3
_LONGEST_HEADING = 50


def parse_standard_texts(blocks: Sequence[Block]) -> list[StandardText | Problem]:
    """A text has a clause 1 適用範囲 that speaks of "this standard", and names itself or its basis."""
    words = [_short(block) for block in blocks]
    places: list[tuple[int, int]] = []  # of each text's first block, and of its scope
    for scope in (at for at, line in enumerate(words) if _SCOPE.fullmatch(line) and _speaks_of_itself(blocks, at)):
        floor = places[-1][1] + 1 if places else 0
        prefaces = [at for at in range(max(scope - _FRONT, floor), scope) if words[at] in _PREFACE]
        # An annex may have a scope of its own, but has no まえがき.
        if not places or any(words[at] == "まえがき" for at in prefaces):
            places.append((_cover(blocks, min(prefaces, default=scope), floor), scope))
    if not places:
        return []
    first, scope = places[0]
    sentences = sum(isinstance(block, Paragraph) and "。" in block.text for block in blocks[:first])
    enclosed = sentences > _HOST_SENTENCES or any(map(_ATTACHED.fullmatch, words[first:scope]))
    ends = [start for start, _ in places[1:]] + [len(blocks)]
    return [
        statement
        for (start, scope), end in zip(places, ends, strict=True)
        for statement in _text(blocks[start:scope], blocks[scope:end], enclosed)
    ]


def _short(block: Block) -> str:
    """The squeezed line, where it is short enough to be a heading."""
    return squeeze(block.text) if isinstance(block, Paragraph) and len(block.text) < 100 else ""


def _texts(blocks: Sequence[Block]) -> list[str]:
    return [block.text if isinstance(block, Paragraph) else "" for block in blocks]


def _speaks_of_itself(blocks: Sequence[Block], scope: int) -> bool:
    """Whether words on this standard follow a 適用範囲. In a table of contents, clause 2 follows at once."""
    following = squeeze("".join(_texts(blocks[scope + 1 : scope + 5])))
    return not following.startswith("2") and re.search("(本|この)(規格|基準)", following) is not None


def _cover(blocks: Sequence[Block], start: int, floor: int) -> int:
    lowest = max(start - _COVER, floor)
    while start > lowest and (line := _short(blocks[start - 1])) and not ends_sentence(line):
        start -= 1
    return start


def _text(front: Sequence[Block], body: Sequence[Block], enclosed: bool) -> list[StandardText | Problem]:
    head = running_head([*front, *body])
    (_, main), *annexes = _annexes(without_head(body, head))
    clauses = list(_numbered(main, ()))
    if len(clauses) < _FEWEST_CLAUSES:
        return []
    problems = []
    deviations: list[Deviation] = []
    compared, lead = None, []
    for letters, blocks in annexes:
        name = f"附属書{letters}"
        if compared is None and re.search("対比表|との(比較|差異)", "".join(map(_short, blocks[:4]))):
            compared, (deviations, blocks) = name, parse_deviations(blocks)
            lead = text_of(blocks[1:8]).splitlines()
            if not deviations:
                problems.append(
                    Problem.note("No row of {name} could be read: it is kept as text.", blocks[0].position, name=name)
                )
        clauses += _numbered(blocks, (name,), letters)
    names = [line for line in (*lead, *_texts(front)) if _OWN_NUMBER.fullmatch(number_form(line))]
    number, edition = named_standard(" / ".join([head or "", *names]))
    basis = _basis(front) or named_basis(joined(lead))
    if number is None and basis is None:
        return []
    clauses[:0] = _preface(without_head(front, head))
    position = (front or body)[0].position
    text = StandardText(
        number, edition, _title(front), basis, enclosed, tuple(clauses), compared, tuple(deviations), position
    )
    return [text, *problems]


def _annexes(body: list[Block]) -> list[tuple[str, list[Block]]]:
    """The main text, then each annex. Where headings say (規定) or (参考), a bare name is a wrapped reference."""
    words = [*map(_short, body), ""]
    named = [(at, match) for at, line in enumerate(words) if (match := _ANNEX.fullmatch(line))]
    marked = [(at, match) for at, match in named if match[2] or words[at + 1].startswith(("(規定)", "(参考)"))]
    starts = {"": 0}
    for at, match in marked or named:
        starts.setdefault(match[1], at)
    return [(name, body[a:b]) for name, (a, b) in zip(starts, pairwise([*starts.values(), len(body)]), strict=True)]


def _numbered(blocks: list[Block], above: ClausePath, letters: str = "") -> Iterator[TextClause]:
    lines = _texts(blocks)
    spine = find_spine(lines, letters)
    bounds = [opening.index for opening in spine] + [len(blocks)]
    if above:
        paragraphs = unwrap(blocks[: bounds[0]])
        titles = (paragraph.text for paragraph in paragraphs[1:3] if not squeeze(paragraph.text).startswith("("))
        yield TextClause(above, _heading(next(titles, "")), paragraphs)
    for opening, end in zip(spine, bounds[1:], strict=True):
        label = ".".join(filter(None, [letters, *map(str, opening.number)]))
        paragraphs = unwrap(blocks[opening.index : end])
        title = tidy(paragraphs[0].text[opening.end :]) or "".join(paragraph.text for paragraph in paragraphs[1:2])
        yield TextClause((*above, label), _heading(title), paragraphs)


def _heading(line: str) -> str | None:
    return line if 0 < len(line) <= _LONGEST_HEADING and not ends_sentence(line) and "。" not in line else None


def _preface(front: list[Block]) -> Iterator[TextClause]:
    starts = {"表題": 0} | {line: at for at, block in enumerate(front) if (line := _short(block)) in _PREFACE}
    for (name, start), (_, end) in pairwise([*sorted(starts.items(), key=lambda entry: entry[1]), ("", len(front))]):
        if start < end:
            yield TextClause((name,), None, unwrap(front[start:end]))


def _basis(front: Sequence[Block]) -> Basis | None:
    sentences = re.split("[。｡]", joined(_texts(front)))
    named = (named_basis(sentence) for sentence in sentences if re.search("準拠|基と|基に|対応国際規格", sentence))
    return next(filter(None, named), None)


def _title(front: Sequence[Block]) -> str | None:
    """The short lines just above 序文, or above the scope where there is none."""
    words = [_short(block) for block in front]
    end = words.index("序文") if "序文" in words else len(front)
    lines: list[str] = []
    for at in reversed(range(max(end - 3, 0), end)):
        if not words[at] or re.search(r"[。」]|である$|まえがき|^[附付別][表件添紙]|J[0-9]{4}", words[at]):
            break
        lines.insert(0, text_of([front[at]]))
    return joined(lines) or None

"""The sentences with which a chapter of 別表第十 sends products on to a J-standard."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ingest.blocks import Paragraph, Position, Problem
from ingest.notation.appendix_names import AFTER_NOISE, STANDARDS_NAME
from ingest.notation.editions import NUMBER
from ingest.notation.text import squeeze
from ingest.parsers.clauses.numbering import read_label
from ingest.parsers.clauses.run_in import lines_of
from ingest.products import ProductRow, parse_rules
from ingest.statements import of_kind

_NAME = r"([^、()。]+)(?:\(([^()]*)\))?"
_REFERRAL = re.compile(
    rf"(?:ただし、|なお、|また、)?(.+?)に(?:あ[つっ]|つい)ては、?(?:{STANDARDS_NAME}の)?({NUMBER}(?:\([^()]*\))?)"
    r"(?:を適用する|による)(?:こと|ものとする)?"
)
_BETWEEN_NAMES = re.compile(r"(?:、|及び(?!その附属品)|並びに)(?![^()]*\))")
_NO_LIST_OF_NAMES = re.compile(r"除く|以外|場合|ては|J[0-9]{4}")
_APPLIES_NOISE_STANDARD = re.compile(r"J55[-0-9]+(?:\([^()]*\))?(?:の規定)?(?:を適用|を準用|によ|に適合)")


@dataclass(slots=True)
class Referrals:
    """Finds those sentences in the appendix's paragraphs, which it is given in reading order."""

    chapter: int | None = None
    unfinished: str = ""  # a list of names that the end of a page broke off

    def read(self, paragraph: Paragraph) -> tuple[list[ProductRow], list[Problem]]:
        text, before = squeeze(paragraph.text), self.unfinished
        self.unfinished = text if "、" in text and not re.search(r"。|\(略\)$", text) else ""
        if re.match(f"{AFTER_NOISE}|附則", text):
            self.chapter = None
        statements: list[ProductRow | Problem] = []
        for line in lines_of(paragraph) if re.search("章|J[0-9]{4}", text) else ():
            label = read_label(line.text)
            if label and label.style == "章":
                self.chapter = label.last[0]
            if self.chapter:
                words = squeeze(line.text[label.end :]) if label else before + squeeze(line.text)
                statements += _read_line(words, self.chapter, paragraph.position)
            before = squeeze(line.text) if "、" in line.text and "。" not in line.text else ""
        return of_kind(ProductRow, statements), of_kind(Problem, statements)


def _read_line(text: str, chapter: int, position: Position) -> Iterator[ProductRow | Problem]:
    """The products that a line sends on, and a fault for a sentence that applies a noise standard in other words."""
    for sentence in re.split(r"。(?![^()]*\))", text):
        if rows := _referred(sentence, chapter, position):
            yield from rows
        elif _APPLIES_NOISE_STANDARD.search(sentence):
            yield Problem.fault(
                "Chapter {chapter} applies a J-standard in words that cannot be read: {sentence!r}.",
                position,
                chapter=chapter,
                sentence=sentence[-120:],
            )


def _referred(sentence: str, chapter: int, position: Position) -> list[ProductRow]:
    match = _REFERRAL.fullmatch(sentence)
    if not match or _NO_LIST_OF_NAMES.search(match[1]) or not (rules := parse_rules(match[2])):
        return []
    names = [re.fullmatch(_NAME, name) for name in filter(None, _BETWEEN_NAMES.split(match[1]))]
    rows = [ProductRow(name[1], rules, name[2] or None, via=chapter, position=position) for name in names if name]
    return rows if len(rows) == len(names) else []

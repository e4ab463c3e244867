"""The tables of a proposal sheet: known by their heads, and followed over pages by their shape."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

from ingest.blocks import Position, Problem, Row
from ingest.notation.text import squeeze, tidy
from ingest.proposals_and_texts import Article, Deviation

Part = Literal["articles", "main", "differences"]
# For each table, what each column's head says. The first pattern that fits a head takes its column.
_HEADS: dict[Part, dict[str, str]] = {
    "articles": {
        "label": "条項?",
        "title": "タイトル|見出し",
        "text": "条文",
        "mark": "該当.*",
        "clauses": "(項目|箇条)番号",
        "summary": ".*概要",
        "remarks": "補足|備考",
    },
    "main": {"clause": "(項目|箇条)(番号)?", "summary": "概要", "reason": "理由"},
    "differences": {
        "number": r"番号|No\.?|項番",
        "clause": "該当(項目?|箇条|箇所)",
        "reason": ".*理由",
        "international": "(対応)?国際規格.*|(IEC|CISPR).*",
        "japanese": "J.*|国内規格.*",
    },
}
_OPTIONAL = {"title", "mark", "clauses", "summary", "remarks"}
_ARTICLE = re.compile(r"第[0-9一二三四五六七八九十]+条.*")
_TICKED = "[☑☒■✓✔●◉レ]"


@dataclass(slots=True)
class _Line:
    cells: dict[str, str]
    position: Position


@dataclass(slots=True)
class SheetTables:
    """Sorts the sheet's rows, which it is given in reading order, into its tables."""

    lines: dict[Part, list[_Line]] = field(default_factory=lambda: {part: [] for part in _HEADS})
    problems: list[Problem] = field(default_factory=list)
    _part: Part | None = None
    _columns: dict[str, int] = field(default_factory=dict)
    _above: list[str] = field(default_factory=list)
    _width: int = 0
    _interrupted: bool = False

    def take(self, row: Row) -> bool:
        """Whether the row belongs to one of the tables."""
        words = [squeeze(text) for text in row.texts]
        above, self._above = self._above, words
        interrupted, self._interrupted = self._interrupted, False
        if head := _head(words, above):
            (self._part, self._columns), self._width = head, len(words)
            return True
        if words[:1] and re.fullmatch("技術基準(省令)?", words[0]):  # the upper row of a head of two
            return True
        if self._part is None or not any(words):
            return self._part is not None
        is_wider = any(words[max(self._columns.values()) + 1 :])
        if is_wider or len(words) < 2 or (interrupted and not self._resumes(words)):
            self._part = None
            return False
        cells = {name: tidy(row.texts[at]) if at < len(words) else "" for name, at in self._columns.items()}
        return self._add(self._part, _Line(cells, row.position), row.after_break)

    def interrupt(self) -> None:
        """Prose has come. It may be a running head, or the end of the table."""
        self._interrupted = True

    def _resumes(self, words: list[str]) -> bool:
        if self._part == "articles":
            return len(words) == self._width and (not words[0] or bool(_ARTICLE.fullmatch(words[0])))
        return self._part == "differences" and words[0] == str(len(self.lines["differences"]) + 1)

    def _add(self, part: Part, line: _Line, after_break: bool) -> bool:
        lines = self.lines[part]
        key = squeeze(line.cells[next(iter(_HEADS[part]))])
        if _opens_row(part, key, after_break):
            lines.append(line)
        elif lines and (not key or "続き" in key or (part == "articles" and key.endswith(("項", "条")))):
            for name, text in line.cells.items():
                known = lines[-1].cells.get(name, "")
                if "続き" not in key or (text != known and name not in ("label", "number")):
                    lines[-1].cells[name] = tidy(f"{known} {text}")
        else:
            self.problems.append(
                Problem.note("A row of the sheet that opens with {key!r} fits no table.", line.position, key=key[:20])
            )
            return False
        return True

    def articles(self) -> tuple[Article, ...]:
        return tuple(map(_article, self.lines["articles"]))

    def main_deviations(self) -> tuple[Deviation, ...]:
        return tuple(map(_deviation, self.lines["main"]))

    def differences(self) -> tuple[Deviation, ...]:
        return tuple(map(_deviation, self.lines["differences"]))


def _opens_row(part: Part, key: str, after_break: bool) -> bool:
    """Whether a line whose first cell is `key` opens a row. If not, it is the rest of the one above."""
    if part == "articles":
        return bool(_ARTICLE.fullmatch(key)) and "続き" not in key
    if part == "differences":
        return bool(re.fullmatch(r"[0-9]{1,4}\.?", key))
    return bool(key) or not after_break


def _head(words: list[str], above: list[str]) -> tuple[Part, dict[str, int]] | None:
    """The table and columns that a row heads. A cell that is merged with the one above has its words there."""
    heads = [word or (above[at] if at < len(above) else "") for at, word in enumerate(words)]
    for part, patterns in _HEADS.items():
        columns: dict[str, int] = {}
        for at, head in enumerate(heads):
            fits = (name for name, pattern in patterns.items() if name not in columns and re.fullmatch(pattern, head))
            if len(head) < 30 and (name := next(fits, None)):
                columns[name] = at
        if all(name in columns and words[columns[name]] for name in patterns.keys() - _OPTIONAL):
            return part, columns
    return None


def _article(line: _Line) -> Article:
    cells = line.cells
    return Article(
        squeeze(cells["label"]),
        cells.get("title", ""),
        cells["text"],
        _applies(squeeze(cells.get("mark", ""))),
        cells.get("clauses") or None,
        cells.get("summary") or None,
        cells.get("remarks") or None,
        line.position,
    )


def _applies(mark: str) -> bool | None:
    """Exactly one box must be ticked, or one word printed alone."""
    ticked = set(re.findall(f"{_TICKED}(非?該当)", mark)) or {mark}
    return {"該当": True, "非該当": False}.get(ticked.pop()) if len(ticked) == 1 else None


def _deviation(line: _Line) -> Deviation:
    """A row of either table of differences, whose columns are named after the fields."""
    cells: dict[str, Any] = dict(line.cells)
    if "number" in cells:
        cells["number"] = int(re.sub("[^0-9]", "", squeeze(cells["number"])))
    return Deviation(**cells, position=line.position)

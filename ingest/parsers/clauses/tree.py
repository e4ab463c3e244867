"""Reads numbered Japanese text as a tree of clauses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from ingest.blocks import Block, Paragraph, Position, Row, Span, Table, paragraphs
from ingest.clauses import CellSpan, Clause, ClauseKind, ClausePath
from ingest.notation.stand_ins import placeholder
from ingest.notation.text import squeeze
from ingest.parsers.clauses.numbering import Label, read_label
from ingest.parsers.clauses.outline import depth_of, is_cited_appendix, settle
from ingest.parsers.clauses.run_in import lines_of, part_of, shifted

_BODY = "本文"
# A part without a number that is left out by its title: 測定上の注意事項 (略).
_ABRIDGED = re.compile(r"([^。]{1,60})\(略\)")
_LONGEST_HEADING = 45
# No line that a page cut short is shorter than a narrow column.
_FULL_LINE = 24
_ENDS = re.compile(r"(?:[。:$]|。\)|。\([^()]*\)|\(略\))$")
_TITLE_END = re.compile(r"[^ぁ-ん、。]$|(?:もの|ついて|扱い|さ|き|み|れ|り)$")


def parse_clauses(blocks: Iterable[Block]) -> list[Clause]:
    """Every clause, item, table, figure and note in reading order, each after its parent.

    Words before the first label are one clause of kind "text", so nothing is dropped.
    """
    tree = _Tree()
    for block in _joined_tables(blocks):
        if isinstance(block, Table):
            tree.add("table", "表", block.position).rows = block.rows
        else:
            for line in lines_of(block):
                if not tree.open_clause(line):
                    tree.add_text(line)
    clauses = [node.clause() for node in tree.nodes]
    headings = {clause.path: clause.heading for clause in clauses}
    return [
        replace(clause, within=tuple(headings.get(clause.path[:end]) or "" for end in range(1, len(clause.path))))
        for clause in clauses
    ]


@dataclass(slots=True)
class _Node:
    path: ClausePath
    parent: ClausePath | None
    kind: ClauseKind
    label: str
    position: Position
    lines: list[Paragraph] = field(default_factory=list)
    rows: tuple[Row, ...] = ()

    def clause(self) -> Clause:
        text, underlined = _one_text(self.lines)
        cells = [[_one_text(paragraphs(cell.blocks)) for cell in row.cells] for row in self.rows]
        marks = tuple(
            CellSpan(row, column, span)
            for row, line in enumerate(cells)
            for column, (_, spans) in enumerate(line)
            for span in spans
        )
        heading = self.lines[0].text if self.lines and self.has_heading else None
        grid = tuple(tuple(words for words, _ in line) for line in cells)
        return Clause(
            self.path, self.parent, self.kind, self.label, heading, text, grid, self.position, underlined, marks
        )

    @property
    def has_heading(self) -> bool:
        first = self.lines[0].text
        if self.kind in ("note", "text") or "。" in first or placeholder(first):
            return False
        return len(first) <= _LONGEST_HEADING and _TITLE_END.search(first) is not None


def _one_text(lines: Iterable[Paragraph], separator: str = "\n") -> tuple[str, tuple[Span, ...]]:
    texts: list[str] = []
    spans: tuple[Span, ...] = ()
    offset = 0
    for line in lines:
        texts.append(line.text)
        spans += shifted(line.underlined, offset)
        offset += len(line.text) + len(separator)
    return separator.join(texts), spans


@dataclass(slots=True)
class _Tree:
    nodes: list[_Node] = field(default_factory=list)
    open: list[tuple[Label, _Node]] = field(default_factory=list)
    taken: Counter[ClausePath] = field(default_factory=Counter)

    def open_clause(self, line: Paragraph) -> bool:
        label = read_label(line.text)
        if label is None:
            return False
        above = [other for other, _ in self.open]
        label = settle(label, above)
        rest = part_of(line, label.end)
        if label.kind in ("figure", "caption", "appendix") and "。" in rest.text:
            return False
        if is_cited_appendix(label, above):
            title = re.split(r"[~(]", squeeze(rest.text))[0]
            label = replace(label, kind="caption", style="表", name=f"{label.name} {title}".strip())
        depth = depth_of(label, above, rest.text)
        if depth is None:
            return False
        node = self.add(label.kind, label.name, line.position, depth, label)
        node.lines += [rest] if rest.text else []
        # A figure stands wherever there was room, and the list around it goes on after it.
        if label.kind != "figure":
            self.open[depth:] = [(label, node)]
        return True

    def add(
        self, kind: ClauseKind, name: str, position: Position, depth: int | None = None, label: Label | None = None
    ) -> _Node:
        above = self._parents(depth)
        parent = above[-1][1].path if above else None
        # 1.1.1 names its own ancestors.
        while label and label.style == "1" and len(label.first) > 1 and above and above[-1][0].style == "1":
            above = above[:-1]
        path = (*(above[-1][1].path if above else ()), name)
        self.taken[path] += 1
        if self.taken[path] > 1:
            path = (*path[:-1], f"{name}#{self.taken[path]}")
        self.nodes.append(_Node(path, parent, kind, name, position))
        return self.nodes[-1]

    def _parents(self, depth: int | None = None) -> list[tuple[Label, _Node]]:
        """A range such as (1)~(7) stays open to be counted on from, but holds nothing."""
        return [(label, node) for label, node in self.open[:depth] if not label.is_range]

    def add_text(self, line: Paragraph) -> None:
        last = self.nodes[-1] if self.nodes else None
        if abridged := _ABRIDGED.fullmatch(squeeze(line.text)):
            self.add("text", abridged[1], line.position).lines.append(line)
            return
        is_bracketed = re.fullmatch(r"\(.*\)", squeeze(line.text)) and not placeholder(line.text)
        if last and last.kind == "figure" and is_bracketed:
            node = last
        elif parents := self._parents():
            node = parents[-1][1]
        else:
            node = last if last and last.label == _BODY else self.add("text", _BODY, line.position)
        if node is last and node.lines and _is_cut_short(node, line):
            text, spans = _one_text([node.lines[-1], line], separator="")
            node.lines[-1] = Paragraph(text, node.lines[-1].position, spans)
        else:
            node.lines.append(line)


def _is_cut_short(node: _Node, following: Paragraph) -> bool:
    """Whether the last line is a sentence that the end of a page or line broke off."""
    text, page = squeeze(node.lines[-1].text), following.position.page
    if placeholder(following.text) or (page is not None and page == node.lines[-1].position.page):
        return False
    if len(node.lines) == 1 and node.has_heading and not re.search("[、はを]", text):
        return False
    return len(text) >= _FULL_LINE and not _ENDS.search(text) and not re.search(r"[=:$]", text)


def _joined_tables(blocks: Iterable[Block]) -> Iterator[Block]:
    """Tables without their page breaks, and without the heads that a new page repeats."""
    rows: list[Row] = []
    for block in blocks:
        goes_on = isinstance(block, Table) and bool(rows and block.rows) and _goes_on(rows[-1], block.rows[0])
        if rows and not goes_on:
            yield Table(tuple(rows))
            rows = []
        if isinstance(block, Paragraph):
            yield block
            continue
        repeated = None
        for index, row in enumerate(block.rows):
            if rows and (index == 0 or row.after_break):
                repeated = 0
            if repeated is not None and repeated < min(len(rows), 3) and _words(row) == _words(rows[repeated]):
                repeated += 1
            else:
                repeated = None
                rows.append(row)
    if rows:
        yield Table(tuple(rows))


def _goes_on(last: Row, first: Row) -> bool:
    return first.after_break or len(first.cells) == len(last.cells)


def _words(row: Row) -> list[str]:
    return [squeeze(text) for text in row.texts if text.strip()]

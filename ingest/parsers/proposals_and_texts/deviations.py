"""The annex that sets a standard against its international basis (対比表), ruled or as running text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.blocks import Block, Paragraph, Row, Table
from ingest.notation.patterns import regex
from ingest.notation.text import fold, squeeze, tidy
from ingest.parsers.proposals_and_texts.unwrapping import ends_sentence, joined, width
from ingest.parsers.walking import prose_of, rows_of
from ingest.proposals_and_texts import Deviation

_VERDICTS = "変更|追加|削除|選択|一致|同等"
_VERDICT = regex(rf"(?:^|\s)({_VERDICTS})(?:\s|$)")
_ONLY_VERDICTS = regex(rf"({_VERDICTS}|[/・、])+")
_LABEL = regex(r"([0-9]{1,2}(?:\.[0-9]{1,3})*|[附付]属書\s?[A-Z]{1,3}|[表図]\s?[0-9]{1,3})\.?(?:\s|$)")
_HEAD = regex(r"\(I\).{0,4}の規定")
_PART_OF_HEAD = regex(r"\(I+\)|箇条番号")
_JAPANESE = regex("[ぁ-んァ-ヶ一-龠]")
_HEAD_LINES = 30
_NARROW = 12  # half-width columns of the first column, which holds the clause's number and title


def parse_deviations(blocks: Sequence[Block]) -> tuple[list[Deviation], list[Block]]:
    """The rows, and the blocks that are in none."""
    lines = prose_of(blocks)
    ruled, others = _ruled(rows_of(blocks))
    tables = [Table(tuple(others))] if others else []
    if ruled:
        return ruled, [*lines, *tables]
    first = next((at for at, line in enumerate(lines) if _HEAD.match(squeeze(line.text))), len(lines))
    rows: list[Deviation] = []
    rest: list[Block] = [*lines[:first]]
    for piece in _pieces(_without_heads(lines[first:])):
        if row := _flowing(piece):
            rows.append(row)
        else:
            rest += piece
    return rows, [*rest, *tables]


def _ruled(rows: list[Row]) -> tuple[list[Deviation], list[Row]]:
    deviations: list[Deviation] = []
    others = []
    column = None
    for row in rows:
        cells = [tidy(text) for text in row.texts]
        verdicts = (at for at, cell in enumerate(cells) if at > 1 and _ONLY_VERDICTS.fullmatch(squeeze(cell)))
        # 削除 may also be all that a column of content says, and those come first.
        if (at := max(verdicts, default=None)) is not None:
            column = at
            deviation = _cells(cells, column, row)
            deviations.append(replace(deviation, clause=cells[0] or (deviations[-1].clause if deviations else "")))
        elif column and cells[column : column + 1] == [""] and not _PART_OF_HEAD.search(squeeze("".join(cells))):
            deviations[-1] = _continued(deviations[-1], _cells(cells, column, row))
        else:
            others.append(row)
    return deviations, others


def _cells(cells: list[str], verdict: int, row: Row) -> Deviation:
    """The short form of the table has only the two clause numbers before the verdict."""
    japanese, international = (cells[1], cells[verdict - 1]) if verdict > 2 else (None, None)
    summary, reason = "".join(cells[verdict + 1 : verdict + 2]), " ".join(cells[verdict + 2 :])
    return Deviation(cells[0], None, international, japanese, cells[verdict], summary, reason, position=row.position)


def _continued(first: Deviation, rest: Deviation) -> Deviation:
    def both(above: str | None, below: str | None) -> str:
        return joined([above or "", below or ""])

    return replace(
        first,
        clause=both(first.clause, rest.clause),
        international=both(first.international, rest.international) or None,
        japanese=both(first.japanese, rest.japanese) or None,
        summary=both(first.summary, rest.summary),
        reason=both(first.reason, rest.reason),
    )


def _without_heads(lines: list[Paragraph]) -> list[Paragraph]:
    """Each page repeats the column heads, after a foot that has no Japanese in it."""
    kept: list[Paragraph] = []
    skip_to = 0
    for at, line in enumerate(lines):
        if _HEAD.match(squeeze(line.text)):
            head = range(at, min(at + _HEAD_LINES, len(lines)))
            skip_to = next((end for end in head if squeeze(lines[end].text).endswith("技術的差異の内容")), at) + 1
            while kept and not _JAPANESE.search(kept[-1].text):
                kept.pop()
        elif at >= skip_to:
            kept.append(line)
    return kept


def _pieces(lines: list[Paragraph]) -> Iterator[list[Paragraph]]:
    """A row ends when, after its verdict and a finished sentence, a clause's number or a note comes."""
    piece: list[Paragraph] = []
    judged = False
    for line in lines:
        text = fold(line.text).strip()
        if judged and ends_sentence(piece[-1].text.strip()) and (_LABEL.match(text) or text.startswith("注記")):
            yield piece
            piece, judged = [], False
        piece.append(line)
        judged = judged or _VERDICT.search(text) is not None
    if piece:
        yield piece


def _flowing(piece: list[Paragraph]) -> Deviation | None:
    """The cells come one after another: clause, Japanese text, clause again, international text, verdict, reasons."""
    parts = _VERDICT.split("\n".join(line.text.strip() for line in piece), maxsplit=1)
    lines = parts[0].split("\n")
    if len(parts) < 3 or not (label := _LABEL.match(fold(lines[0]))):
        return None
    again = re.compile(rf"(?:{re.escape(label[1])}\.?(?:\s|$)|-$)")
    middle = next((at for at in range(1, len(lines)) if again.match(fold(lines[at]))), len(lines))
    wide = (at for at in range(middle) if width(lines[at]) > _NARROW or re.search("・・|…", lines[at]))
    title_end = next(wide, middle)
    japanese = lines[title_end:middle] if title_end else [lines[0][label.end() :], *lines[1:middle]]
    international = lines[middle:]
    while international and (number := _LABEL.match(fold(international[0])) or again.match(international[0])):
        remainder = international[0][number.end() :]
        international[:1] = [remainder] if remainder else []
        if remainder:
            break
    return Deviation(
        _clause([fold(line) for line in lines[: title_end or 1]]),
        international=joined(international) or None,
        japanese=joined(japanese) or None,
        verdict=parts[1],
        reason=joined(parts[2].split("\n")),
        uncertain=True,
        position=piece[0].position,
    )


def _clause(title: list[str]) -> str:
    """The deepest number of a cell that names a clause under its parents, with its item: 4.1.1, 2(10)."""
    labels = [squeeze(label[1]) for line in title if (label := _LABEL.match(line))]
    item = re.search(r"\([0-9a-z]{1,2}\)$", squeeze("".join(title)))
    return [label for label in labels if label.startswith(labels[0])][-1] + (item[0] if item else "")

"""Changed products of 別表第十."""

from collections.abc import Sequence

from ingest.messages import Message
from service.language.citations import cause, files_note
from service.models.products import ProductChange
from service.models.side_by_side import Row, Section
from service.usecases.side_by_side.pieces import OMITTED, both, causes_notes, same_row, table_row

_SUMMARY = Message(
    "注 The rows under a chapter's number sum up a sentence of that chapter. They are not its words.",
    on_page=Message("The rows under a chapter's number sum up a sentence of that chapter. They are not its words."),
)
_TITLE = Message("品目 Products", on_page=Message("Products"))


def product_sections(changes: Sequence[ProductChange]) -> list[Section]:
    changes = [change for change in changes if change.action != "lapse"]
    listed = [change for change in changes if not change.via_chapter]
    sent = [change for change in changes if change.via_chapter]
    levels = max([2, *(len(_names(change)) for change in listed)])
    widths = (*[76 / levels] * levels, 24)
    heads = ["政令品名", "省令における細部品名等", *[""] * (levels - 2), "適用章別"]
    rows = [both("別表第十　雑音の強さ"), same_row(widths, heads, head=True)]
    rows += [table_row(widths, _cells(row, row.new, levels), _cells(row, row.old, levels)) for row in listed]
    rows.append(same_row(widths, [OMITTED] * len(widths)))
    for chapter in dict.fromkeys(change.via_chapter for change in sent):
        rows.append(same_row(widths, [f"第{chapter}章"], head=True))
        rows += [_referral(change, widths) for change in sent if change.via_chapter == chapter]
    causes = causes_notes(cause(change.notices, change.between, change.old_until) for change in changes)
    notes = causes + files_note(source for change in changes for source in change.sources)
    return [Section(_TITLE, tuple(rows), (*notes, *[_SUMMARY] * bool(sent)))] if changes else []


def _names(change: ProductChange) -> list[str]:
    return [*change.groups, change.name, *([f"（{change.detail}）"] if change.detail else [])]


def _cells(change: ProductChange, rules: list[str], levels: int) -> list[str] | None:
    names = _names(change)
    return [*names, *[""] * (levels - len(names)), "及び".join(rules)] if rules else None


def _referral(change: ProductChange, widths: tuple[float, ...]) -> Row:
    new, old = (
        [f"{change.id}にあつては、{rules[0]}を適用する。"] if rules else None for rules in (change.new, change.old)
    )
    return table_row(widths, new, old)

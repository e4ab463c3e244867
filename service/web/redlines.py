"""A 新旧対照表 with the rows of 別表第十二 that did not change put in."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from ingest.notation.editions import number_order
from service.models.answers import Diff
from service.models.editions import Edition, EditionChange
from service.models.notices import NoticeDetail, RowChange
from service.models.side_by_side import Grid, Row, SideBySide
from service.rules.timeline import Timeline
from service.usecases.applies import applies
from service.usecases.side_by_side import of_diff, of_notice
from service.usecases.side_by_side.pieces import OMITTED, words


def whole_diff(timeline: Timeline, answer: Diff) -> SideBySide:
    shown = {one.id for one in (*answer.added, *answer.removed, *answer.changed, *answer.undated)}
    same = [
        EditionChange(**dict(one), notices=[], between=None, fields=[]) for one in _rest(timeline, answer.to, shown)
    ]
    return _without_gaps(of_diff(answer.model_copy(update={"changed": answer.changed + same})))


def whole_notice(timeline: Timeline, answer: NoticeDetail) -> SideBySide:
    rest = _rest(timeline, answer.effective or date.max, {one.id for one in answer.changes})
    same = [RowChange(action="change", id=one.id, old=one, new=one, fields=[]) for one in rest]
    rows = sorted(answer.changes + same, key=lambda one: number_order(one.id))
    return _without_gaps(of_notice(answer.model_copy(update={"changes": rows})))


def _rest(timeline: Timeline, day: date, shown: Collection[str]) -> list[Edition]:
    return [one for one in applies(timeline, day, everything=True).editions if one.listed and one.id not in shown]


def _without_gaps(table: SideBySide) -> SideBySide:
    """The editions come last, and now leave nothing out."""

    def is_gap(row: Row) -> bool:
        return isinstance(row.new, Grid) and set(row.new.rows[0]) == {words(OMITTED)}

    last = [replace(one, rows=tuple(row for row in one.rows if not is_gap(row))) for one in table.sections[-1:]]
    return replace(table, sections=(*table.sections[:-1], *last))

"""A 新旧対照表 with the rows of 別表第十二 that did not change put in."""

from collections.abc import Iterable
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
    rest = _rest(timeline, answer.to, [*answer.added, *answer.removed, *answer.changed, *answer.undated])
    same = [EditionChange(**dict(edition), notices=[], between=None, fields=[]) for edition in rest]
    return _without_gaps(of_diff(answer.model_copy(update={"changed": answer.changed + same})))


def whole_notice(timeline: Timeline, answer: NoticeDetail) -> SideBySide:
    rest = _rest(timeline, answer.effective or date.max, answer.changes)
    same = [RowChange(action="change", id=edition.id, old=edition, new=edition, fields=[]) for edition in rest]
    rows = sorted(answer.changes + same, key=lambda change: number_order(change.id))
    return _without_gaps(of_notice(answer.model_copy(update={"changes": rows})))


def _rest(timeline: Timeline, day: date, changes: Iterable[Edition | RowChange]) -> list[Edition]:
    shown, editions = {change.id for change in changes}, applies(timeline, day, everything=True).editions
    return [edition for edition in editions if edition.listed and edition.id not in shown]


def _without_gaps(table: SideBySide) -> SideBySide:
    """Drops the （略） rows from the last section, whose editions now leave nothing out."""

    def is_gap(row: Row) -> bool:
        return isinstance(row.new, Grid) and set(row.new.rows[0]) == {words(OMITTED)}

    last = [replace(part, rows=tuple(row for row in part.rows if not is_gap(row))) for part in table.sections[-1:]]
    return replace(table, sections=(*table.sections[:-1], *last))

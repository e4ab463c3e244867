"""What differs between two days."""

from datetime import date

from service.models.answers import Changes, Diff
from service.models.common import Between
from service.models.editions import EditionChange
from service.rules.differences import causes_between, differences
from service.rules.editions import Edition
from service.rules.timeline import Timeline
from service.usecases.appendices import appendix_changes
from service.usecases.clauses import changes_between, note_between
from service.usecases.conversion import model_from
from service.usecases.coverage import coverage, tracked_appendices
from service.usecases.editions import edition_fields, field_changes
from service.usecases.plain_rows import rows_between
from service.usecases.products import product_changes
from service.usecases.reported import reported_between


def diff(timeline: Timeline, first: date, second: date) -> Diff:
    covered = coverage(timeline, [second, first], appendices=tracked_appendices(timeline))
    changed = changes(timeline, first, second)
    shown = [
        edition.id
        for edition in (*changed.added, *changed.removed, *changed.changed, *changed.lapsed, *changed.undated)
    ]
    reports = reported_between(timeline, first, second, shown)
    return model_from(Diff, changed, from_=first, to=second, coverage=covered, reported=reports)


def changes(timeline: Timeline, first: date, second: date) -> Changes:
    """What differs between the days, with each edition as it stands on the second."""

    def shown(edition: Edition) -> EditionChange:
        causes = [version for _, version in causes_between(edition, first, second)]
        before, after = edition.on(first), edition.on(second)
        return EditionChange(
            **edition_fields(timeline, edition, second, None),
            notices=list(dict.fromkeys(version.notice for version in causes if version.notice)),
            between=next((Between.model_validate(version.between) for version in causes if version.between), None),
            fields=field_changes(before.row, after.row) if before.listed else [],
        )

    groups = differences(timeline.editions.values(), first, second)
    return Changes(
        added=list(map(shown, groups.added)),
        removed=list(map(shown, groups.removed)),
        changed=list(map(shown, groups.changed)),
        lapsed=list(map(shown, groups.lapsed)),
        undated=list(map(shown, groups.undated)),
        products=product_changes(timeline, first, second),
        appendices=appendix_changes(timeline, first, second),
        rows=rows_between(timeline, first, second),
        clauses=changes_between(timeline, first, second),
        clauses_note=note_between(timeline, first, second),
    )

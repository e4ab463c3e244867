"""How appendices and their ends are printed."""

from collections.abc import Sequence

from ingest.messages import joined
from service.cli.output import heading, paragraph, say, t
from service.cli.tables import table
from service.cli.views import marked, row_status, source_lines, tag, title_of
from service.language.appendices import change_words
from service.language.citations import when
from service.language.phrases import cite_first
from service.language.reported import report_on
from service.models.appendices import Appendix, AppendixChange
from service.models.reported import Reported


def show_appendices(appendices: Sequence[Appendix], reports: Sequence[Reported] = ()) -> None:
    rows = []
    for appendix in appendices:
        names = [marked(appendix.id, appendix.match), *(chapter.id for chapter in appendix.chapters)]
        for name, row in zip(names, [appendix, *appendix.chapters], strict=True):
            rows.append([name, title_of(row), row_status(row, report_on(row.id, reports)), ", ".join(row.successors)])
    if rows:
        say()
    table(["Appendix", "Title", "Status", "Successor"], rows)
    noted: dict[str, list[str]] = {}
    for appendix in appendices:
        for note in appendix.notes:
            noted.setdefault(note, []).append(appendix.id)
    for note, names in noted.items():
        say(t("  note, {name}: {note}", name=names, note=note))
    standings = (row for appendix in appendices for row in (appendix, *appendix.chapters))
    for line in dict.fromkeys(line for row in standings for line in source_lines(row)):
        paragraph(line, indent=2)


def show_ends(changes: Sequence[AppendixChange]) -> None:
    """Prints them as a section of their own."""
    if changes:
        heading(t("Appendices (別表)"))
        show_appendix_changes(changes)


def show_appendix_changes(changes: Sequence[AppendixChange]) -> None:
    rows = (
        [
            change.id,
            change_words(change),
            when(change.on, change.between),
            _last_day(change),
            ", ".join(change.successors),
            cite_first(change.sources),
        ]
        for change in changes
    )
    table(["Appendix", "Change", "When", "Old rules usable until", "Successor", "Source"], rows, whole=(0, 2))


def _last_day(change: AppendixChange) -> str:
    computed = tag("computed") if change.valid_until_basis == "computed" else ""
    return joined([when(change.valid_until, None), computed], "")

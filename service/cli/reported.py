"""Prints what is reported at second hand, with who reports it."""

from collections.abc import Sequence

from ingest.messages import Message, joined
from service.cli.output import paragraph, say
from service.language.reported import first_told, source_name, sources_label, told_later
from service.models.reported import Reported


def show_first_reports(reports: Sequence[Reported], told: Sequence[str] = (), *, in_full: bool = True) -> None:
    """Prints the reports that disagree with the ledger. A sentence that is `told` above is not repeated."""
    for report in first_told(reports):
        named = Message("The report on {name}", name=report.id)
        _show(report, named if report.sentence in told else report.sentence, "bold yellow", in_full)


def show_other_reports(reports: Sequence[Reported], *, in_full: bool = True) -> None:
    for report in told_later(reports):
        if in_full or not report.amendments:
            _show(report, report.sentence, "", in_full)


def _show(report: Reported, head: str, style: str, in_full: bool) -> None:
    say()
    paragraph(head, style)
    notes = [*report.notes, sources_label(report)]
    if not in_full:
        paragraph(joined([*notes, joined(dict.fromkeys(map(source_name, report.sources)), ", ")]), indent=2)
        return
    for text in [*(amendment.sentence for amendment in report.amendments), joined(notes)]:
        paragraph(text, indent=2)
    for source in report.sources:
        say(source, "dim", indent=4)  # on a line of its own, so that an address is never broken

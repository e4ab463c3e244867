"""How `history` and `extract` print a proposal sheet and a standard's text."""

from collections.abc import Iterable, Sequence

from service.cli.output import count, say
from service.cli.tables import table
from service.cli.views import cite
from service.models.behind import Deviation, DocumentBehind, Named, Proposal, TextOutline

_LONGEST_CELL = 120


def show_documents(documents: Iterable[DocumentBehind]) -> None:
    for one in documents:
        role = "Text of" if one.text else "Proposal for" if one.relation == "about" else "Proposal to replace"
        suggested = " (suggested)" if one.match == "suggested" else ""
        say(f"{role} {one.edition or one.number}{suggested}: {one.name}. It changes no answer.", "bold")
        if one.note:
            say(f"  {one.note}", "yellow")
        if one.proposal:
            show_proposal(one.proposal)
        if one.text:
            show_text(one.text)
        say()


def show_proposal(proposal: Proposal) -> None:
    _show_name(proposal)
    _fact("Proposed by", ", ".join(filter(None, [proposal.committee, proposal.secretariat])))
    _fact("Products", "、".join(proposal.products) + (" and others" if proposal.products_open else ""))
    _fact(
        "Replaces",
        ("part of " if proposal.replaces_in_part and proposal.replaces else "") + ", ".join(proposal.replaces),
    )
    if proposal.grace_months is not None:
        years, months = divmod(proposal.grace_months, 12)
        _fact("Grace proposed", count(proposal.grace_months, "month") if months else count(years, "year"))
    applying = [
        f"{one.label} {one.title}" + (f" ({one.clauses})" if one.clauses else "")
        for one in proposal.articles
        if one.applies
    ]
    _fact(f"Articles that apply ({len(applying)} of {len(proposal.articles)} rows)", "; ".join(applying))
    _fact("Articles whose mark is unreadable", ", ".join(one.label for one in proposal.articles if one.applies is None))
    _show_deviations(count(len(proposal.main_deviations), "main deviation"), proposal.main_deviations)
    _show_deviations(count(len(proposal.differences), "numbered difference"), proposal.differences)


def show_text(text: TextOutline) -> None:
    _show_name(text)
    contents = "; ".join(f"{one.path[0]} {one.heading or ''}".strip() for one in text.contents)
    _fact(count(text.clause_count, "clause"), contents)
    _show_deviations(f"{count(len(text.deviations), 'deviation')} in {text.deviations_annex}", text.deviations)
    if any(one.uncertain for one in text.deviations):
        say("The file shows no columns here, so they were inferred: check against the source.", "dim")


def _show_name(named: Named) -> None:
    name = named.edition or (f"{named.number}, no edition printed" if named.number else "No J number printed")
    say(f"  {name}  {named.title or ''}  ({cite(named.source)})")
    _fact("Based on", named.basis.printed if named.basis else "")


def _fact(label: str, value: str) -> None:
    if value:
        say(f"  {label}: {value}")


def _show_deviations(title: str, deviations: Sequence[Deviation]) -> None:
    if not deviations:
        return
    cells = [[one.international, one.japanese, one.summary, one.reason] for one in deviations]
    cut = any(len(cell or "") > _LONGEST_CELL for row in cells for cell in row)
    say()
    say(title + (" (--json gives long cells in full):" if cut else ":"))
    table(
        ["No.", "Clause", "Kind", "International", "Japan", "Summary", "Reason", "Page", "Line"],
        (
            [one.number, one.clause, one.verdict, *map(_short, row), one.source.page, one.source.line]
            for one, row in zip(deviations, cells, strict=True)
        ),
        whole=(0, 2, 7, 8),
    )


def _short(cell: str | None) -> str | None:
    return f"{cell[:_LONGEST_CELL]}…" if cell and len(cell) > _LONGEST_CELL else cell

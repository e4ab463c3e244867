"""How `history` and `extract` print a proposal sheet and a standard's text."""

from collections.abc import Iterable, Sequence

from service.cli.output import counted, say, shown, t
from service.cli.tables import table
from service.cli.views import marked
from service.language.citations import cite
from service.language.phrases import labelled
from service.models.proposals_and_texts import Deviation, DocumentBehind, Named, Proposal, TextOutline

_LONGEST_CELL = 120


def show_documents(documents: Iterable[DocumentBehind]) -> None:
    for document in documents:
        name = marked(document.edition or document.number, document.match)
        if document.text:
            role = t("Text of {name}", name=name)
        else:
            about = document.relation == "about"
            role = t("Proposal for {name}", name=name) if about else t("Proposal to replace {name}", name=name)
        say(t("{role}: {file}. It changes no answer.", role=role, file=document.name), "bold")
        if document.note:
            say(document.note, "yellow", indent=2)
        if document.proposal:
            show_proposal(document.proposal)
        if document.text:
            show_text(document.text)
        say()


def show_proposal(proposal: Proposal) -> None:
    _show_name(proposal)
    _fact(t("Proposed by"), ", ".join(filter(None, [proposal.committee, proposal.secretariat])))
    _fact(t("Products"), "、".join(proposal.products) + (t(" and others") if proposal.products_open else ""))
    replaced = ", ".join(proposal.replaces)
    _fact(t("Replaces"), t("part of {names}", names=replaced) if proposal.replaces_in_part and replaced else replaced)
    if (months := proposal.grace_months) is not None:
        _fact(t("Grace proposed"), counted(months, "month") if months % 12 else counted(months // 12, "year"))
    rows = proposal.articles
    applying = [
        f"{row.label} {row.title}" + (f" ({row.clauses})" if row.clauses else "") for row in rows if row.applies
    ]
    _fact(t("Articles that apply ({count} of {total} rows)", count=len(applying), total=len(rows)), "; ".join(applying))
    _fact(t("Articles whose mark is unreadable"), ", ".join(row.label for row in rows if row.applies is None))
    _show_deviations(counted(len(proposal.main_deviations), "main deviation"), proposal.main_deviations)
    _show_deviations(counted(len(proposal.differences), "numbered difference"), proposal.differences)


def show_text(text: TextOutline) -> None:
    _show_name(text)
    contents = "; ".join(f"{clause.path[0]} {clause.heading or ''}".strip() for clause in text.contents)
    _fact(counted(text.clause_count, "clause"), contents)
    title = t("{found} in {annex}", found=counted(len(text.deviations), "deviation"), annex=text.deviations_annex)
    _show_deviations(title, text.deviations)
    if any(deviation.uncertain for deviation in text.deviations):
        say(t("The file shows no columns here, so they were inferred: check against the source."), "dim")


def _show_name(named: Named) -> None:
    number = t("{number}, no edition printed", number=named.number) if named.number else t("No J number printed")
    say(f"  {named.edition or number}  {named.title or ''}  ({shown(cite(named.source))})")
    _fact(t("Based on"), named.basis.printed if named.basis else "")


def _fact(label: str, value: str) -> None:
    if value:
        say(labelled(label, value), indent=2)


def _show_deviations(title: str, deviations: Sequence[Deviation]) -> None:
    if not deviations:
        return
    cells = [[row.international, row.japanese, row.summary, row.reason] for row in deviations]
    cut = any(len(cell or "") > _LONGEST_CELL for row in cells for cell in row)
    say()
    say(title + (t(" (--json gives long cells in full):") if cut else ":"))
    rows = (
        [row.number, row.clause, row.verdict, *map(_short, texts), row.source.page, row.source.line]
        for row, texts in zip(deviations, cells, strict=True)
    )
    heads = ["No.", "Clause", "Kind", "International", "Japan", "Summary", "Reason", "Page", "Line"]
    table(heads, rows, whole=(0, 2, 7, 8))


def _short(cell: str | None) -> str | None:
    return f"{cell[:_LONGEST_CELL]}…" if cell and len(cell) > _LONGEST_CELL else cell

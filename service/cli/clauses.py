"""How a clause's redline is printed. The brackets carry it where there is no colour."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from ingest.messages import Message, joined
from service.cli.output import counted, heading, say, shown, styled, t
from service.cli.views import tag
from service.language.citations import source_line, unexplained, usable_until
from service.language.phrases import cite_first, labelled, term
from service.models.clauses import ClauseChange, ClauseHistory, ClauseText, Segment, TableChange

LEGEND = Message("[-removed-] {{+added+}}")
_MARKS = {"delete": ("[-{}-]", "red"), "insert": ("{{+{}+}}", "green"), "equal": ("{}", "")}


def show_clause_changes(changes: Sequence[ClauseChange], note: str | None = None) -> None:
    if changes:
        heading(t("Clauses: {changes}, shown as {legend}", changes=counted(len(changes), "change"), legend=LEGEND))
    last = ""
    for change in changes:
        if (cause := _cause(change)) != last:
            heading(last := cause)
        _show_change(change)
    show_note(note)


def show_clause_history(clause: ClauseHistory) -> None:
    former = t(" (formerly {ids})", ids=clause.former_ids) if clause.former_ids else ""
    say(clause.id + former + ("" if clause.listed else tag("removed")), "bold")
    if all(change.action == "renumbered" for change in clause.versions):
        _indented(styled(clause.text or _rows(clause)))
    if not clause.versions:
        say(joined([t("No change is known."), source_line(*clause.sources)]))
    for change in clause.versions:
        say(_cause(change))
        _show_change(change)
    say()


def show_note(note: str | None) -> None:
    if note:
        say()
        say(note, "yellow")


def _cause(change: ClauseChange) -> str:
    parts = [t("{day} by {notices}", day=change.on, notices=change.notices)] if change.notices else []
    parts += map(shown, unexplained(change.between))
    parts += [shown(usable_until(change.old_until)) + tag(change.old_until_basis)] if change.old_until else []
    return t("; ").join(parts)


def _show_change(change: ClauseChange) -> None:
    old, new = change.old, change.new
    was = t(" (was {path})", path=" ".join(old.path[1:] or old.path)) if old and new and old.path != new.path else ""
    flags = {
        t("uncertain"): change.uncertain,
        t("not underlined in this file"): change.not_underlined,
        t("along with another clause"): change.implied,
    }
    line = styled(f"{shown(term(change.action))} {change.id}{was}", "bold")
    line += styled("".join(f"  <{flag}>" for flag, is_set in flags.items() if is_set), "yellow")
    say(line + styled(f"  {shown(cite_first(change.sources))}", "dim"))
    if change.table:
        _show_table(change.table)
    elif (only := new or old) and only.cells:
        _indented(_marked("insert" if new else "delete", _rows(only)))
    elif change.action != "renumbered":
        _indented(_redline(change.segments))
    for label, clause in ((t("underlined, old"), old), (t("underlined, new"), new)):
        if change.action == "changed" and clause and clause.marked:
            _indented(styled(labelled(label, " / ".join(clause.marked)), "dim"))


def _show_table(table: TableChange) -> None:
    columns, rows = (table.removed_columns, table.added_columns), (table.removed_rows, table.added_rows)
    for lines in (columns, rows):
        for kind, changed in zip(("delete", "insert"), lines, strict=True):
            for line in changed:
                number = line.index + 1
                name = t("row {number}: ", number=number) if lines is rows else t("column {number}: ", number=number)
                _indented(styled(name) + _marked(kind, " | ".join(filter(None, line.cells))))
    for cell in table.cells:
        name = t("row {row} ({head}), column {cell}: ", row=cell.new[0] + 1, head=cell.row[:20], cell=cell.new[1] + 1)
        _indented(styled(name) + _redline(cell.segments))


def _rows(clause: ClauseText) -> str:
    return "\n".join(" | ".join(row) for row in clause.cells)


def _marked(kind: str, text: str) -> Text:
    form, style = _MARKS[kind]
    return styled(form.format(text), style)


def _redline(segments: Iterable[Segment]) -> Text:
    return Text().join(_marked(part.kind, part.old if part.kind == "delete" else part.new) for part in segments)


def _indented(text: Text) -> None:
    for line in text.split("\n") if text else ():
        say(line, indent=4)

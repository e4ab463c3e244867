"""How a clause's redline is printed. The brackets carry it where there is no colour."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from service.cli.output import count, say, styled
from service.cli.views import cite, when
from service.models.clauses import ClauseChange, ClauseHistory, ClauseText, Segment, TableChange

LEGEND = "[-removed-] {+added+}"
_MARKS = {"delete": ("[-{}-]", "red"), "insert": ("{{+{}+}}", "green"), "equal": ("{}", "")}


def show_clause_changes(changes: Sequence[ClauseChange], note: str | None = None) -> None:
    if changes:
        say()
        say(f"Clauses: {count(len(changes), 'change')}, shown as {LEGEND}", "bold")
    last = ""
    for change in changes:
        if (cause := _cause(change)) != last:
            say()
            say(last := cause, "bold")
        _show_change(change)
    show_note(note)


def show_clause_history(clause: ClauseHistory) -> None:
    former = f" (formerly {', '.join(clause.former_ids)})" if clause.former_ids else ""
    say(f"{clause.id}{former}{'' if clause.listed else ' (removed)'}", "bold")
    if all(change.action == "renumbered" for change in clause.versions):
        _indented(styled(clause.text or _rows(clause)))
    if not clause.versions:
        say(f"No change is known. Source: {'; '.join(map(cite, clause.sources))}")
    for change in clause.versions:
        say(_cause(change))
        _show_change(change)
    say()


def show_note(note: str | None) -> None:
    if note:
        say()
        say(note, "yellow")


def _cause(change: ClauseChange) -> str:
    parts = [f"{change.on} by {', '.join(change.notices)}"] if change.notices else []
    parts += [f"{when(None, change.between)}, by no known notice"] if change.between else []
    parts += [f"old rules usable until {change.old_until} ({change.old_until_basis})"] if change.old_until else []
    return "; ".join(parts)


def _show_change(change: ClauseChange) -> None:
    old, new = change.old, change.new
    was = f" (was {' '.join(old.path[1:] or old.path)})" if old and new and old.path != new.path else ""
    flags = {
        "uncertain": change.uncertain,
        "not underlined in this file": change.not_underlined,
        "along with another clause": change.implied,
    }
    line = styled(f"{change.action} {change.id}{was}", "bold")
    line += styled("".join(f"  <{flag}>" for flag, is_set in flags.items() if is_set), "yellow")
    say(line + styled(f"  {cite(change.sources[0])}", "dim"))
    if change.table:
        _show_table(change.table)
    elif (only := new or old) and only.cells:
        _indented(_marked("insert" if new else "delete", _rows(only)))
    elif change.action != "renumbered":
        _indented(_redline(change.segments))
    for side, clause in (("old", old), ("new", new)):
        if change.action == "changed" and clause and clause.marked:
            _indented(styled(f"underlined, {side}: {' / '.join(clause.marked)}", "dim"))


def _show_table(table: TableChange) -> None:
    for name, kind, found in (
        ("column", "delete", table.removed_columns),
        ("column", "insert", table.added_columns),
        ("row", "delete", table.removed_rows),
        ("row", "insert", table.added_rows),
    ):
        for line in found:
            _indented(styled(f"{name} {line.index + 1}: ") + _marked(kind, " | ".join(filter(None, line.cells))))
    for cell in table.cells:
        _indented(
            styled(f"row {cell.new[0] + 1} ({cell.row[:20]}), column {cell.new[1] + 1}: ") + _redline(cell.segments)
        )


def _rows(clause: ClauseText) -> str:
    return "\n".join(" | ".join(row) for row in clause.cells)


def _marked(kind: str, text: str) -> Text:
    form, style = _MARKS[kind]
    return styled(form.format(text), style)


def _redline(segments: Iterable[Segment]) -> Text:
    return Text().join(_marked(one.kind, one.old if one.kind == "delete" else one.new) for one in segments)


def _indented(text: Text) -> None:
    for line in text.split("\n") if text else ():
        say(styled("    ") + line)

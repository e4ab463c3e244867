"""A checked list as the user's own workbook: their sheets with our columns, a summary, and the lines by urgency."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import islice
from typing import IO

from ingest.errors import FileTooLarge
from ingest.lists.register import Place
from ingest.messages import Message, joined
from ingest.readers.signatures import list_kind_of
from service.errors import Conflict, Refused
from service.language import Language, show
from service.ledger.portfolio_files import original_of
from service.ledger.portfolios import find_portfolio
from service.rules.checks.actions import Action
from service.rules.checks.ruling import Ruling
from service.usecases.actions import ItemAction, item_action, shared_actions
from service.usecases.backend import Backend
from service.usecases.beside import (
    DAYS_LEFT,
    LAST_DAY,
    TO_DO,
    VERDICT,
    WHY,
    beside,
    rulings_by_line,
    verdict_of,
    when_of,
)
from service.usecases.check import Report
from service.usecases.portfolios import portfolio_status
from service.usecases.reports import check_sheet, headline
from service.writers.registers.rows import OwnSheet, Row
from service.writers.registers.writing import WrittenBack
from service.writers.spreadsheets import Sheet, Value, columns_in, coverage_lines, fill_of, filled_rows, write_sheet

MOST_LINES = 50_000  # the user's sheets are held in memory
MOST_LISTED = 1_000  # items on the summary
_COLUMNS = {
    Message("Item"): 21,
    Message("Name", context="workbook"): 22,
    VERDICT: 18,
    LAST_DAY: 13,
    DAYS_LEFT: 11,
    TO_DO: 40,
    WHY: 46,
    Message("Owner", context="workbook"): 13,
}
_COUNTS = {
    "overdue": (Message("Overdue", context="workbook"), "expired"),
    "reported": (Message("Reported to be overdue"), "uncertain"),
    "due": (Message("With a deadline"), "expiring"),
    "open": (Message("To settle", context="workbook"), "uncertain"),
    "none": (Message("Nothing known to do"), ""),
}


def write_workbook(report: Report, original: bytes | None, file: IO[bytes], language: Language = "en") -> None:
    """Writes the .xlsx file for a list whose own file is `original`.

    Programs read the sheet "Answer", so it is always the first. Where the list cannot be given back, the workbook
    has only that and the coverage, and its title says why.
    """
    answer = check_sheet(report)
    if original is not None:
        try:
            book = _given_back(report, answer, original, language)
        except (FileTooLarge, Refused) as why:
            sentences = [answer.title, Message("Your own columns are not in this workbook."), str(why)]
            answer = replace(answer, title=joined(sentences))
        else:
            book.save(file)
            return
    write_sheet(answer, "xlsx", file, language)


def portfolio_with_file(tracker: Backend, name: str, on: date, *, wanted: bool) -> tuple[Report, bytes | None]:
    """A portfolio's status and, if it is `wanted`, the file that it was read from: empty if that was not kept."""
    if not wanted:
        return portfolio_status(tracker, name, on), None

    def stored() -> bytes:
        with tracker.database.reading() as session:
            find_portfolio(session, name)
            return original_of(session, name) or b""

    original, report = stored(), portfolio_status(tracker, name, on)
    if stored() != original:  # the answers would stand beside other lines
        raise Conflict("{name} was replaced just now. Ask again.", name=name)
    return report, original


def _given_back(report: Report, answer: Sheet, original: bytes, language: Language) -> WrittenBack:
    if not original:
        raise Refused("The portfolio was saved without its file. Save the file again.")
    if len(lines := rulings_by_line(report)) > MOST_LINES:
        raise Refused("The list has more than {most:,} lines.", most=MOST_LINES)
    say = partial(show, language=language)
    book = WrittenBack(original, report.register, beside(report, lines, language), say(Message("Your list")))
    remark, for_people = say(Message("Replaced at each check")), _is_register(report, original)
    coverage = [Row([text], wraps=True) for text in coverage_lines(answer.coverage, language)]
    book.add(_answer(answer, len(report.items), language), remark, 0, opens=not for_people)
    book.add(_summary(report, lines, language), remark, 1, opens=for_people)
    book.add(OwnSheet(say(Message("Coverage")), [140], coverage), remark)
    return book


def _is_register(report: Report, original: bytes) -> bool:
    """False for the bare text lists that programs send: they may read whichever sheet the workbook opens on."""
    roles = {role for table in report.register.tables for role in table.columns}
    return list_kind_of(original) != "text" or bool(roles - {"sku", "date", "name"})


def _answer(answer: Sheet, length: int, language: Language) -> OwnSheet:
    caveat, columns = coverage_lines(answer.coverage, language)[0], columns_in(answer, language)
    warned = bool(answer.coverage.warning)
    texts = [Row([show(answer.title, language)], bold=True), Row([caveat], bold=warned)]
    rows = (Row(cells, fill) for cells, fill in filled_rows(answer, language))
    return OwnSheet(show(Message("Answer"), language), [*columns.values()], texts, [*columns], rows, length)


def _summary(report: Report, lines: dict[Place, tuple[Ruling, ...]], language: Language) -> OwnSheet:
    head, shared = report.head, shared_actions(report)
    say: Callable[[str], str] = partial(show, language=language)
    counts = Counter[str]()
    for action, items in shared.items():
        counts[_counted_as(action)] += len(items)
    waiting = counts.total() - counts["none"]
    listed = islice(
        (
            item_action(report, action, item)
            for action, items in shared.items()
            if _counted_as(action) != "none"
            for item in items
        ),
        MOST_LISTED,
    )
    warning = fill_of("expiring") if head.coverage.warning else None
    more = Message(
        "The first {most:,} of {count:,} items. Your own list has them all.", most=MOST_LISTED, count=waiting
    )
    texts = [
        Row([say(Message("PSE check of {day:long}", day=head.on))], bold=True, size=16),
        Row([coverage_lines(head.coverage, language)[0]], warning, bold=bool(warning), wraps=True),
        *(Row([say(note)], fill_of("expiring") if head.partial else None, wraps=True) for note in head.notes),
        Row([say(Message("Standards cited: {counts}", counts=headline(head)))], wraps=True),
        Row([]),
        *(
            Row(
                [say(label), say(Message("{count:,} item", "{count:,} items", count=counts[key], context="workbook"))],
                fill_of(colour),
            )
            for key, (label, colour) in _COUNTS.items()
            if counts[key] or key != "reported"
        ),
        Row([]),
        *([Row([say(TO_DO)], bold=True, size=13)] if waiting else []),
        *([Row([say(more)])] if waiting > MOST_LISTED else []),
    ]
    rows = [*_summary_rows(report, lines, listed, say)]
    heads = [*map(say, _COLUMNS)] if rows else []
    return OwnSheet(say(Message("Summary", context="workbook")), [*_COLUMNS.values()], texts, heads, rows, len(rows))


def _counted_as(action: Action) -> str:
    """A certificate that is still far from its end asks for nothing yet."""
    if all(step.routine for step in (action, *action.also)):
        return "none"
    return "reported" if action.reported and action.urgency == "overdue" else action.urgency


def _place_of(sheet: str | None, line: int) -> str:
    numbered = Message("line {number}", number=line)
    return joined([sheet, numbered], Message(": ")) if sheet else numbered


def _summary_rows(
    report: Report, lines: dict[Place, tuple[Ruling, ...]], listed: Iterator[ItemAction], say: Callable[[str], str]
) -> Iterator[Row]:
    for item in listed:
        action = item.action
        steps = [action, *(step for step in action.also if not step.routine)]
        verdict, fill = verdict_of((ruling for line in item.lines for ruling in lines[item.sheet, line]), report.head)
        causes = [*dict.fromkeys(say(step.cause) for step in steps)]
        for line in item.lines if item.sku else ():
            if any(report.actions[ruling].kind == "mend_line" for ruling in lines[item.sheet, line]):
                causes.append(say(_place_of(item.sheet, line)))
        cells: list[Value] = [
            *(item.sku or _place_of(item.sheet, item.lines[0]), item.name or item.product),
            *(verdict, *when_of(action, report.head.on)),
            "\n".join(dict.fromkeys(say(step.todo) for step in steps)),
            "\n".join(causes),
            item.owner,
        ]
        yield Row([say(cell) if isinstance(cell, str) else cell for cell in cells], fill, wraps=True)

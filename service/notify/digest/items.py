"""A portfolio's items in the table of what to do."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from service.models.checks import ActionItem
from service.models.digest import AffectedItem, PortfolioNews, Task
from service.models.webhooks import EventItem
from service.notify.digest.deadlines import Deadlines, by_urgency
from service.notify.digest.outline import Point, Row, Section
from service.notify.digest.phrases import present
from service.usecases.feed.grouping import grouped

_FEW = 3
_Touched = AffectedItem | EventItem


class ItemRows(Deadlines):
    """Items that must do the same share a row, which leads to their portfolio's page."""

    def section(self, news: PortfolioNews) -> Section:
        link, told = self.links.portfolio(news.name), _told_by(news.tasks)
        others = (item for item in news.items if item.withdrawn or not told(item))
        rows = by_urgency([*self._tasks(news.tasks, link), *self.touched(others, link)])
        later = self.t(
            "{count:,} item has a later deadline, on {day}.",
            "{count:,} items have later deadlines, the first on {day}.",
            count=news.due_later,
            day=news.next_deadline,
        )
        return Section(
            self.t("What to do: {name}", name=news.name),
            (Point(later, link=link, nested=True),) if news.due_later else (),
            () if rows else (self.t("The ledger shows nothing to do for your items within 180 days."),),
            heads=(self.t("Last day", context="digest"), self.t("Your items"), self.t("What to do")),
            rows=rows,
            anchor="to-do",
        )

    def touched(self, items: Iterable[_Touched], link: str | None) -> Iterator[Row]:
        """Rows for the items that a piece of news touches."""
        for group in grouped(items, _fate).values():
            first, subject = group[0], self._subject(group, len(group), link)
            cited = (self.labelled(self.t("Concerns"), first.edition),)
            ends = first.last_day or (isinstance(first, EventItem) and first.ends)
            if first.withdrawn:
                why = self.t(
                    "After a correction, the ledger no longer has this edition as it is cited. Check the item again."
                )
                yield Row("now", None, Point(self.t("Now", context="deadline")), subject, Point(why, cited))
            elif ends and first.by_name:
                yield Row("open", None, Point(self.t("To settle")), subject, self._which_rule(first))
            elif ends:
                yield self.row(first.last_day, subject, replace(self.move(_successors(first)), lines=cited))
            else:
                action = Point(self.t("Read below what changed"), cited)
                yield Row("open", None, Point(self.t("No deadline")), subject, action)

    def _which_rule(self, item: _Touched) -> Point:
        """An item that cites no noise rule may follow the new one already, so it has a question and no deadline."""
        rule, day = item.edition, item.last_day
        last_day = self.t("For this product, {rule} has its last day on {day}.", rule=rule, day=day) if day else None
        lines = present(last_day or self.labelled(self.t("Concerns"), rule), self.successors(_successors(item)))
        return Point(self.t("Enter the noise standard that was tested."), lines)

    def _tasks(self, tasks: Sequence[Task], link: str | None) -> Iterator[Row]:
        """Questions that differ only in their cause share a row: a long list may have hundreds."""
        alike = grouped(tasks, lambda task: task.todo if _is_question(task) else id(task))
        for group in alike.values():
            task, items = group[0], [item for task in group for item in task.items]
            subject = self._subject(items, sum(task.total for task in group), link)
            cause = self.shown(task.cause) if len(group) == 1 else None
            sources = *self.source(task.source), *self.reporters(task.reported_by)
            action = Point(self.shown(task.todo), present(cause), sources=sources)
            row = self.row(
                task.deadline, subject, action, "computed" if task.computed else None, reported=task.reported
            )
            if task.urgency == "overdue":  # also before the last day, for goods that are to be made after it
                now = replace(row.when, head=self.t("Now", context="deadline"))
                row = replace(row, urgency="now", when=row.when if task.deadline else now)
            elif _is_question(task):
                row = replace(row, urgency="open", when=Point(self.t("To settle")))
            yield row

    def _subject(self, items: Sequence[ActionItem | _Touched], total: int, link: str | None) -> Point:
        """A few items are the head, over their details. More are counted, over a line for each kind."""
        shown = items[: self.most]
        alike = grouped(shown, self._details)
        if total <= _FEW and len(alike) == 1:
            return Point(self.names(map(self._name, shown)), present(*alike), link=link)
        lines = (self.tagged(self.names(map(self._name, group)), details) for details, group in alike.items())
        head = self.t("{count:,} items", context="digest", count=total)
        return Point(head, (*lines, *self.more(total - len(shown))), link=link)

    def _name(self, item: ActionItem | _Touched) -> str:
        """An item's number, with its own name or else its 電気用品名."""
        line = item.lines[0] if isinstance(item, ActionItem) else item.line
        return " ".join(dict.fromkeys(present(self.item(item.sku, line), item.name or item.product)))

    def _details(self, item: ActionItem | _Touched) -> str:
        """An item's 電気用品名, unless that names it already, its own day and its owner."""
        name, owner = item.name, item.owner
        product = item.product if name and name != item.product else None
        made = self.t("made or imported {day}", day=item.made_on) if item.made_on else None
        return self.t(", ").join(present(product, made, owner and self.t("owner {name}", name=owner)))


def _is_question(task: Task) -> bool:
    return task.urgency == "open" and not task.reported


def _told_by(tasks: Sequence[Task]) -> Callable[[AffectedItem], bool]:
    """Makes a test of whether a task already tells an item of its edition or last day."""
    lines: dict[object, set[int]] = {}
    cut: set[object] = set()  # of tasks that name only their first items
    for task in tasks:
        for key in filter(None, (task.subject, task.deadline if task.kind == "retest" else None)):
            lines.setdefault(key, set()).update(line for item in task.items for line in item.lines)
            cut.update([key] if task.total > len(task.items) else [])
    return lambda item: any(key in cut or item.line in lines.get(key, ()) for key in (item.edition, item.last_day))


def _fate(item: _Touched) -> tuple[object, ...]:
    """What the items of one row have in common."""
    return item.edition, item.last_day, item.withdrawn, item.by_name, _successors(item)


def _successors(item: _Touched) -> tuple[str, ...]:
    return *present(item.newer_text if isinstance(item, EventItem) else None), *item.successors

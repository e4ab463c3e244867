"""What to do about a verdict or a certificate, by when, and why."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from ingest.messages import Message, joined
from service.rules.checks.certificates import Certificate
from service.rules.checks.ruling import Ruling
from service.rules.documents import Provenance
from service.rules.reported.index import Reports
from service.rules.timeline import Timeline

Kind = Literal[
    "retest",
    "renew_certificate",
    "give_certificate",
    "confirm_report",
    "confirm",
    "say_edition",
    "wait",
    "mend_line",
    "nothing",
]
Urgency = Literal["overdue", "due", "open", "none"]

_NOTHING = Message("Nothing to do.")
_OR = Message(" or ")
_RANK = {"overdue": 0, "due": 1, "open": 2, "none": 3}


@dataclass(frozen=True, slots=True)
class Action:
    """One thing to do. It names no item, so that it serves all that share it.

    It is `overdue` if goods of the day judged do not comply, `due` before its deadline, and `open` with no deadline
    to go by. A `reported` deadline is second-hand. `retest_to` are choices. `also` are an item's later actions.
    A `routine` one is the renewal of a certificate whose end is still far.
    """

    kind: Kind
    urgency: Urgency
    todo: str
    cause: str
    deadline: date | None = None
    subject: str | None = None
    retest_to: tuple[str, ...] = ()
    reported: bool = False
    computed: bool = False
    source: Provenance | None = None
    also: tuple["Action", ...] = ()
    routine: bool = False

    @property
    def retest(self) -> str | None:
        """The same for all items that go to the same test, whatever they cite and whenever it ends."""
        return " | ".join(self.retest_to) or None

    @property
    def order(self) -> tuple[int, date]:
        return _RANK[self.urgency], self.deadline or date.min


def first_of(actions: Iterable[Action]) -> Action:
    """An item's most urgent action, with its others in `also`.

    A routine one never hides an open question, and no coming deadline hides a certificate that is in doubt today.
    """
    each = (
        step for action in actions for step in ((replace(action, also=()), *action.also) if action.also else [action])
    )
    ranked = sorted(dict.fromkeys(each), key=lambda action: (action.order, action.todo == _NOTHING))
    is_open = any(action.urgency == "open" for action in ranked)
    ranked.sort(key=lambda action: action.urgency != "overdue" and action.kind != "give_certificate")
    first, *rest = sorted(ranked, key=lambda action: is_open and action.routine)
    also = tuple(action for action in rest if action.kind != "nothing")
    return replace(first, also=also) if also else first


def certificate_action(certificate: Certificate) -> Action | None:
    until, note = certificate.valid_until, certificate.note
    if certificate.verdict == "missing":
        return Action("give_certificate", "overdue", Message("Enter the certificate, or obtain one."), note)
    if certificate.verdict == "unknown":
        todo = Message("Enter the certificate's last day.")
        return Action("give_certificate", "open", todo, note) if certificate.doubted else None
    if certificate.done:
        return None
    if certificate.verdict == "expired":
        todo = Message("Renew the certificate before any more are made or imported.")
        return Action("renew_certificate", "overdue", todo, note, until, computed=certificate.computed)
    todo = Message("Renew the certificate by {day}.", day=until)
    routine = certificate.verdict == "ok"
    return Action("renew_certificate", "due", todo, note, until, computed=certificate.computed, routine=routine)


def action_on(timeline: Timeline, ruling: Ruling) -> Action:
    """What a verdict asks for, the certificate aside."""
    subject, report = ruling.edition or ruling.appendix, ruling.reported
    if ruling.made_in_time:
        return Action("nothing", "none", _NOTHING, Message("It was made or imported in time."))
    actions = [_retest(timeline, ruling)] if ruling.verdict in ("expired", "expiring") else []
    if report and report.differs and (report.uncertain or ruling.reported_to_end or ruling.verdict == "unknown"):
        actions += [] if ruling.verdict == "expired" else [_confirm_report(ruling)]
    elif ruling.uncertain and ruling.verdict in ("ok", "expiring"):
        todo = Message("Confirm that {subject} may be used for it.", subject=subject)
        actions.append(Action("confirm", "open", todo, joined(ruling.notes), subject=subject))
    if actions:
        return first_of(actions)
    if ruling.verdict != "ok":
        return _question(ruling)
    if ruling.missing_notices:
        cause = Message("The ledger shows no end, but lacks a notice that is reported to touch it.")
        return Action("nothing", "none", Message("Nothing to do, as far as the ledger knows."), cause)
    return Action("nothing", "none", _NOTHING, Message("The ledger shows no end."))


def _retest(timeline: Timeline, ruling: Ruling) -> Action:
    subject, until, ended = ruling.edition or ruling.appendix, ruling.valid_until, ruling.verdict == "expired"
    what = ruling.ending_text or subject or Message("The text cited")
    targets = _lasting(timeline, ruling)
    to = joined(targets, _OR) if targets else Message("a standard in force")
    if not ended:
        todo = Message("Retest to {to} by {day}.", to=to, day=until)
        cause = Message("{what} ends on {day}.", what=what, day=until)
    else:
        todo = Message("Retest to {to} before any more are made or imported.", to=to)
        undated = Message("{what} has ended, on a day that is not known.", what=what)
        cause = Message("{what} ended on {day}.", what=what, day=until) if until else undated
    # Nobody should retest to a successor that is itself reported to end, without being told.
    reports = timeline.derive(Reports).of_editions(targets, date.max)
    cause = joined([cause, *dict.fromkeys(report.sentence for report in reports if report.differs and report.ends)])
    source = ruling.end_source or next(iter(ruling.sources), None)
    return Action(
        "retest", "overdue" if ended else "due", todo, cause, until, subject, targets, False, ruling.computed, source
    )


def _lasting(timeline: Timeline, ruling: Ruling) -> tuple[str, ...]:
    """What to retest to: the edition's newer text, or those successors that have no end of their own, if any."""
    if ruling.newer_text:
        return (f"{ruling.edition} ({ruling.newer_text})",)
    editions, later = timeline.editions, dict.fromkeys(ruling.successors)
    for successor in ruling.successors:
        if successor in editions and editions[successor].on(date.max).status == "expired":
            later |= dict.fromkeys(timeline.successors.get(successor, ()))
    lasting = tuple(name for name in later if name not in editions or editions[name].on(date.max).status != "expired")
    return lasting or ruling.successors


def _confirm_report(ruling: Ruling) -> Action:
    assert ruling.reported
    report = ruling.reported
    until, targets = report.valid_until, report.successors
    to = joined(targets, _OR) if targets else Message("a standard in force")
    urgency: Urgency = "open"
    if not report.ends or report.status == "upcoming":
        until, targets, todo = None, (), Message("Confirm this report with METI's notice or your lab.")
    elif report.uncertain or not until:
        urgency = "overdue" if until else "open"
        todo = Message("Confirm this report now. If it holds, retest to {to}.", to=to)
    else:
        urgency = "due"
        todo = Message("Confirm this report. If it holds, retest to {to} by {day}.", to=to, day=until)
    subject = ruling.edition or ruling.appendix or report.id
    return Action("confirm_report", urgency, todo, report.sentence, until, subject, targets, reported=True)


def _question(ruling: Ruling) -> Action:
    """For a line that could not be judged, or whose edition is not usable yet."""
    subject, cause = ruling.edition or ruling.appendix, joined(ruling.notes)
    if ruling.verdict == "upcoming":
        todo = Message("Wait until {subject} is usable, or test to what is usable now.", subject=subject)
        return Action("wait", "overdue", todo, cause, subject=subject)
    if ruling.by_name and ruling.suggestions:
        todo = Message("Enter the standard that was tested. Suggested: {ids}.", ids=ruling.suggestions)
    elif ruling.by_name:
        todo = Message("Enter the standard that was tested.")
    elif ruling.candidates:
        todo = Message("Say which was tested: {choices}.", choices=joined(ruling.candidates, _OR))
        todo = todo if len(ruling.candidates) > 1 else Message("Check it against {id}.", id=ruling.candidates[0])
    elif ruling.verdict == "ambiguous":
        todo = Message("Say which was tested.")
    else:
        return Action("mend_line", "open", Message("Correct this line of the list."), cause, subject=subject)
    return Action("say_edition", "open", todo, cause, subject=subject)

"""The sentences that tell what is reported."""

from collections.abc import Sequence
from datetime import date

from ingest.messages import Message, joined
from service.rules.reported.facts import ReportedFact


def in_both_languages(english: str, japanese: str) -> Message:
    """A text of the bundled data, which brings its own Japanese. Each language prints none of the other."""
    return Message("{english}{japanese:.0}", english=english, japanese=japanese)


def telling(fact: ReportedFact, day: date) -> Message:
    """One fact as it reads on a day."""
    if fact.kind == "ended":
        return ending(fact.subject, fact, day)
    return adding(fact) if fact.kind == "added" else amending(fact.subject, [fact])


def ending(name: str, fact: ReportedFact, day: date) -> Message:
    if fact.last_day is None:
        end = Message("{name} is reported to end or to have ended, on a day that is not known", name=name)
    elif fact.last_day < day:
        end = Message("{name} is reported to have ended on {day:long}", name=name, day=fact.last_day)
    else:
        end = Message("{name} is reported to end on {day:long}", name=name, day=fact.last_day)
    if not fact.successors:
        return Message("{end}.", end=end)
    successors = joined(fact.successors, Message(" or "))
    return Message("{end}; {successors} is reported to follow.", end=end, successors=successors)


def adding(fact: ReportedFact) -> Message:
    if fact.effective:
        return Message("{name} is reported to be usable from {day:long}.", name=fact.subject, day=fact.effective)
    if fact.promulgated:
        return Message(
            "{name} is reported to have been added by a notice of {day:long}.", name=fact.subject, day=fact.promulgated
        )
    return Message("{name} is reported to have been added, on a day that is not known.", name=fact.subject)


def amending(name: str, facts: Sequence[ReportedFact]) -> Message:
    if days := [fact.day for fact in facts if fact.day]:
        return Message("Clauses of {name} are reported to have been amended ({days}).", name=name, days=days)
    return Message("Clauses of {name} are reported to have been amended.", name=name)


def amendment(fact: ReportedFact) -> Message:
    """One amendment to clauses, with what it is about and the last day of the old ones."""
    sentences = [amending(fact.subject, [fact]), *filter(None, [fact.note])]
    if fact.last_day and fact.products:
        sentences.append(
            Message(
                "For {products}, the last day of the old clauses is reported as {day:long}.",
                products=fact.products,
                day=fact.last_day,
            )
        )
    elif fact.last_day:
        sentences.append(Message("The last day of the old clauses is reported as {day:long}.", day=fact.last_day))
    return joined(sentences)

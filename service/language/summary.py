"""The sentences that an answer leads with: the `summary` of its JSON, and the heading of its page."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from ingest.messages import Message, joined
from service.language.appendices import appendices_summary, told_ends
from service.language.products import NO_ROW, options_words
from service.language.reported import leading, with_reports
from service.language.scope import covered_as
from service.language.terms import COMMA
from service.models.answers import Applies
from service.models.appendices import Appendix
from service.models.editions import Edition
from service.models.products import Product
from service.rules.editions import USABLE

MOST_NAMED = 3
NO_TABLE = Message("No table is loaded, so nothing is known of what applies.")
_UNCERTAIN = Message("What is marked uncertain may stand otherwise on this day.")


def lead(answer: Applies, *, has_table: bool) -> Message:
    """The heading of an answer's page. For a product it says what that is covered as, and the routes follow."""
    if answer.routes and answer.scope:
        return covered_as(answer.scope)
    return with_reports(_by_ledger(answer, has_table=has_table), answer.reported)


def told_in_lead(answer: Applies) -> list[str]:
    """The reports' sentences that the heading gives."""
    if answer.routes and answer.scope:
        return []
    return [*leading(answer.reported), *(report.sentence for report in answer.reported if report.replaced)]


def _by_ledger(answer: Applies, *, has_table: bool) -> Message:
    if answer.appendices and not (answer.routes or answer.scope):
        return appendices_summary(answer.appendices, answer.on)
    if not (has_table or answer.products):
        return NO_TABLE
    if answer.routes:
        return products_summary(answer.products, answer.editions, answer.on, on_page=True, appendices=answer.appendices)
    if answer.query and not answer.editions:
        return Message("Nothing in the ledger fits “{query}”.", query=answer.query)
    return editions_summary(answer.editions, answer.on)


def editions_summary(editions: list[Edition], on: date) -> Message:
    sentences = [_other_text(edition, on) for edition in other_texts(editions)]
    if count := sum(edition.status in USABLE for edition in editions):
        sentences.append(
            Message(
                "{count:spelt} edition is usable on {day:long}.",
                "{count:spelt} editions are usable on {day:long}.",
                count=count,
                day=on,
            )
        )
    elif not sentences:
        sentences.append(Message("No edition is usable on {day:long}.", day=on))
    sentences += _last_days(editions, on, by_product=False)
    if any(edition.uncertain for edition in editions):
        sentences.append(Message("A change marked uncertain may already have happened.", on_page=_UNCERTAIN))
    return joined(sentences)


def products_summary(
    products: list[Product],
    editions: list[Edition],
    on: date,
    *,
    on_page: bool = False,
    appendices: Sequence[Appendix] = (),
) -> Message:
    """The summary for a product. A page puts the last days before the caveats, and points to its marks."""
    caveats = []
    if any(product.match == "suggested" for product in products):
        caveats.append(Message("The name was matched loosely.", on_page=Message("The name is a suggested match.")))
    if any(edition.role == "safety" for edition in editions):
        caveats.append(Message("The safety standards are suggestions."))
    first, last_days = _noise(products, on), [*told_ends(appendices, on), *_last_days(editions, on, by_product=True)]
    if not on_page:
        return joined([first, *caveats, *last_days])
    rules = [rule for product in products for rule in product.noise]
    if any(edition.uncertain for edition in editions) or any(rule.uncertain for rule in rules):
        caveats.append(_UNCERTAIN)
    return joined([first, *last_days, *caveats])


def ends_to_tell(editions: list[Edition], on: date, *, by_product: bool = False) -> list[tuple[str, date]]:
    """The last days of what is usable. By product, only those that are today or that the table does not show yet."""
    return [
        (edition.subject, edition.known_until)
        for edition in editions
        if edition.known_until and not (by_product and on < edition.known_until == edition.valid_until)
    ]


def soonest_ends(on: date, ends: list[tuple[str, date]]) -> list[tuple[date, list[str]]]:
    """What ends on the day itself, and what ends next."""
    by_day: dict[date, list[str]] = {}
    for name, day in ends:
        if day >= on:
            by_day.setdefault(day, []).append(name)
    return sorted(by_day.items())[: 2 if on in by_day else 1]


def other_texts(editions: list[Edition]) -> list[Edition]:
    """The texts asked for that their edition does not adopt on the day."""
    return [edition for edition in editions if edition.edition_text and edition.edition_text != edition.text]


def _other_text(edition: Edition, on: date) -> Message:
    names: dict[str, Any] = {"edition": edition.id, "text": edition.text, "adopted": edition.edition_text}
    if edition.status in USABLE:
        return Message("{edition} has replaced {text} with {adopted}.", **names)
    return Message("{text} is not usable on {day:long}: {edition} adopts {adopted} on that day.", day=on, **names)


def _last_days(editions: list[Edition], on: date, *, by_product: bool) -> list[Message]:
    sentences = []
    for day, names in soonest_ends(on, ends_to_tell(editions, on, by_product=by_product)):
        who = joined(names, COMMA)
        if (count := len(names)) > MOST_NAMED:
            who = Message("{count} of them", count=count, on_page=Message("{count} editions", count=count))
        sentences.append(
            Message("This is the last day for {names}.", names=who)
            if day == on
            else Message("The next last day is {day:long}, for {names}.", day=day, names=who)
        )
    return sentences


def _noise(products: list[Product], on: date) -> Message:
    """The noise rules in one sentence, where all the rows agree; otherwise the rows must speak for themselves."""
    if not products:
        return NO_ROW
    count, names = len(products), {product.name for product in products}
    verdicts = {options_words(product.options, product.noise) for product in products}
    if len(verdicts) > 1:
        return Message("{count} rows of 別表第十 fit on {day:long}, with different noise rules.", count=count, day=on)
    name = names.pop() if len(names) == 1 else Message("each of the {count} products that fit", count=count)
    if rules := verdicts.pop():
        return Message("On {day:long}, the radio noise of {name} falls under {rules}.", day=on, name=name, rules=rules)
    on_page = Message("On {day:long}, 別表第十 gives no usable noise rule for {name}.", day=on, name=name)
    return Message(
        "On {day}, the radio noise of {name} falls under no row of the table.", day=on, name=name, on_page=on_page
    )

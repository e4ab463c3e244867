"""What applies on a day."""

from datetime import date, datetime
from functools import partial

from service.language import rule_words
from service.language.coverage import warning
from service.models.answers import Applies
from service.models.common import Coverage
from service.models.editions import Companion, Edition, Match, Role
from service.models.products import Product
from service.rules import editions as rules
from service.rules.companions import companions, possible_companions
from service.rules.editions import USABLE
from service.rules.endings import Texts
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_on
from service.usecases.products import product_fields
from service.usecases.query import LONGEST_QUERY, Found, resolve
from service.usecases.reuse import by_stretch, remembered

MOST_NAMED = 3
NO_TABLE = "No table is loaded, so nothing is known of what applies."
NOT_YET = "This ledger had recorded nothing by that time. Its bundled facts count from its first start."


def applies(
    timeline: Timeline,
    on: date,
    query: str | None = None,
    *,
    everything: bool = False,
    known_at: datetime | None = None,
) -> Applies:
    query = (query or "").strip() or None
    found = resolve(timeline, query, on) if query else Found()
    if query:
        editions = [
            queried_edition(timeline, one, on, match, found.roles.get(one.id), found.texts.get(one.id))
            for one, match in found.editions
        ]
    else:
        chosen = (one for one in timeline.editions.values() if everything or one.on(on).status in USABLE)
        editions = [edition_on(timeline, edition, on) for edition in chosen]
    products = [Product(**product_fields(timeline, product, on, fit)) for product, fit in found.products]
    return Applies(
        on=on,
        query=query,
        known_at=known_at,
        summary=NOT_YET if known_at and not timeline.version else _summary(timeline, found, products, editions, on),
        coverage=_coverage(timeline, on, found),
        editions=editions,
        products=products,
        suggestions=found.suggestions,
    )


def queried_edition(
    timeline: Timeline,
    edition: rules.Edition,
    on: date,
    match: Match,
    role: Role | None = None,
    texts: Texts | None = None,
) -> Edition:
    def turns() -> set[date]:
        return edition.turns().union(*(other.turns() for other in possible_companions(timeline, edition.id)))

    def work() -> list[Companion]:
        found = companions(timeline, edition.on(on).row, on)
        return [Companion(id=one.id, why=one.why, match="exact" if one.stated else "suggested") for one in found]

    goes_with = by_stretch(timeline, (companions, id(edition)), on, turns, work)
    return edition_on(timeline, edition, on, texts, match=match, role=role, goes_with=goes_with)


def build_indexes(timeline: Timeline) -> None:
    """Asks for a standard and for a product, so that no later query has anything slow to build."""
    names = (product.row.name for product in timeline.products.values())
    for query in (next(iter(timeline.editions), "J0"), next(names, "?")):
        applies(timeline, date(2030, 1, 1), query[:LONGEST_QUERY])  # any day will do


def _coverage(timeline: Timeline, on: date, found: Found) -> Coverage:
    """Within a stretch of days, only the day that it names differs."""
    names, appendices = frozenset(found.names), found.appendices
    key = appendices, _touched(timeline, names, appendices)
    work = partial(coverage, timeline, [on], names, appendices)
    alike = by_stretch(timeline, key, on, lambda: timeline.coverage_turns, work)
    covered = Coverage.model_validate(vars(alike) | {"unverified_day": alike.unverified_day and on})
    covered.warning = warning(covered, "en")
    return covered


@remembered
def _touched(timeline: Timeline, names: frozenset[str], appendices: tuple[int, ...]) -> tuple[bool, ...]:
    return tuple(bool(names) and report.touches(names, appendices) for report in timeline.missing)


def ends_to_tell(editions: list[Edition], on: date, *, by_product: bool = False) -> list[tuple[str, date]]:
    """The last days of what is usable. By product, only those that are today or that the table does not show yet."""
    return [
        (one.subject, one.known_until)
        for one in editions
        if one.known_until and not (by_product and on < one.known_until == one.valid_until)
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
    return [one for one in editions if one.edition_text and one.edition_text != one.text]


def editions_summary(editions: list[Edition], on: date) -> str:
    sentences = [_text_sentence(one, on) for one in other_texts(editions)]
    usable = sum(one.status in USABLE for one in editions)
    if usable or not sentences:
        count = f"{usable} editions are" if usable > 1 else f"{usable or 'No'} edition is"
        sentences.append(f"{count} usable on {on.isoformat()}.")
    if ends := ends_to_tell(editions, on):
        sentences += _end_sentences(on, ends)
    if any(one.uncertain for one in editions):
        sentences.append("A change marked uncertain may already have happened.")
    return " ".join(sentences)


def _text_sentence(edition: Edition, on: date) -> str:
    if edition.status in USABLE:
        return f"{edition.id} has replaced {edition.text} with {edition.edition_text}."
    return f"{edition.text} is not usable on {on}: {edition.id} adopts {edition.edition_text} on that day."


def _end_sentences(on: date, ends: list[tuple[str, date]]) -> list[str]:
    sentences = []
    for day, names in soonest_ends(on, ends):
        who = ", ".join(names) if len(names) <= MOST_NAMED else f"{len(names)} of them"
        sentences.append(f"This is the last day for {who}." if day == on else f"The next last day is {day}, for {who}.")
    return sentences


def _summary(timeline: Timeline, found: Found, products: list[Product], editions: list[Edition], on: date) -> str:
    if products or found.roles:
        return _product_summary(products, editions, on)
    if not timeline.editions:
        return NO_TABLE
    return found.refusal or editions_summary(editions, on)


def _product_summary(products: list[Product], editions: list[Edition], on: date) -> str:
    """One sentence where all the rows agree; otherwise the rows must speak for themselves."""
    verdicts = {_noise_words(product) for product in products}
    names = list(dict.fromkeys(product.name for product in products))
    subject = names[0] if len(names) == 1 else f"each of the {len(products)} products that fit"
    if not products:
        sentence = "No row of 別表第十 fits, so its noise rules are not known here."
    elif len(verdicts) == 1:
        sentence = f"On {on}, the radio noise of {subject} falls under {verdicts.pop()}."
    else:
        sentence = f"{len(products)} rows of 別表第十 fit on {on}, with different noise rules."
    guessed = " The name was matched loosely." if any(product.match == "suggested" for product in products) else ""
    safety = " The safety standards are suggestions." if any(one.role == "safety" for one in editions) else ""
    return " ".join([sentence + guessed + safety, *_end_sentences(on, ends_to_tell(editions, on, by_product=True))])


def _noise_words(product: Product) -> str:
    sent = {str(rule.chapter): f" ({rule.referral.standard})" for rule in product.noise if rule.referral}
    words = [
        " and ".join(rule_words(rule, "en") + sent.get(rule, "") for rule in option.rules)
        + (f" until {option.valid_until}" if option.valid_until else "")
        for option in product.options
    ]
    return ", or ".join(words) or "no row of the table"

"""What applies on a day."""

from datetime import date, datetime

from service.models.answers import Applies
from service.models.editions import Companion, Edition, Match, Role
from service.models.products import Product
from service.rules import editions as rules
from service.rules.companions import companions
from service.rules.editions import USABLE
from service.rules.timeline import Timeline
from service.usecases.coverage import coverage
from service.usecases.editions import edition_fields, edition_on
from service.usecases.products import product_fields
from service.usecases.query import Found, resolve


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
        editions = [queried_edition(timeline, one, on, match, found.roles.get(one.id)) for one, match in found.editions]
    else:
        chosen = (one for one in timeline.editions.values() if everything or one.on(on).status in USABLE)
        editions = [edition_on(timeline, edition, on) for edition in chosen]
    products = [Product(**product_fields(timeline, product, on, fit)) for product, fit in found.products]
    return Applies(
        on=on,
        query=query,
        known_at=known_at,
        summary=found.refusal
        or (_product_summary(products, editions, on) if products or found.roles else _summary(editions, on)),
        coverage=coverage(timeline, [on], found.names, found.appendices),
        editions=editions,
        products=products,
        suggestions=found.suggestions,
    )


def queried_edition(
    timeline: Timeline, edition: rules.Edition, on: date, match: Match, role: Role | None = None
) -> Edition:
    goes_with = [
        Companion(id=one.id, why=one.why, match="exact" if one.stated else "suggested")
        for one in companions(timeline, edition.on(on).row, on)
    ]
    return Edition(**edition_fields(timeline, edition, on, match), role=role, goes_with=goes_with)


def _summary(editions: list[Edition], on: date) -> str:
    usable = [edition for edition in editions if edition.status in USABLE]
    last = [edition.id for edition in usable if edition.days_left == 0]
    return summary(on, len(usable), last, any(edition.uncertain for edition in editions))


def summary(on: date, usable: int, last: list[str], uncertain: bool) -> str:
    """`last` are the editions whose last day it is."""
    count = {0: "No edition is", 1: "1 edition is"}.get(usable, f"{usable} editions are")
    sentences = [f"{count} usable on {on}."]
    if last:
        sentences.append(f"This is the last day for {', '.join(last) if len(last) <= 3 else f'{len(last)} of them'}.")
    if uncertain:
        sentences.append("A change marked uncertain may already have happened.")
    return " ".join(sentences)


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
    return sentence + guessed + safety


def _noise_words(product: Product) -> str:
    sent = {str(rule.chapter): f" ({rule.referral.standard})" for rule in product.noise if rule.referral}
    words = [
        " and ".join(f"chapter {rule}{sent.get(rule, '')}" if rule.isdecimal() else rule for rule in option.rules)
        + (f" until {option.valid_until}" if option.valid_until else "")
        for option in product.options
    ]
    return ", or ".join(words) or "no row of the table"

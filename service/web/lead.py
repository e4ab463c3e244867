"""The plain sentences that an answer leads with."""

from service.language import long_date, rule_words
from service.models.answers import Applies
from service.models.products import Product
from service.rules.editions import USABLE
from service.usecases.applies import MOST_NAMED, ends_to_tell, other_texts, soonest_ends
from service.web.visit import Visit

_SPELT = ("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")


def lead(visit: Visit, answer: Applies, *, has_table: bool) -> str:
    if not (has_table or answer.products):
        return visit.t("lead.no_table")
    if answer.query and not (answer.editions or answer.products):
        return visit.t("lead.nothing", query=answer.query)
    by_product = answer.products or any(one.role for one in answer.editions)
    sentences = _of_products(visit, answer) if by_product else _of_editions(visit, answer)
    rules = [rule for product in answer.products for rule in product.noise]
    if any(one.uncertain for one in answer.editions) or any(one.uncertain for one in rules):
        sentences.append(visit.t("lead.uncertain"))
    return (" " if visit.language == "en" else "").join(sentences)


def _of_editions(visit: Visit, answer: Applies) -> list[str]:
    count, day = sum(one.status in USABLE for one in answer.editions), long_date(answer.on, visit.language)
    number = _SPELT[count] if visit.language == "en" and count < len(_SPELT) else count
    first = visit.t("lead.usable", count=count, number=number, day=day) if count else visit.t("lead.none", day=day)
    texts = [
        visit.t(
            "lead.replaced" if one.status in USABLE else "lead.other_text",
            edition=one.id,
            text=one.text,
            adopted=one.edition_text,
            day=day,
        )
        for one in other_texts(answer.editions)
    ]
    return [*texts, *([first] if count or not texts else []), *_last_days(visit, answer, by_product=False)]


def _last_days(visit: Visit, answer: Applies, *, by_product: bool) -> list[str]:
    return [
        visit.t(
            ("lead.last" if day == answer.on else "lead.next") + ("_many" if len(names) > MOST_NAMED else ""),
            names=visit.t("comma").join(names),
            count=len(names),
            day=long_date(day, visit.language, era=False),
        )
        for day, names in soonest_ends(answer.on, ends_to_tell(answer.editions, answer.on, by_product=by_product))
    ]


def _of_products(visit: Visit, answer: Applies) -> list[str]:
    products, day = answer.products, long_date(answer.on, visit.language)
    verdicts, names = {_noise(visit, one) for one in products}, {one.name for one in products}
    if not products:
        sentences = [visit.t("lead.no_row")]
    elif len(verdicts) > 1:
        sentences = [visit.t("lead.differing", count=len(products), day=day)]
    else:
        name = names.pop() if len(names) == 1 else visit.t("lead.each", count=len(products))
        rules = verdicts.pop()
        sentences = [visit.t("lead.noise" if rules else "lead.unlisted", day=day, name=name, rules=rules)]
    sentences += _last_days(visit, answer, by_product=True)
    if any(one.match == "suggested" for one in products):
        sentences.append(visit.t("lead.loosely"))
    if any(one.role == "safety" for one in answer.editions):
        sentences.append(visit.t("lead.safety"))
    return sentences


def _noise(visit: Visit, product: Product) -> str:
    sent = {str(rule.chapter): f" ({rule.referral.standard})" for rule in product.noise if rule.referral}
    options = []
    for option in product.options:
        words = visit.t("lead.and").join(rule_words(rule, visit.language) + sent.get(rule, "") for rule in option.rules)
        day = option.valid_until and long_date(option.valid_until, visit.language, era=False)
        options.append(visit.t("lead.until", rules=words, day=day) if day else words)
    return visit.t("lead.or").join(options)

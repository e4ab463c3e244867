"""The plain sentences that an answer leads with."""

from service.language import rule_words
from service.models.answers import Applies
from service.models.products import Product
from service.rules.editions import USABLE
from service.web.visit import Visit
from service.web.words import long_date

_SPELT = ("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")
MOST_NAMED = 3


def lead(visit: Visit, answer: Applies) -> str:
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
    return [first, *_last_day(visit, answer)]


def _last_day(visit: Visit, answer: Applies) -> list[str]:
    last = [one.id for one in answer.editions if one.days_left == 0]
    if len(last) > MOST_NAMED:
        return [visit.t("lead.last_many", count=len(last))]
    return [visit.t("lead.last", names=visit.t("comma").join(last))] if last else []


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
    sentences += _last_day(visit, answer)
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

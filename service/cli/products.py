"""How products and their noise rules are printed."""

from collections.abc import Iterable, Sequence

from service.cli.output import SPOKEN, say, say_more, t
from service.cli.tables import table
from service.cli.views import marked, rule_status
from service.language import rule_words
from service.language.citations import when
from service.language.phrases import cite_first, term
from service.language.terms import NONE
from service.models.products import NoiseRule, Product, ProductChange, ProductVersion

MOST_NAME = 40


def _all_of(rules: Iterable[str]) -> str:
    """Names rules that must all be met. A comma would not tell them from the alternatives printed beside them."""
    return t(" and ").join(rule_words(rule, SPOKEN.get()) for rule in rules) or t("not listed")


def version_words(version: ProductVersion) -> str:
    old, day = _all_of(version.replaced), version.replaced_until
    grace = t("{rules} usable until {day}", rules=old, day=day) if day else t("{rules} ended", rules=old)
    return _all_of(version.rules) + (t("; ") + grace if version.replaced else "")


def show_products(products: Sequence[Product]) -> None:
    rows = []
    for product in products:
        name = product.id if len(product.id) <= MOST_NAME else f"{product.id[:MOST_NAME]}…"
        lead = [marked(name, product.match), product.name_en if SPOKEN.get() == "en" else None]
        for rule in product.noise:
            rows.append([*lead, _where_it_leads(rule), rule_status(rule)])
            lead = [None, None]
        if not product.noise:
            rows.append([*lead, NONE, t("not listed that day")])
    table(["Product", "Unofficially", "Radio noise (別表第十)", "Status"], rows)
    for product in products:
        name = product.id
        if len(product.options) > 1 and any(len(option.rules) > 1 for option in product.options):
            ways = [(_all_of(option.rules), option.valid_until) for option in product.options]
            either = (t("{rules} until {day}", rules=rules, day=day) if day else rules for rules, day in ways)
            say(t("  {name} must meet {rules}", name=name, rules=t(", or ").join(either)))
        if step := product.next:
            day = when(step.on, step.between)
            say(t("  next, {when}, {name}: {rules}", when=day, name=name, rules=version_words(step)))
        for note in product.notes:
            say(t("  note, {name}: {note}", name=name, note=note))
    for source in dict.fromkeys(cite_first(product.sources) for product in products if product.sources):
        say(t("  source: {source}", source=source))


def show_product_changes(changes: Sequence[ProductChange], most: int | None = None) -> None:
    rows = (
        [
            term(change.action),
            change.id + (t(" (sent on by chapter {number})", number=change.via_chapter) if change.via_chapter else ""),
            *(_all_of(rules) if rules else None for rules in (change.old, change.new)),
            change.old_until or (change.between and t("unknown; changed {when}", when=when(None, change.between))),
        ]
        for change in changes[:most]
    )
    table(["Action", "Product", "Old", "New", "Old rules usable until"], rows)
    say_more(len(changes) - len(changes[:most]))


def _where_it_leads(rule: NoiseRule) -> str:
    words = rule_words(rule.standard or str(rule.chapter), SPOKEN.get())
    if referral := rule.referral:
        day = referral.own_limits_until
        grace = t(" (or its own limits until {day})", day=day) if day else ""
        return t("{rule}, which sends it on to {standard}", rule=words, standard=referral.standard) + grace
    return f"{words}: {', '.join(rule.editions) or t('no edition known that day')}" if rule.standard else words

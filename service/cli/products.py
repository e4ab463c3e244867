"""How products and their noise rules are printed."""

from collections.abc import Iterable, Sequence

from service.cli.output import say, say_more
from service.cli.tables import table
from service.cli.views import cite, rule_status, when
from service.language import rule_words
from service.models.products import NoiseRule, Product, ProductChange, ProductVersion

MOST_NAME = 40


def _all_of(rules: Iterable[str]) -> str:
    """With "and", since a comma would not tell them from the alternatives printed beside them."""
    return " and ".join(rule_words(rule, "en") for rule in rules) or "not listed"


def version_words(version: ProductVersion) -> str:
    grace = f"usable until {version.replaced_until}" if version.replaced_until else "ended"
    return _all_of(version.rules) + (f"; {_all_of(version.replaced)} {grace}" if version.replaced else "")


def show_products(products: Sequence[Product]) -> None:
    rows = []
    for product in products:
        name = product.id if len(product.id) <= MOST_NAME else f"{product.id[:MOST_NAME]}…"
        lead = [name + ("" if product.match == "exact" else " (suggested)"), product.name_en]
        for rule in product.noise:
            rows.append([*lead, _where_it_leads(rule), rule_status(rule)])
            lead = [None, None]
        if not product.noise:
            rows.append([*lead, "none", "not listed that day"])
    table(["Product", "Unofficially", "Radio noise (別表第十)", "Status"], rows)
    for product in products:
        if len(product.options) > 1 and any(len(option.rules) > 1 for option in product.options):
            ways = (
                _all_of(one.rules) + (f" until {one.valid_until}" if one.valid_until else "") for one in product.options
            )
            say(f"  {product.id} must meet {', or '.join(ways)}")
        if step := product.next:
            say(f"  next, {when(step.on, step.between)}, {product.id}: {version_words(step)}")
        for note in product.notes:
            say(f"  note, {product.id}: {note}")
    for source in dict.fromkeys(cite(source) for product in products for source in product.sources[:1]):
        say(f"  source: {source}")


def show_product_changes(changes: Sequence[ProductChange], most: int | None = None) -> None:
    rows = (
        [
            one.action,
            one.id + (f" (sent on by chapter {one.via_chapter})" if one.via_chapter else ""),
            _all_of(one.old) if one.old else None,
            _all_of(one.new) if one.new else None,
            one.old_until or (one.between and f"unknown; changed {when(None, one.between)}"),
        ]
        for one in changes[:most]
    )
    table(["Action", "Product", "Old", "New", "Old usable until"], rows)
    say_more(len(changes) - len(changes[:most]))


def _where_it_leads(rule: NoiseRule) -> str:
    words = rule_words(rule.standard or str(rule.chapter), "en")
    if sent := rule.referral:
        own = f" (or its own limits until {sent.own_limits_until})" if sent.own_limits_until else ""
        return f"{words}, which sends it on to {sent.standard}{own}"
    return f"{words}: {', '.join(rule.editions) or 'no edition known that day'}" if rule.standard else words

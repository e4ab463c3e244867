"""Products and their changes, as response models."""

from datetime import date
from typing import Any

from ingest.change import action_of
from ingest.messages import Message
from ingest.notation.citations import parse_citation
from ingest.products import ProductRow
from ingest.statements import NOISE
from service.ledger.vocabulary import vocabulary
from service.models import products as out
from service.rules.editions import USABLE, Edition
from service.rules.lacks import grace_notes
from service.rules.lookup import NumberIndex
from service.rules.products import NoiseRule, Product, ProductVersion
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from
from service.usecases.editions import days_left
from service.usecases.reuse import remembered
from service.usecases.scope import catalogue

_LAST_NAMED = Message(
    "別表第十 has ended. This is the standard that it last gave, which is now usable as 別表第十二 says."
)


def product_fields(timeline: Timeline, product: Product, day: date, match: str | None) -> dict[str, Any]:
    index = product.index_on(day)
    version, later = product.versions[index], product.versions[index + 1 :]
    has_ended = timeline.lives[NOISE, None].on(day).status != "current"
    ended = [_LAST_NAMED] if has_ended and version.rules else []
    return _name(product.row) | {
        "name": catalogue(timeline).spelt(product.row.name),
        "match": match,
        "listed": bool(version.rules) and not has_ended,
        "noise": [_rule(timeline, product, rule, day) for rule in product.noise(day)],
        "options": [{"rules": rules, "valid_until": until} for rules, until in product.options(day)],
        "next": product_version(later[0]) if later else None,
        "notes": [*product.row.notes, *ended, *timeline.derive(grace_notes).get(product.row.id, ())],
        "sources": version.sources or (later[0].sources if later else ()),
    }


def product_version(version: ProductVersion) -> out.ProductVersion:
    on, until = None if version.between else version.start, version.grace if version.replaced else None
    return model_from(out.ProductVersion, version, on=on, replaced_until=until)


def editions_named(timeline: Timeline, standard: str | None) -> list[Edition]:
    return [*_named(timeline, standard)] if standard else []


@remembered
def _named(timeline: Timeline, standard: str) -> list[Edition]:
    citation = parse_citation(standard)
    return timeline.derive(NumberIndex).find(citation) if citation else []


def product_changes(timeline: Timeline, first: date, second: date) -> list[out.ProductChange]:
    changes = []
    for product in timeline.derive(_changing):
        start, end = product.index_on(first), product.index_on(second)
        old, new = product.versions[start].rules, product.versions[end].rules
        if old != new:
            causes = product.versions[min(start, end) + 1 : max(start, end) + 1]
            changes.append(product_change(product.row, old, new, causes))
        elif first < second and not product.on(second).split:
            still = {rule.rule for rule in product.noise(second) if rule.status in USABLE}
            if ended := [rule for rule in product.noise(first) if rule.status in USABLE and rule.rule not in still]:
                cause = product.setting(ended[0].valid_until, first)
                change = product_change(product.row, tuple(rule.rule for rule in ended), new, [cause])
                changes.append(change.model_copy(update={"action": "lapse", "old_until": ended[0].valid_until}))
    return changes


def product_change(
    row: ProductRow, old: tuple[str, ...], new: tuple[str, ...], causes: list[ProductVersion]
) -> out.ProductChange:
    ending = next((cause for cause in causes if set(cause.replaced) & set(old)), None)
    return model_from(
        out.ProductChange,
        **_name(row),
        action=action_of(old or None, new or None),
        via_chapter=row.via,
        old=old,
        new=new,
        old_until=ending and ending.grace,
        notices=[cause.notice for cause in causes if cause.notice],
        between=next((cause.between for cause in causes if cause.between), None),
        sources=causes[-1].sources if causes else (),
        last_day_source=ending and ending.end_source,
    )


def _changing(timeline: Timeline) -> list[Product]:
    return [product for product in timeline.products.values() if len(product.versions) > 1]


def _name(row: ProductRow) -> dict[str, Any]:
    english = vocabulary().english(row.name)
    return {"id": row.id, "name": row.name, "detail": row.detail, "groups": row.groups, "name_en": english}


def _rule(timeline: Timeline, product: Product, rule: NoiseRule, day: date) -> out.NoiseRule:
    chapter = int(rule.rule) if rule.rule.isdecimal() else None
    referral = _referral(timeline, product, chapter, rule, day)
    standard = None if chapter is not None else rule.rule
    named = editions_named(timeline, standard or (referral.standard if referral else None))
    return model_from(
        out.NoiseRule,
        rule,
        chapter=chapter,
        standard=standard,
        valid_until_basis=rule.end_basis,
        days_left=days_left(rule.status, rule.valid_until, day),
        last_day_source=product.setting(rule.valid_until, day).end_source if rule.valid_until else None,
        referral=referral,
        editions=[edition.id for edition in named if edition.on(day).status in USABLE],
    )


def _referral(
    timeline: Timeline, product: Product, chapter: int | None, rule: NoiseRule, day: date
) -> out.Referral | None:
    for sentence in timeline.referrals_of(product):
        if sentence.row.via == chapter and (version := sentence.on(day)).rules:
            # A product that came under the chapter with this sentence never had the chapter's own limits.
            in_grace = version.grace and day <= version.grace and rule.valid_from != version.start
            since, until = None if version.between else version.start, version.grace if in_grace else None
            standard = version.rules[0]
            return model_from(out.Referral, version, standard=standard, valid_from=since, own_limits_until=until)
    return None

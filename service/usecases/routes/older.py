"""The older route: an appendix of 別表第一 to 第九 for safety, and 別表第十 for noise."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from ingest.messages import Message, joined
from ingest.statements import NOISE
from service.language.appendices import successors_sentence
from service.language.citations import when
from service.language.products import NO_ROW, chapter_name, options_sentence, referral_sentence, version_words
from service.models.answers import Applies
from service.models.appendices import Appendix, AppendixStanding
from service.models.products import NoiseRule, Product
from service.models.routes import Requirement, Route, RouteRule
from service.rules.editions import USABLE
from service.usecases.query import Found
from service.usecases.routes.rules import RouteRules, alike, printed_at

_NO_APPENDIX = Message("Which appendix has its safety rules is not known here.")


def older_route(rules: RouteRules, found: Found, answer: Applies) -> Route:
    headed = {product.row.appendix for product, _ in found.products}
    appendices = [appendix for appendix in answer.appendices if appendix.number != NOISE]
    safety = [_safety(rules, answer, appendix, stated=appendix.number in headed) for appendix in appendices]
    ended = bool(safety) and all(rule.status == "expired" and not rule.uncertain for rule in safety)
    requirements = [Requirement(role="safety", rules=safety, notes=[] if safety else [_NO_APPENDIX])]
    if not ended:
        requirements += _noise(rules, answer)
    names = joined([appendix.id for appendix in appendices] or ["別表第一～第九"], Message(" or "))
    name = Message("Older route: {names}, with 別表第十", names=names)
    return Route(kind="older", name=name, ended=ended, requirements=requirements)


def _safety(rules: RouteRules, answer: Applies, appendix: Appendix, *, stated: bool) -> RouteRule:
    notes = [*_successors(appendix), *appendix.notes]
    names = {*(entry.name for entry in answer.scope), *(product.name for product in answer.products)}
    for report in (report for report in rules.reports if report.id == appendix.id):
        for amendment in report.amendments:  # the rest stay in `reported`
            in_grace = amendment.old_usable_until and rules.day <= amendment.old_usable_until
            if names.intersection(amendment.products) if amendment.products else in_grace:
                notes.append(amendment.sentence)
    return rules.of_appendix(appendix, "exact" if stated else "suggested", notes)


def _noise(rules: RouteRules, answer: Applies) -> Iterator[Requirement]:
    worked_out = {product.id: _product_noise(rules, answer, product) for product in answer.products}
    if not answer.products[1:]:
        yield from worked_out.values() or [Requirement(role="noise", rules=[], notes=[NO_ROW])]
        return
    uncited = {"rules": {"__all__": {"sources"}}, "ended": {"__all__": {"sources"}}}
    groups = alike((product, worked_out[product.id].model_dump(exclude=uncited)) for product in answer.products)
    for products, _ in groups:
        requirement = worked_out[products[0].id]
        requirement.products = [product.id for product in products] if groups[1:] else []
        for product in products[1:]:
            for rule, same in zip(requirement.rules, worked_out[product.id].rules, strict=True):
                rule.sources += [source for source in same.sources if source not in rule.sources]
        yield requirement


def _product_noise(rules: RouteRules, answer: Applies, product: Product) -> Requirement:
    listed = [rule for noise in product.noise for rule in _noise_rules(rules, answer, product, noise)]
    standing = [rule for rule in listed if rule.status != "expired" or rule.uncertain] or listed
    notes: list[str] = [] if listed else [Message("No noise rule on this day.")]
    if sum(len(option.rules) for option in product.options) > 1:
        notes.append(options_sentence(product.options))
    if step := product.next:
        notes.append(Message("Next, {when}: {rules}.", when=when(step.on, step.between), rules=version_words(step)))
    ended = [rule for rule in listed if rule not in standing]
    return Requirement(role="noise", rules=standing, ended=ended, notes=[*notes, *product.notes])


def _noise_rules(rules: RouteRules, answer: Applies, product: Product, noise: NoiseRule) -> Iterator[RouteRule]:
    """A chapter, or the usable editions of a standard. The product's own last day counts where it is the sooner."""
    sources = printed_at(product.sources, noise.last_day_source)
    fields: dict[str, Any] = {"status": noise.status, "match": "exact", "sources": sources}
    if noise.chapter is not None:
        yield _chapter(rules, answer, chapter_name(noise.chapter), noise, fields)
    elif noise.status not in USABLE or not noise.editions:
        lacking = [Message("No edition of it is known to be usable on this day.")] if noise.status in USABLE else []
        yield rules.rule(noise, id=noise.standard, notes=lacking, **fields)
    else:
        for edition in (edition for edition in answer.editions if edition.id in noise.editions):
            if (noise.valid_until or date.max) < (edition.known_until or date.max):
                yield rules.rule(edition, noise, notes=edition.remarks, id=edition.id, **fields)
            else:
                yield rules.of_edition(edition, "exact", sources=sources)


def _chapter(rules: RouteRules, answer: Applies, name: str, noise: NoiseRule, fields: dict[str, Any]) -> RouteRule:
    chapters = (chapter for appendix in answer.appendices for chapter in appendix.chapters)
    chapter = next((chapter for chapter in chapters if chapter.id == name), None)
    notes = _successors(chapter) if chapter and chapter.valid_until == noise.valid_until else []
    if referral := noise.referral:
        notes.insert(0, referral_sentence(referral))
        fields = fields | {"sources": [*fields["sources"], *printed_at(referral.sources)]}
    return rules.rule(chapter, noise, id=name, notes=notes, **fields)


def _successors(standing: AppendixStanding) -> list[str]:
    return [successors_sentence(standing.end.successors)] if standing.end else []

"""The covered products by name, from the copies of the Order and the rules that are in force on a day."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date

from ingest.notation.text import squeeze
from ingest.statutes import Law
from service.rules.names.keys import statutory, strict
from service.rules.names.terms import Vocabulary
from service.rules.scope.items import Citation, Copy, Covered, covered_by, heading, limits_in, names_in

_WITH_KIND = re.compile(r"(.+?)\((.+)\)")


def in_force(copies: Iterable[Copy], law: Law, day: date | None) -> Copy | None:
    """The newest copy in force on the day, or the oldest if none is that old. Of two of one day, the later given."""
    of_law = sorted((copy for copy in copies if copy.law == law), key=lambda copy: copy.in_force)
    latest = max(day or date.max, of_law[0].in_force) if of_law else date.min
    return next((copy for copy in reversed(of_law) if copy.in_force <= latest), None)


class ScopeIndex:
    def __init__(self, order: Copy | None, rules: Copy | None, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.products = list(covered_by(order)) if order else []
        self._named: dict[str, list[Covered]] = defaultdict(list)
        self._members: dict[str, list[Covered]] = defaultdict(list)
        for product in self.products:
            for name in {product.name, heading(product.item_text), product.item_text}:
                self._named[statutory(name)].append(product)
            for name in _group_names(product):
                self._members[statutory(name)].append(product)
        if rules:
            self._add_detailed(rules)

    def named(self, name: str) -> Sequence[Covered]:
        """The products that the Order or the rules call by this very name."""
        return self._named.get(statutory(name), ())

    def is_unplaced(self, name: str) -> bool:
        """Whether the rules print this name, although its item of the Order is not known."""
        return self._named.get(statutory(name)) == []

    def meant(self, name: str) -> Sequence[Covered]:
        """The products that a name of the vocabulary, of 別表第十 or of one of the Order's groups stands for."""
        term = self._vocabulary.term(name)
        if products := next(filter(None, map(self.named, term.spellings if term else [name])), None):
            return products
        if term and (others := term.statutory or term.under):
            return [product for other in others for product in self.named(other) or self._group(other)]
        if kind := _WITH_KIND.fullmatch(squeeze(name)):
            kinds = self.named(kind[1])
            return [product for product in kinds if strict(kind[2]) in strict("".join(product.limits))] or kinds
        return self._group(name)

    def _group(self, name: str) -> Sequence[Covered]:
        return self._members.get(statutory(name), ())

    def _add_detailed(self, rules: Copy) -> None:
        """Adds the rules' detailed names, each under the Order's item that prints it, or else the vocabulary's."""
        for row in rules.rows:
            name = heading(row.text)
            known, term = self.named(name), self._vocabulary.term(name)
            if all(statutory(product.name) != statutory(name) for product in known):
                parents = (*term.spellings, *term.statutory) if term else ()
                items = known or [item for parent in parents for item in self.named(parent)]
                known = [
                    replace(
                        item,
                        name=name,
                        limits=(*limits_in(row.text), *item.limits),
                        sources=(*item.sources, Citation.of(rules, row)),
                    )
                    for item in items[:1]
                ]
                self.products += known
                self._named[statutory(name)] = known
            self._named.setdefault(statutory(row.text), list(known))


def _group_names(product: Covered) -> set[str]:
    """The group names that stand for a product.

    Under 変圧器及び安定器, a product of the inner group 安定器 is no 変圧器.
    """
    own = {product.name, *product.groups}
    return {
        *product.groups,
        *(name for names in map(names_in, product.groups) if own.isdisjoint(names) for name in names),
    }

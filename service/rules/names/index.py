"""Answering a product's name with rows of 別表第十 and safety standards."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from rapidfuzz import fuzz

from service.rules.names.aliases import AliasIndex, Meaning
from service.rules.names.keys import loose, strict
from service.rules.names.lexicon import Lexicon, Role, Word
from service.rules.names.phrases import product_in
from service.rules.names.printed import ProductName, kind_keys, printed_names
from service.rules.names.terms import Term, Vocabulary
from service.rules.names.titles import TitleIndex

Fit = Literal["exact", "suggested"]

_MOST = 5
_LONGEST_NAME = 40
_LONGEST_GUESS = 200
_LONGEST_TITLE = 400
_KIND_CUTOFF = 70
_COMMERCIAL = re.compile(r"\s*(?:業務用|商業?用|營業用|commercial )(.+)", re.IGNORECASE)


@dataclass(frozen=True)
class NameMatch:
    products: list[tuple[ProductName, Fit]] = field(default_factory=list)
    safety: list[str] = field(default_factory=list)
    """J numbers, best first. Always a suggestion: no notice says which standard fits a product."""
    suggestions: list[str] = field(default_factory=list)
    """Near names, where nothing fits."""
    meanings: Sequence[Meaning] = field(default=(), compare=False)
    """What the query was taken for."""


class NameIndex:
    def __init__(self, products: Sequence[ProductName], titles: Mapping[str, str], vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._other_things = frozenset(map(loose, vocabulary.words.get("other_thing", ())))
        self._numbers = frozenset(titles)
        self._commercial = frozenset(number for number, title in titles.items() if "業務用" in title)
        self._titles = TitleIndex(titles, vocabulary.english_titles)
        names = printed_names(products)
        self._printed: dict[str, list[ProductName]] = defaultdict(list)
        for name, rows in names.items():
            self._printed[strict(name)] += rows
        for product in products:
            for key in kind_keys(product):
                self._printed[key].append(product)
        self.aliases = list(self._meanings(names))
        self._aliases = AliasIndex(self.aliases)

    @cached_property
    def _lexicon(self) -> Lexicon:
        return Lexicon(self._aliases.by_loose_key, self._vocabulary.words)

    def warm(self) -> None:
        """Builds the word list, which the first shop title or question would wait for."""
        self._lexicon.cut("")

    def find(self, query: str) -> NameMatch:
        if rows := self._printed.get(strict(query)):
            return self._match(query, [self._meaning(query, rows)], "exact")
        if meanings := self._aliases.written(strict(query)):
            return self._match(query, meanings, "suggested")
        if not strict(query) or len(query) > _LONGEST_TITLE:
            return NameMatch()
        if loose(query) in self._other_things:
            return NameMatch(suggestions=self._aliases.near(query, _MOST))
        if meanings := self._aliases.known(query) or self._for_business(query) or self._with_kind(query):
            return self._match(query, meanings, "suggested")
        # A title that names the very thing outranks a product that is only spelt much like it.
        if numbers := self._titles.naming(query):
            return NameMatch(safety=numbers[:_MOST])
        words = self._lexicon.cut(query)
        if (reading := product_in(words)).meanings:
            meanings = self._in_business(reading.meanings) if reading.commercial else list(reading.meanings)
            return self._match(query, meanings, "suggested")
        return self._guess(query, words)

    def _guess(self, query: str, words: Sequence[Word]) -> NameMatch:
        """A misspelt name, or else names to offer. A name beside an accessory or a fuel is no misspelling."""
        if len(query) > _LONGEST_GUESS:
            return NameMatch()
        roles = {word.role for word in words}
        is_sized = Role.MEASURE in roles and any(word.twin for word in words)
        if Role.NAME not in roles or (
            not is_sized and roles.isdisjoint((Role.ACCESSORY, Role.ABOUT, Role.NOT_ELECTRIC, Role.NOT_MAINS))
        ):
            if meanings := self._aliases.guessed(query):
                return self._match(query, meanings, "suggested")
            if numbers := self._titles.nearly_naming(query):
                return NameMatch(safety=numbers[:_MOST])
        inside = dict.fromkeys(meaning.name for word in words for meaning in word.meanings)
        return NameMatch(suggestions=self._aliases.near(query, _MOST) or list(inside)[:_MOST])

    def find_terms(self, names: Sequence[str]) -> NameMatch:
        """What the vocabulary, 別表第十 and the standards' titles have for these very names, with no guessing."""
        meanings: list[Meaning] = []
        for name in names:
            term = self._vocabulary.term(name)
            meanings += [self._meaning(name, self._rows(term))] if term else self._aliases.written(strict(name))
        return self._match(names[0], meanings, "suggested")

    def _meanings(self, names: Mapping[str, list[ProductName]]) -> Iterator[tuple[str, Meaning]]:
        for term in self._vocabulary.terms:
            meaning = Meaning(term.spelling or term.name, self._rows(term), term.safety)
            yield from ((alias, meaning) for alias in term.aliases)
        for name, rows in names.items():
            if not self._vocabulary.term(name):
                yield name, self._meaning(name, rows)

    def _rows(self, term: Term) -> tuple[ProductName, ...]:
        return tuple(row for name in (*term.spellings, *term.under) for row in self._printed.get(strict(name), ()))

    def _meaning(self, name: str, rows: Sequence[ProductName]) -> Meaning:
        """Printed rows, with the standards of the name itself or else of the rows' own names."""
        own = self._vocabulary.term(name)
        terms = [own] if own else [self._vocabulary.term(row.name) for row in rows]
        return Meaning(name, tuple(rows), tuple(number for term in terms if term for number in term.safety))

    def _for_business(self, query: str) -> list[Meaning]:
        asked = _COMMERCIAL.match(query)
        return self._in_business(self._aliases.known(asked[1]) if asked else ())

    def _in_business(self, meanings: Iterable[Meaning]) -> list[Meaning]:
        """The meanings for a commercial appliance: it has the household one's row, but not its safety standard."""
        return [
            replace(meaning, safety=tuple(number for number in meaning.safety if number in self._commercial))
            for meaning in meanings
            if meaning.products
        ]

    def _with_kind(self, query: str) -> list[Meaning]:
        """A name followed by something like one of its kinds."""
        key = strict(query)
        for cut in range(min(len(key) - 2, _LONGEST_NAME), 1, -1):
            rows = self._printed.get(key[:cut]) or [r for m in self._aliases.written(key[:cut]) for r in m.products]
            if kinds := _kinds(rows, key[cut:]):
                return [self._meaning(query, kinds)]
        return []

    def _match(self, query: str, meanings: Sequence[Meaning], fit: Fit) -> NameMatch:
        products = dict.fromkeys(product for meaning in meanings for product in meaning.products)
        numbers = [*_interleaved(meaning.safety for meaning in meanings), *self._titles.about(query)]
        safety = [number for number in dict.fromkeys(numbers) if number in self._numbers]
        return NameMatch([(product, fit) for product in products], safety[:_MOST], meanings=meanings)


def _kinds(rows: Sequence[ProductName], words: str) -> list[ProductName]:
    """The rows of the kind that the words name.

    Only the very words choose one: 有する is much like 有しない, so mere likeness gives every kind.
    """
    details = [(row, strict(row.detail)) for row in rows if row.detail]
    if chosen := [row for row, detail in details if words in detail]:
        return chosen
    return list(rows) if any(fuzz.partial_ratio(words, detail) >= _KIND_CUTOFF for _, detail in details) else []


def _interleaved(lists: Iterable[Sequence[str]]) -> list[str]:
    """Every list's best before any list's second best."""
    ranked = [(rank, number) for numbers in lists for rank, number in enumerate(numbers)]
    return [number for _, number in sorted(ranked, key=lambda pair: pair[0])]

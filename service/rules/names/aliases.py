"""Finding a meaning by an inexact name: an alias, a qualified name, a part of one, or a misspelling."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from service.rules.names.keys import loose, stem, strict
from service.rules.names.printed import ProductName

# Words that leave a product what it is. Any other may not: a gas stove, a network switch, a toy oven.
_QUALIFIERS = (
    "cordless corded wireless portable handheld mini small compact large smart digital automatic household home "
    "domestic rechargeable electric electrical electronic personal travel tabletop countertop desktop upright "
    "foldable folding slim builtin wallmounted inverter bluetooth wifi led "
    "コードレス ワイヤレス ポータブル ハンディ ミニ スマート デジタル コンパクト スリム インバーター ビルトイン "
    "家庭用 小型 大型 薄型 縦型 卓上 携帯 携帯用 充電式 全自動 自動 壁掛け 折りたたみ 折りたたみ式 電気 電動 "
    "無線 家用 迷你 智慧 智慧型 智能 手持 手持式 可攜式 桌上型 直立式 變頻 數位 藍牙"
)
_QUALIFIER = re.compile("|".join(sorted(map(loose, _QUALIFIERS.split()), key=len, reverse=True)))
# A fragment of more names than this says nothing about which is meant.
_MOST_NAMES = 4
_SUGGESTION_CUTOFF = 66


@dataclass(frozen=True)
class Meaning:
    """What a name stands for."""

    name: str
    products: tuple[ProductName, ...]
    safety: tuple[str, ...]


class AliasIndex:
    def __init__(self, aliases: Iterable[tuple[str, Meaning]]) -> None:
        self._written: dict[str, list[Meaning]] = defaultdict(list)
        self._loose: dict[str, list[Meaning]] = defaultdict(list)
        self._stems: dict[str, list[Meaning]] = defaultdict(list)
        self._shown: dict[str, str] = {}
        for alias, meaning in aliases:
            key = loose(alias)
            self._written[strict(alias)].append(meaning)
            self._loose[key].append(meaning)
            self._stems[short := stem(key)].append(meaning)
            self._shown.setdefault(short, alias if alias.isascii() else meaning.name)

    @property
    def by_loose_key(self) -> Mapping[str, list[Meaning]]:
        return self._loose

    def written(self, key: str) -> list[Meaning]:
        return self._written.get(key, [])

    def known(self, query: str) -> list[Meaning]:
        """The meanings of an alias, with or without harmless words in front."""
        if meanings := self.written(strict(query)):
            return meanings
        key = loose(query)
        while not (meanings := self._loose.get(key) or self._stem(key)) and (word := _QUALIFIER.match(key)):
            key = key[word.end() :]
        return meanings

    def guessed(self, query: str) -> list[Meaning]:
        key = loose(query)
        return self._partial(stem(key)) or self._misspelt(key)

    def near(self, query: str, limit: int) -> list[str]:
        """Names to offer: those inside the query or around it, then those that look like it."""
        key = stem(loose(query)) or loose(query)
        shortest = 4 if key.isascii() else 2
        overlapping = [
            name for name in self._stems if min(len(name), len(key)) >= shortest and (name in key or key in name)
        ]
        overlapping.sort(key=lambda name: (not key.endswith(name), abs(len(name) - len(key))))
        alike = process.extract(key, list(self._stems), scorer=fuzz.ratio, score_cutoff=_SUGGESTION_CUTOFF)
        names = [*overlapping, *(name for name, _, _ in alike)]
        return list(dict.fromkeys(self._shown[name] for name in names if name))[:limit]

    def _stem(self, key: str) -> list[Meaning]:
        return self._stems.get(stem(key), []) if len(stem(key)) > 1 else []

    def _partial(self, key: str) -> list[Meaning]:
        """The meanings of most of a Japanese or Chinese name. A piece of an English word is usually another word."""
        if len(key) < 3 or key.isascii():
            return []
        holders = [name for name in self._stems if key in name]
        if len({meaning.name for name in holders for meaning in self._stems[name]}) > _MOST_NAMES:
            return []
        return [meaning for name in holders if 2 * len(key) > len(name) for meaning in self._stems[name]]

    def _misspelt(self, key: str) -> list[Meaning]:
        """The meanings of a name with a slip or two, and only where one name is the nearest."""
        # One slip is allowed for every six letters, or five characters of Japanese or Chinese.
        slips = min(2, len(stem(key)) // 6 if key.isascii() else len(key) // 5)
        hits = process.extract(key, list(self._loose), scorer=OSA.distance, score_cutoff=slips, limit=None)
        nearest = [self._loose[name] for name, distance, _ in hits if distance == hits[0][1] and _slip(key, name)]
        return nearest[0] if nearest and all(set(other) == set(nearest[0]) for other in nearest) else []


def _slip(typed: str, name: str) -> bool:
    """Whether it is a slip. Another first letter (coaster, toaster) or one more kanji (電子レンジ台) is not."""
    return typed[0] == name[0] and (typed.isascii() or not typed.startswith(name))

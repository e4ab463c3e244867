"""Safety standards whose title, in Japanese or English, is about the thing asked for."""

import re
from collections import defaultdict
from collections.abc import Mapping
from functools import lru_cache, partial

from rapidfuzz import fuzz, process

from ingest.notation.text import squeeze
from service.rules.names.keys import loose, stem

_CUTOFF = 92
# A word in more titles than this names a family, not a product.
_MOST_TITLES = 3
# The noise standards, and the general parts that every product of a family shares.
_NO_PRODUCT = re.compile(r"J55\d{3}|J\d{4}$|J\d+-1$")
_BOILERPLATE = re.compile(r"(?:の|に対する|に関する)?(?:個別|特別|安全性)要求事項.*|\([^()]*\)|及びこれら?に類する.*")
_AND = re.compile(r"、|,|及び|および|並びに| and ")
_GENERIC = frozenset(
    map(loose, ("安全性", "安全仕様", "試験方法", "適用の指針", "類似器具", "オープン", "safety", "test methods"))
)
_SHORTEST_JAPANESE_PART = 4


class _Phrases:
    """Phrases of titles with their standards, found by pairs of letters so that no search reads them all."""

    def __init__(self) -> None:
        self._numbers: dict[str, list[str]] = {}
        self._by_pair: dict[str, list[tuple[int, str]]] = defaultdict(list)

    def add(self, phrase: str, number: str) -> None:
        if phrase not in self._numbers:
            for at in range(len(phrase) - 1):
                self._by_pair[phrase[at : at + 2]].append((len(self._numbers), phrase))
        self._numbers.setdefault(phrase, []).append(number)

    def closest(self, query: str, cutoff: int, *, same_start: bool = False) -> list[str]:
        key = stem(loose(query))
        # A letter added or dropped breaks at most one of the key's pairs. So a phrase that is alike enough holds
        # at least one of any `slips + 1` pairs, and the rarest ones will do.
        slips = 2 * len(key) * (100 - cutoff) // cutoff
        holders = sorted((self._by_pair.get(key[at : at + 2], ()) for at in range(0, len(key) - 1, 2)), key=len)
        phrases = [phrase for _, phrase in sorted({entry for some in holders[: slips + 1] for entry in some})]
        phrases = [phrase for phrase in phrases if not same_start or phrase[0] == key[0]]
        hits = [
            self._numbers[hit] for hit, _, _ in process.extract(key, phrases, scorer=fuzz.ratio, score_cutoff=cutoff)
        ]
        return list(dict.fromkeys(number for hit in hits if len(set(hit)) <= _MOST_TITLES for number in hit))


class TitleIndex:
    def __init__(self, japanese: Mapping[str, str], english: Mapping[str, str]) -> None:
        self._subjects, self._parts = _Phrases(), _Phrases()
        self._about = lru_cache(4096)(partial(self._subjects.closest, cutoff=_CUTOFF))  # every look-up asks it
        for number, title in japanese.items():
            if _NO_PRODUCT.match(number):
                continue
            subject = _subject(squeeze(title))
            # In 写真及び映画撮影用照明器具, only the last of the joined words is sure to be a thing.
            last = _AND.split(subject)[-1]
            self._add(number, subject, [last] if len(last) >= _SHORTEST_JAPANESE_PART else [])
            subject = _subject(english.get(number, ""))
            self._add(number, subject, _AND.split(subject))

    def _add(self, number: str, subject: str, parts: list[str]) -> None:
        whole = stem(loose(subject))
        self._subjects.add(whole, number)
        for part in {whole, *(stem(loose(part)) for part in parts)} - _GENERIC:
            self._parts.add(part, number)

    def about(self, query: str) -> list[str]:
        """Standards for this thing alone."""
        return [*self._about(query)]

    def naming(self, query: str) -> list[str]:
        """Standards that name it, alone or among others."""
        return self._parts.closest(query, 100)

    def nearly_naming(self, query: str) -> list[str]:
        """Standards that name something spelt much alike, with the same first letter: hair is no slip for air."""
        return self._parts.closest(query, _CUTOFF, same_start=True)


def _subject(title: str) -> str:
    return _BOILERPLATE.sub("", title.rpartition(":")[2])

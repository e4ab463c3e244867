"""Safety standards whose title, in Japanese or English, is about the thing asked for."""

import re
from collections import defaultdict
from collections.abc import Mapping

from rapidfuzz import fuzz, process

from ingest.notation.text import fold, squeeze
from service.rules.names.keys import loose, stem

_CUTOFF = 92
# A word in more titles than this names a family, not a product.
_MOST_TITLES = 3
# The noise standards, and the general parts that every product of a family shares.
_NO_PRODUCT = re.compile(r"J55\d{3}|J\d{4}$|J\d+-1$")
_BOILERPLATE = re.compile(
    r"(?:の|に対する|に関する)?(?:個別|特別|安全性)要求事項.*|\([^()]*\)|及びこれら?に類する.*|及び類似.*| and similar.*"
)
_AND = re.compile(r"、|,|及び|および|並びに| and ")


class TitleIndex:
    def __init__(self, japanese: Mapping[str, str], english: Mapping[str, str]) -> None:
        self._subjects: dict[str, list[str]] = defaultdict(list)
        self._parts: dict[str, list[str]] = defaultdict(list)
        for number, title in japanese.items():
            if not _NO_PRODUCT.match(number):
                self._add(number, squeeze(title))
                self._add(number, fold(english.get(number, "")))

    def _add(self, number: str, title: str) -> None:
        subject = _BOILERPLATE.sub("", title.rpartition(":")[2])
        self._subjects[stem(loose(subject))].append(number)
        for part in {stem(loose(part)) for part in (subject, *_AND.split(subject))}:
            self._parts[part].append(number)

    def about(self, key: str) -> list[str]:
        """Standards for this thing alone."""
        return _closest(key, self._subjects)

    def naming(self, key: str) -> list[str]:
        """Standards that name it, alone or among others."""
        return _closest(key, self._parts)


def _closest(key: str, numbers: Mapping[str, list[str]]) -> list[str]:
    if len(key) < 2:
        return []
    hits = process.extract(key, list(numbers), scorer=fuzz.ratio, score_cutoff=_CUTOFF)
    return [number for hit, _, _ in hits if len(set(numbers[hit])) <= _MOST_TITLES for number in numbers[hit]]

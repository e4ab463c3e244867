"""Ranks the passages of the accepted documents that hold every word.

Words in a title rank first, then words that stand together, then short passages; a comparison's old side ranks
lower. Other ministries' comparisons are not searched.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from ingest.blocks import Span
from service.rules.documents import Document, Provenance
from service.rules.search.matching import in_text, occurrences, search_key, snippet
from service.rules.search.passages import Passage, passages_of
from service.rules.timeline import Timeline

_USUAL_LENGTH = 200  # of a passage, in characters
_PHRASE, _TITLE = 1.0, 2.0  # what the words gain by standing together, and a word by filling the title
_OLD_SIDE = 0.7  # the share of its score that a comparison's old column keeps


@dataclass(frozen=True, slots=True)
class Indexed:
    """A passage made ready for searching. `starts` are where each paragraph begins in `key`."""

    document: Document
    passage: Passage
    key: str
    starts: tuple[int, ...]
    title: str
    path: str

    @classmethod
    def of(cls, document: Document, passage: Passage) -> "Indexed":
        keys = [search_key(paragraph.text) for paragraph in passage.paragraphs]
        starts = tuple(accumulate(map(len, keys), initial=0))
        path = search_key("/".join(passage.path))
        return cls(document, passage, "".join(keys), starts, search_key(passage.title or ""), path)

    def score(self, words: Sequence[str]) -> float:
        """How well it fits: 0 unless every word is in the text or the path, and one at least in the text."""
        counts = [sum(1 for _ in occurrences(word, self.key)) for word in words]
        if not any(counts) or not all(n or any(occurrences(w, self.path)) for w, n in zip(words, counts, strict=True)):
            return 0
        # As in BM25: repeats count for less and less, and for less in a long passage.
        score = sum(count / (count + 0.3 + 0.9 * len(self.key) / _USUAL_LENGTH) for count in counts)
        score += sum(
            _TITLE * (1 + len(word) / len(self.title)) / 2 for word in words if any(occurrences(word, self.title))
        )
        score += _PHRASE * (len(words) > 1 and "".join(words) in self.key)
        return score * (_OLD_SIDE if self.passage.side == "old" else 1)

    def shown(self, words: Sequence[str]) -> tuple[str, list[Span], Provenance]:
        """The snippet, its matched ranges, and the source of the paragraph where the first match begins."""
        phrase = next(occurrences("".join(words), self.key), None)
        firsts = [phrase] if phrase else [span for word in words if (span := next(occurrences(word, self.key), None))]
        first, last = (bisect_right(self.starts, at) - 1 for at in (min(firsts)[0], max(end for _, end in firsts) - 1))
        paragraphs, offset = self.passage.paragraphs[first : last + 1], self.starts[first]
        text = "\n".join(paragraph.text for paragraph in paragraphs)
        spans = [in_text(text, (start - offset, end - offset)) for start, end in firsts]
        return *snippet(text, spans, words), self.document.source(paragraphs[0].position, self.passage.notice)


class SearchIndex:
    def __init__(self, timeline: Timeline) -> None:
        self._entries = [
            Indexed.of(document, passage) for document in timeline.accepted for passage in passages_of(document)
        ]
        self.has_prose = any(entry.passage.kind not in ("edition", "product") for entry in self._entries)

    def find(self, words: Sequence[str]) -> list[Indexed]:
        """The passages that hold these search keys, best first. Equals stay in the order of their documents."""
        entries = self._entries
        for word in words:
            entries = [entry for entry in entries if word in entry.key or word in entry.path]
        scored = [(score, entry) for entry in entries if (score := entry.score(words))]
        return [entry for _, entry in sorted(scored, key=lambda pair: -pair[0])]

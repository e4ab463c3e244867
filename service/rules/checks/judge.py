"""Judges a whole list, working each ruling out once however many lines share it."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import lru_cache, partial
from itertools import repeat

from ingest.lists.cells import NO_STANDARD
from ingest.lists.items import Item
from ingest.memo import MOST_REMEMBERED, Memo
from ingest.messages import Message
from ingest.notation.appendices import AppendixCitation
from ingest.notation.citations import Citation, looks_like_number, read_mention
from ingest.statements import NOISE, STANDARDS, appendix_name
from service.rules.checks.appendices import AppendixCase
from service.rules.checks.citing import fits_of, meant
from service.rules.checks.goods import Goods, by_name, product_turns
from service.rules.checks.noise import NoiseCase
from service.rules.checks.remarks import with_remark
from service.rules.checks.ruling import Ruling
from service.rules.checks.verdicts import NO_EDITION, Case
from service.rules.companions import NOISE_TABLE
from service.rules.lookup import NumberIndex
from service.rules.timeline import Timeline

MOST_SUGGESTED = 1_000  # distinct citations; looking for near numbers is the slow part
UNREADABLE = Message("This is not the number of a standard. Write it like J60335-2-2(2022) or JIS C 9335-2-2:2021.")
MADE_IN_TIME = Message("Made or imported in time: these goods need no action.")

# The days on which a citation's ruling changes; the rulings between them, None until needed; and what gives those.
_Rulings = tuple[list[date], list[Ruling | None], Callable[[date], Ruling]]


class Judge:
    """Rules on the lines of one list. `numbers` gathers the J numbers and appendices that they are about.

    `appendices` are those whose coverage the verdicts rest on. `goods` looks up a product's name on a day.
    """

    def __init__(self, timeline: Timeline, today: date, goods: Callable[[str, date], Goods] | None = None) -> None:
        self._timeline, self._today, self._goods = timeline, today, goods
        self._cited = Memo(self._open)
        self._index = timeline.derive(NumberIndex)
        self._suggested = 0
        self._unknown = Memo[str, Ruling](lambda why: Ruling("unknown", notes=(why,)))
        self._in_general = lru_cache(MOST_REMEMBERED)(self._of_noise)
        self._cases: dict[Citation | AppendixCitation, _Rulings] = {}
        self._noise_rules: dict[str, Citation | AppendixCitation] = {}
        self._foreign: dict[Ruling, Ruling] = {}  # those doubted as another product's, each without the doubt
        self.numbers: set[str] = set()
        self.appendices = [STANDARDS]

    def rule(self, items: Iterable[Item], on: date, products: Iterable[str | None] | None = None) -> list[Ruling]:
        """One ruling an item. `products` has each item's 電気用品名. This loop is the hot path."""
        items = list(items)
        opened, for_product, ruled = self._cited, lru_cache(MOST_REMEMBERED)(self._for_product), []
        made_by, in_time = min(on, self._today), Memo(_made_in_time)
        for (_, _, _, cited, day, problem), product in zip(items, products or repeat(None), strict=False):
            if problem and not (product and problem == NO_STANDARD):
                ruled.append(self._unknown[problem])
                continue
            turns, rulings, rule_on = for_product(cited, product) if product else opened[cited]
            period = bisect_right(turns, day or on)
            if (ruling := rulings[period]) is None:
                ruling = rulings[period] = rule_on(day or on)
            ends = day and (ruling.verdict == "expiring" or ruling.reported_to_end) and day <= made_by
            ruled.append(in_time[ruling] if ends else ruling)
        return list(self._beside_own(items, ruled)) if self._foreign else ruled

    def _beside_own(self, items: list[Item], rulings: list[Ruling]) -> Iterator[Ruling]:
        """Another product's noise standard is no doubt on a line that also cites its own."""
        sound = {
            item[:2]
            for item, ruling in zip(items, rulings, strict=True)
            if item[3] in self._noise_rules and ruling.verdict in ("ok", "expiring") and ruling not in self._foreign
        }
        for item, ruling in zip(items, rulings, strict=True):
            yield self._foreign.get(ruling, ruling) if item[:2] in sound else ruling

    def _for_product(self, cited: str, name: str) -> _Rulings:
        """A citation for one product, which matters only to a noise rule and to a line that cites nothing."""
        timeline, goods = self._timeline, self._goods
        assert goods
        if not cited:
            return _between(timeline.derive(_all_turns), lambda day: by_name(timeline, goods(name, day), day))
        turns, _, rule_on = opened = self._cited[cited]
        if (citation := self._noise_rules.get(cited)) is None:
            return opened
        self._rest_on([NOISE])

        def for_goods(day: date) -> Ruling:
            case = NoiseCase(timeline, goods(name, day), day, self._today, partial(self._in_general, day))
            ruling = rule_on(day)
            if isinstance(citation, Citation):
                if (own := case.of_standard(ruling)).uncertain and not ruling.uncertain:
                    self._foreign[own] = replace(own, uncertain=False)
                return own
            if ruling.verdict == "unknown":
                return ruling
            own = case.of_chapter(ruling, citation.chapter) if citation.chapter else case.of_appendix(ruling)
            return replace(own, remark=ruling.remark, appendix=ruling.appendix)

        return _between(sorted({*turns, *timeline.derive(product_turns)}), for_goods)

    def _rest_on(self, appendices: Iterable[int]) -> None:
        self.appendices = list(dict.fromkeys([*self.appendices, *appendices]))

    def _of_noise(self, day: date, chapter: int | None) -> Ruling:
        cited = AppendixCitation((NOISE,), chapter, None)
        return AppendixCase(self._timeline, cited, self._today, alone=True).on(day)

    def _is_noise(self, citation: Citation | AppendixCitation) -> bool:
        if isinstance(citation, AppendixCitation):
            return citation.numbers == (NOISE,)
        return any(fit.edition.rows[-1].table == NOISE_TABLE for fit in fits_of(self._index, citation))

    def _open(self, cited: str) -> _Rulings:
        if (mention := read_mention(cited)) is None:
            unreadable = self._unknown[UNREADABLE]
            return _always(self._suggesting(unreadable, None, cited) if looks_like_number(cited) else unreadable)
        turns, shared, rule_on = opened = self._case(citation := meant(self._index, mention))
        if self._goods and self._is_noise(citation):
            self._noise_rules[cited] = citation
        if not mention.remark:
            return opened

        def remarked(day: date) -> Ruling:
            period = bisect_right(turns, day)
            ruling = shared[period] = shared[period] or rule_on(day)
            return with_remark(ruling, mention, self._index)

        return _between(turns, remarked)

    def _case(self, citation: Citation | AppendixCitation) -> _Rulings:
        if known := self._cases.get(citation):
            return known
        if isinstance(citation, AppendixCitation):
            appendix = AppendixCase(self._timeline, citation, self._today)
            self.numbers.update(map(appendix_name, citation.numbers))
            self._rest_on(number for number in citation.numbers if (number, None) in self._timeline.lives)
            opened = _between(appendix.turns, appendix.on)
        else:
            case = Case(self._timeline, citation, self._today)
            if not case.known:  # a list may hold any number of these, so they are not kept
                return _always(self._suggesting(self._unknown[NO_EDITION], citation))
            self.numbers |= case.numbers
            opened = _between(case.turns, lambda day: self._suggesting(case.on(day), citation))
        if len(self._cases) < MOST_REMEMBERED:
            self._cases[citation] = opened
        return opened

    def _suggesting(self, ruling: Ruling, citation: Citation | None, cited: str = "") -> Ruling:
        if ruling.wording != "unknown" or ruling.candidates or self._suggested >= MOST_SUGGESTED:
            return ruling
        self._suggested += 1
        return replace(ruling, suggestions=tuple(self._index.near(citation, cited)))


def _all_turns(timeline: Timeline) -> list[date]:
    return sorted({*product_turns(timeline)}.union(*(edition.turns() for edition in timeline.editions.values())))


def _between(turns: list[date], rule_on: Callable[[date], Ruling]) -> _Rulings:
    return turns, [None] * (len(turns) + 1), rule_on


def _always(ruling: Ruling) -> _Rulings:
    return [], [ruling], lambda _: ruling


def _made_in_time(ruling: Ruling) -> Ruling:
    """Marks goods as needing no action, unless their verdict may have been overturned."""
    if ruling.reported_to_end:
        return replace(ruling, reported_to_end=False)
    if ruling.uncertain:
        return ruling
    notes = (*ruling.notes, MADE_IN_TIME) if ruling.reported else (MADE_IN_TIME, *ruling.notes)
    return replace(ruling, made_in_time=True, notes=notes)


def days_of_distinct_coverage(timeline: Timeline, days: Iterable[date]) -> list[date]:
    """The days that a list's coverage must be asked for: the last of each stretch, latest first."""
    turns = timeline.coverage_turns
    return sorted({bisect_right(turns, day): day for day in sorted(days)}.values(), reverse=True)

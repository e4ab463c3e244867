"""A schedule's clauses with what they leave unsaid filled in from those before: the scope, 同日, and an item's verb."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ingest.blocks import Problem
from ingest.errors import NotationError
from ingest.notation.editions import number_of
from ingest.parsers.notices.schedule.clauses import WHOLE, Clause, Day, Mark, Origin, Period, Scope, Subject
from ingest.parsers.notices.sentences import Sentence
from ingest.parsers.notices.time_words import (
    is_harmless,
    is_title,
    may_bear_on_schedule,
    names_period,
    opens_next_part,
    speaks_of_grace,
)

_LONGEST = 600  # characters
# Whatever the grammar takes has one of these words. Trying it costs milliseconds, and a long paper has many sentences.
_CUE = re.compile(
    "施行|適用|改正|公布|制定|従前|従来|現行|旧|置き換え|猶予|経過|移行|効力|有効|[み見]なす|によらない|J[0-9]|JIS"
)
# The enacting words, with any letterhead and title that have run into them.
_PREAMBLE = re.compile(
    r".*(?:(?:一部を.{0,40}?|のとおり、?)改正(?:する(?!法律|政令|省令|告示|件|規定|改正規定|部分)|し)|のとおり(?:告示|公布)され)"
)
_REFERS_BACK = re.compile("ただし|但し|この場合|同日|その(?!効力)|当該|同規定|これら|前[二三各][項条]")
_ITEMS = re.compile("次(?:の各号)?に掲げる(?:改正規定|規定|基準|規格|部分)")
_ITEMS_DAY = re.compile("(?:それぞれ)?(?:当該|同)各号に(?:定める|掲げる)(?:日|期間)")


@dataclass(frozen=True, slots=True)
class Term:
    """A clause, and the parts of the notice that it is about."""

    clause: Clause
    scopes: tuple[Scope, ...]
    sentence: Sentence


def terms_in(sentences: Iterable[Sentence], *, enacted: bool) -> tuple[list[Term], list[Problem]]:
    """The terms that the sentences state, and a problem for each other sentence that may state one."""
    context = _Context(enacted)
    for sentence in sentences:
        try:
            context.read(sentence)
        except NotationError as error:
            context.problems.append(Problem(str(error), sentence.position, touches_facts=True))
    context.close_items()
    return context.terms, context.problems


def preamble_of(text: str) -> str:
    preamble = _PREAMBLE.match(text)
    return preamble[0] if preamble else ""


def unreadable(sentence: Sentence) -> Problem:
    text, at = sentence.text, sentence.position
    if speaks_of_grace(text):
        return Problem.fault("The end of the grace period cannot be read from {text!r}.", at, text=text[-80:])
    return Problem.fault(
        "A day, period or exception in this sentence cannot be read: {text}.", at, text=repr(text[-120:])
    )


@dataclass(slots=True)
class _Context:
    enacted: bool
    terms: list[Term] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    before: list[Term] = field(default_factory=list)  # those of the last sentence that had any
    last_day: Day | None = None
    lead: Sentence | None = None  # 次の各号に掲げる規定は…, while its items follow
    items: list[Scope] = field(default_factory=list)
    within: bool = False  # the schedule has begun, and no other part of the paper since
    label: Sentence | None = None  # such as 【照明器具】 or an unknown paragraph, which may narrow the term below it

    def read(self, sentence: Sentence) -> None:
        if self.lead and self._read_item(self.lead, sentence):
            return
        preamble = preamble_of(sentence.text)
        text = sentence.text.removeprefix(preamble)
        if sentence.closed and _ITEMS.search(text):
            self.close_items()
            self.lead, self.items = replace(sentence, text=text), []
        elif names_period(preamble) or re.search("日(?:から|より)", preamble):
            self.problems.append(unreadable(sentence))
        elif not self._take(text, sentence):
            self._pass_over(text, sentence)

    def _pass_over(self, text: str, sentence: Sentence) -> None:
        """Within the schedule, only what is known to be harmless passes. Around it, what has no word of one."""
        self.last_day = None
        is_over = opens_next_part(text, closed=sentence.closed)
        is_unknown = not (is_over or is_harmless(text) or (text != sentence.text and not self.within))
        self.within &= not is_over
        is_note = self.within and is_unknown and (sentence.closed or sentence.numbered or not is_title(text))
        if is_note or may_bear_on_schedule(text, closed=sentence.closed, enacted=self.enacted):
            self.problems.append(unreadable(sentence))
        elif is_unknown or sentence.closed:
            is_label = self.within or not self.enacted or (text.endswith("について") and "改正" not in text)
            is_paragraph = self.enacted and sentence.numbered
            self.label = sentence if is_unknown and (is_paragraph if sentence.closed else is_label) else None

    def close_items(self) -> None:
        if self.lead and not self.items:
            self.problems.append(unreadable(self.lead))
        self.lead = None

    def _read_item(self, lead: Sentence, item: Sentence) -> bool:
        """Reads an item as its lead sentence, with the item's subject and day put in."""
        from ingest.parsers.notices.schedule.subjects import split_item

        subject, day = split_item(item.text) or ("", "")
        text, slots = _ITEMS_DAY.subn(lambda _: day.removesuffix("まで") if "日まで" in lead.text else day, lead.text)
        fits = subject and slots == bool(day)
        if fits and self._take(_ITEMS.sub(lambda _: subject, text), item):
            # Rows under their appendix are not two items, but a heading and what it holds.
            scopes = [scope for term in self.before for scope in term.scopes]
            if not day and any(above.includes(scope) for above in self.items for scope in scopes):
                self.problems.append(unreadable(item))
            self.items += scopes
        elif item.closed:
            self.close_items()
            return False
        elif item.numbered or subject or "日" in item.text:
            self.problems.append(unreadable(item))
        else:
            return False
        return True

    def _take(self, text: str, sentence: Sentence) -> bool:
        """Whether the grammar knew the text. The sentence is still a problem if it is not clear what it is about."""
        if len(text) > _LONGEST or not _CUE.search(text):
            return False
        # Imported here, as building the grammar takes longer than reading most papers.
        from ingest.parsers.notices.schedule.grammar import parse_clauses

        if (clauses := parse_clauses(text)) is None:
            return False
        self.problems += [unreadable(self.label)] if self.label else []
        self.within, self.label = True, None
        taken: list[Term] = []
        for clause in clauses:
            scopes = self._scopes(clause, sentence, taken)
            if not scopes:
                self.problems.append(unreadable(sentence))
                return True
            taken.append(Term(self._with_same_day(clause), scopes, sentence))
        self.terms += taken
        self.before = [term for term in taken if Mark.EFFECT in term.clause or Mark.GRACE in term.clause] or self.before
        return True

    def _scopes(self, clause: Clause, sentence: Sentence, beside: list[Term]) -> tuple[Scope, ...]:
        """What a clause is about, or nothing where that is in doubt. `beside` are its sentence's earlier terms."""
        subjects, is_grace = clause.each(Subject), Mark.GRACE in clause
        if Mark.NARROWED in clause or (is_grace and any(subject.excepted for subject in subjects)):
            return (WHOLE,) if is_grace and Mark.NARROWED in clause else ()
        if len(clause.each(Day)) > 1:
            return ()
        scopes: tuple[Scope, ...] = (WHOLE,)
        for subject in subjects:
            scopes = _common(scopes, subject.scopes)
        # A day that is an exception must name its part. As an exception to a grace period, it may take that away.
        is_exception = not is_grace and (Mark.PROVISO in clause or Mark.PARAGRAPH in clause)
        if is_exception and (not subjects or any(Mark.GRACE in term.clause for term in self.before)):
            return ()
        if scopes != (WHOLE,):
            return scopes
        if not is_grace:
            return beside[-1].scopes if beside and not subjects and Mark.AMENDED not in beside[-1].clause else scopes
        return self._grace_scopes(clause, sentence, beside)

    def _grace_scopes(self, clause: Clause, sentence: Sentence, beside: list[Term]) -> tuple[Scope, ...]:
        """A grace period that names no part is general, unless it follows words on a part, and may go on from them."""
        earlier = beside or self.before
        named = tuple(dict.fromkeys(scope for term in earlier for scope in term.scopes))
        if not named or WHOLE in named:
            return (WHOLE,)
        if re.search("その他の|それ以外の", sentence.text):
            return (WHOLE,) if all(Mark.GRACE in term.clause for term in earlier) else ()
        is_linked = (Mark.PROVISO in clause or Mark.PARAGRAPH in clause) and Mark.PROVISO not in earlier[0].clause
        if beside or is_linked:
            may_mean_all = clause.each(Subject) and any(WHOLE in term.scopes for term in self.terms)
            return () if may_mean_all else named
        # A caption that named the part of one grace period reaches over the next articles too.
        goes_on = _REFERS_BACK.search(sentence.text) or any(Mark.GRACE in term.clause for term in earlier)
        return (WHOLE,) if sentence.numbered and not goes_on else ()

    def _with_same_day(self, clause: Clause) -> Clause:
        """Puts the day that was last named for each 同日."""

        def filled(day: Day | None) -> Day | None:
            if day and day.origin is Origin.SAME and self.last_day:
                day = self.last_day.then(*day.shifts)
            self.last_day = day or self.last_day
            return day

        parts = []
        for part in clause.parts:
            if isinstance(part, Period):
                part = Period(filled(part.first), filled(part.last), part.length)
                self.last_day = part.last
            parts.append(filled(part) if isinstance(part, Day) else part)
        return Clause(tuple(parts))


def _common(scopes: tuple[Scope, ...], others: tuple[Scope, ...]) -> tuple[Scope, ...]:
    """What two subjects of one clause both speak of. Of two editions of one standard, the later named counts."""
    for outer, inner in ((scopes, others), (others, scopes)):
        if all(any(wide.includes(scope) or _are_kin(wide, scope) for wide in outer) for scope in inner):
            return inner
    return ()


def _are_kin(scope: Scope, other: Scope) -> bool:
    return bool(scope.row and other.row and "(" in other.row and number_of(scope.row) == number_of(other.row))

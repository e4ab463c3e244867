"""The coverage statement in words. Its English keeps ISO dates, as it is also the `warning` that programs pass on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from ingest.messages import Message, joined
from ingest.statements import appendix_name
from service.language.catalogue import Language
from service.language.phrases import reported_summary
from service.language.showing import show

if TYPE_CHECKING:  # every command loads this module
    from service.models.common import Coverage, MissingNotice

METI_PAGE = "https://www.meti.go.jp/policy/consumer/seian/denan/act.html"
_TIMES = {1: Message("once"), 2: Message("twice")}


@dataclass(frozen=True, slots=True)
class CoverageText:
    """A coverage statement in one language. `missing` has one line for each of its missing notices, in their order."""

    warning: str | None
    remedy: str | None
    missing: tuple[str, ...]
    short_warning: str | None = None


def coverage_text(coverage: Coverage, language: Language) -> CoverageText:
    missing = tuple(_notice(notice, language) for notice in coverage.missing_notices)
    short = short_warning(coverage, language)
    return CoverageText(warning(coverage, language), remedy(coverage, language), missing, short)


def warning(coverage: Coverage, language: Language) -> str | None:
    sentences = _amended_and_held(len(coverage.missing_notices), coverage.held_documents)
    return show(joined(_unverified(coverage) + sentences), language) or None


def short_warning(coverage: Coverage, language: Language) -> str | None:
    """The warning in a line, for a front that tells apart the missing notices that touch the question."""
    sentences = _unverified(coverage)
    if coverage.state == "after":
        appendix, last = appendix_name(coverage.appendix), coverage.verified_through
        sentences = (Message("{appendix} is verified only through {last:iso}.", appendix=appendix, last=last),)
    return show(joined(sentences + _amended_and_held(0, coverage.held_documents)), language) or None


def verified_words(coverage: Coverage) -> Message:
    first, last = coverage.verified_from, coverage.verified_through
    return Message("Coverage: verified from {first} through {last}.", first=first, last=last)


def remedy(coverage: Coverage, language: Language) -> str | None:
    steps = [] if coverage.state == "verified" else [Message("Run `denan update`, or open the page /update.")]
    if coverage.held_documents:
        steps.append(Message("See what is held with: denan review list."))
    return show(joined(steps), language) or None


@lru_cache(maxsize=256)
def _amended_and_held(amendments: int, held: int) -> tuple[Message, ...]:
    """The sentences of a warning that are the same on every day."""
    times = _TIMES.get(amendments) or Message("{count} times", count=amendments)
    amended = Message("METI is reported to have amended the rules {times} in between.", times=times)
    waiting = Message(
        "{count} document waits for review and may change the answer.",
        "{count} documents wait for review and may change the answer.",
        count=held,
    )
    return tuple(sentence for sentence, count in ((amended, amendments), (waiting, held)) if count)


def _unverified(coverage: Coverage) -> tuple[Message, ...]:
    state, appendix, day = coverage.state, appendix_name(coverage.appendix), coverage.unverified_day
    if state == "verified":
        return ()
    if (last := coverage.verified_through) is None:
        why = Message(
            "The ledger holds no full {appendix}, so it is not known to be whole on any day.", appendix=appendix
        )
    elif state == "before":
        why = Message(
            "{day:iso} is before {first:iso}, the first day for which {appendix} is verified.",
            day=day,
            first=coverage.verified_from,
            appendix=appendix,
        )
    elif state == "after":
        why = Message(
            "{appendix} is verified only through {last:iso}, so {day:iso} may be out of date.",
            appendix=appendix,
            last=last,
            day=day,
        )
    else:
        why = Message(
            "{day:iso} lies between two verified tables; the answer starts from that of {last:iso}.", day=day, last=last
        )
    return (why,)


def _notice(notice: MissingNotice, language: Language) -> str:
    summary = reported_summary(notice, language)
    line = Message("{day}: {summary}", context="promulgated", day=notice.promulgated, summary=summary)
    return show(line, language, "prose")

"""From each kind of diff to its 新旧対照表. `language` is for the reports of missing notices, which are no messages.

Our reader gives the same changes back from such a table, except that two compared editions read as one removed
and one added, a move to another 表 reads as no change, a clause's second table may read as its first, and an
item with a misread label may read one level too high.
"""

import re
from collections.abc import Iterable, Iterator, Sequence

from ingest.messages import Message, joined
from ingest.notation.editions import number_order
from service.language import Language
from service.language.citations import cause, files_note, usable_until
from service.language.coverage import verified_words
from service.language.phrases import reported_summary
from service.language.reported import report_sentences
from service.language.terms import BASES, COMMA
from service.models.answers import Compare, Diff, FileDiff
from service.models.common import Coverage
from service.models.editions import EditionChange
from service.models.notices import NoticeDetail, RowChange
from service.models.products import ProductChange
from service.models.side_by_side import Section, SideBySide
from service.usecases.side_by_side.clauses import clause_sections
from service.usecases.side_by_side.editions import Pair, edition_sections, printed
from service.usecases.side_by_side.pieces import causes_notes
from service.usecases.side_by_side.products import product_sections

_SUBJECT = "対象：電気用品の技術上の基準を定める省令の解釈"


def of_diff(answer: Diff, language: Language = "en") -> SideBySide:
    pairs: dict[str, Pair] = {edition.id: (printed(edition), None) for edition in answer.added}
    pairs |= {edition.id: (None, printed(edition, edition.fields)) for edition in answer.removed}
    pairs |= {edition.id: (printed(edition), printed(edition, edition.fields)) for edition in answer.changed}
    editions = [*answer.added, *answer.removed, *answer.changed]
    causes = causes_notes(cause(edition.notices, edition.between) for edition in editions)
    causes += files_note(source for edition in editions for source in edition.sources)
    rows = edition_sections([pairs[edition] for edition in sorted(pairs, key=number_order)], causes)
    lapsed = [product for product in answer.products if product.action == "lapse"]
    return _table(
        f"diff-{answer.from_}-{answer.to}",
        [_SUBJECT, _sides(answer.to, answer.from_)],
        [*report_sentences(answer.reported), *_coverage(answer.coverage, language), answer.clauses_note],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *rows],
        [
            _listing(Message("Past their end date, with no change in the words"), answer.lapsed),
            _listing(Message("Listed on one day only, by a notice that is not known"), answer.undated),
            _listing(Message("The grace period for the old noise rules ended"), lapsed),
        ],
    )


def of_notice(answer: NoticeDetail, language: Language = "en") -> SideBySide:
    dates = Message("in effect from {day}", day=answer.effective)
    if answer.transition_until:
        basis = BASES[answer.transition_basis] if answer.transition_basis else None
        dates = joined([dates, Message("{name} ({tag})", name=usable_until(answer.transition_until), tag=basis)], COMMA)
    rows = _row_sections(answer.changes, files_note(answer.sources))
    return _table(
        f"notice-{answer.number}",
        [_SUBJECT, Message("The changes made by {number}, {dates}.", number=answer.number, dates=dates)],
        [*_coverage(answer.coverage, language), answer.clauses_note],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *rows],
        [Message("注 {note}", note=note) for note in answer.notes],
    )


def of_compare(answer: Compare, language: Language = "en") -> SideBySide:
    sources = files_note([*answer.new.sources, *answer.old.sources])
    return _table(
        f"compare-{answer.old.id}-{answer.new.id}",
        [_SUBJECT, Message("Two editions side by side. {sides}", sides=_sides(answer.new.id, answer.old.id))],
        [*report_sentences(answer.reported), *_coverage(answer.coverage, language)],
        edition_sections([(printed(answer.new), printed(answer.old))], sources),
        [],
    )


def of_files(answer: FileDiff) -> SideBySide:
    problems = [(file.name, problem.message) for file in (answer.old, answer.new) for problem in file.problems]
    return _table(
        f"diff-{answer.old.sha256[:8]}-{answer.new.sha256[:8]}",
        [*[_SUBJECT] * bool(answer.appendices), _sides(answer.new.name, answer.old.name)],
        [answer.warning, *(Message("Misread in {file}: {why}", file=name, why=why) for name, why in problems)],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *_row_sections(answer.changes, [])],
        answer.notes,
    )


def _table(
    name: str, subject: list[str], warnings: Iterable[str | None], sections: list[Section], notes: Sequence[str | None]
) -> SideBySide:
    nothing = None if sections else Message("No difference was found in the words that could be compared.")
    return SideBySide(
        re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-"),
        tuple(subject),
        tuple(filter(None, warnings)),
        tuple(sections),
        tuple(filter(None, [nothing, *notes])),
    )


def _sides(new: object, old: object) -> Message:
    return Message("改正後 (new): {new} ／ 現行 (old): {old}", new=new, old=old)


def _row_sections(changes: Sequence[RowChange], notes: list[str]) -> list[Section]:
    pairs = [(printed(row.new) if row.new else None, printed(row.old) if row.old else None) for row in changes]
    return edition_sections(pairs, notes)


def _coverage(coverage: Coverage, language: Language) -> Iterator[Message]:
    if coverage.state == "verified":
        yield verified_words(coverage)
    if coverage.warning:
        yield Message("WARNING: {warning}", warning=coverage.warning)
    for notice in coverage.missing_notices:
        summary = reported_summary(notice, language)
        yield Message("Missing notice of {day}: {summary}", day=notice.promulgated, summary=summary)


def _listing(what: str, rows: Sequence[EditionChange | ProductChange]) -> str | None:
    return Message("{what}: {names}.", what=what, names=[row.id for row in rows]) if rows else None

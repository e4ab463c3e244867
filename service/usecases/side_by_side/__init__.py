"""From each kind of diff to its 新旧対照表."""

import re
from collections.abc import Sequence

from ingest.notation.editions import number_order
from service.models.answers import Compare, Diff, FileDiff
from service.models.common import Coverage
from service.models.editions import EditionChange
from service.models.notices import NoticeDetail, RowChange
from service.models.side_by_side import Section, SideBySide
from service.usecases.side_by_side.clauses import clause_sections
from service.usecases.side_by_side.editions import Printed, edition_sections, printed
from service.usecases.side_by_side.pieces import cause, files_note
from service.usecases.side_by_side.products import product_sections

_SUBJECT = "対象：電気用品の技術上の基準を定める省令の解釈"


def of_diff(answer: Diff) -> SideBySide:
    pairs: dict[str, tuple[Printed | None, Printed | None]] = {one.id: (printed(one), None) for one in answer.added}
    pairs |= {one.id: (None, printed(one, one.fields)) for one in answer.removed}
    pairs |= {one.id: (printed(one), printed(one, one.fields)) for one in answer.changed}
    editions = [*answer.added, *answer.removed, *answer.changed]
    causes = [f"By {why}." for why in dict.fromkeys(cause(one.notices, one.between) for one in editions) if why]
    causes += files_note(source for one in editions for source in one.sources)
    rows = edition_sections([pairs[edition] for edition in sorted(pairs, key=number_order)], causes)
    lapsed = [one.id for one in answer.products if one.action == "lapse"]
    return _table(
        f"diff-{answer.from_}-{answer.to}",
        [_SUBJECT, f"改正後 (new): {answer.to} ／ 現行 (old): {answer.from_}"],
        [*_coverage(answer.coverage), answer.clauses_note],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *rows],
        [
            _listing("Past their end date, with no change in the words", _ids(answer.lapsed)),
            _listing("Listed on one day only, by a notice that is not known", _ids(answer.undated)),
            _listing("The grace period for the old noise rules ended", lapsed),
        ],
    )


def of_notice(answer: NoticeDetail) -> SideBySide:
    grace = f", old rules usable until {answer.transition_until} ({answer.transition_basis})"
    dates = f"in effect from {answer.effective}{grace if answer.transition_until else ''}"
    rows = _row_sections(answer.changes, files_note(answer.sources))
    return _table(
        f"notice-{answer.number}",
        [_SUBJECT, f"The changes made by {answer.number}, {dates}."],
        [*_coverage(answer.coverage), answer.clauses_note],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *rows],
        [f"注 {note}" for note in answer.notes],
    )


def of_compare(answer: Compare) -> SideBySide:
    sources = files_note([*answer.new.sources, *answer.old.sources])
    return _table(
        f"compare-{answer.old.id}-{answer.new.id}",
        [_SUBJECT, f"Two editions side by side. 改正後 (new): {answer.new.id} ／ 現行 (old): {answer.old.id}"],
        _coverage(answer.coverage),
        edition_sections([(printed(answer.new), printed(answer.old))], sources),
        [],
    )


def of_files(answer: FileDiff) -> SideBySide:
    files = answer.old, answer.new
    return _table(
        f"diff-{answer.old.sha256[:8]}-{answer.new.sha256[:8]}",
        [*[_SUBJECT] * bool(answer.appendices), f"改正後 (new): {answer.new.name} ／ 現行 (old): {answer.old.name}"],
        [answer.warning, *(f"Misread in {file.name}: {one.message}" for file in files for one in file.problems)],
        [*clause_sections(answer.clauses), *product_sections(answer.products), *_row_sections(answer.changes, [])],
        answer.notes,
    )


def _table(
    name: str, subject: list[str], warnings: Sequence[str | None], sections: list[Section], notes: Sequence[str | None]
) -> SideBySide:
    nothing = None if sections else "No difference was found in the words that could be compared."
    return SideBySide(
        re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-"),
        tuple(subject),
        tuple(filter(None, warnings)),
        tuple(sections),
        tuple(filter(None, [nothing, *notes])),
    )


def _row_sections(changes: Sequence[RowChange], notes: list[str]) -> list[Section]:
    pairs = [(printed(one.new) if one.new else None, printed(one.old) if one.old else None) for one in changes]
    return edition_sections(pairs, notes)


def _coverage(coverage: Coverage) -> list[str | None]:
    span = f"Coverage: verified from {coverage.verified_from} through {coverage.verified_through}."
    missing = (f"Missing notice of {one.promulgated}: {one.summary}" for one in coverage.missing_notices)
    return [
        span if coverage.state == "verified" else None,
        coverage.warning and f"WARNING: {coverage.warning}",
        *missing,
    ]


def _ids(editions: Sequence[EditionChange]) -> list[str]:
    return [one.id for one in editions]


def _listing(what: str, names: Sequence[str]) -> str | None:
    return f"{what}: {', '.join(names)}." if names else None

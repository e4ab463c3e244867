"""The answers of `applies` and `diff` as spreadsheets."""

from collections.abc import Iterable, Iterator
from typing import cast

from ingest.messages import Message, joined
from ingest.statements import NOISE
from service.language import rule_words, rules_words
from service.language.citations import last_day_line
from service.language.phrases import cite_first, fields_words, labelled, term
from service.language.products import chapter_name
from service.language.reported import (
    STANDINGS,
    lead,
    report_on,
    report_sentences,
    reported_only,
    reports_on,
    standing_of,
)
from service.language.scope import item_words, mark_words
from service.language.terms import COMMA
from service.models.answers import Applies, Diff
from service.models.appendices import AppendixChange, AppendixStanding
from service.models.common import Coverage, Source
from service.models.editions import Edition, EditionChange
from service.models.products import NoiseRule, Product, ProductChange
from service.models.reported import Reported
from service.models.routes import Route, RouteRule
from service.models.scope import ScopeEntry
from service.rules.editions import Status
from service.writers.spreadsheets import Sheet, Value

Row = dict[str, Value]
_Rule = Edition | NoiseRule | RouteRule | AppendixStanding

_REPORTED = Message("reported")
_FACTS = {"text": 32, "basis": 32, "successors": 22, "title": 50, "notes": 60, "source": 46}
_APPLIES = {"kind": 9, "id": 24, "status": 13, "valid_from": 13, "valid_until": 13, "days_left": 11, "match": 11}
_DIFF = {"change": 10, "kind": 9, "id": 24, "status": 13, "valid_until": 13, "what": 40, "notices": 24}


def applies_sheet(answer: Applies) -> Sheet:
    reports = answer.reported
    rows = [*map(_scope_row, answer.scope), *(row for product in answer.products for row in _noise_rows(product))]
    rows += (
        _appendix_row(row)
        for appendix in answer.appendices
        for row in (appendix, *appendix.chapters)
        if row.end or not answer.products or appendix.number != NOISE
    )
    rows += map(_edition_row, answer.editions)
    rows += map(_reported_row, reported_only(reports) if answer.query else [])
    _add_routes(rows, answer.routes)
    title = labelled(answer.query, answer.summary) if answer.query else answer.summary
    return _sheet(title, _APPLIES | _FACTS, rows, answer.coverage, reports)


def diff_sheet(answer: Diff) -> Sheet:
    groups = ("added", "removed", "changed", "lapsed", "undated")
    rows = [_change_row(edition) | {"change": group} for group in groups for edition in getattr(answer, group)]
    rows += map(_appendix_change_row, answer.appendices)
    rows += map(_product_change_row, answer.products)
    rows += ({"kind": "clause", "id": clause.id, "change": clause.action} for clause in answer.clauses)
    shown = {row["id"] for row in rows}
    rows += (_reported_row(report) | {"change": _REPORTED} for report in answer.reported if report.id not in shown)
    first, last = answer.from_, answer.to
    title = Message("What differs from {first} to {last}. Each status is that of {last}.", first=first, last=last)
    title = joined(filter(None, [lead(answer.reported), title, answer.clauses_note]))
    return _sheet(title, _DIFF | _FACTS, rows, answer.coverage, answer.reported)


def _sheet(title: str, columns: dict[str, int], rows: list[Row], coverage: Coverage, reports: list[Reported]) -> Sheet:
    colours = [_add_report(row, reports) for row in rows]
    for row in rows:
        row |= {head: term(str(row[head])) for head in ("change", "kind", "status", "match") if row.get(head)}
    return Sheet(title, columns, [[row.get(head) for head in columns] for row in rows], colours, coverage)


def _add_report(row: Row, reports: list[Reported]) -> str:
    """Leads a row's notes with the reports that disagree, and gives the word that colours it."""
    name, status = _subject(row), cast(Status | None, row.get("status"))
    if sentences := report_sentences(reports_on(name, reports)):
        row["notes"] = joined([*sentences, *filter(None, [cast(str | None, row.get("notes"))])])
    if not (report := report_on(name, reports)):
        return status or ""
    standing = standing_of(status, report) if status or not report.in_ledger else "uncertain"
    row["status"] = STANDINGS[standing]
    return standing if standing == status else "uncertain"


def _subject(row: Row) -> str:
    """The edition, appendix or chapter whose status the row gives."""
    return str(row.get("subject") or row["id"])


def _add_routes(rows: list[Row], routes: list[Route]) -> None:
    """Says of each rule that leads a route which route that is, and adds the suggested ones of 表2."""
    for route in routes:
        for requirement in route.requirements:
            note = Message("{route} ({role}).", route=route.name, role=term(requirement.role))
            for rule in requirement.rules:
                if not (own := [row for row in rows if _subject(row) == rule.id]):
                    rows += (own := [_rule_row(rule)])
                for row in own:
                    told = cast(str, row.get("notes") or "")
                    row["notes"] = told if row.get("route") == route.kind else joined(filter(None, [note, told]))
                    row["route"] = route.kind


def _scope_row(entry: ScopeEntry) -> Row:
    return {
        "kind": Message("scope"),
        "id": entry.name,
        "match": entry.match,
        "text": mark_words(entry),
        "title": entry.name_en,
        "notes": joined(filter(None, [entry.caution, *entry.limits])),
        "source": item_words(entry),
    }


def _reported_row(report: Reported) -> Row:
    kind = "edition" if report.id.startswith("J") else "appendix"
    return {"kind": kind, "id": report.id, "text": report.text}


def _rule_row(rule: RouteRule) -> Row:
    row = _fields(rule, "id", "valid_from", "match", "text", "title") | _standing(rule, rule.notes, rule.sources)
    return row | {"kind": "edition"}


def _edition_row(edition: Edition) -> Row:
    notes = [*edition.conditions, *edition.notes]
    for earlier in edition.earlier_texts:
        notes.append(Message("Earlier text {text}, last day {day}.", text=earlier.text, day=earlier.valid_until))
    if (adopted := edition.edition_text) not in (None, edition.text):
        notes.append(Message("The edition adopts {text} on that day, not the text asked for.", text=adopted))
    if edition.known_until not in (None, edition.valid_until):
        notes.append(Message("A later change makes {day} its last day.", day=edition.known_until))
    return {
        **_fields(edition, "id", "valid_from", "match", "text", "basis", "title"),
        **_standing(edition, notes, edition.sources),
        "kind": "edition",
        "successors": ", ".join(edition.successors),
    }


def _noise_rows(product: Product) -> Iterator[Row]:
    row: Row = {"kind": "product", "id": product.id, "match": product.match, "source": cite_first(product.sources)}
    for rule in product.noise:
        sent = f" ({rule.referral.standard})" if rule.referral else ""
        yield row | {
            **_standing(rule, product.notes, product.sources),
            "valid_from": rule.valid_from,
            "text": rule.standard or joined([rule_words(str(rule.chapter), "en"), sent], ""),
            "title": product.name_en,
            "subject": chapter_name(rule.chapter) if rule.chapter else next(iter(rule.editions), None),
        }
    if not product.noise:
        yield row | {"notes": joined([Message("No noise rule on this day."), *product.notes])}


def _appendix_row(appendix: AppendixStanding) -> Row:
    row = _fields(appendix, "id", "title") | _standing(appendix, [], appendix.sources)
    return row | {"kind": "appendix", "successors": ", ".join(appendix.successors)}


def _appendix_change_row(change: AppendixChange) -> Row:
    return _fields(change, "id", "valid_until", "title") | {
        "change": {"end": "removed", "lapse": "lapsed", "restore": "added"}[change.action],
        "kind": "appendix",
        "notices": change.notice,
        "successors": ", ".join(change.successors),
        "notes": joined(_doubts(bool(change.between), change.valid_until_basis)),
        "source": cite_first(change.sources),
    }


def _change_row(change: EditionChange) -> Row:
    return _edition_row(change) | {"what": fields_words(change.fields), "notices": _cause(change)}


def _product_change_row(change: ProductChange) -> Row:
    old, new = (rules_words(rules, "en") for rules in (change.old, change.new))
    last = [Message("The last day for {old} is {day}.", old=old, day=change.old_until)]
    return {
        "change": {"add": "added", "remove": "removed", "change": "changed", "lapse": "lapsed"}[change.action],
        "kind": "product",
        "id": change.id,
        "what": joined([old, new], " → "),
        "notices": _cause(change),
        "title": change.name_en,
        "notes": joined([*last * bool(change.old_until), *_stated(change, change.sources)]),
        "source": cite_first(change.sources),
    }


def _fields(model: object, *names: str) -> Row:
    return {name: getattr(model, name) for name in names}


def _standing(rule: _Rule, notes: Iterable[str], sources: list[Source]) -> Row:
    """How an edition, a noise rule or an appendix stands, with its notes, its doubts and its source."""
    return _fields(rule, "status", "valid_until", "days_left") | {
        "notes": joined([*notes, *_doubts(rule.uncertain, rule.valid_until_basis), *_stated(rule, sources)]),
        "source": cite_first(sources),
    }


def _doubts(uncertain: bool, end_basis: str | None) -> list[Message]:
    computed = [Message("The last day is computed from a stated length.")] if end_basis == "computed" else []
    return computed + ([Message("Uncertain: a missing notice changed it on an unknown day.")] if uncertain else [])


def _stated(rule: _Rule | ProductChange, sources: list[Source]) -> list[Message]:
    """Where the last day is stated, unless that is what the column `source` gives."""
    stated = rule.last_day_source
    return [last_day_line(stated)] if stated and [stated] != sources[:1] else []


def _cause(change: EditionChange | ProductChange) -> str:
    missing = [Message("a missing notice, by {day}", day=change.between.by)] if change.between else []
    return joined([*change.notices, *missing], COMMA)

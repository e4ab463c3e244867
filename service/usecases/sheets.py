"""The answers of `applies` and `diff` as spreadsheets."""

from collections.abc import Iterator

from service.language import rules_words
from service.models.answers import Applies, Diff
from service.models.common import Between, Coverage, Source
from service.models.editions import Edition, EditionChange
from service.models.products import Product, ProductChange
from service.spreadsheets import Sheet, Value

Row = dict[str, Value]

_FACTS = {"text": 32, "basis": 32, "successors": 22, "title": 50, "notes": 60, "source": 46}
_APPLIES = {"kind": 9, "id": 24, "status": 13, "valid_from": 13, "valid_until": 13, "days_left": 11, "match": 11}
_DIFF = {"change": 10, "kind": 9, "id": 24, "status": 13, "valid_until": 13, "what": 40, "notices": 24}


def applies_sheet(answer: Applies) -> Sheet:
    rows = [row for product in answer.products for row in _noise_rows(product)]
    rows += map(_edition_row, answer.editions)
    title = f"{answer.query}: {answer.summary}" if answer.query else answer.summary
    return _sheet(title, _APPLIES | _FACTS, rows, answer.coverage)


def diff_sheet(answer: Diff) -> Sheet:
    groups = ("added", "removed", "changed", "lapsed", "undated")
    rows = [_change_row(one) | {"change": group} for group in groups for one in getattr(answer, group)]
    rows += map(_product_change_row, answer.products)
    rows += ({"kind": "clause", "id": one.id, "change": one.action} for one in answer.clauses)
    title = f"What differs from {answer.from_} to {answer.to}. Each status is that of {answer.to}."
    title += f" {answer.clauses_note}" if answer.clauses_note else ""
    return _sheet(title, _DIFF | _FACTS, rows, answer.coverage)


def _sheet(title: str, columns: dict[str, int], rows: list[Row], coverage: Coverage) -> Sheet:
    return Sheet(title, columns, [[row.get(head) for head in columns] for row in rows], "status", coverage)


def _edition_row(edition: Edition) -> Row:
    notes = [*edition.conditions, *edition.notes]
    notes += [f"Earlier text {one.text}, last day {one.valid_until}." for one in edition.earlier_texts]
    if edition.edition_text not in (None, edition.text):
        notes.append(f"The edition adopts {edition.edition_text} on that day, not the text asked for.")
    if edition.known_until not in (None, edition.valid_until):
        notes.append(f"A later change makes {edition.known_until} its last day.")
    notes += _doubts(edition.uncertain, edition.valid_until_basis)
    plain = ("id", "status", "valid_from", "valid_until", "days_left", "match", "text", "basis", "title")
    return {name: getattr(edition, name) for name in plain} | {
        "kind": "edition",
        "successors": ", ".join(edition.successors),
        "notes": " ".join(notes),
        "source": _source(edition.sources),
    }


def _noise_rows(product: Product) -> Iterator[Row]:
    row: Row = {"kind": "product", "id": product.id, "match": product.match, "source": _source(product.sources)}
    for rule in product.noise:
        sent = f" ({rule.referral.standard})" if rule.referral else ""
        yield row | {
            **{name: getattr(rule, name) for name in ("status", "valid_from", "valid_until", "days_left")},
            "text": rule.standard or f"chapter {rule.chapter}{sent}",
            "title": product.name_en,
            "notes": " ".join([*product.notes, *_doubts(rule.uncertain, rule.valid_until_basis)]),
        }
    if not product.noise:
        yield row | {"notes": " ".join(["No noise rule on this day.", *product.notes])}


def _change_row(change: EditionChange) -> Row:
    what = "; ".join(f"{one.field}: {one.old or 'none'} → {one.new or 'none'}" for one in change.fields)
    return _edition_row(change) | {"what": what, "notices": _cause(change.notices, change.between)}


def _product_change_row(change: ProductChange) -> Row:
    old, new = (rules_words(rules, "en") for rules in (change.old, change.new))
    return {
        "change": {"add": "added", "remove": "removed", "change": "changed", "lapse": "lapsed"}[change.action],
        "kind": "product",
        "id": change.id,
        "what": f"{old} → {new}",
        "notices": _cause(change.notices, change.between),
        "title": change.name_en,
        "notes": change.old_until and f"The last day for {old} is {change.old_until}.",
        "source": _source(change.sources),
    }


def _doubts(uncertain: bool, end_basis: str | None) -> list[str]:
    computed = ["The last day is computed from a stated length."] if end_basis == "computed" else []
    return computed + (["Uncertain: a missing notice changed it on an unknown day."] if uncertain else [])


def _cause(notices: list[str], between: Between | None) -> str:
    return ", ".join([*notices, *([f"a missing notice, by {between.by}"] if between else [])])


def _source(sources: list[Source]) -> str | None:
    if not sources:
        return None
    first = sources[0]
    place = f"page {first.page}" if first.page else first.line and f"line {first.line}"
    return ", ".join(str(part) for part in (first.notice, f"file {first.sha256[:8]}", place) if part)

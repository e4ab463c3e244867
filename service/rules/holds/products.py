"""Walks the notices and tables of 別表第十 by day, and checks each against what the others give."""

from collections.abc import Sequence

from ingest.products import ProductKey, ProductRow
from ingest.statements import NOISE
from service.rules.documents import Document
from service.rules.evidence import Amendment, Snapshot, amendments_of, distinct, fullest_in_products, snapshots_of
from service.rules.holds.reasons import Cause, Hold, Holds, hold
from service.rules.holds.tables import drops_too_many

Rules = dict[ProductKey, tuple[str, ...]]
# For each product, the notices that change it, in their order, with the rules in their old columns.
OldRules = dict[ProductKey, list[tuple[Amendment, tuple[str, ...]]]]


def product_holds(documents: Sequence[Document]) -> Holds:
    """Stops at the first held document, since the walk may have leant on it."""
    amendments = [one for one in map(fullest_in_products, distinct(amendments_of(documents))) if one.products]
    tables = snapshots_of(documents, NOISE)
    events: list[Amendment | Snapshot] = [*amendments, *tables]
    holds: Holds = {}
    state: Rules = {}
    complete = False  # whether `state` comes from a full table
    old_rules = _old_rules(amendments)
    for event in sorted(events, key=lambda one: one.order):
        if isinstance(event, Snapshot):
            listed = {key for key, rules in state.items() if rules}
            found = (_cut_short(event, listed) or _run_together(event, listed, state)) if complete else []
            state, complete = dict(event.rules), True
        else:
            found = _notice_holds(event, state, complete, tables, old_rules)
            state |= {change.row.key: _rules(change.new) for change in event.products}
        if hold(holds, event.document, found):
            break
    return holds


def _rules(row: ProductRow | None) -> tuple[str, ...]:
    return row.rules if row else ()


def _old_rules(amendments: list[Amendment]) -> OldRules:
    found: OldRules = {}
    for amendment in amendments:
        for key, rules in {change.row.key: _rules(change.old) for change in amendment.products}.items():
            found.setdefault(key, []).append((amendment, rules))
    return found


def _rules_after(amendment: Amendment, key: ProductKey, table: Snapshot, old_rules: OldRules) -> tuple[str, ...]:
    """As the next table has them, with the notices in between undone."""
    for other, rules in old_rules[key]:
        if amendment.order < other.order and other.day <= table.day:
            return rules
    return table.rules.get(key, ())


def _notice_holds(
    amendment: Amendment, state: Rules, complete: bool, tables: list[Snapshot], old_rules: OldRules
) -> list[Hold]:
    if table := next((table for table in tables if table.day >= amendment.day), None):
        later = {c.row.key: _rules_after(amendment, c.row.key, table, old_rules) for c in amendment.products}
        differing = [c for c in amendment.products if later[c.row.key] != _rules(c.new)]
        if not differing:
            return []
        if table.day == amendment.day:
            return [_hold("new_column", c.row, _rules(c.new), later[c.row.key]) for c in differing]
    return [
        _hold("old_column", change.row, _rules(change.old), known)
        for change in amendment.products
        if (complete or change.row.key in state) and (known := state.get(change.row.key, ())) != _rules(change.old)
    ]


def _hold(cause: Cause, row: ProductRow, printed: tuple[str, ...], known: tuple[str, ...]) -> Hold:
    there, here = (", ".join(rules) or "no rule" for rules in (printed, known))
    column = cause.replace("_", " ")
    return Hold(cause, f"The {column} disagrees with the ledger: {row.id} has {there} there, but {here}.", row.id)


def _cut_short(table: Snapshot, listed: set[ProductKey]) -> list[Hold]:
    dropped = listed - table.products.keys()
    if drops_too_many(len(dropped), len(listed)):
        return [Hold("implausible", f"It would drop {len(dropped)} of {len(listed)} products. It may be cut short.")]
    return []


def _run_together(table: Snapshot, listed: set[ProductKey], state: Rules) -> list[Hold]:
    """On a page, a name that fills its line cannot be told from one that wraps onto the next."""
    gone = {key[0] for key in listed} - {key[0] for key in table.products}
    return [
        Hold("implausible", f"{row.name} may be the names of several products, run together by the reading.", row.id)
        for key, row in table.products.items()
        if key not in state and _is_made_of(key[0], gone)
    ]


def _is_made_of(name: str, parts: set[str]) -> bool:
    ends = {0}
    for end in range(1, len(name) + 1):
        if any(name[start:end] in parts for start in ends):
            ends.add(end)
    return bool(name) and len(name) in ends

"""What a full 別表第十 lists, and what a comparison does to its products."""

from collections import Counter
from collections.abc import Sequence

from ingest.blocks import NOWHERE, Block, Problem
from ingest.parsers.products.table import Products, read_products
from ingest.products import ListedProduct, ProductChange


def parse_product_tables(blocks: Sequence[Block]) -> tuple[list[ListedProduct], list[Problem]]:
    found = read_products(blocks)
    rows = found.rows.values()
    problems = found.problems + [
        Problem(f"Chapter {sent.via} sends {sent.id} on to {sent.rules[0]}, but no table lists it.", sent.position)
        for sent in rows
        if sent.via and not any(sent.covers(row) for row in rows)
    ]
    if found.omitted:
        problems.append(Problem("A product's rule is (略), which a full table never has.", touches_facts=True))
    return [ListedProduct(row) for row in rows], problems


def parse_product_changes(
    new_blocks: Sequence[Block], old_blocks: Sequence[Block], part: int
) -> tuple[list[ProductChange], list[Problem]]:
    new, old = read_products(new_blocks), read_products(old_blocks)
    problems = new.problems + old.problems
    changes = []
    for key in new.rows | old.rows:
        change = ProductChange(part, old.rows.get(key), new.rows.get(key))
        if key in new.omitted or key in old.omitted:
            message = f"{change.row.id} is (略) on one side only."
            problems.append(Problem(message, change.row.position, touches_facts=True))
        elif not (change.old and change.new and change.old.rules == change.new.rules):
            changes.append(change)
    return changes, problems + _lost_partners([change for change in changes if not change.row.via], new, old)


def _lost_partners(changes: list[ProductChange], new: Products, old: Products) -> list[Problem]:
    """One (削る) or (新設) may face several products, so the marks show only that something is missing."""
    faults = [
        (f"{name} is (略) on one side only.", position)
        for side, other in ((new, old), (old, new))
        for key, (name, position) in side.context.items()
        if key not in other.context and all(key != row_key[0] for row_key in other.rows)
    ]
    counts = Counter[str](change.action for change in changes)
    if not new.removals and counts["add"] <= old.additions:  # nor is there a row that may stand in its place
        faults += [
            (f"{one.row.id} is on the old side only, with no (削る).", one.row.position)
            for one in changes
            if one.new is None
        ]
    for marks, word, action in ((old.additions, "新設", "add"), (new.removals, "削る", "remove")):
        if marks and not (counts[action] or counts["change"]):
            faults.append((f"A product table prints ({word}), but no row was read opposite it.", NOWHERE))
    return [Problem(message, position, touches_facts=True) for message, position in faults]

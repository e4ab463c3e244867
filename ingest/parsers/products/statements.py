"""What a full 別表第十 lists, and what a comparison does to its products."""

from collections.abc import Sequence

from ingest.blocks import Block, Problem
from ingest.parsers.products.table import read_products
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
    rows = [change for change in changes if not change.row.via]
    if rows and not new.removals and all(change.old for change in rows):
        # With no (削る) and no row in its place, a row on the old side alone has more likely lost its partner.
        problems += [
            Problem(f"{one.row.id} is on the old side only, with no (削る).", one.row.position, touches_facts=True)
            for one in rows
            if one.new is None
        ]
    return changes, problems

"""What a full 別表第十 lists, and what a comparison does to its products."""

from collections import Counter
from collections.abc import Sequence

from rapidfuzz import fuzz

from ingest.blocks import NOWHERE, Block, Problem
from ingest.messages import Message
from ingest.parsers.products.headings import struck_headings
from ingest.parsers.products.table import Products, read_products
from ingest.products import ListedProduct, ProductChange, ProductRow

_RENAMED = 80  # likeness, in percent, from which a new name may stand for an old one


def parse_product_tables(blocks: Sequence[Block]) -> tuple[list[ListedProduct], list[Problem]]:
    found = read_products(blocks)
    rows = found.rows.values()
    problems = found.problems + [
        Problem.note(
            "Chapter {chapter} sends {row} on to {standard}, but no table lists it.",
            sent.position,
            chapter=sent.via,
            row=sent.id,
            standard=sent.rules[0],
        )
        for sent in rows
        if sent.via and not any(sent.covers(row) for row in rows)
    ]
    if found.omitted:
        problems.append(Problem.fault("A product's rule is (略), which a full table never has."))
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
            message = Message("{row} is (略) on one side only.", row=change.row.id)
            problems.append(Problem(message, change.row.position, touches_facts=True))
        elif not (change.old and change.new and change.old.rules == change.new.rules):
            changes.append(change)
    in_tables = [change for change in changes if not change.row.via]
    problems += _lost_partners(in_tables, new, old) + _unmarked_removals(in_tables, new, old)
    return changes, problems + struck_headings(new_blocks, old_blocks, in_tables)


def _lost_partners(changes: list[ProductChange], new: Products, old: Products) -> list[Problem]:
    faults = [
        (Message("{row} is (略) on one side only.", row=name), position)
        for side, other in ((new, old), (old, new))
        for key, (name, position) in side.context.items()
        if key not in other.context and all(key != row_key[0] for row_key in other.rows)
    ]
    counts = Counter[str](change.action for change in changes)
    for marks, word, action in ((old.additions, "新設", "add"), (new.removals, "削る", "remove")):
        if marks and not (counts[action] or counts["change"]):
            faults.append(
                (Message("A product table prints ({word}), but no row was read opposite it.", word=word), NOWHERE)
            )
    return [Problem(message, position, touches_facts=True) for message, position in faults]


def _unmarked_removals(changes: list[ProductChange], new: Products, old: Products) -> list[Problem]:
    """One (削る) faces one whole row, one product with its kinds, or one name in a row that stays."""
    added = [change.row for change in changes if change.old is None]
    renames = len(added) > old.additions
    gone = [
        one.row for one in changes if one.new is None and not any(_succeeds(row, one.row, renames) for row in added)
    ]
    staying = {old.printed_in[key] for key in old.printed_in.keys() & new.rows.keys()}
    names = {key[0] for key in new.rows}

    def faced(row: ProductRow) -> object:
        if row.detail and row.key[0] not in names:
            return row.key[0]
        return row.key if old.printed_in[row.key] in staying else old.printed_in[row.key]

    if len(set(map(faced, gone))) <= new.removals:
        return []
    marks = (
        Message("{marks} (削る) for {count} products", marks=new.removals, count=len(gone))
        if new.removals
        else Message("no (削る)")
    )
    return [
        Problem.fault("{row} is on the old side only, with {marks}.", row.position, row=row.id, marks=marks)
        for row in gone
    ]


def _succeeds(new: ProductRow, old: ProductRow, renames: bool) -> bool:
    """The same name in another kind or group. Or, where not every addition is marked (新設), nearly the same name."""
    after, before = new.key[0], old.key[0]
    alike = before in after or after in before or fuzz.ratio(before, after) >= _RENAMED
    return before in (after, new.key[2]) or (renames and alike)

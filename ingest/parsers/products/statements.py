"""What a full 別表第十 lists, and what a comparison does to its products."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz

from ingest.blocks import Block, Problem
from ingest.messages import Message
from ingest.parsers.products.headings import struck_headings
from ingest.parsers.products.table import Products, read_products
from ingest.products import ListedProduct, ProductChange, ProductRow

_RENAMED = 80  # likeness, in percent, from which a new name may stand for an old one


def parse_product_tables(blocks: Sequence[Block]) -> tuple[list[ListedProduct], list[Problem]]:
    products = read_products(blocks)
    rows = products.rows.values()
    problems = products.problems + [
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
    if products.omitted:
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
            problems.append(Problem.fault("{row} is (略) on one side only.", change.row.position, row=change.row.id))
        elif not (change.old and change.new and change.old.rules == change.new.rules):
            changes.append(change)
    in_tables = [change for change in changes if not change.row.via]
    problems += [*_lost_partners(in_tables, new, old), *_unmarked_removals(in_tables, new, old)]
    return changes, problems + struck_headings(new_blocks, old_blocks, in_tables)


def _lost_partners(changes: list[ProductChange], new: Products, old: Products) -> Iterator[Problem]:
    for side, other in ((new, old), (old, new)):
        for key, (name, position) in side.context.items():
            if key not in other.context and all(key != row_key[0] for row_key in other.rows):
                yield Problem.fault("{row} is (略) on one side only.", position, row=name)
    counts = Counter[str](change.action for change in changes)
    for marks, word, action in ((old.additions, "新設", "add"), (new.removals, "削る", "remove")):
        if marks and not (counts[action] or counts["change"]):
            yield Problem.fault("A product table prints ({word}), but no row was read opposite it.", word=word)


def _unmarked_removals(changes: list[ProductChange], new: Products, old: Products) -> Iterator[Problem]:
    """The removals that no (削る) faces. One faces a whole row, a product with its kinds, or a name in a row."""
    added = [change.row for change in changes if change.old is None]
    renames = len(added) > old.additions
    removed = [change.row for change in changes if change.new is None]
    gone = [row for row in removed if not any(_succeeds(successor, row, renames) for successor in added)]
    staying = {old.printed_in[key] for key in old.printed_in.keys() & new.rows.keys()}
    names = {key[0] for key in new.rows}

    def faced(row: ProductRow) -> object:
        if row.detail and row.key[0] not in names:
            return row.key[0]
        return row.key if old.printed_in[row.key] in staying else old.printed_in[row.key]

    if len(set(map(faced, gone))) > new.removals:
        counted = Message("{marks} (削る) for {count} products", marks=new.removals, count=len(gone))
        marks = counted if new.removals else Message("no (削る)")
        for row in gone:
            yield Problem.fault("{row} is on the old side only, with {marks}.", row.position, row=row.id, marks=marks)


def _succeeds(new: ProductRow, old: ProductRow, renames: bool) -> bool:
    """The same name in another kind or group. Or, where not every addition is marked (新設), nearly the same name."""
    after, before = new.key[0], old.key[0]
    alike = before in after or after in before or fuzz.ratio(before, after) >= _RENAMED
    return before in (after, new.key[2]) or (renames and alike)

"""How changes to products' noise rules are printed."""

from collections.abc import Sequence

from service.cli.output import t
from service.cli.tables import table
from service.language.citations import when
from service.language.phrases import term
from service.language.products import all_of
from service.models.products import ProductChange


def show_product_changes(changes: Sequence[ProductChange], most: int | None = None) -> None:
    rows = (
        [
            term(change.action),
            change.id + (t(" (sent on by chapter {number})", number=change.via_chapter) if change.via_chapter else ""),
            *(all_of(rules) if rules else None for rules in (change.old, change.new)),
            change.old_until or (change.between and t("unknown; changed {when}", when=when(None, change.between))),
        ]
        for change in changes
    )
    table(["Action", "Product", "Old", "New", "Old rules usable until"], rows, most=most)

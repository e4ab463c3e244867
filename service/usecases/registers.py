"""What a register's other columns add to a check: each line's product, and its certificate."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache

from ingest.lists.items import Item
from ingest.lists.register import Place, Register
from ingest.messages import Message
from ingest.notation.appendices import AppendixCitation
from ingest.notation.citations import read_mention
from ingest.statements import NOISE
from service.language.scope import scope_summary
from service.models.checks import ListedProduct
from service.models.scope import ScopeEntry
from service.rules.checks.certificates import Certificate, Need, Stated, doubt_on, standing, standing_of, term_of
from service.rules.checks.goods import Goods, usable_as
from service.rules.checks.ruling import Ruling
from service.rules.timeline import Timeline
from service.usecases.scope import catalogue, not_among_names, scope_of

MOST_NAMES = 2_000  # distinct ones that are no statutory name; looking for what those may mean is slow

_BETWEEN_NAMES = re.compile("[、,，/／+＋]")  # of a set, such as a cleaner with its adapter
_UNDECIDED = Message("A column may hold it, but none was taken. Choose the column.")


class Products:
    """The 電気用品名 of one list, each looked up once. The Order is that of the day asked."""

    def __init__(self, timeline: Timeline, on: date) -> None:
        self._timeline, self._on, self._guessed = timeline, on, 0
        self._scopes: dict[str, list[ScopeEntry] | None] = {}
        self.goods, self.need = cache(self._goods), cache(self._need)

    def listed(self, register: Register) -> dict[str, ListedProduct]:
        names = dict.fromkeys(details.product for details in register.details.values())
        return {name: self._listed(name) for name in names if name and self._scope(name) is not None}

    def _listed(self, name: str) -> ListedProduct:
        goods, on = self.goods(name, self._on), self._on
        return ListedProduct(
            scope=self._scope(name) or [],
            summary=goods.scope,
            suggested=list(usable_as(self._timeline, goods.safety, on)),
            noise=list(usable_as(self._timeline, goods.rules(on), on)),
            noise_match=("exact" if goods.exact else "suggested") if goods.rows else None,
        )

    def _scope(self, name: str) -> list[ScopeEntry] | None:
        """None for a name that was not looked up."""
        if name not in self._scopes:
            is_statutory = bool(catalogue(self._timeline).scope_index(self._on).named(name))
            self._guessed += not is_statutory
            looked_up = is_statutory or self._guessed <= MOST_NAMES
            self._scopes[name] = scope_of(self._timeline, name, self._on) if looked_up else None
        return self._scopes[name]

    def _goods(self, name: str, day: date | None) -> Goods:
        """With its rows on the day, or without one, at any time."""
        if (entries := self._scope(name)) is None:
            return Goods(name, Message("The list has too many unknown names, so this one was not looked up."))
        scope = scope_summary(entries) if entries else not_among_names(self._timeline, name, self._on)
        rows, safety, _ = catalogue(self._timeline).find(name, day)
        exact = tuple(row for row, fit in rows if fit == "exact")
        return Goods(name, scope, exact or tuple(row for row, _ in rows), bool(exact), tuple(safety))

    def _need(self, name: str | None, specified: bool | None) -> Need:
        """A list's word that goods are `specified` can add a need, and never takes away the Order's."""
        entries = (self._scope(name) if name else None) or []
        years = {entry.certificate_years for entry in entries}
        is_sure = len(years) == 1 and all(entry.match == "exact" for entry in entries)
        if not years or None in years:
            parts = _BETWEEN_NAMES.split(name) if name and not is_sure else []
            if parts[1:] and any(self.need(part.strip(), None).needed for part in parts):
                return Need(True)
            return Need(specified or (False if is_sure else None))
        return Need(True, years.pop() if is_sure else None)


def with_named_products(timeline: Timeline, items: Sequence[Item], register: Register) -> Register:
    """Without a column for it, an item's own name counts as its 電気用品名 where it is exactly one.

    Looking is slow, so it is done only where the product decides: under 別表第十, and for a certificate with no expiry.
    """
    tables = {table.sheet: table.columns for table in register.tables if "name" in table.columns}
    tables = {sheet: columns for sheet, columns in tables.items() if "product" not in columns}
    if not tables or register.hints.product:
        return register
    is_statutory, named = cache(lambda name: catalogue(timeline).scope_index(None).named(name)), {}
    appendices = {cited: appendix_in(cited) for cited in {item[3] for item in items}}
    noise = {cited for cited, citation in appendices.items() if citation and NOISE in citation.numbers}
    for sheet, line, _, cited, _, _ in items:
        if sheet in tables and (cited in noise or "certificate" in tables[sheet]):
            details = register.details_of(sheet, line)
            if details.name and (cited in noise or not details.expiry) and is_statutory(details.name):
                named[sheet, line] = details._replace(product=details.name)
    return replace(register, details=register.details | named) if named else register


def appendix_in(cited: str) -> AppendixCitation | None:
    mention = read_mention(cited)
    return mention.citation if mention and isinstance(mention.citation, AppendixCitation) else None


def certificates_of(
    items: Sequence[Item], register: Register, products: Products, on: date, today: date
) -> dict[Place, Certificate]:
    """The certificate of each line that has one, or should."""
    certificates: dict[Place, Certificate] = {}
    roles = {"certificate", "expiry", "issued"}
    tables = {table.sheet: table for table in register.tables if roles & {*table.columns, *table.undecided}}
    if not tables:
        return certificates
    terms, stands, made_by = cache(term_of), cache(standing), min(on, today)
    for sheet, line, _, _, day, _ in items:
        if (table := tables.get(sheet)) is None or (sheet, line) in certificates:
            continue
        details = register.details_of(sheet, line)
        unread = details.expiry_problem or details.issued_problem
        need, has_column = products.need(details.product, details.specified), "certificate" in table.columns
        several = "certificate" in table.undecided  # as of a plug and its cord
        if "expiry" in table.undecided and (details.certificate or (need.needed and not has_column) or several):
            unread = unread or _UNDECIDED
        stated = Stated(bool(details.certificate), details.expiry, details.issued, unread)
        if term := terms(stated, need, has_column):
            if term.verdict == "ok" and term.valid_until:
                term = stands(term, standing_of(term.valid_until, day or on, bool(day and day <= made_by)))
            if term.fault in (None, "expiring") and (term.valid_until or need.needed is not False):
                term = doubt_on(details.certificate, details.issued, details.expiry, day or on) or term
            certificates[sheet, line] = term
    return certificates


def with_certificates(
    items: Sequence[Item], rulings: Sequence[Ruling], certificates: dict[Place, Certificate]
) -> Iterator[Ruling]:
    """The rulings, each marked with what is wrong with its line's certificate. A sound one changes nothing."""
    marked = cache(lambda ruling, fault: replace(ruling, certificate=fault))
    for item, ruling in zip(items, rulings, strict=True):
        certificate = certificates.get(item[:2])
        yield marked(ruling, certificate.fault) if certificate and certificate.fault else ruling

"""What a 新旧対照表 ends. An appendix or chapter that goes in a way that is not understood holds the notice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rapidfuzz import fuzz

from ingest.appendices import every_appendix
from ingest.blocks import Block, paragraphs
from ingest.clauses import Clause, ClauseChange
from ingest.comparison import Comparison
from ingest.ends import AppendixEnd
from ingest.messages import Message
from ingest.notation.appendix_names import NOISE_NAME, appendices_named, appendix_labelled
from ingest.notation.stand_ins import REMOVED, placeholder
from ingest.notation.text import squeeze
from ingest.parsers.accounting.passages import unaccounted
from ingest.parsers.clauses.numbering import read_label
from ingest.parsers.clauses.run_in import lines_of
from ingest.parsers.clauses.tree import parse_clauses
from ingest.parsers.ends.divisions import Key, Printed, divisions_in, name_of
from ingest.parsers.ends.printed import can_end, gathered
from ingest.parsers.products.headings import vacated_chapters
from ingest.parsers.walking import squeezed_text
from ingest.products import ProductChange
from ingest.statements import NOISE, Unaccounted

_SURVIVES = 60  # likeness, in percent, from which a new line is an old one reworded


@dataclass(slots=True)
class Endings:
    """A comparison's `ends`, with the `clauses` that they account for, and the `findings` that none does."""

    ends: list[AppendixEnd] = field(default_factory=list)
    clauses: list[ClauseChange] = field(default_factory=list)
    findings: list[Unaccounted] = field(default_factory=list)

    def others(self, changes: Sequence[ClauseChange]) -> list[ClauseChange]:
        """The changes outside what ends."""
        new, old = {change.new_path for change in self.clauses}, {change.old_path for change in self.clauses}
        return [c for c in changes if (c.new and c.new_path not in new) or (c.old and c.old_path not in old)]


def read_endings(comparison: Comparison, products: Sequence[ProductChange], part: int) -> Endings:
    appendix = _titled_appendix(comparison)
    new, old = (divisions_in(parse_clauses(side), appendix) for side in (comparison.new, comparison.old))
    vacated = {key for chapter in vacated_chapters(products) for key in ((NOISE, chapter), (None, chapter))}
    faced = set(_faced_by_marks(new, old, _before_gaps(comparison.new))) if old.keys() - new.keys() else set()
    quoted = _are_table_headings(comparison)
    # What the old column does not show is no end: nothing tells that the whole of it goes.
    unshown = (key for key, after in new.items() if after.struck and key not in old and can_end(key))
    fates: dict[Key, str] = {key: _deleted(key) for key in unshown}
    successors: dict[Key, tuple[str, ...]] = {}
    for key, before in old.items():
        after = new.get(key)
        if (key[1] and (key[0], None) in fates) or not (fate := _fate(key, after, before)):
            continue
        is_marked = key in faced or key in vacated
        named = _left_of(after, before) if after else () if is_marked else None
        is_whole = _starts_at_top(before) and not (quoted and key[1] is None)
        if named is not None and is_whole and before.successors is None:
            successors[key] = named
        if key not in vacated and (key[1] or key not in successors or not can_end(key)):
            fates[key] = fate
    endings = Endings()
    for key, named in gathered(successors).items():
        position = (new.get(key) or old.get(key) or old[key[0], 1]).position
        moved = () if named else _moved_to(key, products)
        endings.ends.append(AppendixEnd(part, *key, named or moved, position, by_rows=bool(moved)))
        within = [other for other in old | new if other == key or (key[1] is None and other[0] == key[0])]
        for other in within:
            fates.pop(other, None)
            endings.clauses += [ClauseChange("added", None, clause) for clause in _clauses(new, other)]
            endings.clauses += [ClauseChange("removed", clause, None) for clause in _clauses(old, other)]
    endings.findings = [unaccounted(fate, (new | old)[key].position, "") for key, fate in fates.items()]
    return endings


def amended_appendices(comparison: Comparison, changes: Sequence[ClauseChange]) -> set[int]:
    """The appendices whose clauses a comparison changes."""
    if not changes or _are_table_headings(comparison):
        return {NOISE} if changes else set()
    headed = {appendix_labelled(change.path[0]) for change in changes}
    known = {number for number in every_appendix() if number in headed}
    return known or set(filter(None, [_titled_appendix(comparison)]))


def _titled_appendix(comparison: Comparison) -> int | None:
    """The appendix that the title alone names, as where an amendment has one comparison for each."""
    named = appendices_named(squeeze(comparison.title or ""))
    return named[0] if len(named) == 1 and named[0] in every_appendix() else None


def _are_table_headings(comparison: Comparison) -> bool:
    """Whether 別表第四 and the like may head product tables here: 別表第十 is meant, and its heading is not printed."""
    text = squeezed_text(comparison.old)
    if re.search(NOISE_NAME, text):
        return False
    return _titled_appendix(comparison) == NOISE or "適用章別" in text


def _fate(key: Key, after: Printed | None, before: Printed) -> str | None:
    """What becomes of it, in the words for the case that no statement records it. None if it stays."""
    if before.successors is not None:
        if after is None or after.successors == before.successors or (after.abridged and not after.lines):
            return None
        return Message("{key} had ended already, and what becomes of it now cannot be recorded.", key=name_of(key))
    if after is None or after.struck or _is_emptied(after, before):
        return _deleted(key)
    if _is_replaced(after, before):
        return Message(
            "{key} is replaced as a whole, and what applies in its place cannot be recorded.", key=name_of(key)
        )
    return None


def _deleted(key: Key) -> str:
    return Message("{key} is deleted, and what applies in its place cannot be recorded.", key=name_of(key))


def _is_emptied(new: Printed, old: Printed) -> bool:
    """Whether only the title and (削る) are left, where the old column shows it whole and not a clause or two."""
    if new.lines or new.abridged or not any(re.search(REMOVED, squeeze(clause.text)) for clause in new.clauses):
        return False
    if not old.numbered:
        return len(old.clauses) == 1 and (old.abridged or (new.struck and not old.lines))
    return _starts_at_top(old) and (old.abridged or any(clause.label == "2" for clause in old.numbered))


def _starts_at_top(old: Printed) -> bool:
    """A column that starts further down shows an excerpt, and what it strikes may be no more than that."""
    return not old.numbered or bool(re.match(r"第1章|1(?:\.1)*(?![.0-9])", old.numbered[0].label))


def _left_of(new: Printed, old: Printed) -> tuple[str, ...] | None:
    """What the new column names in its place, if it keeps no rule. A (削る) after a title may face one clause."""
    if _is_emptied(new, old):
        return ()
    return None if re.search(f".{REMOVED}$", new.title) else new.successors


def _is_replaced(new: Printed, old: Printed) -> bool:
    """Whether the new column leaves nothing out, and keeps neither the numbered clauses nor the words."""
    if new.abridged or new.has_facts or not (new.lines and (old.lines or old.abridged)):
        return False
    if all(any(clause.kind == "chapter" for clause in side.numbered) for side in (new, old)):
        return False  # each chapter has its own fate
    if old.numbered and not new.numbered:
        return True
    if new.successors and not new.numbered and len(old.lines) > len(new.lines):
        return True
    return not any(fuzz.ratio(line, earlier) >= _SURVIVES for line in new.lines for earlier in old.lines)


def _faced_by_marks(new: dict[Key, Printed], old: dict[Key, Printed], gaps: set[str | None]) -> Iterator[Key]:
    """Those that the new column lacks, with a (削る) in their place that no lost clause above them accounts for."""
    marked, last = None in gaps, None
    for key in old:
        if key in new:
            last = key
            marked = new[key].clauses[0].label in gaps and _own_length(new[key]) >= _own_length(old[key])
        elif marked and (key[1] is None or last is None or last[0] == key[0]):
            yield key


def _before_gaps(blocks: Sequence[Block]) -> set[str | None]:
    """The labels of the appendices and chapters whose last line is (削る). None is for the top of the column."""
    closed: dict[str | None, bool] = {}
    last = None
    for line in (line.text for paragraph in paragraphs(blocks) for line in lines_of(paragraph)):
        if (label := read_label(line)) and label.style in ("別表", "章", "附則"):
            last = label.name
        closed[last] = placeholder(line) == "removed"
    return {label for label, is_closed in closed.items() if is_closed}


def _own_length(division: Printed) -> int:
    """How many clauses it has before any chapter."""
    chapters = (index for index, clause in enumerate(division.clauses[1:], 1) if clause.kind == "chapter")
    return next(chapters, len(division.clauses))


def _moved_to(key: Key, products: Sequence[ProductChange]) -> tuple[str, ...]:
    """The standards to which the notice moves the products of a chapter."""
    moved = (change for change in products if change.old and str(key[1]) in change.old.rules)
    gained = (rule for c in moved if c.new and c.old for rule in c.new.rules if rule not in c.old.rules)
    return tuple(dict.fromkeys(rule for rule in gained if not rule.isdecimal()))


def _clauses(divisions: dict[Key, Printed], key: Key) -> list[Clause]:
    return divisions[key].clauses if key in divisions else []

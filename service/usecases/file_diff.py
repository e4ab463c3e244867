"""What differs between two documents. Nothing is stored, and the ledger is not asked."""

from collections.abc import Iterator
from dataclasses import dataclass

from ingest.blocks import Position
from ingest.clauses import Clause
from ingest.contents import Contents
from ingest.messages import Message, joined
from ingest.parsers.clauses.diff import diff_clauses
from ingest.rows import EditionRow
from ingest.statements import NOISE, STANDARDS, appendix_name
from service.errors import Refused
from service.models.answers import ComparedFile, FileDiff
from service.models.clauses import ClauseChange
from service.models.notices import RowChange
from service.models.products import ProductChange
from service.rules.clauses.lineage import Step
from service.rules.documents import Provenance
from service.rules.editions import Version, listed_version
from service.rules.products import ProductVersion
from service.usecases.clauses import clause_change
from service.usecases.documents import clean_name
from service.usecases.extract import problems
from service.usecases.notices import row_change
from service.usecases.products import product_change

WARNING = Message(
    "Two files were compared as they are. Neither was checked against the ledger or is known to be in force."
)


@dataclass(frozen=True, slots=True)
class File:
    name: str
    contents: Contents

    def source(self, position: Position) -> Provenance:
        return Provenance.at(position, self.contents.sha256, None)


def file_diff(old: File, new: File) -> FileDiff:
    first, second = old.contents.appendices, new.contents.appendices
    if first and second and not first & second:
        held = {"first_held": _holding(old), "second_held": _holding(new)}
        raise Refused("The files have no appendix in common: {first_held}, and {second_held}.", **held)
    return FileDiff(
        old=_described(old),
        new=_described(new),
        appendices=sorted(first & second),
        changes=_editions(old, new) if STANDARDS in first & second else [],
        products=_products(old, new) if NOISE in first & second else [],
        clauses=_clauses(old, new),
        notes=[*_uncompared(old, first - second), *_uncompared(new, second - first)],
        warning=WARNING,
    )


def _holding(file: File) -> Message:
    return Message("{name} holds {appendices}", name=clean_name(file.name), appendices=_names(file.contents.appendices))


def _uncompared(file: File, appendices: frozenset[int]) -> Iterator[Message]:
    if appendices:
        name, alone = clean_name(file.name), _names(appendices)
        yield Message("Only {name} holds {alone} in full, so its rows are not compared.", name=name, alone=alone)


def _names(appendices: frozenset[int]) -> str:
    return joined(map(appendix_name, sorted(appendices)), Message(" and "))


def _described(file: File) -> ComparedFile:
    misreads = problems(file.contents.problems)
    return ComparedFile(name=clean_name(file.name), sha256=file.contents.sha256, problems=misreads)


def _editions(old: File, new: File) -> list[RowChange]:
    def version(file: File, row: EditionRow | None) -> Version | None:
        return listed_version(row, sources=(file.source(row.position),)) if row else None

    before, after = ({row.id: row for row in file.contents.editions} for file in (old, new))
    changes = (row_change(key, version(old, before.get(key)), version(new, after.get(key))) for key in after | before)
    return [change for change in changes if change.action != "change" or change.fields]


def _products(old: File, new: File) -> list[ProductChange]:
    before, after = ({row.key: row for row in file.contents.products} for file in (old, new))
    changes = []
    for key, row in (before | after).items():
        was, now = (rows[key].rules if key in rows else () for rows in (before, after))
        if was != now:
            source = (new if now else old).source(row.position)
            changes.append(product_change(row, was, now, [ProductVersion(None, now, sources=(source,))]))
    return changes


def _clauses(old: File, new: File) -> list[ClauseChange]:
    def shared(file: File, other: File) -> list[Clause]:
        """The file's clauses, without the appendices of which the other file has nothing."""
        roots = {clause.path[0] for clause in other.contents.clauses}
        alone = set(map(appendix_name, file.contents.appendices - other.contents.appendices)) - roots
        return [clause for clause in file.contents.clauses if clause.path[0] not in alone]

    changes = []
    for change in diff_clauses(shared(old, new), shared(new, old)):
        sources = tuple(file.source(side.position) for file, side in ((new, change.new), (old, change.old)) if side)
        changes.append(clause_change(Step(change, sources=sources)))
    return changes

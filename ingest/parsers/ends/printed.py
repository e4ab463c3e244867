"""What a full appendix shows as ended, and what an end makes of the rows and faults that other readers find."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from ingest.appendices import every_appendix
from ingest.blocks import Problem
from ingest.clauses import Clause
from ingest.ends import AppendixEnd, Division
from ingest.messages import Message
from ingest.parsers.ends.divisions import Key, divisions_in
from ingest.products import ListedProduct, ProductChange
from ingest.statements import STANDARDS, Statement

_S = TypeVar("_S", bound=Statement)


def printed_ends(clauses: Iterable[Clause], appendix: int) -> list[AppendixEnd]:
    divisions = {key: printed for key, printed in divisions_in(clauses, appendix).items() if key[0] == appendix}
    successors = {key: named for key, printed in divisions.items() if (named := printed.successors) is not None}
    return [
        AppendixEnd(None, *key, named, (divisions.get(key) or divisions[appendix, 1]).position)
        for key, named in gathered(successors).items()
    ]


def can_end(key: Key) -> bool:
    """Whether answers can follow its end. Chapter 1 holds the product tables, and goes only with all the others."""
    appendix = every_appendix().get(key[0] or 0)
    if appendix is None or appendix.number == STANDARDS:
        return False
    return key[1] is None or (bool(appendix.chapters) and key[1] > 1)


def gathered(successors: Mapping[Key, tuple[str, ...]]) -> dict[Division, tuple[str, ...]]:
    """The ends that can be recorded. An appendix ends when all its chapters do, and what it names goes for them."""
    ends: dict[Division, tuple[str, ...]] = {}
    for number, appendix in every_appendix().items():
        chapters = {key[1]: named for key, named in successors.items() if key[0] == number}
        is_whole = None in chapters or (bool(appendix.chapters) and chapters.keys() >= appendix.chapters.keys())
        if is_whole and can_end((number, None)):
            general = chapters.get(None) or chapters.get(1) or ()
            ends[number, None] = general or tuple(dict.fromkeys(name for named in chapters.values() for name in named))
            alike = ((), general) if general else (ends[number, None],)
            chapters = {chapter: named for chapter, named in chapters.items() if chapter and named not in alike}
        ends |= {(number, chapter): named for chapter, named in chapters.items() if can_end((number, chapter))}
    return ends


def beside_ends(statements: Iterable[_S], ends: Sequence[AppendixEnd]) -> list[_S]:
    """What a row reader found in one appendix, without what it made of the words of the ended chapters."""
    chapters = {end.chapter for end in ends}

    def is_accounted(statement: Statement) -> bool:
        if isinstance(statement, ProductChange | ListedProduct):
            return statement.row.via in chapters
        if isinstance(statement, Problem) and isinstance(statement.message, Message):
            return statement.message.values.get("chapter") in chapters
        return False

    return [] if None in chapters else [statement for statement in statements if not is_accounted(statement)]

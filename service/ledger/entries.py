"""Entries as rows of the database."""

from collections.abc import Mapping, Sequence

from sqlalchemy import insert
from sqlmodel import Session, col, select

from ingest.statements import Statement
from service.ledger import codec
from service.ledger.tables import EntryRow, OriginalRow, StatementRow
from service.rules.entries import Entry


def write_entries(session: Session, entries: Sequence[Entry], originals: Mapping[str, bytes]) -> None:
    for sha256, content in originals.items():
        if session.exec(select(OriginalRow.sha256).where(OriginalRow.sha256 == sha256)).first() is None:
            session.connection().execute(insert(OriginalRow), {"sha256": sha256, "content": content})
    for entry in entries:
        session.add(EntryRow.model_validate(entry, update={"details": codec.encode(entry.details)}))
    session.flush()
    rows = [
        {"entry_id": entry.id, "ordinal": ordinal, "kind": codec.kind_of(statement), "body": codec.encode(statement)}
        for entry in entries
        for ordinal, statement in enumerate(entry.statements)
    ]
    if rows:
        session.connection().execute(insert(StatementRow), rows)


def read_entries(session: Session, after: int, through: int) -> list[Entry]:
    statements: dict[int, list[Statement]] = {}
    query = (
        select(StatementRow.entry_id, StatementRow.kind, StatementRow.body)
        .where(col(StatementRow.entry_id).between(after + 1, through))
        .order_by(col(StatementRow.entry_id), col(StatementRow.ordinal))
    )
    for entry_id, kind, body in session.exec(query):
        statements.setdefault(entry_id, []).append(codec.decode(kind, body))
    rows = session.exec(select(EntryRow).where(col(EntryRow.id).between(after + 1, through)).order_by(col(EntryRow.id)))
    return [
        Entry(
            row.id,
            row.recorded_at,
            codec.decode_action(row.action),
            row.sha256,
            row.actor,
            row.reason,
            codec.decode_details(row.details),
            tuple(statements.get(row.id, ())),
        )
        for row in rows
    ]

"""Brings the database to the newest schema on start."""

from sqlalchemy import inspect, text
from sqlmodel import Session

from ingest.messages import Message
from service.errors import StorageError
from service.ledger.database import Database
from service.ledger.resources import MIGRATIONS

_GUARDS = {
    f"{table}_no_{change}" for table in ("originals", "entries", "statements") for change in ("update", "delete")
}


def revisions() -> list[str]:
    """From the file names, which spares most starts the import of Alembic."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def migrate(database: Database, to: str | None = None) -> None:
    try:
        _upgrade(database, to or revisions()[-1])
    except StorageError:
        database.engine.dispose()  # SQLite then takes its -wal and -shm files away
        raise


def _upgrade(database: Database, to: str) -> None:
    with database.reading() as session:
        if revision(session, database) == to:
            return
    from alembic import command
    from alembic.config import Config

    with database.writing(migrating=True) as session:
        if revision(session, database) != to:  # another process may have been first
            config = Config(attributes={"connection": session.connection()})
            config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
            command.upgrade(config, to)
            if faults := structure_faults(session, database):
                raise StorageError(
                    "The database {name} was not migrated, and is as it was. {why}", name=database.name, why=faults[0]
                )


def structure_faults(session: Session, database: Database) -> list[str]:
    """What Alembic's batch mode can lose on SQLite without a word: triggers, and the rows that others refer to."""
    connection = session.connection()
    query = (
        "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        if database.is_sqlite
        else "SELECT tgname FROM pg_trigger WHERE tgenabled <> 'D' AND pg_table_is_visible(tgrelid)"
    )
    lost = sorted(_GUARDS - set(connection.scalars(text(query))))
    faults: list[str] = [
        Message("The trigger {name}, which keeps the ledger append-only, is missing.", name=name) for name in lost
    ]
    if database.is_sqlite:
        orphaned = sorted(set(connection.scalars(text("PRAGMA foreign_key_check"))))
        faults += [
            Message("Rows of the table {table} refer to rows that are missing.", table=table) for table in orphaned
        ]
    return faults


def revision(session: Session, database: Database) -> str | None:
    """None for an empty database. One from a newer version is refused."""
    connection = session.connection()
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if found and found not in revisions():
        raise StorageError(
            (
                "The database {name} has schema {found}, from a newer denan-tracker than this one (schema "
                "{known}). It was left untouched: upgrade denan-tracker."
            ),
            name=database.name,
            found=found,
            known=revisions()[-1],
        )
    return found

"""Brings the database to the newest schema on start."""

from sqlalchemy import inspect, text
from sqlmodel import Session

from service.errors import StorageError
from service.ledger.database import Database
from service.resources import MIGRATIONS


def revisions() -> list[str]:
    """From the file names, which spares most starts the import of Alembic."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def migrate(database: Database, to: str | None = None) -> None:
    to = to or revisions()[-1]
    with database.reading() as session:
        if _revision(session, database) == to:
            return
    from alembic import command
    from alembic.config import Config

    with database.writing() as session:
        if _revision(session, database) != to:  # another process may have been first
            config = Config(attributes={"connection": session.connection()})
            config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
            command.upgrade(config, to)


def _revision(session: Session, database: Database) -> str | None:
    connection = session.connection()
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if found and found not in revisions():
        raise StorageError(
            f"The database {database.name} has schema {found}, from a newer denan-tracker than this one "
            f"(schema {revisions()[-1]}). It was left untouched: upgrade denan-tracker."
        )
    return found

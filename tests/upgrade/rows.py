"""A database's rows, read and written without the product's models, which describe only the newest schema."""

import sqlalchemy as sa


def tables(connection):
    (metadata := sa.MetaData()).reflect(connection)
    return {table.name: table for table in metadata.sorted_tables if table.name != "alembic_version"}


def read_rows(connection, columns=None):
    """By table, in a fixed order. `columns` names those to read for each table."""
    found = {}
    for name, table in tables(connection).items():
        if columns is None or name in columns:
            chosen = [table.c[column] for column in columns[name]] if columns else table.c
            found[name] = sorted((dict(row) for row in connection.execute(sa.select(*chosen)).mappings()), key=repr)
    return found


def write_rows(connection, rows):
    """Into the tables and columns that this schema has."""
    for name, table in tables(connection).items():
        if _is_seeded(connection, table):
            connection.execute(table.delete())
        if rows.get(name):
            connection.execute(table.insert(), [{key: row[key] for key in row if key in table.c} for row in rows[name]])


def _is_seeded(connection, table):
    return connection.execute(sa.select(table).limit(1)).first() is not None

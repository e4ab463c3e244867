"""Runs on the connection that service.ledger.schema hands over, inside its transaction and lock.

Alembic begins and commits nothing on such a connection, so all the steps take effect together or not at all.
"""

from alembic import context

context.configure(connection=context.config.attributes["connection"])
context.run_migrations()

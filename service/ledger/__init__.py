"""Storage: the append-only ledger, and the tables that live beside it."""

"""What a document says. No database, no network."""

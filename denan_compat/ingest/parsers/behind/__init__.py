"""Use ingest.parsers.proposals_and_texts."""

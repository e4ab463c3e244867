"""Which documents wait for a person."""

"""The documents behind a standard: its proposal sheet and its own text."""

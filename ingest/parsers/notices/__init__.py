"""A notice: its cover, schedule and overview."""

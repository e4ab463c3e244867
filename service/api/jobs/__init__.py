"""Work that a server repeats. Each module offers `job(tracker) -> Job | None`."""

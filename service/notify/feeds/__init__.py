"""The Atom feed of changes, and the calendar of days of effect and last days."""

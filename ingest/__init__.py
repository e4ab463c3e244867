"""What a document says. No database, no network."""

import denan_compat  # noqa: F401 (forwards the released names that have moved)

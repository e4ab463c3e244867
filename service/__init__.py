"""What follows from the documents: the ledger, its answers and their fronts."""

import denan_compat  # noqa: F401 (forwards the released names that have moved)

"""Released answers that were wrong, and are now deliberately different. The recordings are never made anew.

Each is (path, reason). The path is as a failing test prints it, and covers all below it; `*` stands for any text after
the recording's name. Keep it as narrow as the fault, and test the right value where the fault was mended. A path that
no longer differs fails too.
"""

CORRECTIONS: list[tuple[str, str]] = []

# These differ only where a file is read anew: a database of the release keeps the reading that it stored.
_UNDATED = "A cover with no number lost its day."
REREADINGS: list[tuple[str, str]] = [
    ("steps/21 ingest */documents/2/notices/0/promulgated", _UNDATED),
    ("steps/22 GET reviews/json/documents/5/notices/0/promulgated", _UNDATED),
    ("ledger/reviews?all=true/json/documents/17", _UNDATED),
    ("ledger/reviews/no-number.txt/json/notices/0/promulgated", _UNDATED),
]

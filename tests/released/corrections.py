"""Released answers that were wrong, and are now deliberately different. The recordings are never made anew.

Each is (path, reason). The path is as a failing test prints it, and covers all below it; `*` stands for any text after
the recording's name. Keep it as narrow as the fault, and test the right value where the fault was mended. A path that
no longer differs fails too.
"""

CORRECTIONS: list[tuple[str, str]] = []

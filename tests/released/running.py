"""Runs commands as a script does, on the ledger in DENAN_HOME, and keeps their exit statuses and JSON."""

import io
import json
from contextlib import chdir, redirect_stderr, redirect_stdout

from service.cli.main import main
from tests.released.story import DOCUMENTS, LIST

_EXTRACTED = ["table.txt", "products.txt", "stated.txt", "products-notice.txt", "clauses.html", "proposal.txt"]
# In this order, on an empty ledger. None prints the time of day.
COMMANDS = [
    *(f"extract {name} --json" for name in (*_EXTRACTED, "unreadable.txt")),
    "ingest table.txt --dry-run --json",
    "ingest table.txt",
    "review accept table.txt --why checked --by qa --effective 2026-01-05",
    "ingest stated.txt --json",
    "ingest stated.txt --effective 2026-05-01 --json",
    "ingest nothing.txt",
    "review list --json",
    "applies 2026-04-01 J60001 --json",
    "applies 2026-04-01 J99999",
    "applies 2026-02-30 --json",
    "applies --no-such-flag",
    "history J99999 --json",
    "history",
    "diff 2026-03-31 2026-04-01 --json",
    "check LIST --on 2027-04-01",
    "check LIST --on 2027-04-01 --fail-on expired",
    "verify",
    "no-such-command",
]


def run(*arguments):
    with redirect_stdout(out := io.StringIO()), redirect_stderr(io.StringIO()):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as ended:
            status = ended.code or 0
    return {"exit": status} | ({"json": json.loads(out.getvalue())} if "--json" in arguments else {})


def run_commands(folder):
    (listed := folder / "list.csv").write_text(LIST, encoding="utf-8")
    with chdir(DOCUMENTS):
        return {line: run(*(listed if word == "LIST" else word for word in line.split())) for line in COMMANDS}

"""What `denan extract` makes of each real file, as the table in docs/results.md: python -m benchmarks.corpus FOLDER"""

import sys
from pathlib import Path

from ingest.blocks import Problem
from ingest.errors import InputError
from ingest.extraction import extract
from ingest.parsers.comparisons.agreement import agreement_share
from ingest.products import ListedProduct, ProductChange
from ingest.statements import EditionChange, Listed

HEADS = ("File", "Kind", "Pages", "Comparisons", "Pairs", "Agreement", "Other tables", "Rows", "Changes", "Problems")
SUFFIXES = (".pdf", ".docx", ".txt")


def measure(path: Path) -> list[object]:
    try:
        found = extract(path.read_bytes())
    except InputError as error:
        return [path.name, f"refused: {str(error).partition('. ')[0]}", *[""] * (len(HEADS) - 2)]
    share = agreement_share(*found.comparisons) if found.comparisons else None
    problems = [one for one in found.statements if isinstance(one, Problem)]
    return [
        path.name,
        found.kind,
        found.pages or "",
        len(found.comparisons) or "",
        sum(len(one.pairs) for one in found.comparisons) or "",
        "" if share is None else f"{share:.1%}",
        len(found.tables) or "",
        sum(isinstance(one, Listed | ListedProduct) for one in found.statements) or "",
        sum(isinstance(one, EditionChange | ProductChange) for one in found.statements) or "",
        f"{len(problems)} ({sum(one.touches_facts for one in problems)})" if problems else "",
    ]


def main(folder: Path) -> None:
    if not (paths := sorted(one for one in folder.rglob("*") if one.suffix in SUFFIXES)):
        raise SystemExit(f"{folder} holds no documents.")
    print(f"| {' | '.join(HEADS)} |\n|{'---|' * len(HEADS)}")
    for path in paths:
        print(f"| {' | '.join(map(str, measure(path)))} |", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

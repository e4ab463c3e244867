"""Writes data/facts from the notices, by the product's own reading: python -m service.ledger.bundling FOLDER FILE..."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path

from ingest.blocks import Problem
from ingest.extraction import extract
from ingest.statements import Consolidated, Fact, Notice
from service.ledger import codec

CREDIT = "経済産業省 (Ministry of Economy, Trade and Industry, Japan); extracted and restructured by denan-tracker"


def bundle(sources: Iterable[Path]) -> dict[str, str]:
    """File name to content, for each source that holds a notice or a full table."""
    files = {}
    for path in sorted(sources):
        extraction = extract(path.read_bytes())
        statements = extraction.statements
        if not any(isinstance(statement, Notice | Consolidated) for statement in statements):
            continue
        if faults := [problem for problem in statements if isinstance(problem, Problem) and problem.touches_facts]:
            raise SystemExit(f"{path.name} cannot be bundled: {faults[0].message}")
        facts = [fact for fact in statements if isinstance(fact, Fact)]
        head = {
            "name": path.name,
            "sha256": extraction.sha256,
            "kind": extraction.kind,
            "format": extraction.format,
            "digest": codec.digest(facts),
            "credit": CREDIT,
        }
        lines = [json.dumps(head, ensure_ascii=False), *map(codec.to_line, facts)]
        files[f"{path.stem}.jsonl"] = "\n".join(lines) + "\n"
    return files


def main(folder: Path, sources: list[Path]) -> None:
    if absent := [path for path in sources if not path.is_file()]:
        raise SystemExit(f"{absent[0]} is not a file; nothing was written. For `make data`, set CORPUS.")
    if not (files := bundle(sources)):
        raise SystemExit("None of the files holds a notice or a table; nothing was written.")
    for stale in folder.glob("*.jsonl"):
        stale.unlink()
    for name, content in files.items():
        (folder / name).write_text(content, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])

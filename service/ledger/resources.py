"""Where the bundled data and the migrations lie: inside the package in a wheel, beside it in a checkout."""

import csv
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def _folder(name: str) -> Path:
    packaged = _PACKAGE / f"_{name}"
    return packaged if packaged.is_dir() else _PACKAGE.parent / name


DATA = _folder("data")
MIGRATIONS = _folder("migrations")


def bundled_rows(name: str) -> list[dict[str, str]]:
    """The rows of a CSV file of the bundled data."""
    with (DATA / name).open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))

"""Use service.ledger.bundling."""

import sys
from pathlib import Path

from service.ledger.bundling import CREDIT, bundle, main

__all__ = ["CREDIT", "bundle", "main"]

if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])

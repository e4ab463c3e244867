"""Records what a release does: python -m tests.released.record CHECKOUT_OF_THE_RELEASE

It is run once for a release. A deliberate difference from it goes into corrections.py.
"""

import os
import sys
import tempfile
from pathlib import Path

import tests


def record(folder):
    from tests.released import bundled, surface
    from tests.released.asking import calling
    from tests.released.compare import save

    save("commands", surface.commands())
    save("settings", surface.settings())
    with calling(folder / "bundled", bundled.TODAY, bundled=True) as caller:
        save("openapi", surface.openapi(caller.client.get("/openapi.json").json()))
        save("bundled", caller.ask(bundled.QUESTIONS))


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    if not (release / "service").is_dir():
        sys.exit(f"{release} is not a checkout of denan-tracker.")
    sys.path.insert(0, str(release))
    tests.__path__ = [str(release / "tests"), *tests.__path__]  # its source needs its own tests/support
    for name in [name for name in os.environ if name.startswith("DENAN_")]:
        del os.environ[name]
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(scratch))

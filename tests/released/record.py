"""Records what a release does: python -m tests.released.record CHECKOUT_OF_THE_RELEASE

It is run once for a release. A deliberate difference from it goes into corrections.py.
"""

import os
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import tests


def record(folder):
    from tests.released import bundled, running, story, surface
    from tests.released.asking import calling
    from tests.released.compare import save
    from tests.released.making import documents

    save("commands", surface.commands())
    save("settings", surface.settings())
    with calling(folder / "bundled", bundled.TODAY, bundled=True) as caller:
        save("openapi", surface.openapi(caller.client.get("/openapi.json").json()))
        save("bundled", caller.ask(bundled.QUESTIONS))

    for place in (story.DOCUMENTS, story.STORED):
        place.mkdir(exist_ok=True)
    for name, content in documents().items():
        (story.DOCUMENTS / name).write_bytes(content)
    with calling(folder / "story", story.START, bundled=False) as caller:
        save("steps", story.play(caller))
        save("ledger", caller.ask(story.QUESTIONS))
        save("beside", caller.ask(story.QUESTIONS_BESIDE))
        save("ids", story.stored_ids(caller))
    with closing(sqlite3.connect(folder / "story" / "ledger.sqlite3")) as connection:
        lines = [
            f"-- MADE UP FOR TESTS; never edit. This token opens nothing else: {caller.token}",
            *connection.iterdump(),
        ]
    (story.STORED / "database.sql").write_text("\n".join([*lines, ""]), encoding="utf-8", newline="\n")
    os.environ.update(DENAN_HOME=str(folder / "story"), DENAN_BUNDLED="0")
    assert running.run("export", story.STORED / "export.zip") == {"exit": 0}

    os.environ["DENAN_HOME"] = str(folder / "commands")
    save("runs", running.run_commands(folder))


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

"""What `make test-lowest` installs: python .ci/versions.py lowest | python"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

_PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
_BOUND = re.compile(r"([\w.-]+)(?:\[.*?])?[>=]=([\w.]+)")
# Libraries are built for finished releases of CPython, with the GIL.
_PROBE = """
import sys, sysconfig, ensurepip
assert sys.implementation.name == "cpython" and sys.version_info.releaselevel == "final"
assert not sysconfig.get_config_var("Py_GIL_DISABLED")
print(*sys.version_info[:3])
"""


def lowest() -> Iterator[str]:
    """Constraints for pip that hold each dependency of the product at its lower bound."""
    project = tomllib.loads(_PROJECT.read_text(encoding="utf-8"))["project"]
    for requirement in (*project["dependencies"], *project["optional-dependencies"]["postgres"]):
        if not (bound := _BOUND.match(requirement)):
            raise SystemExit(f"pyproject.toml: {requirement} must start with a lower bound, as in name>=1.2,<2.")
        yield f"{bound[1]}=={bound[2]}"


def newest_python() -> Path:
    """Among those on PATH and those that pyenv or uv has installed."""
    folders = [Path(folder) for folder in os.get_exec_path()]
    for command, pattern in ((["pyenv", "root"], "versions/*/bin"), (["uv", "python", "dir"], "*/bin")):
        if shutil.which(command[0]) and (root := _output(*command)):
            folders += Path(root).glob(pattern)
    found = [path for folder in folders for path in folder.glob("python3*") if re.fullmatch(r"python[\d.]+", path.name)]
    return max(dict.fromkeys(path.resolve() for path in (Path(sys.executable), *found)), key=_version)


def _version(python: Path) -> list[int]:
    return [int(part) for part in _output(str(python), "-I", "-c", _PROBE).split()]


def _output(*command: str) -> str:
    """Empty where the command fails, as a pyenv shim does for a version that is not selected."""
    try:
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["lowest"]:
            print(*lowest(), sep="\n")
        case ["python"]:
            print(newest_python())
        case _:
            raise SystemExit(__doc__)

"""Runs a command with the machine's fonts out of sight. PDFium looks in their folders itself, not through fontconfig."""

import shutil
import subprocess
from functools import cache

import pytest

_FOLDERS = "/usr/share/fonts /usr/local/share/fonts /usr/share/X11/fonts"
_HIDE = f'for folder in {_FOLDERS}; do [ ! -d $folder ] || mount -t tmpfs none $folder || exit; done; exec "$@"'


def without_fonts():
    """What to put before the command. Skips the test where a process cannot have mounts of its own."""
    return _prefix() or pytest.skip("hiding the system's fonts needs Linux and leave to run `unshare --mount`")


@cache
def _prefix():
    if unshare := shutil.which("unshare"):
        for options in (["--mount"], ["--mount", "--map-root-user"]):
            prefix = (unshare, *options, "sh", "-c", _HIDE, "sh")
            if subprocess.run([*prefix, "true"], capture_output=True, check=False).returncode == 0:
                return prefix
    return None

"""A throwaway PostgreSQL cluster on loopback."""

import os
import shutil
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg

from tests.support.keeper import Keeper
from tests.support.server import free_port

_REMOVE = '"$1/pg_ctl" -D data -m immediate -w stop; rm -rf "$2"'


def binaries():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or filter(None, [shutil.which("initdb")])
    return next((Path(path).parent for path in found), None)


class Cluster:
    def __init__(self, folder, *initdb_options):
        self.bin = folder
        self.port = free_port()
        self.home = Path(tempfile.mkdtemp(prefix="denan-pg-"))
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.home, self.user)
        self._keeper = Keeper(_REMOVE, self.bin, self.home, cwd=self.home, user=self.user)
        options = ["-U", "denan", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"]
        self._run("initdb", "-D", "data", *options, *initdb_options)
        self.start()

    def start(self, largest_file=None):
        """With `largest_file`, the server's writes past that many bytes of a file fail."""
        limit = ["prlimit", f"--fsize={largest_file}"] if largest_file else []
        options = f"-p {self.port} -h 127.0.0.1 -k {self.home} -c fsync=off -c autovacuum=off"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start", under=limit)

    def stop(self):
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop")

    def remove(self):
        self._keeper.run()

    def new_database(self, encoding="UTF8", template="template0"):
        name = f"test_{uuid.uuid4().hex}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} ENCODING {encoding} TEMPLATE {template}")
        return self.url(name)

    def url(self, name):
        return f"postgresql://denan@127.0.0.1:{self.port}/{name}"

    def _run(self, program, *arguments, under=()):
        command = [*under, self.bin / program, *arguments]
        subprocess.run(command, cwd=self.home, user=self.user, check=True, capture_output=True)

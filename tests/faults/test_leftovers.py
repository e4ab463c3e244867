"""The tests' own servers do not outlive a run that is killed."""

import socket
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.corpus import ROOT
from tests.support.server import wait_for

pytestmark = [pytest.mark.slow, pytest.mark.cold]

RUN = """
from tests.support import postgres, server
cluster, served = postgres.Cluster(postgres.binaries()), server.Server().ready()
print(cluster.port, served.port, cluster.home, flush=True)
input()
"""


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(port))) == 0


@pytest.mark.usefixtures("cluster")  # which skips without PostgreSQL
def test_a_killed_run_leaves_no_cluster_and_no_server():
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", RUN], cwd=ROOT, stdin=pipe, stdout=pipe, text=True) as run:
        *ports, folder = run.stdout.readline().rstrip("\n").split(maxsplit=2)

        def present():
            return [*map(listens, ports), Path(folder).exists()]

        assert present() == [True] * 3
        run.kill()
    wait_for(lambda: not any(present()))

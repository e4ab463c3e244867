"""Runs the commands of docs/erp.md, and holds their output to what the page shows."""

import os
import re
import shlex
import subprocess
import sys
from datetime import timedelta

import httpx

from tests.support.corpus import ROOT
from tests.support.madeup import record, vacuum_notice
from tests.support.receiver import ALLOW
from tests.support.server import free_port, wait_for

PAGE = (ROOT / "docs" / "erp.md").read_text(encoding="utf-8")


def shown(job, port=9000):
    command, output = re.search(rf"\$ python (\S+ {job} .*)\n([^`]*)", PAGE.replace("9000", str(port))).groups()
    program, *arguments = shlex.split(command)
    return [sys.executable, ROOT / program, *arguments], output


def test_the_worked_integration(any_database, tracker, denan, serve, tmp_path, monkeypatch):
    def run(command):
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    port = free_port()
    url = f"http://127.0.0.1:{port}/"
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    for name, value in ALLOW.items():
        monkeypatch.setenv(name, value)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "items.csv").write_text(re.search(r"```csv\n([^`]*)", PAGE)[1])
    monkeypatch.setenv("DENAN_URL", serve().url)
    monkeypatch.setenv("DENAN_TOKEN", denan("token", "create", "erp", "--scope", "read").out.strip())
    denan("portfolio", "save", "appliances", "items.csv")
    monkeypatch.setenv("DENAN_SECRET", denan("webhook", "add", "erp", url, "--portfolio", "appliances").out.strip())

    check, expected = shown("check")
    assert run(check) == expected
    # Both of these have the verdict `ok`: one's certificate has lapsed, and the other's edition is reported to end.
    told = run([*check[:3], ROOT / "docs" / "sample-register.csv", "2025-06-01"])
    assert ("PT-200 overdue" in told, "AD-007 due" in told, "VC-100" in told) == (True, True, False)

    def delivered():
        return wait_for(lambda: denan("webhook", "list", "--json").json["webhooks"][0]["delivered"] == 2)

    listen, expected = shown("listen", port)
    with subprocess.Popen(listen, stdout=subprocess.PIPE, text=True) as listener:
        try:
            first = listener.stdout.readline()
            record(tracker, vacuum_notice(tracker, until=tracker.today() + timedelta(days=900)))
            delivered()
            sent = denan("webhook", "deliveries", "erp", "--json").json["deliveries"][0]["id"]
            denan("webhook", "replay", "erp", sent)
            delivered()
            forged = {
                "webhook-id": "msg_0",
                "webhook-timestamp": str(int(tracker.clock().timestamp())),
                "webhook-signature": "v1,AAAA",
            }
            assert httpx.post(url, content="{}", headers=forged).status_code == 401
        finally:
            listener.kill()
        assert first + listener.stdout.read() == expected

    poll, expected = shown("poll")
    assert [run(poll), run(poll)] == [expected, ""]

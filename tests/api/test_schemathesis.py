"""Generated requests, valid and not, against a running server."""

import re
import subprocess
import sys

import pytest

from service.ledger.tokens import create_token

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_headers_conformance,response_schema_conformance"
# These could make the server contact an address, so they are only read.
OUTWARD = re.compile(r"hook|deliver|subscri|mail|watch|source")


@pytest.mark.slow
def test_no_server_error_and_no_schema_mismatch(any_database, serve, tracker, tmp_path):
    server = serve()
    _, secret = create_token(tracker.database, "fuzzer-4f1c", "admin", tracker.clock())
    left_out = [
        operation["operationId"]
        for path, methods in server.http.get("/openapi.json").json()["paths"].items()
        for method, operation in methods.items()
        if method != "get" and OUTWARD.search(f"{path} {operation['operationId']} {operation.get('tags')}")
    ]
    # Without this it would learn its own token's name from one answer, and revoke it in the next.
    settings = [
        f"[phases.{phase}.extra-data-sources]\nresponses = false" for phase in ("examples", "coverage", "fuzzing")
    ]
    (tmp_path / "schemathesis.toml").write_text("\n".join(settings))
    command = [
        *(sys.executable, "-m", "schemathesis.cli", "run", f"{server.url}/openapi.json", "--no-color"),
        *("--header", f"Authorization: Bearer {secret}", "--checks", CHECKS, "--phases", "examples,coverage,fuzzing"),
        *("--seed", "1", "--max-examples", "10", "--generation-database", "none", "--suppress-health-check", "all"),
        *("--max-redirects", "0", "--request-timeout", "120", "--no-shrink"),
        *(f"--exclude-operation-id={one}" for one in left_out),
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout[-12000:] + done.stderr
    assert int(re.search(r"(\d+) generated", done.stdout)[1]) > 200
    assert server.http.get("/v1/tokens", headers={"Authorization": f"Bearer {secret}"}).status_code == 200

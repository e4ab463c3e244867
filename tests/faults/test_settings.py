"""Settings that cannot be used end a command with one line."""

import socket

import pytest

pytestmark = pytest.mark.cold


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("DENAN_HOME", "~no-such-user/denan", "DENAN_HOME (~no-such-user/denan) cannot be made"),
        ("DENAN_BUNDLED", "perhaps", "DENAN_BUNDLED: "),
        *(
            ("DENAN_DATABASE_URL", url, "must be postgresql://")
            for url in ("ledger.db", "mysql:///denan", "sqlite://", "sqlite://me@host/a.db", "sqlite:///a.db?timeout=x")
        ),
    ],
)
def test_a_bad_setting_is_named(denan, monkeypatch, tmp_path, name, value, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(name, value)
    run = denan("notices")
    assert (run.status, cause in run.err, run.err.count("\n")) == (1, True, 1)


def test_a_driver_named_in_the_url_is_replaced_by_ours(denan, monkeypatch, tmp_path):
    monkeypatch.setenv("DENAN_DATABASE_URL", f"sqlite+aiosqlite:///{tmp_path}/a.db")
    assert (denan("notices").status, (tmp_path / "a.db").exists()) == (0, True)


@pytest.mark.parametrize(("encoding", "status", "cause"), [("SQL_ASCII", 0, ""), ("LATIN1", 1, 'encoding "LATIN1"')])
def test_a_postgresql_not_in_utf_8_works_or_says_why_not(cluster, denan, monkeypatch, encoding, status, cause):
    monkeypatch.setenv("DENAN_DATABASE_URL", cluster.new_database(encoding))
    run = denan("applies", "2025-08-30", "電気スタンド")
    assert (run.status, cause in run.err, "J55015" in run.out) == (status, True, status == 0)


def test_a_bad_setting_of_a_background_job_stops_the_server_before_it_serves(serve):
    server = serve({"DENAN_SMTP_PORT": "many"}, wait=False)
    assert server.status() == 1
    (line,) = server.log().splitlines()
    assert line.startswith("denan: A setting cannot be read. DENAN_SMTP_PORT")


def test_a_port_in_use_is_one_line(denan):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        run = denan("serve", "--port", port)
    assert (run.status, run.err.count("\n"), f"Port {port} of 127.0.0.1 is in use" in run.err) == (1, 1, True)

"""A long file is read by several processes, with the result of one, and leaves none behind."""

import io
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import loky
import psutil
import pypdfium2
import pytest

from ingest.limits import MB
from ingest.readers.pdf import document, read_pdf
from ingest.readers.pdf.workers import worker_count
from service.settings import Settings
from service.usecases.isolation import read_isolated
from tests.support.pdfs import document_pdf, sides_pdf
from tests.support.raw_pdfs import line, raw_pdf
from tests.support.server import wait_for

posix = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and limits")


def joined(*files):
    with pypdfium2.PdfDocument.new() as whole:
        for data in files:
            whole.import_pages(pypdfium2.PdfDocument(data))
        whole.save(file := io.BytesIO())
    return file.getvalue()


def workers_of(process):
    return [child for child in process.children() if is_alive(child) and "pdf.workers" in " ".join(child.cmdline())]


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.fixture(scope="module")
def long():
    """A comparison whose heads are on its first page alone. It is more than a worker can send at once."""
    sides = ([f"架空の<u>{side}</u>規定その{n}。" for n in range(37 * 3)] for side in "新旧")
    return joined(*[sides_pdf(*sides)] * 20)


@pytest.fixture(scope="module")
def alone(long):
    return read_pdf(long, workers=0)


@pytest.fixture
def read_here(monkeypatch):
    """The pages that no worker supplied."""
    numbers, read = [], document.checked_page
    monkeypatch.setattr(document, "checked_page", lambda *given: (numbers.append(given[-1]), read(*given))[1])
    return numbers


def test_workers_read_every_page_as_one_process_does_also_from_threads(long, alone, read_here):
    heard = []
    with ThreadPoolExecutor(2) as pool:
        two = pool.submit(read_pdf, long, workers=2, progress=lambda *pages: heard.append(pages))
        three = pool.submit(read_pdf, long, workers=3)
    assert two.result() == three.result() == alone
    assert heard == [(number, alone.pages) for number in range(1, alone.pages + 1)]
    assert read_here == workers_of(psutil.Process()) == []


def test_problems_keep_their_order_and_a_doubtful_page_is_read_again(read_here):
    white, damaged = raw_pdf(line("白い字", state="1 g")), raw_pdf(line("架空") + "BT /Nil 9 Tf (a) Tj ET")
    data = joined(white, damaged, document_pdf("架空"), white)
    layout = read_pdf(data, workers=2)
    assert (read_here, [problem.position.page for problem in layout.problems]) == ([2], [1, 2, 4])
    assert layout == read_pdf(data, workers=0)


@pytest.mark.slow
def test_the_pages_of_a_worker_that_dies_are_read_all_the_same(long, alone, read_here):
    def kill_one(done, _):
        if done == 2:
            workers_of(psutil.Process())[0].kill()

    assert read_pdf(long, workers=2, progress=kill_one) == alone
    assert len({number % 2 for number in read_here}) == 1


@pytest.mark.slow
@pytest.mark.parametrize("broken", ["executable", "start"])
def test_where_no_worker_starts_the_file_is_read_here(broken, long, alone, read_here, monkeypatch, tmp_path):
    if broken == "executable":
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    else:
        monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    assert read_pdf(long, workers=2) == alone
    assert len(read_here) == alone.pages


@pytest.mark.slow
def test_an_interruption_stops_the_workers(long):
    running = []

    def interrupt(*_):
        running.extend(workers_of(psutil.Process()))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        read_pdf(long, workers=2, progress=interrupt)
    assert [worker.is_running() for worker in running] == [False, False]


@pytest.mark.slow
@posix
def test_a_script_without_a_guard_runs_once_and_its_workers_die_with_it(long, tmp_path):
    (tmp_path / "long.pdf").write_bytes(long)
    (script := tmp_path / "script.py").write_text(
        "import loky, sys\n"
        "from ingest.extraction import extract\n"
        "loky.cpu_count = lambda: 2\n"
        f"print('ran', file=open({str(tmp_path / 'runs')!r}, 'a'), flush=True)\n"
        "extract(open(sys.argv[1], 'rb').read(), lambda done, _: done == 2 and input('reading\\n'))\n"
    )
    command, env = (
        [sys.executable, script, tmp_path / "long.pdf"],
        os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
    )
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env) as process:
        assert process.stdout.readline() == b"reading\n"
        workers = workers_of(psutil.Process(process.pid))
        process.send_signal(signal.SIGKILL)
    assert (len(workers), (tmp_path / "runs").read_text()) == (2, "ran\n")
    wait_for(lambda: not any(map(is_alive, workers)))


def limits_and_groups(data):
    seen = []

    def look(done, _):
        if done == 2:
            for worker in workers_of(psutil.Process()):
                seen.append((worker.rlimit(psutil.RLIMIT_DATA)[1] >> 20, os.getpgid(worker.pid) == os.getpid()))

    return read_pdf(data, workers=2, progress=look), seen


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads another process's limits")
def test_in_the_isolated_reader_workers_share_its_limit_and_its_group(long, alone):
    assert read_isolated(limits_and_groups, long, Settings(read_megabytes=900)) == (alone, [(300, True)] * 2)


@pytest.mark.parametrize(
    ("cores", "pages", "megabytes", "count"),
    [(2, 769, 3, 2), (64, 2000, 3, 3), (1, 769, 3, 0), (8, 79, 1, 0), (8, 80, 1, 2), (8, 769, 20, 2), (8, 769, 90, 0)],
)
def test_workers_are_bounded_by_cores_pages_and_memory(cores, pages, megabytes, count, monkeypatch):
    monkeypatch.setattr(loky, "cpu_count", lambda: cores)
    assert worker_count(pages, megabytes * MB) == count


@pytest.mark.parametrize(("name", "value"), [("frozen", True), ("executable", "/usr/bin/uwsgi"), ("executable", None)])
def test_a_program_that_embeds_python_is_not_started_again(name, value, monkeypatch):
    monkeypatch.setattr(loky, "cpu_count", lambda: 8)
    monkeypatch.setattr(sys, name, value, raising=False)
    assert worker_count(769, MB) == 0

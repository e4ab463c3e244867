"""The installed product, run from outside the checkout. Its dependencies are borrowed, so no network is needed."""

import json
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest

from tests.support.corpus import ROOT

SOURCE = ("pyproject.toml", "README.md", "LICENSE", "ingest", "service", "denan_compat", "migrations", "data")


def run(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    copy = tmp_path_factory.mktemp("checkout")
    for name in SOURCE:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / name, copy)
    run("git", "init", "-q", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "copy", cwd=copy)
    return copy


@pytest.mark.parametrize("form", ["wheel", "git"])
def test_an_install_has_its_migrations_and_facts(checkout, tmp_path, form):
    source = f"git+{checkout.as_uri()}"
    if form == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, checkout, cwd=tmp_path)
        (source,) = tmp_path.glob("*.whl")
        tops = {name.partition("/")[0] for name in zipfile.ZipFile(source).namelist()}
        assert {top for top in tops if not top.endswith(".dist-info")} == {"ingest", "service", "denan_compat"}
    target = tmp_path / "installed"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        target,
        source,
        cwd=tmp_path,
    )
    # -S leaves out the .pth file that points at the checkout.
    start = f"import sys; sys.path += [{str(target)!r}, {sysconfig.get_path('purelib')!r}]; import runpy; runpy.run_path({str(target / 'bin' / 'denan')!r}, run_name='__main__')"
    answer = json.loads(run(sys.executable, "-I", "-S", "-c", start, "applies", "2025-08-30", "--json", cwd=tmp_path))
    assert len(answer["editions"]) == 318

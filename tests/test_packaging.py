"""The installed product, run from outside the checkout. Its dependencies are borrowed, so no network is needed."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from functools import partial
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.corpus import CORPUS, FAULTS, ROOT, corpus_file, fault_file
from tests.support.fontless import without_fonts

SOURCE = ("pyproject.toml", "README.md", "LICENSE", "ingest", "service", "denan_compat", "migrations", "data")


def run(*command, cwd, env=None, refusal=None):
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0 or (refusal and refusal in done.stderr), done.stderr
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


@pytest.fixture(scope="module")
def wheel(checkout, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, checkout, cwd=folder)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    return install(wheel, tmp_path_factory.mktemp("installed"))


def declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return [Requirement(line) for line in project["dependencies"]]


def brought_in():
    """The distributions that a plain install brings, without those of the extras."""
    found, wanted = {}, declared()
    while wanted:
        requirement = wanted.pop()
        if (key := (canonicalize_name(requirement.name), *requirement.extras)) not in found:
            found[key] = metadata.distribution(requirement.name)
            for need in map(Requirement, found[key].requires or ()):
                if not need.marker or any(need.marker.evaluate({"extra": x}) for x in ("", *requirement.extras)):
                    wanted.append(need)
    return found.values()


def install(source, folder):
    """A virtual environment with the product, and links to its dependencies. Gives the folder of its programs."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    pip = (sys.executable, "-m", "pip", "--python", folder / "bin" / "python")
    borrowed = {"PYTHONPATH": sysconfig.get_path("purelib")}  # for the build
    options = ("--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--ignore-installed")
    run(*pip, "install", *options, source, cwd=folder, env=os.environ | borrowed)
    for distribution in brought_in():
        for top in {file.parts[0] for file in distribution.files} - {"..", "__pycache__"}:
            if not (packages / top).exists():
                (packages / top).symlink_to(distribution.locate_file(top))
    return folder / "bin"


def bare(programs, name, *arguments, fonts=True, settings=(), refusal=None):
    """Runs an installed program as on a fresh server: no other programs, no locale and no time zones."""
    home = Path(os.environ["DENAN_HOME"])
    settings += ("PATH=", "LC_ALL=C", "PYTHONUTF8=0", "PYTHONTZPATH=", f"HOME={home.parent}", f"DENAN_HOME={home}")
    hidden = () if fonts else without_fonts()
    return run(*hidden, "env", "-i", *settings, programs / name, *arguments, cwd=home.parent, refusal=refusal)


@pytest.mark.slow
def test_the_wheel_has_only_our_own_names_at_the_top(wheel):
    tops = {name.partition("/")[0] for name in zipfile.ZipFile(wheel).namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"ingest", "service", "denan_compat"}


@pytest.mark.slow
@pytest.mark.parametrize("form", ["wheel", "git"])
def test_an_install_has_its_migrations_and_facts(checkout, installed, tmp_path, form):
    programs = installed if form == "wheel" else install(f"git+{checkout.as_uri()}", tmp_path / "installed")
    assert len(json.loads(bare(programs, "denan", "applies", "2025-08-30", "--json"))["editions"]) == 318


def test_every_library_that_is_imported_is_declared():
    imported = set()
    for path in (path for name in SOURCE for path in (ROOT / name).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    provided = {file.parts[0].partition(".")[0] for need in declared() for file in metadata.files(need.name)}
    provided.add("pydantic_core")  # Part of pydantic, which pins its version.
    assert imported - provided - sys.stdlib_module_names - set(SOURCE) == set()


@pytest.mark.slow
def test_an_install_loads_and_serves_without_the_extras(installed):
    script = """
import asyncio, importlib.util, pkgutil, httpx, ingest, service
assert not importlib.util.find_spec("pytest") and "site-packages" in service.__file__
for package in (ingest, service):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        if "._" not in module.name:
            importlib.import_module(module.name)
from service.web.app import create_app
from service.settings import Settings
from service.tracker import Tracker
transport = httpx.ASGITransport(create_app(Tracker(Settings())))
for path in ("/", "/healthz", "/openapi.json", "/docs/swagger-ui.css"):
    print(asyncio.run(httpx.AsyncClient(transport=transport).get("http://127.0.0.1" + path)).status_code)
"""
    assert bare(installed, "python", "-c", script).split() == ["200"] * 4


@pytest.mark.slow
def test_without_fonts_an_install_ingests_the_typeset_files_and_answers(installed):
    files = sorted(corpus_file("typeset").iterdir())
    denan = partial(bare, installed, "denan", fonts=False, settings=("DENAN_BUNDLED=0",))
    denan("ingest", *files, "--effective", "2022-08-31")
    answer = json.loads(denan("applies", "2025-08-30", "--json"))
    assert len(answer["editions"]) == 318


def same_extract(programs, path):
    extract = partial(bare, programs, "denan", "extract", path, "--json", refusal="no readable text")
    assert (with_fonts := extract()) == extract(fonts=False) != ""
    assert not re.search("that were not read|checked for lost text", with_fonts)


@pytest.mark.slow
@pytest.mark.parametrize("pattern", ["pdf/no-font-1*", "pdf/run-on-heading*"])
def test_an_install_extracts_the_same_bytes_without_fonts(installed, pattern):
    same_extract(installed, fault_file(pattern))


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted([*CORPUS.rglob("*.pdf"), *FAULTS.rglob("*.pdf")]), ids=lambda path: path.stem)
def test_an_install_extracts_the_same_bytes_from_every_pdf_without_fonts(installed, path):
    same_extract(installed, path)

"""The real documents and the inputs of known faults, read in place. They are not part of the project."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"
FAULTS = ROOT.parent / "shared" / "faults"


def corpus_file(pattern):
    """The one file that matches, such as "pdf/h01*". Skips the test where the corpus is absent."""
    return _one_file(CORPUS, pattern, "the corpus of real documents (../shared/corpus) is absent")


def fault_file(pattern):
    """The one input of a known fault that matches, such as "pdf/no-font-1*". Skips the test where they are absent."""
    return _one_file(FAULTS, pattern, "the inputs of known faults (../shared/faults) are absent")


def _one_file(folder, pattern, reason):
    if not folder.is_dir():
        pytest.skip(reason)
    (path,) = folder.glob(pattern)
    return path

"""The real documents, read in place. They are not part of the project."""

from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"


def corpus_file(pattern):
    """The one file that matches, such as "pdf/h01*". Skips the test where the corpus is absent."""
    if not CORPUS.is_dir():
        pytest.skip("the corpus of real documents (../shared/corpus) is absent")
    (path,) = CORPUS.glob(pattern)
    return path

import pytest

from ingest.parsers.comparisons.flowing import find_flowing
from ingest.readers.detect import read
from tests.support.corpus import corpus_file


@pytest.fixture(scope="session")
def blocks_2015():
    return read(corpus_file("text/2015-10-08*").read_bytes()).blocks


@pytest.fixture(scope="session")
def blocks_2022():
    return read(corpus_file("text/2022-08-31*").read_bytes()).blocks


@pytest.fixture(scope="session")
def comparison_2015(blocks_2015):
    (comparison,) = find_flowing(blocks_2015)
    return comparison


@pytest.fixture(scope="session")
def comparison_2022(blocks_2022):
    (comparison,) = find_flowing(blocks_2022)
    return comparison

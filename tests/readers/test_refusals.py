import contextlib
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest import limits
from ingest.blocks import paragraphs
from ingest.errors import FileTooLarge, InputError, UnreadableFile
from ingest.readers.detect import read
from tests.readers.files import ROWS, excel, grid_rows, unzipped, with_sheet_xml, word, zipped

OLE = bytes.fromhex("d0cf11e0a1b11ae1")
CELL = '<w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="{}"/></w:tcPr><w:p><w:r><w:t>a</w:t></w:r></w:p></w:tc></w:tr></w:tbl>'
both_readers = pytest.mark.parametrize("reader", [read, grid_rows], ids=["read", "grid"])
UNREADABLE = {
    "no bytes": (b"", "empty"),
    "white space": (" \r\n\t\u3000\f".encode("utf-16"), "empty"),
    "commas": (b",,\n,,\n", "empty"),
    "empty workbook": (excel([]), "empty"),
    "png": (b"\x89PNG\r\n\x1a\n", "PNG image"),
    "jpeg": (b"\xff\xd8\xff\xe0", "JPEG image"),
    "doc": (OLE + "WordDocument".encode("utf-16-le"), r"\.doc\)"),
    "xls": (OLE + "Workbook".encode("utf-16-le"), r"\.xls\)"),
    "locked": (OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
    "zip": (zipped({"a.txt": "a"}), "zip archive"),
    "ods": (zipped({"content.xml": ""}), "OpenDocument"),
    "cut short": (excel(ROWS)[:900], "damaged"),
    "xml": (b'<?xml version="1.0"?><Workbook/>', "XML"),
    "noise": (random.Random(1).randbytes(4000), "binary"),
    "nul": (b"sku,standard\nA-1,J99901\x00(H20)\nA-2,J99902\n", "Line 2: a NUL"),
    "zeros": (bytes(100), "empty"),
}
TOO_LARGE = {
    "colspan": b"<html><table><td colspan=999999999>a",
    "colspan in text": b"a\t<table><tr><td colspan=999999999>a</td></tr></table>",
    "ragged rows": b"<html><table><td colspan=5000>a" + b"<tr><td>" * 5000,
    "ragged csv": b"sep=,\na,b" + b"," * 5000 + b"\na,b" * 5000,
    "depth": b"<html>" + b"<div>" * 300,
    "unclosed tags": b"<html>" + b"<div>" * 100_000,
    "nested tables": b"a\t" + b"<table><tr><td>" * 100,
    "tabs": b"a" + b"\t" * 2_000_000,
    "long cell": b"a,b\nc,d\ne," + b"f" * 200_000,
    "word span": word(CELL.format(999_999_999)),
    "word depth": word("<w:sdt>" * 300 + "</w:sdt>" * 300),
}


@both_readers
@pytest.mark.parametrize("case", UNREADABLE)
def test_refusal_names_the_cause(reader, case):
    data, cause = UNREADABLE[case]
    with pytest.raises(UnreadableFile, match=cause):
        reader(data)


@pytest.mark.parametrize("case", TOO_LARGE)
def test_past_a_limit(case):
    with pytest.raises(FileTooLarge, match="limit"):
        read(TOO_LARGE[case])


@both_readers
def test_file_size(reader):
    with pytest.raises(FileTooLarge, match="100 MB"):
        reader(bytes(limits.MAX_FILE_BYTES + 1))


@both_readers
def test_unpacked_size(reader, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MB)
    with pytest.raises(FileTooLarge, match="Unpacked"):
        reader(with_sheet_xml(excel(ROWS), lambda xml: xml + " " * limits.MB))


@both_readers
@pytest.mark.parametrize("address", ['r="XFD1048576"', "s='0' r = 'xfd1048576'"])
def test_one_far_away_cell(reader, address):
    with pytest.raises(FileTooLarge, match="stray cells"):
        reader(with_sheet_xml(excel(ROWS), lambda xml: xml.replace('r="C3"', address)))


def test_lost_characters_are_reported():
    (problem,) = read("一\n二\ufffd".encode()).problems
    assert problem.position.line == 2


def gives_a_result_or_an_input_error(data):
    with contextlib.suppress(InputError):
        for paragraph in paragraphs(read(data).blocks):
            assert paragraph.text == paragraph.text.strip() != ""
            assert all(0 <= start < end <= len(paragraph.text) for start, end in paragraph.underlined)
    with contextlib.suppress(InputError):
        assert all(any(cells) for _, cells in grid_rows(data))


PIECES = [
    *'\t\n\r\f,;"|<>\\ \u3000規a-#',
    *[
        "**",
        "---",
        "<u>",
        "</u>",
        "<p>",
        "<br>",
        "<table>",
        "</table>",
        "<tr>",
        "<td>",
        "<html>",
        "<style>",
        "{}",
        "&#0;",
        "&#xd800;",
        "sep=",
    ],
    "<td rowspan=0 colspan=3>",
]


@settings(derandomize=True, deadline=None, max_examples=400, database=None)
@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=40).map(lambda parts: "".join(parts).encode()))
def test_any_bytes(data):
    gives_a_result_or_an_input_error(data)


@pytest.mark.parametrize("data", [excel(ROWS), word(CELL.format(2))], ids=["xlsx", "docx"])
def test_any_damage_to_an_office_file(data):
    chance = random.Random(1)
    parts = {name: part for name, part in unzipped(data).items() if "docProps" not in name}

    def damaged(content):
        at = chance.randrange(len(content))
        return content[:at] + chance.choice([b"", b"9", b"-", b"Z", b"\xff"]) + content[at + 1 :]

    for name in chance.choices(list(parts), k=60):
        gives_a_result_or_an_input_error(zipped(parts | {name: damaged(parts[name])}))
        gives_a_result_or_an_input_error(damaged(zipped(parts)))

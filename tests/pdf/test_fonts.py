"""Fonts that a file names without embedding them."""

import io
import pickle
import subprocess
import sys

import pytest
from PIL import Image

from ingest.blocks import text_of
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.pdf import read_pdf
from service.web.originals import draw_page, page_request
from tests.support.corpus import ROOT, fault_file
from tests.support.fontless import without_fonts
from tests.support.pdfs import rotated
from tests.support.raw_pdfs import cjk_font, one_by_one, raw_pdf, stream

TEXT = "令和七年まで有効"
MINCHO = raw_pdf(one_by_one(TEXT))


def fontless(module, function, data, before=""):
    """What the function gives for these bytes on a machine with no fonts."""
    script = f"import pickle, sys\n{before}\nfrom {module} import {function} as f\n"
    script += "pickle.dump(f(sys.stdin.buffer.read()), sys.stdout.buffer)"
    command = [*without_fonts(), sys.executable, "-c", script]
    return pickle.loads(subprocess.run(command, input=data, stdout=subprocess.PIPE, cwd=ROOT, check=True).stdout)


@pytest.mark.parametrize(
    ("name", "ordering", "encoding", "text"),
    [
        ("MS-Mincho", "Japan1", "UniJIS-UTF16-H", TEXT),
        ("SimSun", "GB1", "UniGB-UTF16-H", "电气产品标准"),
        ("MingLiU", "CNS1", "UniCNS-UTF16-H", "電氣產品標準"),
        ("Batang", "Korea1", "UniKS-UTF16-H", "전기용품"),
    ],
)
def test_a_font_that_is_not_embedded_is_read(name, ordering, encoding, text):
    layout = read_pdf(raw_pdf(one_by_one(text), cjk_font(name, ordering, encoding)))
    assert (text_of(layout.blocks), layout.problems) == (text, ())


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_ligature_keeps_all_its_letters(degrees):
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/ToUnicode 6 0 R>>"
    ligatures = stream("begincmap 2 beginbfchar <57> <006600660069> <4d> <00660066> endbfchar endcmap")
    layout = read_pdf(rotated(raw_pdf("BT /F 10 Tf 50 400 Td (oWce coMee) Tj ET", font, ligatures), degrees))
    assert (text_of(layout.blocks), layout.problems) == ("office coffee", ())


@pytest.mark.parametrize("name", ["Arial", "DejaVuSans", "NotoSerifCJKJP"])
def test_a_latin_font_is_measured_alike_whether_the_machine_has_it_or_not(name):
    font = f"<</Type/Font/Subtype/TrueType/BaseFont/{name}/Encoding/WinAnsiEncoding>>"
    data = raw_pdf("BT /F 10 Tf 50 400 Td (J60335-1 Waffle) Tj ET", font)
    layout = fontless("ingest.readers.pdf", "read_pdf", data)
    assert (text_of(layout.blocks), layout) == ("J60335-1 Waffle", read_pdf(data))


@pytest.mark.parametrize(("name", "count"), [("no-font-1", 1), ("no-font-2", 3)])
def test_real_files_give_their_comparisons_without_fonts(name, count):
    data = fault_file(f"pdf/{name}.pdf").read_bytes()
    layout = fontless("ingest.readers.pdf", "read_pdf", data)
    assert (len(find_ruled(layout.blocks)), layout.problems) == (count, ())
    assert layout == read_pdf(data)


def test_without_our_font_the_loss_is_reported():
    """This also shows that the machine's fonts are really out of sight."""
    off = "import ingest.readers.pdf.source as source; source.use_own_font = lambda: None"
    data = raw_pdf(one_by_one(TEXT) + "BT /H 10 Tf 50 300 Td (J60335-1) Tj ET")
    layout = fontless("ingest.readers.pdf", "read_pdf", data, off)
    assert text_of(layout.blocks) == "J60335-1"
    assert [(problem.message, problem.touches_facts) for problem in layout.problems] == [
        (f"Page 1 draws 8 character(s) that were not read: {TEXT}", True)
    ]


def test_the_viewer_draws_japanese_without_fonts():
    picture = fontless("service.web.originals", "draw_page", page_request(MINCHO, 1))
    image = Image.open(io.BytesIO(picture.png)).convert("L")
    scale = image.width / picture.width
    boxes = [(50 + 10 * index, 91, 60 + 10 * index, 101) for index in range(len(TEXT))]
    characters = [image.crop([round(side * scale) for side in box]) for box in boxes]
    assert all(character.getextrema()[0] < 50 for character in characters)
    assert len({character.tobytes() for character in characters}) == len(TEXT)  # not a row of empty boxes
    assert picture == draw_page(page_request(MINCHO, 1))

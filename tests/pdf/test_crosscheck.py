"""Text that a page draws and that was not read holds the document."""

import zlib

import pytest

from ingest.blocks import text_of
from ingest.readers.pdf import read_pdf
from tests.support.corpus import fault_file
from tests.support.pdfs import rotated
from tests.support.raw_pdfs import cjk_font, form, line, raw_pdf, stream, string

BODY = line("架空の規定", y=450)
UNCHECKED = "Page 1 is damaged or unusual, so it could not be checked for lost text."


def lost(content):
    """PDFium gives nothing for text whose stated replacement is a control character."""
    return f"/Span <</ActualText <01>>> BDC {content} EMC\n"


def holds(data):
    return [problem.message for problem in read_pdf(data).problems if problem.touches_facts]


def test_lost_characters_are_quoted_and_placed():
    layout = read_pdf(raw_pdf(BODY + lost(line("削除"))))
    (problem,) = layout.problems
    assert text_of(layout.blocks) == "架空の規定"
    assert (problem.message, problem.touches_facts) == ("Page 1 draws 2 character(s) that were not read: 削除", True)
    assert (problem.position.page, problem.position.box) == (1, (50, 91.2, 70, 101.2))


@pytest.mark.parametrize(
    "shown",
    [
        "(12) Tj",
        "<31 32>Tj",
        "[(1) -20 <32>] TJ",
        "(12) '",
        '0 0 (12) "',
        r"(\061\62) Tj",
        "(1\\\n2) Tj",
        "(12) % a remark )\nTj",
        "/H % a remark\n10 Tf (12) Tj",
        "ET q BT /F 10 Tf ET Q BT 50 400 Td (12) Tj",
        "ET BI /W 2 /H 1 /BPC 8 /CS /G ID (< EI BT 50 400 Td (12) Tj",
    ],
)
def test_a_loss_is_seen_however_the_text_is_written(shown):
    content = f"BT /H 10 Tf 50 400 Td {shown} ET\n"
    assert holds(raw_pdf(BODY + content)) == []
    assert holds(raw_pdf(BODY + lost(content))) == ["Page 1 draws 2 character(s) that were not read: 12"]


def test_a_loss_in_a_form_is_seen():
    data = raw_pdf("/X Do " + BODY + lost(line("項")), extra=form(lost(line("削除"))))
    (problem,) = read_pdf(data).problems
    assert (problem.message[-3:], problem.position.box) == ("削除項", (50, 91.2, 70, 201.2))


@pytest.mark.parametrize("degrees", [0, 90])
def test_a_lost_character_is_told_from_its_like_on_the_page(degrees):
    twice = line("規", y=400) + line("規", 50.3, y=400)
    (problem,) = read_pdf(rotated(raw_pdf(BODY + twice + lost(line("規", 60))), degrees)).problems
    assert problem.message == "Page 1 draws 1 character(s) that were not read: 規"
    assert problem.position.box == ((398.8, 60, 408.8, 70) if degrees else (60, 91.2, 70, 101.2))


def test_a_character_that_the_encoding_lacks_is_read_or_reported():
    for char in "กא☃𠀀":
        layout = read_pdf(raw_pdf(BODY + line(char)))
        reported = [problem.message[-1] for problem in layout.problems]
        assert reported == ([] if char in text_of(layout.blocks) else [char])


@pytest.mark.parametrize(
    "content",
    [
        line("太字") + line("太字", 50.3) + line("太字", 50.3, 400.3),
        line("隠れた字", state="3 Tr"),
        line("裁ち落とし", y=-50),
        line("　") + line(" ", 70),
        "/Span <</Lang (ja-JP)>> BDC EMC % (a remark) Tj\n",
    ],
    ids=["bold", "invisible", "off the page", "spaces", "other strings"],
)
@pytest.mark.parametrize("encoding", ["UniJIS-UTF16-H", "UniJIS-UTF16-V"])
def test_what_is_left_out_on_purpose_is_no_loss(content, encoding):
    assert holds(raw_pdf(BODY + content, cjk_font(encoding=encoding))) == []


def test_text_that_is_read_in_its_stated_spelling_is_no_loss():
    layout = read_pdf(raw_pdf(f"/Span <</ActualText (1st)>> BDC {line('第一')} EMC"))
    assert (text_of(layout.blocks), layout.problems) == ("1st", ())


def test_spaced_text_is_placed_where_it_is_drawn():
    spaced = f"BT /F 10 Tf 20 Tc 50 400 Td {string('一')} Tj {string('二')} Tj ET "
    (problem,) = read_pdf(raw_pdf(BODY + lost(spaced))).problems
    assert problem.position.box == (50, 91.2, 90, 101.2)


def packed(content, cut=0):
    data = zlib.compress(content.encode(), level=0)
    return raw_pdf(data[: len(data) - cut].decode("latin-1"), content_entries="/Filter/FlateDecode")


def test_a_stream_that_is_cut_short_holds_the_document():
    assert holds(packed(BODY + line("削除"))) == []
    assert holds(packed(BODY + line("削除"), cut=30)) == [UNCHECKED]


@pytest.mark.parametrize(
    "data",
    [
        raw_pdf(BODY + "/X Do"),
        raw_pdf(BODY + "/X Do", extra="6 0 R"),
        raw_pdf(BODY + "BT /Unknown 10 Tf 50 400 Td (12) Tj ET"),
        raw_pdf(BODY, cjk_font(cid_entries="/W[1 300000 1000]")),
        raw_pdf(BODY).replace(b"/Type/Page/", b"/Kind/Page/"),
    ],
    ids=["missing form", "circular reference", "missing font", "endless widths", "untyped page"],
)
def test_a_page_that_only_pdfium_reads_holds_the_document(data):
    assert holds(data) == [UNCHECKED]


def test_a_page_is_checked_under_a_branch_of_the_tree_and_with_inherited_fonts():
    content = BODY + lost(line("削除"))
    branched = raw_pdf(content, extra="<</Type/Pages/Count 1/Kids [3 0 R]>>").replace(b"Kids[3", b"Kids[6")
    heir = raw_pdf(content, extra="<</Type/Pages/Count 1/Kids[3 0 R]/Resources <</Font<</F 5 0 R>>>>>>")
    for old, new in ((b"Pages 2", b"Pages 6"), (b"Parent 2", b"Parent 6"), (b"/Resources<", b"/Disregard<")):
        heir = heir.replace(old, new)
    assert holds(branched) == holds(heir) == ["Page 1 draws 2 character(s) that were not read: 削除"]


def test_an_endless_character_map_is_not_spelt_out():
    font = cjk_font(ordering="Identity", encoding="Identity-H", entries="/ToUnicode 6 0 R")
    ranges = stream("begincmap 1 beginbfrange <000000> <0fffff> <00000041> endbfrange endcmap")
    assert UNCHECKED in holds(raw_pdf("BT /H 10 Tf 50 450 Td (12) Tj ET " + line("A"), font, ranges))


def test_text_that_only_pdfium_finds_holds_the_document():
    """pdfminer does not hand the font on to a form."""
    data = raw_pdf(
        BODY + "/F 10 Tf /X Do " + line("字", state="3 Tr"), extra=form(f"BT 50 400 Td {string('削除')} Tj ET")
    )
    assert holds(data) == ["Page 1 could not be checked for lost text, since a second reading missed this: 削除"]


@pytest.mark.parametrize("name", ["no-font-1", "run-on-heading", "saving-clause", "heads-erratum"])
def test_ordinary_pages_are_settled_by_the_tally_alone(name, monkeypatch):
    monkeypatch.delattr("ingest.readers.pdf.crosscheck._Placer")
    assert UNCHECKED[7:] not in "".join(holds(fault_file(f"pdf/{name}.pdf").read_bytes()))

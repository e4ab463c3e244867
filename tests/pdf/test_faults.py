"""Files and pages that cannot be read, or not wholly."""

import contextlib
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from ingest.blocks import text_of
from ingest.errors import FileTooLarge, InputError, UnreadableFile
from ingest.parsers.comparisons.agreement import check_agreement
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.pdf import read_pdf
from tests.support.pdfs import FONT, HEIGHT, WIDTH, Pen, document_pdf, sides_pdf


def mapped_pdf(*targets):
    """One line in a font whose characters 1, 2, … map to these, or to nothing where None."""
    pairs = [f"<{n:04x}> <{text.encode('utf-16-be').hex()}>" for n, text in enumerate(targets, 1) if text]
    cmap = f"begincmap {len(pairs)} beginbfchar {' '.join(pairs)} endbfchar endcmap"
    codes = "".join(f"{n:04x}" for n in range(1, len(targets) + 1))
    return f"""%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 500 500]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>> endobj
4 0 obj <<>> stream
BT /F 10 Tf 50 250 Td <{codes}> Tj ET
endstream endobj
5 0 obj <</Type/Font/Subtype/Type0/BaseFont/MadeUp/Encoding/Identity-H/ToUnicode 6 0 R/DescendantFonts[
<</Type/Font/Subtype/CIDFontType2/BaseFont/MadeUp/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)>>>>]>> endobj
6 0 obj <<>> stream
{cmap}
endstream endobj
trailer <</Root 1 0 R>>""".encode()


def scan(pen):
    pen.canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, WIDTH, HEIGHT)


def scan_with_hidden_text(pen):
    scan(pen)
    text = pen.canvas.beginText(50, 300)
    text.setTextRenderMode(3)
    text.textLine("what some OCR made of this page, right or wrong")
    pen.canvas.drawText(text)


def outlines(pen):
    for letter in range(12):
        path = pen.canvas.beginPath()
        path.moveTo(50 + 20 * letter, 300)
        for step in range(16):
            path.lineTo(50 + 20 * letter + step * (0.5 + letter / 30), 300 + 10 * (step % 2))
        pen.canvas.drawPath(path, stroke=0, fill=1)


def struck(pen):
    pen.text(50, 100, "令和九年まで有効")
    pen.across(104.5, 50, 122)


def unruled(pen):
    for x, head in ((200, "改正後"), (600, "改正前")):
        pen.text(x, 100, head)
        pen.text(x, 120, "本文")


def white(pen):
    pen.canvas.setFillColor("#ffffff")
    pen.text(50, 100, "令和九年まで有効")


def test_radical_look_alikes_become_the_characters_they_look_like():
    assert text_of(read_pdf(mapped_pdf("\u2f00", "\u2ed1", "\u2f3e", "１", "𠮷")).blocks) == "一長戸１𠮷"


@pytest.mark.parametrize("invisible", ["\u200b", "\U000e0001"])
def test_a_format_character_is_left_out_in_any_plane(invisible):
    layout = read_pdf(mapped_pdf(invisible, "第", "１", "条"))
    assert (text_of(layout.blocks), layout.problems) == ("第１条", ())


@pytest.mark.parametrize("target", [None, "\ue000"])
def test_an_unmapped_glyph_is_named_and_keeps_its_place(target):
    layout = read_pdf(mapped_pdf("第", target, "条"))
    assert text_of(layout.blocks) == "第\ufffd条"
    assert [("1 unmapped" in p.message, p.position.page, p.touches_facts) for p in layout.problems] == [(True, 1, True)]


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (scan, "scan"),
        (scan_with_hidden_text, "scan"),
        (outlines, "outlines"),
        (struck, "struck through"),
        (unruled, "no rules"),
        (white, "white text"),
    ],
)
def test_a_page_that_would_be_misread_is_named(draw, cause):
    pen = Pen()
    pen.text(50, 50, "読める頁")
    pen.next_page()
    draw(pen)
    (problem,) = read_pdf(pen.pdf()).problems
    assert cause in problem.message
    assert (problem.position.page, problem.touches_facts) == (2, True)


@pytest.mark.parametrize(
    ("draw", "cause"), [(scan, "scan"), (outlines, "outlines"), (Pen.next_page, "no readable text")]
)
def test_a_file_with_nothing_readable_is_refused(draw, cause):
    draw(pen := Pen())
    with pytest.raises(UnreadableFile, match=cause):
        read_pdf(pen.pdf())


def test_white_text_on_a_colour_is_ordinary_text():
    pen = Pen()
    pen.fill(40, 90, 200, 120, "#000080")
    white(pen)
    layout = read_pdf(pen.pdf())
    assert (text_of(layout.blocks), layout.problems) == ("令和九年まで有効", ())


@pytest.mark.parametrize("degrees", [0, 45])
def test_a_watermark_is_named_and_kept_out_of_the_text(degrees):
    pen, lines = Pen(), ["第一の規定は有効とする", "第二の規定は削る", "第三の規定を加える"]
    for index, line in enumerate(lines):
        pen.text(300, 280 + 13 * index, line)
    pen.canvas.translate(340, 260)
    pen.canvas.rotate(degrees)
    pen.canvas.setFont(FONT, 100)
    pen.canvas.drawString(0, 0, "草案")
    layout = read_pdf(pen.pdf())
    assert [block.text for block in layout.blocks] == lines
    assert [(p.message.endswith("left out: 草案"), p.touches_facts) for p in layout.problems] == [(True, True)]


def test_a_file_of_unmapped_glyphs_is_refused():
    with pytest.raises(UnreadableFile, match="unmapped"):
        read_pdf(mapped_pdf(None, None))


@pytest.mark.parametrize("data", [b"", b"%PDF-1.7\n", b"plain text", document_pdf("本文")[:200]], ids=len)
def test_a_broken_file_is_refused(data):
    with pytest.raises(UnreadableFile, match="broken"):
        read_pdf(data)


def test_only_a_real_password_locks_a_file():
    def locked(password):
        pen = Pen(encrypt=StandardEncryption(password, "owner", canCopy=0, strength=128))
        pen.text(50, 50, "本文")
        return pen.pdf()

    assert text_of(read_pdf(locked("")).blocks) == "本文"
    with pytest.raises(UnreadableFile, match="password"):
        read_pdf(locked("secret"))


def test_progress_counts_pages_and_too_many_are_refused_before_any():
    data, calls = document_pdf(*["行"] * 50), []
    with pytest.raises(FileTooLarge, match="2 pages"):
        read_pdf(data, max_pages=1, progress=lambda *call: calls.append(call))
    assert read_pdf(data, max_pages=2, progress=lambda *call: calls.append(call)).pages == 2
    assert calls == [(1, 2), (2, 2)]


def test_threads_read_at_once():
    files = [document_pdf(*[f"文書{n}"] * 100) for n in range(8)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(read_pdf, files)) == [read_pdf(data) for data in files]


def read_whole(data):
    layout = read_pdf(data)
    for comparison in find_ruled(layout.blocks):
        check_agreement(comparison)
    return layout


@pytest.mark.slow
def test_mutated_files_give_a_result_or_a_typed_error(monkeypatch):
    monkeypatch.setattr("reportlab.rl_config.pageCompression", 0)
    side = ["第一条　<u>架空</u>の規定", [("番号", "題"), ("J1", "<u>甲</u>"), ("J2", "乙")]]
    original, chance, results = sides_pdf(side, side), random.Random(1), 0
    for _ in range(150):
        data = bytearray(original)
        for _ in range(chance.choice((1, 10, 60))):
            at = chance.randrange(len(data))
            data[at : at + chance.choice((0, 1, 1, 20))] = chance.choice((b"-", b"0", b"9", b"99999999", b" ", b"\xff"))
        with contextlib.suppress(InputError):
            results += bool(read_whole(bytes(data)).blocks)
    assert 30 < results < 150


@pytest.mark.parametrize("seed", range(40))
def test_no_tangle_of_rules_loses_or_repeats_a_character(seed):
    chance, pen = random.Random(seed), Pen()
    chars = list("亜唖娃阿哀愛挨姶逢葵茜穐悪握渥旭葦芦鯵梓圧斡扱宛姐虻飴絢綾鮎")
    for page in (chars[:15], chars[15:]):
        for _ in range(chance.randrange(30)):
            at, *ends = (100 + 40 * chance.randrange(9) + chance.choice((0, 0, 0, 1.5, 3)) for _ in range(3))
            chance.choice((pen.across, pen.down))(at, *sorted(ends))
        if seed % 2:
            pen.grid((100, 260, 420), (80, 100, 420))
        for char in page:
            pen.text(chance.uniform(90, 430), chance.uniform(90, 430), char)
        pen.next_page()
    assert sorted("".join(text_of(read_whole(pen.pdf()).blocks).split())) == sorted(chars)

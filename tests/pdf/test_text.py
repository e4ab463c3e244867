"""Paragraphs, their marks and their places, on made-up pages."""

import pypdfium2
import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from ingest.blocks import paragraphs
from ingest.readers.pdf import read_pdf
from tests.support.pdfs import FONT, HEIGHT, WIDTH, Pen, document_pdf, rotated, sides_pdf

LONG = "この通達は架空のものであり、試験のためだけに作られた。" * 8


def texts(data):
    return [paragraph.text for paragraph in paragraphs(read_pdf(data).blocks)]


def test_wrapped_lines_are_joined_and_short_lines_are_not():
    lines = ["20990101保局第1号", "令和81年1月1日", LONG, "附則", "IEC 60335-2-2 and its amendments apply " * 9 + "too"]
    assert texts(document_pdf(*lines)) == lines


def test_lines_set_to_the_right_margin_stay_apart():
    pen = Pen()
    pen.text(700, 50, "架空保局第１２３４号")
    pen.text(709, 63, "令和８１年１月１日")
    pen.text(50, 76, "本文")
    assert texts(pen.pdf()) == ["架空保局第１２３４号", "令和８１年１月１日", "本文"]


def test_a_paragraph_runs_over_a_page_without_the_page_number():
    assert texts(document_pdf(*["行"] * 37, LONG))[37:] == [LONG]


def test_a_number_in_the_last_cell_of_a_page_is_no_page_number():
    pen = Pen()
    pen.grid((50, 200), (500, 530, 560))
    pen.text(60, 510, "数")
    pen.text(60, 540, "12")
    assert texts(pen.pdf()) == ["数", "12"]


def test_a_number_that_ends_the_text_of_a_page_is_no_page_number():
    pen = Pen()
    pen.text(50, 520, "期限は次の年とする")
    pen.text(50, 533, "2099")
    assert texts(pen.pdf()) == ["期限は次の年とする", "2099"]


def test_a_page_number_just_under_a_cell_is_left_out():
    pen = Pen()
    pen.grid((400, 600), (500, 532))
    pen.text(410, 520, "末行")
    pen.text(415, 535, "12")
    assert texts(pen.pdf()) == ["末行"]


@pytest.mark.parametrize("figures", [["56", "46"], ["2.5W", "1.5W"], ["91点", "53点"]])
def test_figures_set_to_the_right_of_a_narrow_cell_stay_apart(figures):
    pen = Pen()
    pen.grid((150, 192), (50, 100))
    for line, figure in enumerate(figures):
        pen.text(188 - stringWidth(figure, FONT, 9), 54 + 13 * line, figure)
    assert texts(pen.pdf()) == figures


def test_an_exponent_does_not_lengthen_its_number():
    pen = Pen()
    pen.text(50, 54, "10", size=12)
    pen.text(62, 52, "12", size=7)
    pen.text(69, 54, "回まで", size=12)
    assert texts(pen.pdf()) == ["10¹²回まで"]


def test_an_underline_runs_over_a_line_end():
    (paragraph,) = read_pdf(document_pdf(f"前<u>{LONG}</u>後<u>2</u>")).blocks
    assert paragraph.marked == [LONG, "2"]


@pytest.mark.parametrize("offset", [0, 0.3, 0.9])
def test_characters_drawn_twice_for_bold_count_once(offset):
    pen = Pen()
    pen.text(50, 50, "J11001 ここ")
    for line in range(8):
        pen.text(50, 100 + 30 * line, "別の行")
    pen.text(50 + offset, 50 + offset / 2, "J11001 ここ")
    assert texts(pen.pdf())[0] == "J11001 ここ"


def test_ruby_is_left_out_and_small_print_is_not():
    pen = Pen()
    pen.text(62, 44, "ちゅう", size=5)
    pen.text(50, 50, "業厨房", size=12)
    pen.text(50, 90, "ただしがき", size=5)
    assert texts(pen.pdf()) == ["業厨房", "ただしがき"]


def test_vertical_writing_reads_from_the_right():
    pen = Pen()
    for column, line in enumerate(["架空省令第一号", "令和八十一年"]):
        for row, char in enumerate(line):
            pen.text(700 - 30 * column, 50 + 12 * row, char, size=12)
    assert texts(pen.pdf()) == ["架空省令第一号", "令和八十一年"]


def test_a_vertical_cell_on_a_horizontal_page():
    pen = Pen()
    pen.grid((50, 90, 400), (50, 94))
    for index, char in enumerate("電気用品の名称"):
        pen.text(72 - 13 * (index // 4), 54 + 9 * (index % 4), char)
    pen.text(100, 60, "横に書かれた文字のほうが多い頁である")
    assert texts(pen.pdf())[0] == "電気用品の名称"


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_a_turned_page_reads_the_same_and_its_boxes_cover_the_ink(degrees):
    upright = sides_pdf(["第一条", "<u>新しい</u>規定"], ["第一条", "<u>古い</u>規定"])
    data = rotated(upright, degrees)
    found = list(paragraphs(read_pdf(data).blocks))
    assert [(p.text, p.marked) for p in found] == [(p.text, p.marked) for p in paragraphs(read_pdf(upright).blocks)]
    with pypdfium2.PdfDocument(data) as document:
        image = document[0].render().to_pil().convert("L")
    left, top, right, bottom = next(p for p in found if p.marked).position.box
    assert sorted((right - left, bottom - top)) == pytest.approx([9, 45], abs=1)
    assert image.crop((left - 2, top - 2, right + 2, bottom + 2)).getextrema()[0] < 200


def test_boxes_are_measured_from_the_cropped_page():
    pen = Pen(cropBox=(40, 0, WIDTH, HEIGHT - 30))
    pen.text(50, 50, "本文")
    pen.text(0, 5, "裁ち落とし")
    (paragraph,) = read_pdf(pen.pdf()).blocks
    assert paragraph.position.box == pytest.approx((10, 20, 28, 29), abs=0.3)


def test_text_and_rules_in_a_scaled_form_are_read():
    pen = Pen()
    pen.canvas.beginForm("table")
    pen.grid((50, 150, 250), (50, 80))
    pen.canvas.setFont(FONT, 18)
    pen.canvas.drawString(160, HEIGHT - 72, "右")
    pen.canvas.endForm()
    pen.canvas.scale(0.5, 0.5)
    pen.canvas.doForm("table")
    (table,) = read_pdf(pen.pdf()).blocks
    assert table.rows[0].texts == ["", "右"]
    assert table.position.box == pytest.approx((25, 322.5, 125, 337.5), abs=0.3)

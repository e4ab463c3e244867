"""Brackets that are drawn as lines, or set across a vertical line. The real files' values are model-labelled."""

import pytest

from ingest.blocks import paragraphs
from ingest.readers.pdf import read_pdf
from tests.support.corpus import fault_file
from tests.support.pdfs import FONT, HEIGHT, Pen


def marks(data):
    return [run for paragraph in paragraphs(read_pdf(data).blocks) for run in paragraph.marked]


def two_lines():
    pen = Pen()
    pen.text(52, 54, "<u>架空</u>の文")
    pen.text(52, 68, "得た点数")
    return pen


@pytest.mark.parametrize(("arms", "length"), [((50, 79), 10), ((79,), 10), ((50, 79), 60)])
def test_a_drawn_brackets_arm_is_no_underline(arms, length):
    pen = two_lines()
    pen.down(50, 50, 79)
    for y in arms:
        pen.across(y, 50, 50 + length)
    assert marks(pen.pdf()) == ["架空"]


def test_the_foot_of_a_rounded_box_is_no_underline():
    pen = two_lines()
    pen.canvas.roundRect(44, HEIGHT - 79, 80, 34, 6)
    assert marks(pen.pdf()) == ["架空"]


def test_an_underline_that_touches_a_rule_is_still_one():
    pen = two_lines()
    pen.down(50, 50, 100)
    pen.across(79, 50, 60)
    assert marks(pen.pdf()) == ["架空", "得"]


@pytest.mark.parametrize(
    ("number", "read"), [("（二）", "㈡"), ("（十一）", "（十一）"), ("（イ）", "（イ）"), ("１２", "１２")]
)
def test_a_number_set_across_a_vertical_line_is_one_character(number, read):
    pen = Pen()
    squeezed = pen.canvas.beginText(698, HEIGHT - 150 - 0.88 * 12)
    squeezed.setFont(FONT, 12)
    squeezed.setHorizScale(100 * 16 / (12 * len(number)))
    squeezed.textOut(number)
    squeezed.setHorizScale(100)
    pen.canvas.drawText(squeezed)
    for row, char in enumerate("架空調整食の例"):
        pen.text(700, 174 + 12 * row, char, size=12)
    pen.down(714, 150, 258)
    layout = read_pdf(pen.pdf())
    text = f"{read} 架空調整食の例"
    assert [(block.text, block.marked) for block in layout.blocks] == [(text, [text])]
    assert not layout.problems


def test_a_real_number_in_brackets_across_a_vertical_line():
    layout = read_pdf(fault_file("pdf/vertical-bracket*").read_bytes())
    found = [(paragraph.text, paragraph.marked) for paragraph in paragraphs(layout.blocks)]
    assert ("㈠ 治療食", ["㈠", "治療食"]) in found
    assert found[found.index(("㈡ 嚥下調整食", ["㈡", "嚥下調整食"])) + 1][0].startswith("摂食機能")
    assert not layout.problems


def test_a_real_drawn_bracket_marks_nothing():
    data = fault_file("pdf/drawn-bracket*").read_bytes()
    assert any(paragraph.text.endswith("加算して得た点数とする。") for paragraph in paragraphs(read_pdf(data).blocks))
    assert marks(data) == []

"""Where a full line ends and where it wraps: on made-up pages, and on real ones with model-labelled values."""

import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from ingest.blocks import Table, paragraphs, text_of
from ingest.parsers.comparisons.ruled import find_ruled
from ingest.readers.pdf import read_pdf
from tests.support.corpus import corpus_file, fault_file
from tests.support.pdfs import FONT, Pen, sides_pdf

LEFT, RIGHT, CENTRED = 0, 1, 0.5


def full(start, end="", length=20):
    return start + "架" * (length - len(start) - len(end)) + end


def row_of(*cells):
    """The paragraphs in each cell of one row. A cell is its width in ems, its alignment and its lines.

    A line's leading full-width spaces indent it, and a tab moves the rest of it to the right.
    """
    pen, xs = Pen(), [50]
    for ems, alignment, lines in cells:
        left, right = xs[-1] + 5, xs[-1] + 5 + 9 * ems
        for number, line in enumerate(lines):
            text, _, value = line.partition("\t")
            pen.text(left + alignment * (right - left - stringWidth(text, FONT, 9)), 54 + 12 * number, text)
            pen.text(right - stringWidth(value, FONT, 9), 54 + 12 * number, value)
        xs.append(right + 5)
    pen.grid(xs, (50, 150))
    (table,) = read_pdf(pen.pdf()).blocks
    return [text.split("\n") for text in table.rows[0].texts]


def cell_of(*lines):
    return row_of((20, LEFT, lines))[0]


def pairs_of(data):
    (comparison,) = find_ruled(read_pdf(data).blocks)
    return [(text_of(pair.new), text_of(pair.old)) for pair in comparison.pairs]


def test_lines_set_to_the_right_stay_apart():
    assert row_of((9, RIGHT, ["甲形のもの", "乙種架空品", "丙"])) == [["甲形のもの", "乙種架空品", "丙"]]


def test_a_centred_line_has_room_on_both_sides():
    assert row_of((7, CENTRED, ["架空試験器", "甲種"])) == [["架空試験器", "甲種"]]


@pytest.mark.parametrize("alignment", [LEFT, RIGHT, CENTRED])
def test_a_full_line_wraps_however_it_is_aligned(alignment):
    assert row_of((7, alignment, ["架空製造株式会", "社"])) == [["架空製造株式会社"]]


def test_lines_that_differ_only_in_their_figures_stay_apart():
    assert row_of((6, LEFT, ["架空錠１２Ｗ", "架空錠５０Ｗ"])) == [["架空錠１２Ｗ", "架空錠５０Ｗ"]]


def test_a_neighbours_entries_part_like_lines_but_not_a_wrapped_name():
    names, maker, prices = ["架空注射液甲", "架空注射液乙"], ["架空製造株式", "会社"], ["５円", "９円"]
    assert row_of((6, LEFT, names), (6, LEFT, maker), (6, LEFT, prices)) == [names, ["架空製造株式会社"], prices]


def test_a_blank_line_beside_a_neighbours_entry_parts_two_lines():
    codes, kinds = ["内甲", "", "注乙"], ["その他の架空", "用薬", "眼科用剤"]
    assert row_of((2, LEFT, codes), (6, LEFT, kinds)) == [["内甲", "注乙"], ["その他の架空用薬", "眼科用剤"]]


def test_two_lines_of_one_length_do_not_pass_for_a_margin():
    lines = [full("甲", length=17), full("乙", length=17)]
    assert cell_of(*lines) == lines


@pytest.mark.parametrize(
    "lines",
    [
        ["大きいもの\t77点", "小さいもの\t48点", "備考"],
        [full("甲", "　１２点"), "算定要件"],
        [full("目次", "……………９"), "総則"],
        [full("甲", "　（略）"), "乙種"],
        [full("【", "】"), "算定要件"],
        [full("イ"), "ロ乙種"],
        [full("（１）"), "（２）乙種"],
        [full("・"), "・乙種"],
        [full("１．１　"), "１．２　乙種"],
        [full("Ｋ７３５－２　"), "Ｋ７３５－３　乙種"],
        [full("　　ハ　"), "注１　乙種"],
        [full("甲", "。"), "ａ　乙種"],
        [full("甲"), "注１～１０　（略）"],
    ],
    ids=lambda lines: lines[0][:2] + lines[1][:4],
)
def test_a_full_line_ends_where_its_value_or_the_next_items_number_shows(lines):
    assert cell_of(*lines) == [line.strip().replace("\t", " ") for line in lines]


@pytest.mark.parametrize(
    "lines",
    [
        [full("（１）"), "（２）に掲げるもの"],
        [full("イ　", "、"), "ロ及びハ"],
        [full("イ　", "ゼ"), "ロ点"],
        [full("１　"), "２０例以上"],
        [full("ム　", "　２"), "　硬化療法"],
        [full("甲", "　１２点"), "を加算する。"],
        [full("注１　"), full("　", "「"), "　イ　架空」の例"],
        [full("　甲"), full("乙", "）"), "以下同じ。"],
    ],
    ids=lambda lines: lines[0][:2] + lines[-1][:4],
)
def test_a_reference_or_a_figure_at_a_wrap_does_not_end_the_sentence(lines):
    assert cell_of(*lines) == ["".join(line.strip() for line in lines)]


def test_a_first_lines_indent_parts_it_from_a_full_heading():
    heading, first = full("第１　", "基準"), full("次", length=18)
    assert cell_of(heading, f"　　{first}", "　残り。") == [heading, f"{first}残り。"]


def test_an_item_under_a_hanging_indent_is_its_own():
    first, second = full("注１　"), full("", "場合", length=19)
    assert cell_of(first, f"　{second}", "　イ　乙種") == [first + second, "イ　乙種"]


def test_half_an_em_is_a_space_after_a_number_or_between_a_cells_words():
    pen = Pen()
    pen.grid((45, 200), (45, 70))
    for x, text in ((50, "イ"), (63.5, "架空品"), (95, "試験品")):
        pen.text(x, 50, text)
    assert text_of(read_pdf(pen.pdf()).blocks) == "イ 架空品 試験品"


def test_the_other_side_shows_where_a_full_heading_ends():
    heading, text = full("架空の見出し", length=41), "短期間に二回に限り算定する。"
    found = pairs_of(sides_pdf([heading, f"<u>（１）</u>　{text}"], [heading, text]))
    assert found == [(heading, heading), (f"（１）　{text}", text)]


def test_words_added_at_the_end_of_a_full_line_stay_in_their_paragraph():
    text = full("架空の文", length=41)
    found = pairs_of(sides_pdf([f"{text}<u>並列機器</u>", "次の文"], [text, "\n次の文"]))
    assert found == [(f"{text}並列機器", text), ("次の文", "次の文")]


@pytest.mark.parametrize(("mark", "seams"), [("", (20,)), (" ", ())])
def test_a_join_is_in_doubt_unless_a_space_marks_the_paragraphs_end(mark, seams):
    pen = Pen()
    pen.grid((50, 240), (50, 100))
    pen.text(55, 54, full("甲"))
    pen.text(55, 66, f"残り{mark}")
    assert [paragraph.seams for paragraph in paragraphs(read_pdf(pen.pdf()).blocks)] == [seams]


def test_real_lines_set_to_the_right_of_a_cell():
    blocks = read_pdf(fault_file("pdf/run-on-cell*").read_bytes()).blocks
    (table,) = (block for block in blocks if isinstance(block, Table))
    rows = [[text.split("\n") for text in row.texts] for row in table.rows]
    assert rows[1][3:5] == [["日本新薬株式会社"], ["0.2mg1錠", "0.4mg1錠"]]
    assert all(len(row[1]) == len(row[4]) == len(row[5]) and len(row[8]) == len(row[9]) for row in rows[1:])
    assert [len(row[4]) for row in rows[1:]] == [2, 5, 1, 3, 1, 1, 1, 2, 2]
    assert all(len(row[2]) == 1 for row in rows)


def test_real_items_with_their_points_at_the_margin():
    found = pairs_of(fault_file("pdf/run-on-items*").read_bytes())
    assert found[7:10] == [
        ("イ 大臼歯 77点", "イ 大臼歯 76点"),
        ("ロ 小臼歯・前歯 48点", "ロ 小臼歯・前歯 47点"),
        ("(2) （略）", "(2) （略）"),
    ]
    assert found[-1] == ("ｂ 複雑なもの 759点", "ｂ 複雑なもの 700点")


def test_a_real_heading_that_fills_its_line():
    found = pairs_of(fault_file("pdf/run-on-heading*").read_bytes())
    heading = "Ｋ７３５－２ 小腸・結腸狭窄部拡張術（内視鏡によるもの）"
    new, old = found[found.index((heading, heading)) + 1]
    assert new == f"（１） {old}"
    assert old.startswith("短期間又は")
    assert old.endswith("記載すること。")


def test_a_real_line_that_one_side_wraps_early_does_not_part_the_other():
    text = text_of(read_pdf(corpus_file("pdf/h04*").read_bytes()).blocks)
    assert "（１） 経尿道的前立腺吊上術は、前立腺用インプラントを用いて実施した場合に算定する。" in text

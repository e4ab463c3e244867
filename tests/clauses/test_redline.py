import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.notation.text import squeeze
from ingest.redline.misreads import plain
from ingest.redline.table import table_redline
from ingest.redline.text import redline

SEEDED = settings(derandomize=True, max_examples=300, deadline=None, database=None)
WORDS = [
    "周波数",
    "の",
    "は",
    "以下",
    "。",
    "、",
    "18",
    "1",
    "GHz",
    "ＧＨｚ",
    " ",
    "\n",
    "ｶﾞｽ",
    "ガス",
    "(",
    "）",
    "-",
    ".",
    "三十",
    "㎜",
]
texts = st.lists(st.sampled_from(WORDS), max_size=25).map("".join) | st.text(max_size=20)


def shown(old, new):
    marks = {"equal": "{}", "delete": "[{}]", "insert": "<{}>"}
    return "".join(marks[segment.kind].format(segment.text) for segment in redline(old, new))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("526.5kHz以上18GHz以下", "526.5kHz以上1GHz以下", "526.5kHz以上[18GHz]<1GHz>以下"),
        ("上限は1,000 Wとする", "上限は1,500Wとする", "上限は[1,000 W]<1,500W>とする"),
        ("JIS B 9523(1987)による", "JIS X 6933(2003)による", "JIS [B 9523(1987)]<X 6933(2003)>による"),
        ("J60335-2-2を適用", "J60335-2-21を適用", "[J60335-2-2]<J60335-2-21>を適用"),
        ("五月三十日まで", "五月三十一日まで", "五月[三十]<三十一>日まで"),
        ("コンセントを使う", "コンデンサを使う", "[コンセント]<コンデンサ>を使う"),
        ("I S M用で１０ｍのｶﾞｽ管は可", "ISM用で10 mのガス管は不可", "ISM用で10 mのガス管は<不>可"),
        ("低いこと。再測定すること。", "低いこと。", "低いこと。[再測定すること。]"),
        (
            "機器は、床の上に置く。",
            "機器は、専用の台に固定して置く。",
            "機器は、[床の上に]<専用の台に固定して>置く。",
        ),
        ("the limit applies", "the limits apply", "the [limit applies]<limits apply>"),
        ("", "新しい文", "<新しい文>"),
    ],
)
def test_a_redline_reads_as_whole_words(old, new, expected):
    assert shown(old, new) == expected


@SEEDED
@given(texts, texts)
def test_segments_rebuild_both_texts_and_equal_ones_are_equal(old, new):
    segments = redline(old, new)
    assert "".join(segment.old for segment in segments) == old
    assert "".join(segment.new for segment in segments) == new
    assert all(squeeze(s.old) == squeeze(s.new) for s in segments if s.kind == "equal")
    assert all(not (s.old if s.kind == "insert" else s.new) for s in segments if s.kind != "equal")
    assert any(s.kind != "equal" for s in segments) == (squeeze(old) != squeeze(new))


@SEEDED
@given(texts, st.integers(0, 9999), st.integers(0, 9999), texts)
def test_a_changed_number_is_the_only_change_and_is_whole(before, old, new, after):
    segments = redline(f"{before}値{old}Hz以{after}", f"{before}値{new}Hz以{after}")
    changed = [segment.text for segment in segments if segment.kind != "equal"]
    assert changed == ([] if old == new else [f"{old}Hz", f"{new}Hz"])


def test_a_middle_dot_is_a_misread_between_words_but_not_in_a_number():
    assert plain("コード・リール") == plain("コードリール")
    assert plain("1・5mm") != plain("15mm")


LIMITS = [
    ["周波数", "30m", "10m", "3m"],
    ["低域", "30", "50", "-"],
    ["中域", "40", "55", "-"],
    ["高域", "40", "50", "60"],
]


def test_a_column_of_placeholders_is_a_dropped_column():
    lines = table_redline(LIMITS, [[*row[:3], "(削る)"] for row in LIMITS[:3]])
    assert (lines.removed_columns, lines.removed_rows, lines.cells) == ([3], [3], ())
    assert (lines.added_columns, lines.added_rows) == ([], [])


def test_a_changed_cell_has_its_places_and_its_redline():
    new = [LIMITS[0], ["最低域", "20", "45", "70"], LIMITS[1], ["中域", "４０", "52", "(略)"], LIMITS[3]]
    lines = table_redline(LIMITS, new)
    (cell,) = lines.cells
    assert (lines.added_rows, cell.old, cell.new) == ([1], (2, 2), (3, 2))
    assert [segment.text for segment in cell.segments] == ["55", "52"]


grids = st.lists(st.lists(st.sampled_from(["", "30", "40", "甲", "乙丙"]), max_size=4), max_size=5)


@SEEDED
@given(grids, grids)
def test_a_table_redline_accounts_for_every_printed_cell(old, new):
    lines = table_redline(old, new)
    rows, columns = ({j: i for i, j in links} for links in (lines.rows, lines.columns))
    changed = {cell.new: "".join(segment.new for segment in cell.segments) for cell in lines.cells}
    for r, row in enumerate(new):
        for c, text in enumerate(row):
            if text and rows[r] is not None and columns[c] is not None:
                assert text == (changed[r, c] if (r, c) in changed else old[rows[r]][columns[c]])
    assert [i for i, _ in lines.rows if i is not None] == [i for i, row in enumerate(old) if any(row)]
    assert not table_redline(old, old).changed


@SEEDED
@given(st.integers(2, 6), st.integers(2, 6), st.data())
def test_any_row_and_column_taken_out_are_found(height, width, data):
    row, column = data.draw(st.integers(0, height - 1)), data.draw(st.integers(0, width - 1))
    old = [[f"{r}の{c}" for c in range(width)] for r in range(height)]
    new = [[text for c, text in enumerate(line) if c != column] for r, line in enumerate(old) if r != row]
    lines, back = table_redline(old, new), table_redline(new, old)
    assert (lines.removed_rows, lines.removed_columns, lines.cells) == ([row], [column], ())
    assert (back.added_rows, back.added_columns) == ([row], [column])

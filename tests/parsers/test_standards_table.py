"""別表第十二 in the forms that users keep it in. The small tables are made up."""

import csv
import io
from collections import Counter
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.styles import PatternFill

from ingest.errors import InputError
from ingest.extraction import extract
from ingest.notation.text import squeeze
from ingest.rows import read_row
from ingest.statements import Consolidated
from tests.parsers.reading import faults, read
from tests.support import madeup
from tests.support.corpus import corpus_file
from tests.support.madeup import row

ROWS = [row("J60065(H20)", "2025-08-30"), row("J60065(2022)", jis_year=2021)]
HEADS = ["基準番号", "表題", "本文", "備考"]
WANTED = [("J60065(H20)", date(2025, 8, 30), "JISC60065:2010"), ("J60065(2022)", None, "JISC60065:2021")]
WIDE = str.maketrans({code: code + 0xFEE0 for code in range(0x21, 0x7F)})


def facts(content):
    found = read(content)
    assert (found.kind, found.problems) == ("consolidated", [])
    assert len({one.line for one in found.standards} - {None}) == len(found.standards)
    return [(one.id, one.valid_until, squeeze(one.text)) for one in found.standards]


def as_csv(rows, **dialect):
    csv.writer(out := io.StringIO(), **dialect).writerows(rows)
    return out.getvalue()


def as_xlsx(rows, fills=()):
    book = openpyxl.Workbook()
    for cells in rows:
        book.active.append(cells)
    for number, colour in fills:
        for cell in book.active[number]:
            cell.fill = PatternFill("solid", fgColor=colour)
    book.save(out := io.BytesIO())
    return out.getvalue()


FORMS = {
    "text": lambda: madeup.table(ROWS),
    "markdown": lambda: "\n".join("| " + " | ".join(cells) + " |" for cells in [HEADS, ["---"] * 4, *ROWS]).encode(),
    "html": lambda: (
        "<html><body><table>" + "".join("<tr><td>" + "<td>".join(cells) for cells in [HEADS, *ROWS]) + "</table>"
    ).encode(),
    "cp932 with a title and empty rows": lambda: as_csv([["規格の一覧"], [], HEADS, ROWS[0], [""] * 4, ROWS[1]]).encode(
        "cp932"
    ),
    "utf-16 tsv": lambda: as_csv([HEADS, *ROWS], delimiter="\t").encode("utf-16"),
    "euc-jp": lambda: as_csv([HEADS, *ROWS], lineterminator="\r").encode("euc_jp"),
    "reordered": lambda: as_csv([cells[::-1] for cells in [HEADS, *ROWS]]).encode("utf-8-sig"),
    "full-width": lambda: as_csv([[cell.translate(WIDE) for cell in cells] for cells in [HEADS, *ROWS]]).encode(),
    "own column": lambda: as_csv([["担当", *HEADS], *(["品証", *cells] for cells in ROWS)]).encode(),
    "xlsx": lambda: as_xlsx([["別表第十二 国際規格等に準拠した基準"], [], HEADS, *ROWS]),
    "xlsx dates": lambda: as_xlsx([[*HEADS, "有効期限"], [*row(ROWS[0][0]), date(2025, 8, 30)], ROWS[1]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_rows(form):
    assert facts(FORMS[form]()) == WANTED


def test_a_row_split_by_a_page_is_joined():
    content = (
        madeup.table([("J60065", "架空の", "JIS C 60065:2010", "")])
        + "\n(H20)\t機器\t\t令和7年8月30日まで有効\n".encode()
    )
    assert facts(content) == WANTED[:1]
    assert read(content).standards[0].title == "架空の機器"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(madeup.table([ROWS[0], ROWS[0]]), "listed twice"),
     (madeup.table([ROWS[0], ("", *ROWS[1][1:])]), "no edition number"),
     (madeup.table([ROWS[0]]) + b"\n" + " ".join(ROWS[1]).encode(), "outside the table"),
     (madeup.table([(*ROWS[1], "令和7年8月30日まで有効")]), "under no column head"),
     (as_csv([[*cells[:2], cells[3]] for cells in [HEADS, *ROWS]]).encode(), "no column headed 本文"),
     (as_csv([cells[:3] for cells in [HEADS, *ROWS]]).encode(), "no column headed 備考"),
     (as_csv([[*HEADS, "有効期限"], [*ROWS[0], "2025/8/31"]]).encode(), "two end dates"),
     (as_xlsx([HEADS, *ROWS], [(3, "D9D9D9")]), "no legend says that grey means deleted"),
     (madeup.table(ROWS) + "\n※J60065(2022)は、令和8年3月31日をもって廃止する。".encode(), "may set an end date"),
     (madeup.table(ROWS).replace("関する基準".encode(), "関する基準(令和8年3月31日まで有効)".encode()), "may set an end date"),
     (madeup.table(ROWS[:1]) + ("\n別紙28\n\n" + "\t".join(ROWS[1])).encode(), "under no column heads"),
     (as_csv([[*HEADS, "状態"], [*ROWS[1], "廃止"]]).encode(), "says '廃止'"),
     (as_csv([[*HEADS, "改正前の使用期限"], [*ROWS[1], "2025/8/30"]]).encode(), "holds a date")],
)  # fmt: skip
def test_what_cannot_be_read_touches_facts(content, cause):
    assert cause in faults(read(content))


def test_shading_marks_rows():
    found = read(as_xlsx([HEADS, *ROWS], [(2, "BFBFBF"), (3, "CCECFF")]))
    assert [one.mark for one in found.standards] == ["deleted", "amended"]


@pytest.fixture(scope="module")
def bundle():
    return read(corpus_file("text/2022-08-31*").read_bytes())


def test_the_typeset_table_gives_the_rows_of_the_text(bundle):
    def cells(found):
        return [
            (one.id, one.table, one.valid_until, *map(squeeze, (one.title, one.text, one.remarks)))
            for one in found.standards
        ]

    typeset = read(corpus_file("typeset/*table12.pdf").read_bytes())
    assert (len(typeset.standards), typeset.problems) == (382, [])
    assert cells(typeset) == cells(bundle)
    assert all(one.page and one.box for one in typeset.standards)
    for mark, action in (("amended", "add"), ("deleted", "remove")):
        assert {one.id for one in typeset.standards if one.mark == mark} == {
            one.id for one in bundle.changes if one.action == action
        }


@pytest.mark.parametrize("suffix", ["pdf", "docx"])
def test_the_typeset_comparison_gives_the_changes_of_the_text(bundle, suffix):
    def changes(found):
        return sorted(
            (one.action, one.id, (one.new or one.old).text, (one.new or one.old).valid_until) for one in found.changes
        )

    typeset = read(corpus_file(f"typeset/*comparison.{suffix}").read_bytes())
    assert changes(typeset) == changes(bundle)
    assert Counter(one.action for one in typeset.changes) == {"add": 8, "remove": 16, "change": 9}
    assert (typeset.notice.number, typeset.notice.effective, typeset.problems) == ("20220816保局第1号", None, [])


SAMPLE = (
    madeup.table(ROWS)
    + madeup.notice("2022-08-31", [(ROWS[1], None), (ROWS[0], row(ROWS[0][0]))], clause="3年間は、なお従前の例による。")
).decode()
PIECES = st.sampled_from(
    ["", "\t", "\n", "\n\n", "(略)", "～", "J", "十", "千千", "元", "0", "99", "(", "年", "表9.", "<u>", "附則\n", "1. 概要\n"]
)  # fmt: skip


@pytest.mark.slow
@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(SAMPLE)), st.integers(0, 12), PIECES), max_size=6))
def test_any_damage_gives_a_result_or_a_typed_error(edits):
    text = SAMPLE
    for start, length, piece in edits:
        text = text[:start] + piece + text[start + length :]
    try:
        found = read(text.encode())
    except InputError as error:
        assert str(error)
    else:
        assert all(one.id.startswith("J") for one in found.standards + found.changes)


def test_a_table_that_lacks_a_part_that_it_announces_is_cut_short():
    content = madeup.table(ROWS).replace(
        "表1.".encode(), "技術基準は、次の表1及び2に掲げる基準とする。\n\n表1.".encode()
    )
    assert [(problem.touches_facts, "names 表2" in problem.message) for problem in read(content).problems] == [
        (True, True)
    ]


def test_a_split_row_is_joined_where_the_converter_left_no_page_break():
    assert facts(madeup.table([row("J60065(H20)"), ("", "", "", "令和7年8月30日まで有効")])) == WANTED[:1]


@pytest.mark.parametrize(("first", "second"), [("<td rowspan=2>", ""), ("<td>", "<td>同上")])
def test_remarks_shared_by_two_rows_hold_for_both(first, second):
    rows = [f"<tr><td>J6000{n}(H20)<td>題<td>JIS C {n}:2010" for n in (1, 2)]
    page = f"<html><body><table><tr><td>{'<td>'.join(HEADS)}{rows[0]}{first}令和7年8月30日まで有効{rows[1]}{second}</table>"
    assert [until for _, until, _ in facts(page.encode())] == [date(2025, 8, 30)] * 2


@pytest.mark.parametrize(
    ("head", "until", "held"),
    [
        ("失効日", "2025-08-30", False),
        ("有効期限(西暦)", "2025-08-30", False),
        ("確認日", "None", False),
        ("いつまで", "None", True),
    ],
)
def test_a_column_of_dates_is_read_or_reported(head, until, held):
    found = read(as_csv([[*HEADS, head], [*ROWS[1], "2025/8/30"]]).encode())
    assert (str(found.standards[0].valid_until), bool(found.problems)) == (until, held)


@pytest.mark.parametrize(
    ("text", "remarks"),
    [("", "令和7年8月30日まで有効（卓上形に限る。）"), ("", "卓上形に限り、令和7年8月30日まで有効"), ("", "卓上形(屋内用) 令和7年8月30日まで有効"),
     ("", "令和7年8月30日まで有効ではない"), ("", "廃止"), ("", "45899"), ("", "until 2025-08-30"),
     ("令和7年8月30日まで有効", ""), ("及び追補1(2015)", ""), ("又はJIS C 60065:2015", "")],
)  # fmt: skip
def test_words_that_may_end_or_widen_a_row_are_no_mere_condition(text, remarks):
    one, unread = read_row("J60065(H20)", 1, "題", f"JIS C 60065:2010 {text}", f"IEC 60065(2008)に対応 {remarks}")
    assert one.valid_until is None
    assert unread


@pytest.mark.parametrize(
    ("remarks", "until"),
    [("(令和7年8月30日まで有効)", ""), ("ただし、令和7年8月30日まで有効", ""), ("卓上形に限る", "2025/8/30")],
)
def test_an_end_date_in_other_forms(remarks, until):
    assert facts(as_csv([[*HEADS, "有効期限"], [*ROWS[0][:3], remarks, until]]).encode()) == WANTED[:1]


def test_a_column_of_tables_may_name_them():
    assert read(as_csv([["表", *HEADS], ["表2 雑音", *ROWS[0]]]).encode()).standards[0].table == 2


@pytest.mark.parametrize(
    ("lines", "day"),
    [("(令和6年4月1日現在)", date(2024, 4, 1)), ("(令和6年4月1日現在)\n\n(令和5年4月1日現在)", None),
     ("令和2年1月1日時点の規格を引用する。", None)],
)  # fmt: skip
def test_the_day_that_a_table_stands_at(lines, day):
    content = madeup.table(ROWS).replace("表1.".encode(), f"{lines}\n\n表1.".encode())
    assert [one.stands_at for one in extract(content).statements if isinstance(one, Consolidated)] == [day]

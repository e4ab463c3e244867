"""A company's own register, read as it is. The files in samples/ are one made-up workbook, saved by LibreOffice."""

import json
from datetime import date
from pathlib import Path

import pytest

from ingest.errors import FileTooLarge, UnreadableFile
from ingest.lists.above import DITTOS
from ingest.lists.cells import LEANS_ON_NOTHING, NO_STANDARD
from ingest.lists.columns import Hints, UnclearColumns
from ingest.lists.items import read_list
from tests.readers.files import excel, unzipped, zipped
from tests.support.corpus import fault_file

A, B, N = "J60335-1(H27)", "J60335-2-2(H20)", "J55014-1(H27)"
SAMPLE = Path(__file__).with_name("samples") / "made-up-register.xlsx"


def read(data, **hints):
    return read_list(data.encode() if isinstance(data, str) else data, Hints(**hints))


def cited(data, **hints):
    return [item[2:4] for item in read(data, **hints).items]


def first_details(data, **hints):
    found = read(data, **hints)
    return found.register.details_of(*found.items[0][:2])


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_every_kind_of_workbook_gives_the_same(suffix):
    found = read(SAMPLE.with_suffix(suffix).read_bytes())
    assert [item[:5] for item in found.items] == [
        ("台帳", 4, "00042", A, None), ("台帳", 4, "00042", N, None), ("台帳", 5, "00042", B, date(2025, 8, 30)), ("台帳", 7, "B-2", "J62368-1(2020)", None),
    ]  # fmt: skip
    assert [bool(item[5]) for item in found.items] == [False, False, False, True]
    register = found.register
    details = register.details_of("台帳", 5)
    assert (details.product, details.certificate, details.issued, details.expiry) == ("電気掃除機", "X-1", date(2022, 2, 1), date(2025, 1, 31))  # fmt: skip
    assert [register.column_of(*item[:2], item[3]) for item in found.items] == [2, 3, 2, 2]
    assert (register.tables[0].head_lines, found.columns[0].standards, found.notes) == ((2, 3), ["適用規格 安全", "適用規格 雑音"], [])  # fmt: skip


def test_repeated_cells_of_an_ods_are_counted_before_they_are_made():
    parts = unzipped(SAMPLE.with_suffix(".ods").read_bytes())
    parts["content.xml"] = parts["content.xml"].replace(b"<table:table-row ", b'<table:table-row table:number-rows-repeated="999999999" ', 1)  # fmt: skip
    with pytest.raises(FileTooLarge, match="limit"):
        read(zipped(parts))


@pytest.mark.parametrize(
    ("name", "items"),
    [("two-row-head-1.xlsx", [("VC-1", B), ("VC-1", N), ("L-1", "J60598-1(2022)"), ("L-1", "J55015(H29)")]),
     ("two-row-head-2.xlsx", [("VC-1", "J60335-2-2(2022)"), ("VC-1", "J55014-1(H20)"), ("L-1", "J60598-1(2022)"), ("L-1", "J55015(H20)")]),
     ("chinese-heads.csv", [("A1", B)]), ("big5.csv", [("A1", B)]), ("by-name.csv", [("A", ""), ("B", "")])],
)  # fmt: skip
def test_lists_that_the_release_got_wrong(name, items):
    found = read(fault_file(f"lists/{name}").read_bytes())
    assert ([item[2:4] for item in found.items], found.notes) == (items, [])


@pytest.mark.parametrize(
    "heads",
    ["型番,適用規格,,製造日\n,安全,雑音,", ",適用規格,,\n型番,安全,雑音,製造日", "管理台帳,,,\n製品情報,適用規格,,\n型番,通則,その他,製造日",
     '型番,"適用\n規格",,製造日\n,Part 1,EMC,', "型番,電安法情報,,製造日\n,適用規格,,\n,安全,雑音,", "型番,安全規格,雑音規格,製造日\nModel,Safety standard,EMC standard,Mfg date",
     "適用規格一覧,,,\n型番,安全規格,EMC,製造日", "作成日:,2025/1/1,承認,\n型番,Safety,EMC,製造日",
     "料號,安規標準,EMC標準,生產日期", "规格型号,安全标准,电磁兼容,进口日期"],
)  # fmt: skip
def test_heads_as_a_csv_keeps_them(heads):
    found = read(f"{heads}\nX,{A},{N},2025-08-30\n")
    assert ([item[2:] for item in found.items], found.notes) == ([("X", one, date(2025, 8, 30), None) for one in (A, N)], [])  # fmt: skip


def test_a_header_of_two_rows_is_passed_over_on_each_page():
    heads = "型番,適用規格,\n,安全,雑音\n"
    assert cited(f"{heads}X,{A},{N}\n{heads}Y,〃,-\n") == [("X", A), ("X", N), ("Y", A)]


@pytest.mark.parametrize("row", ["X,未定,memo", "X,,memo", "X,規格なし,"])
def test_an_item_is_never_taken_for_a_row_of_heads(row):
    assert [sku for sku, _ in cited(f"型番,適用規格,\n{row}\nY,{A},\n")] == ["X", "Y"]


def test_a_title_merged_over_the_table_is_no_head():
    data = excel([["適用規格"], ["型番", "規格", "製造日"], ["X", A]], lambda sheet: sheet.merge_cells("A1:C1"))
    assert read(data).columns[0].heads == ["型番", "規格", "製造日"]


def test_a_column_of_editions_under_the_standards_leaves_the_list_partial():
    assert read("型番,適用規格,\n,番号,年版\nX,J60335-1,H27\n").partial


@pytest.mark.parametrize("mark", ["〃", " 同上 ", "（同上）", "Ditto", "↑"])
def test_a_ditto_mark_is_the_cell_above(mark):
    found = read(
        f"型番,規格,製造日,担当\nX,{A}/{B},2025-08-30,品証\n小計,,,\n{mark},{mark},{mark},{mark}\nZ,{mark},,\n"
    )
    day = date(2025, 8, 30)
    assert [item[2:] for item in found.items[2:]] == [("X", A, day, None), ("X", B, day, None), ("Z", A, None, None), ("Z", B, None, None)]  # fmt: skip
    assert found.register.details_of(None, 4).owner == "品証"


@pytest.mark.parametrize("column", range(4))
def test_every_ditto_mark_is_found_alone_in_any_column(column):
    heads, above = ["型番", "規格", "製造日", "担当"][: max(3, column + 1)], ["X", A, "2025-08-30", "品証"]
    rows = [
        [f" {mark}　" if place == column else above[place] for place in range(len(heads))] for mark in sorted(DITTOS)
    ]
    found = read(json.dumps([heads, above[: len(heads)], *rows]))
    assert [item[2:] for item in found.items] == [("X", A, date(2025, 8, 30), None)] * (1 + len(DITTOS))
    assert {details.owner for details in found.register.details.values()} == ({"品証"} if column == 3 else set())


@pytest.mark.parametrize("rows", ["X,〃", f"W,{A}\nV,\nX,同上", "X,-2-2(H20)", f"W,{A}/J60598-1(2022)\nX,-2-2(H20)"])
def test_a_cell_that_leans_on_nothing_clear_is_a_bad_line(rows):
    assert read(f"型番,規格\n{rows}\n").items[-1][5] == LEANS_ON_NOTHING


def test_a_number_continues_from_the_left_or_else_from_above():
    assert cited(f"型番,規格\nX,{A}\nY,-2-2(H20)\nZ,－2-3(H20)、{N}\nV,同上、J3000(H25)\n")[1:] == [
        ("Y", B), ("Z", "J60335-2-3(H20)"), ("Z", N), ("V", "J60335-2-3(H20)"), ("V", N), ("V", "J3000(H25)"),
    ]  # fmt: skip
    text = f"型番,通則規格,個別規格\nX,{A},{B}\nY,J60598-1(2022),-2-2(H26)\n"
    assert cited(text)[-1] == ("Y", "J60598-2-2(H26)")


def test_a_dash_in_one_column_of_standards_is_no_citation_and_in_all_no_pass():
    found = read(f"型番,安全規格,雑音規格\nW,{A},{N}\nX,{A},対象外\nY,-,N/A\nZ,{A},未定\n")
    assert [(*item[2:4], item[5]) for item in found.items[2:]] == [("X", A, None), ("Y", "", NO_STANDARD), ("Z", A, None), ("Z", "未定", None)]  # fmt: skip


def test_names_without_standards_are_read_and_pass_no_gate(denan, tmp_path):
    (path := tmp_path / "names.csv").write_text("型番,品名,電気用品名\nA,サイクロン,電気掃除機\n", encoding="utf-8")
    assert first_details(path.read_bytes())[:2] == ("電気掃除機", "サイクロン")
    assert [denan("check", path, "--fail-on", level).status for level in ("expired", "expiring")] == [1, 1]
    assert "month first" in read("型番,電気用品名,製造日\nA,電気掃除機,01/02/2024\n").items[0][5]
    with pytest.raises(UnclearColumns):
        read("型番,品名\nA,掃除機\n")


@pytest.mark.parametrize(
    ("heads", "issued", "expiry"),
    [("証明書番号,発行日,有効期限", True, True), ("Certificate No.,Date of issue,Valid until", True, True), ("證書編號,發證日期,有效期至", True, True),
     ("証明書番号,発行日/Issued,有効期限/Expiry", True, True), ("備考,証明書発行日,適合性証明書の有効期限", True, True),
     ("試験報告書番号,発行日,有効期限", False, False), ("備考,発行日,有効期限", False, False), ("CB証明書番号,発行日,有効期限", False, False),
     ("証明書番号,報告書発行日,規格の有効期限", False, False), ("証明書番号,発行日(試験報告書),保証期限", False, False), ("証明書番号,日付,期限", False, False)],
)  # fmt: skip
def test_a_date_is_taken_only_for_what_its_head_says(heads, issued, expiry):
    found = read(f"型番,規格,{heads}\nX,{A},N-1,2022/2/1,2025/1/31\n")
    details = found.register.details_of(None, 2)
    assert (details.issued, details.expiry) == (date(2022, 2, 1) if issued else None, date(2025, 1, 31) if expiry else None)  # fmt: skip
    assert found.items[0][4] is None


def test_a_bare_date_belongs_to_the_paper_on_its_left():
    text = f"型番,規格,報告書番号,発行日,証明書番号,発行機関,発行日,有効期限,CB証明書,有効期限\nX,{A},R,2019/1/1,C,JET,2022/2/1,2025/1/31,B,2030/1/1\n"
    details = first_details(text)
    assert (details.report, details.issued, details.expiry) == ("R", date(2022, 2, 1), date(2025, 1, 31))
    found = read(f"型番,規格,証明書番号,報告書番号,発行日,有効期限\nX,{A},C,R,2019/1/1,2025/1/31\n")
    assert (found.columns[0].issued, found.columns[0].expiry, found.register.tables[0].undecided) == (None, "有効期限", ("issued",))  # fmt: skip
    assert "--issued-column" in found.notes[0]


@pytest.mark.parametrize(
    ("cell", "expiry", "bad"),
    [("2022/2/1～2025/1/31", date(2025, 1, 31), False), ("令和7年1月31日まで", date(2025, 1, 31), False), ("－", None, False),
     ("更新中", None, True), ("2022/2/1～", None, True), ("01/02/2025", None, True)],
)  # fmt: skip
def test_an_expiry_as_people_write_it(cell, expiry, bad):
    found = read(f"型番,規格,証明書番号,有効期限\nX,{A},なし,{cell}\n")
    details = found.register.details_of(None, 2)
    assert ["the first is line 2" in note for note in found.notes] == [True] * bad
    assert (details.certificate, details.expiry, bool(details.expiry_problem)) == (None, expiry, bad)


def test_columns_are_chosen_by_head_or_letter():
    text = f"一覧,,,,,,\n型番,規格,x,y,z,担当,日付\nX,{A},{N},電気掃除機,C-1,品証,2025/1/31\n"
    found = read(text, sku="A", standards=("B", "C"), product="y", certificate="5", expiry="G", owner="none")
    assert [item[2:] for item in found.items] == [("X", A, None, None), ("X", N, None, None)]
    assert found.register.details_of(None, 3)[:6] == ("電気掃除機", None, "C-1", None, None, date(2025, 1, 31))
    assert cited(f"A,{A}\nB,{B}\n", sku="A", standards=("B",)) == [("A", A), ("B", B)]
    with pytest.raises(UnclearColumns, match="--expiry-column") as refused:
        read(text, expiry="Q")
    assert refused.value.heads[:2] == ["型番", "規格"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("料號,適用標準,品名\nX,{},吸塵器", "big5"), ("料号,适用标准,品名\nX,{},吸尘器", "gbk"), ("型番,規格,品名\nX,{},掃除機", "gbk"),
     ("型番,規格,品名\nX,{},掃除機", "euc_jp"), ("sku,standard,name\nX,{},コードレス掃除機", "euc_jp"), ("sku,standard,name\nX,{},手持式吸塵器", "big5")],
)  # fmt: skip
def test_a_code_page_is_told_by_the_words_that_it_spells(text, encoding):
    assert first_details(text.format(A).encode(encoding)).name == text.rpartition(",")[2]


@pytest.mark.parametrize(("name", "encoding"), [("吸尘器", "gbk"), ("청소기", "euc-kr"), ("40 °C", "windows-1252")])
def test_an_unclear_code_page_is_refused_until_it_is_named(name, encoding):
    text = f"sku,standard,name\nX,{A},{name}\n"
    with pytest.raises(UnreadableFile, match=r"Line 2: .*--encoding"):
        read(text.encode(encoding))
    assert [first_details(text.encode(saved), encoding=encoding).name for saved in (encoding, "utf-8-sig")] == [
        name
    ] * 2
    with pytest.raises(UnreadableFile, match="not an encoding"):
        read(text, encoding="rot13")

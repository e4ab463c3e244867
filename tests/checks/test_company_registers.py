"""Registers as companies keep them, where a careless reading would pass goods or misname them. All are made up."""

import io
from datetime import date

import openpyxl
import pytest

from ingest.errors import UnreadableFile
from ingest.lists.choices import read_as_before
from ingest.lists.columns import Hints, UnclearColumns
from ingest.lists.items import read_list
from service.usecases.actions import shared_actions
from service.usecases.check import check_list, meaning
from service.usecases.digest import digest
from service.usecases.outlook import outlook_of
from service.usecases.portfolios import portfolio_notices, portfolio_status, save_portfolio

SOUND, ADAPTER, ON = "J61558-2-16(H26)", "直流電源装置", date(2026, 1, 5)


def read(*lines, **hints):
    return read_list("\n".join(lines).encode(), Hints(**hints))


@pytest.fixture
def checked(tracker):
    return lambda *lines, **hints: check_list(tracker.ledger.timeline(), read(*lines, **hints), ON, ON)


def certificates(report):
    return [certificate.verdict for certificate in report.certificates.values()]


@pytest.mark.parametrize(
    ("head", "verdict"),
    [
        *((head, "expired") for head in ("副本有効期限", "证书到期时间", "Cert. Exp. Date")),
        *((head, "unknown") for head in ("期限", "次回更新日", "証明書更新期限", "有効年月日")),
        *((head, "ok") for head in ("対応期限", "試験報告書有効期限")),
    ],
)
def test_a_computed_day_never_stands_in_for_an_expiry_that_was_not_read(checked, head, verdict):
    lines = f"型番,電気用品名,規格,証明書番号,証明書交付日,{head}", f"A,{ADAPTER},{SOUND},X-1,2023/1/1,2025/1/31"
    assert certificates(report := checked(*lines)) == [verdict]
    assert report.failing("expired") == (verdict != "ok")
    assert certificates(checked(*lines, expiry="none")) == ["ok"]


def test_an_expiry_without_a_number_stops_only_goods_that_need_a_certificate(checked):
    lines = "型番,電気用品名,規格,有効期限", f"A,{ADAPTER},{SOUND},2025/1/31", "B,電気掃除機,J60335-2-2(2022),"
    assert [ruling.certificate for ruling in checked(*lines).rulings] == ["unknown", None]
    assert certificates(checked(*lines, expiry="有効期限")) == ["expired"]


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ("申請中,,2030/1/1,", "unknown"),
        ("X-1（取消）,,2030/1/1,", "unknown"),
        ("X-1（失効）,,2025/1/1,", "expired"),
        ("取得済,,2030/1/1,", "ok"),
        ("X-1,2026/6/1,,", "unknown"),
        ("X-1,2024/6/1,,2024/5/31", "unknown"),
        ("X-1,2024/6/1,,2024/6/1", "ok"),
    ],
)
def test_a_certificate_that_is_not_held_on_the_day_passes_no_gate(checked, cells, verdict):
    report = checked(
        "型番,電気用品名,規格,証明書番号,証明書交付日,証明書有効期限,輸入日", f"A,{ADAPTER},{SOUND},{cells}"
    )
    assert (certificates(report), report.failing("expired")) == ([verdict], verdict != "ok")


@pytest.mark.parametrize("head", ["品名", "品目"])
def test_a_name_that_is_a_statutory_one_is_the_product(tracker, checked, head):
    lines = f"型番,{head},規格,証明書番号", "A,電気スタンド,別表第十第7章,", f"B,{ADAPTER},{SOUND},", f"C,部品,{SOUND},"
    verdicts = [(ruling.verdict, ruling.certificate) for ruling in checked(*lines).rulings]
    assert verdicts == [("expired", None), ("ok", "missing"), ("ok", None)]
    assert not checked(*lines, product="none").failing("expired")
    save_portfolio(tracker, "lamps", read(*lines), "tester")
    assert [item.sku for item in portfolio_notices(tracker, "lamps").notices[0].items] == ["A"]
    assert [item.sku for item in digest(tracker, date(2025, 8, 27), "lamps").portfolio.items] == ["A"]


@pytest.mark.parametrize(
    ("heads", "sku", "name"),
    [
        ("No.,機種名,商品名", "機種名", "商品名"),
        ("番号,モデル名,備考", "モデル名", None),
        ("No.,Model Name,備考", "Model Name", "Model Name"),
        ("コード,機種名,備考", "コード", "機種名"),
        ("No.,品名,備考", "No.", "品名"),
    ],
)
def test_a_models_name_is_the_item_sooner_than_the_rows_number(heads, sku, name):
    (columns,) = read(f"{heads},規格", f"1,X,Y,{SOUND}").columns
    assert (columns.sku, columns.name) == (sku, name)


def test_a_footnote_is_no_item():
    items = read("型番,規格", f"A,{SOUND}", "※B-1,", "※ 原本は品質保証部で保管,", "注1) 改訂のたびに見直す,").items
    assert [item[2] for item in items] == ["A", "※B-1"]


def test_a_column_chosen_on_one_sheet_leaves_the_others_read_and_is_remembered():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ("型番", "規格"), ("A", SOUND):
        book.active.append(row)
    second = book.create_sheet("配線器具")
    for row in ("品番", "社内記号", "適用基準", "入荷"), ("1", "B", SOUND, "2025/1/1"):
        second.append(row)
    book.save(file)
    chosen = read_list(file.getvalue(), Hints(sku="社内記号", standards=("規格", "適用基準"), date="入荷"))
    assert [item[2:5] for item in chosen.items] == [("A", SOUND, None), ("B", SOUND, date(2025, 1, 1))]
    assert read_as_before(file.getvalue(), Hints(), chosen.register).items == chosen.items
    with pytest.raises(UnclearColumns, match="No column named '出荷'"):
        read_list(file.getvalue(), Hints(date="出荷"))


def test_a_last_day_that_only_the_name_ties_to_an_item_is_qualified(denan, tracker):
    save_portfolio(tracker, "lamps", read("型番,電気用品名", "DL-1,電気スタンド"), "tester")
    (notice,) = portfolio_notices(tracker, "lamps").notices
    assert ([item.by_name for item in notice.items], notice.last_days) == ([True], {})
    assert "2025-08-30, if it was tested to this" in denan("portfolio", "notices", "lamps").out


@pytest.mark.parametrize("head", ["区分", "PSEマーク", "特定/特定以外", "Category"])
def test_goods_that_the_list_calls_specified_need_a_certificate(checked, head):
    specified = "特定", "〃", "特定電気用品", "菱形PSE", "◇", "Diamond", "Specified", "本体:特定以外 アダプタ:特定"
    others = (
        "特定以外",
        "同上",
        "非特定",
        "特定電気用品以外の電気用品",
        "特定外",
        "丸形",
        "Non-specified",
        "特定保守製品",
        "",
    )
    lines = (f"A{number},{mark},{SOUND}," for number, mark in enumerate((*specified, *others)))
    faults = [ruling.certificate for ruling in checked(f"型番,{head},規格,証明書番号", *lines).rulings]
    assert faults == ["missing"] * len(specified) + [None] * len(others)


@pytest.mark.parametrize(("head", "failing"), [("特定電気用品", 1), ("特定電気用品以外", 0), ("PSE対象", 0)])
def test_a_tick_says_what_its_head_does(checked, head, failing):
    assert checked(f"型番,{head},規格,証明書番号", f"A,○,{SOUND},", f"B,×,{SOUND},").failing("expired") == failing


def test_a_class_adds_to_the_order_and_never_overrules_it(tracker):
    lines = f"A,{ADAPTER},特定以外,{SOUND},", f"B,,特定,{SOUND},", f"C,,特定,{SOUND},X-1", f"D,,丸形,{SOUND},X-2"
    save_portfolio(tracker, "adapters", read("型番,電気用品名,区分,規格,証明書番号", *lines), "tester")
    faults = [ruling.certificate for ruling in portfolio_status(tracker, "adapters", ON).rulings]
    assert faults == ["missing", "missing", "unknown", None]


@pytest.mark.parametrize(("cells", "urgency"), [(",", "overdue"), ("申請中,2030/1/1", "open"), ("X-1,", "open")])
def test_a_certificate_that_stops_a_shipment_today_leads_a_coming_retest(tracker, cells, urgency):
    listed, day = read("型番,区分,規格,証明書番号,証明書有効期限", f"A,特定,J60335-2-2(H20),{cells}"), date(2025, 6, 1)
    (action,) = shared_actions(report := check_list(tracker.ledger.timeline(), listed, day, day))
    assert (action.kind, action.urgency, action.also[0].kind) == ("give_certificate", urgency, "retest")
    assert outlook_of(report).deadlines["overdue", "certificate"] == (urgency == "overdue")


@pytest.mark.parametrize(
    ("heads", "failing", "passing"),
    [
        ("試験結果", "不合格", "合格"),
        ("Test status", "Not tested", "Ongoing sales"),
        ("証明書番号,ステータス", "X-1,取消", "X-1,有効"),
        ("证书编号,证书状态", "X-1,暂停", "X-1,有效"),
        *(("証明書番号,有効期限", f"{word},2029/1/1", "X-1,2029/1/1") for word in ("TBD", "確認中", "未入手", "？")),
        ("証明書", "申請中", "X-1"),
        ("証明書", "X-1 (2025/3/31まで)", "X-1"),
        ("証明書,有効期限", "X-1,2020/1/1~2025/1/1 / 2024/1/1~2029/1/1", "X-1 (2029/1/1まで),2024/1/1~2029/1/1"),
        ("証明書番号,開始日,終了日", "X-1,2020/1/1,2024/12/31", ",,"),
        *(
            (f"電気用品名,{head}", f"{ADAPTER},無", "電気掃除機,")
            for head in ("適合性検査No.", "JET証明書No.", "証明書有無")
        ),
        *((f"{head},証明書番号", f"{ADAPTER},", "電気掃除機,") for head in ("届出電気用品名", "届出品目")),
        ("電気用品名,証明書番号", f"電気掃除機、{ADAPTER},", "電気掃除機、電気スタンド,"),
    ],
)
def test_what_a_line_says_against_itself_fails_that_line(checked, heads, failing, passing):
    report = checked(f"型番,規格,{heads}", f"A,{SOUND},{failing}", f"B,{SOUND},{passing}")
    assert [meaning(ruling) == "ok" for ruling in report.rulings] == [False, True]


def test_a_second_certificate_is_not_passed_over(checked):
    lines = (
        "型番,規格,証明書番号,証明書有効期限,プラグ証明書番号,プラグ証明書有効期限",
        f"A,{SOUND},X,2029/1/1,Y,2024/1/1",
    )
    assert certificates(checked(*lines)) == ["unknown"]
    assert certificates(checked(*lines, certificate="E", expiry="F")) == ["expired"]


@pytest.mark.parametrize(
    "head",
    [
        "輸入発注日",
        "製造委託契約日",
        "試作品製造日",
        "輸入船積日",
        "製造日(自)",
        "Production order date",
        "日付,改訂内容",
    ],
)
def test_a_day_before_the_goods_are_made_does_not_put_them_in_time(checked, head):
    assert [ruling.verdict for ruling in checked(f"型番,規格,{head}", "A,J60335-2-2(H20),2025/8/1").rulings] == [
        "expired"
    ]


@pytest.mark.parametrize("remark", ["（旧版で試験）", " ※再試験要", "へ移行中", " 要確認", "(申請準備中)"])
def test_an_edition_that_is_not_yet_met_is_unknown(checked, remark):
    report = checked("型番,規格", f"A,J60335-2-2(2022){remark}", "B,J60335-2-2(2022) 再試験済")
    assert [ruling.verdict for ruling in report.rulings] == ["unknown", "ok"]


@pytest.mark.parametrize(
    ("head", "cell", "partial"), [("Part2", "-2-2(H20)", True), ("雑音", "第7章", True), ("差", "-2", False)]
)
def test_a_piece_of_a_citation_in_an_unread_column_is_noticed(head, cell, partial):
    assert read(f"型番,規格,{head}", f"A,J60335-1(H27),{cell}").partial == partial


def test_a_second_table_is_not_read_by_the_first_ones_heads():
    first, item = "型番,規格,製造日", f"A,{SOUND},2021/1/1"
    assert len(read(first, item, first, item).items) == 2
    with pytest.raises(UnreadableFile, match="Line 3 begins a table with other columns"):
        read(first, item, "型番,規格,試験日", item)

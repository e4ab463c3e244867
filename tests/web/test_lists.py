"""Checks, portfolios and subscriptions."""

from datetime import UTC, datetime

from service.ledger.tokens import create_token
from service.ledger.uploaded_lists import LIST_LIFE, LISTS_A_TOKEN, keep_list, kept_list
from service.usecases.subscriptions import list_subscriptions
from tests.web.support import LIST, html, post, upload, words


def test_a_long_list_makes_a_short_page_and_a_whole_download(signed):
    client = signed("read")
    lines = [f"A-{number},J60335-2-2(2022)\n" for number in range(20_000)]
    response = upload(
        client, "/check", "".join(["sku,standard\n", *lines, "LATE,J60335-2-2(H20)\n"]).encode(), on="2025-09-01"
    )
    assert words(response, ".lead") == "1 item needs action now. 20,001 cited standards: 1 expired, 0 expiring."
    assert (words(response, "#lines tbody th").split()[0], len(response.content) < 150_000) == ("LATE", True)
    assert len(html(client.get(f"{response.url}&verdict=expired")).css("#lines tbody th")) == 1
    assert "A-19999" in words(client.get(f"{response.url}&p=201"), "#lines")
    assert client.get(f"{response.url}&format=csv").text.count("J60335-2-2(2022)") > 20_000


def test_the_tiles_count_items_and_call_none_ok_that_has_a_fault(signed):
    sound, ended = "J60335-2-2(2022)", "J60335-2-2(H20)"
    register = f"""型番,規格,証明書番号,証明書有効期限
LAPSED,{sound} / J60335-1(H27),C-1,2025-01-31
ENDED,{sound} / {ended} / J99999,,
SOUND,{sound},,
SOUND,{sound},,
"""
    client = signed("read")
    response = upload(client, "/check", register.encode(), on="2025-09-01")
    tiles = [tile.text() for tile in html(response).css(".tiles a") if not tile.text().startswith("0")]
    assert tiles == ["3All items", "1Expired", "1Certificate lapsed", "1Unknown", "1OK"]
    for verdict, skus in (("ok", ["SOUND", "SOUND"]), ("certificate_expired", ["LAPSED", "LAPSED"])):
        rows = html(client.get(f"{response.url}&verdict={verdict}")).css("#lines tbody th")
        assert [row.text(deep=False) for row in rows] == skus


def test_columns_are_chosen_and_saved_without_another_upload(signed):
    client = signed("write")
    unclear = upload(client, "/check", b"foo,bar,baz\nx,A-1,J60335-2-2(H20)\n")
    assert (unclear.status_code, "Choose the columns" in words(unclear, "[role=alert]")) == (422, True)
    chosen = f"{unclear.url.path}?sku_column=bar&standard_column=3&date_order=&on=2025-08-30"
    assert "This is the last day" in words(client.get(chosen), "#lines")
    assert words(post(client, chosen, name="mine"), "#lines tbody th").startswith("A-1")


def test_a_portfolio_is_replaced_only_when_asked_and_can_be_deleted(signed):
    client = signed("write")
    post(client, upload(client, "/check", LIST).url.path, name="mine")
    short = upload(client, "/check", b"sku,standard\nA-1,J60335-1(H27)\n").url.path
    assert (post(client, short, name="mine").status_code, post(client, short, name="../x").status_code) == (409, 422)
    assert "6 cited" in words(client.get("/portfolios/mine"), ".lead")
    assert words(post(client, short, name="mine", replace="on"), ".lead").startswith("1 cited standard:")
    post(client, "/portfolios/mine")
    assert client.get("/portfolios/mine").status_code == 404


def test_uploaded_lists_expire_and_are_bounded(any_database, tracker):
    database, start = tracker.database, datetime(2026, 6, 1, tzinfo=UTC)
    create_token(database, "one", "read", start)
    keys = [keep_list(database, "one", "a.csv", LIST, start.replace(minute=n)) for n in range(LISTS_A_TOKEN + 1)]
    assert [bool(kept_list(database, "one", key, start)) for key in keys] == [False, *[True] * LISTS_A_TOKEN]
    assert kept_list(database, "one", keys[1], start.replace(minute=1) + LIST_LIFE) is None


def test_subscribing_and_unsubscribing(tracker, signed):
    client = signed()
    assert post(client, "/alerts?do=subscribe", address="nobody").status_code == 422
    assert "DENAN_SMTP_HOST" in words(post(client, "/alerts?do=subscribe", address="a@example.com", language="ja"))
    (made,) = list_subscriptions(tracker).subscriptions
    assert (made.address, made.language, made.created_by) == ("a@example.com", "ja", "token:admin")
    post(client, "/alerts?do=unsubscribe", id=made.id)
    assert list_subscriptions(tracker).subscriptions == []


def test_the_sample_on_the_page_is_read_as_it_says(signed):
    client = signed("read")
    for language in ("en", "ja"):
        rows = html(client.get(f"/check?lang={language}")).css("main tr")
        sample = "\n".join(",".join(cell.text() for cell in row.css("th, td")) for row in rows)
        assert "90" in words(upload(client, "/check", sample.encode(), on="2025-01-01"), "#lines .urgent")


def test_a_list_judged_in_part_says_so_first(signed):
    response = upload(signed("read"), "/check?lang=ja", "品番,規格,年版\nA-1,J60335-1,H27\n".encode())
    assert ("判定は一部のみです" in words(response, ".lead"), "3列目" in words(response)) == (True, True)


REGISTER = "<b>型</b>,安全,電波,期日\nA-1,J60335-1(H27),J55014-1(H27),2025/1/31\n".encode()


def test_the_heads_are_offered_and_several_columns_of_standards_stay_chosen(signed):
    client = signed("read")
    unclear = upload(client, "/check", REGISTER)
    assert "A · <b>型</b>" in [option.text() for option in html(unclear).css("#sku_column option")]
    page = client.get(f"{unclear.url.path}?sku_column=A&standard_column=B&standard_column=電波&expiry_column=D")
    assert "B · 安全, C · 電波" in words(page, "#taken") and "D · 期日" in words(page, "#taken")
    assert [box.attributes["value"] for box in html(page).css("[name=standard_column][checked]")] == ["安全", "電波"]
    download = next(
        link.attributes["href"] for link in html(page).css("a[download]") if "csv" in link.attributes["href"]
    )
    assert all(cited in client.get(unclear.url.path + download).text for cited in ("J60335-1(H27)", "J55014-1(H27)"))


def test_a_portfolios_columns_are_changed_on_its_page_and_serve_its_next_file(signed):
    client = signed("write")
    post(client, f"{upload(client, '/check', REGISTER).url.path}?sku_column=A&standard_column=B", name="mine")
    refused = post(client, "/portfolios/mine", columns="chosen", sku_column="nowhere")
    assert (refused.status_code, words(refused, ".lead").startswith("1 cited")) == (422, True)
    changed = post(client, "/portfolios/mine", columns="chosen", sku_column="1", standard_column=["安全", "電波"])
    assert words(changed, ".lead").startswith("2 cited")
    newer = post(client, "/check", {"file": ("newer.csv", REGISTER + b"A-2,J60065(2019),,\n")}, name="mine")
    assert (words(newer, ".lead").startswith("3 cited"), html(newer).css_first("#name").attributes["value"]) == (
        True,
        "mine",
    )

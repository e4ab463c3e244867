"""The pages in Chromium, against a real server."""

import io

import openpyxl
from playwright.sync_api import expect

from tests.support.madeup import record
from tests.web.support import LIST, PHONE, every_page, sign_in_link, undated_pdf

expect.set_options(timeout=60_000)  # only stops a hang


def choose(page, name, content):
    page.locator("[type=file]").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    )


def test_ask_by_product_with_the_keyboard_and_no_script(tab):
    page = tab(java_script_enabled=False).page
    page.goto("/")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    for key, text in (("Enter", ""), ("Tab", "令和7年8月30日"), ("Tab", "vacuum cleaner"), ("Enter", "")):
        page.keyboard.press(key)
        page.keyboard.type(text)
    expect(page.locator("h1")).to_have_text("It may be covered as 電気掃除機 (round mark).")
    expect(page.locator("#older")).to_contain_text("別表第十 第5章")
    row = page.locator("#international li", has=page.get_by_role("link", name="J60335-2-2(H20)"))
    for text in ("suggested", "unofficial", "Transitional", "JIS C 9335-2-2:2004", "last day"):
        expect(row).to_contain_text(text)
    expect(page.locator("#international")).to_contain_text("J60335-2-2(2022)")
    expect(page.get_by_label("Coverage warning")).to_be_in_viewport()
    page.get_by_role("link", name="日本語").press("Enter")
    expect(page.locator("h1")).to_contain_text("電気掃除機（丸形マーク）として対象となる可能性があります。")


def test_open_the_source(tab, tracker):
    record(tracker, undated_pdf(tracker), "2026-06-01")
    opened = tab(locale="ja-JP", viewport=PHONE)
    page = opened.page
    page.goto("/?on=2026-06-01&q=J60335-2-2")
    page.locator("tr", has=page.get_by_role("rowheader", name="J60335-2-2(2026)")).get_by_role(
        "link", name="2ページ"
    ).click()
    expect(page.locator(".sheet .outline")).to_be_visible()
    opened.fits()
    assert page.locator(".sheet img").evaluate("image => image.naturalWidth") > 1000
    page.go_back()
    page.get_by_role("link", name="3273行目").click()
    expect(page.locator(".cited")).to_contain_text("J60335-2-2(H20)")
    opened.fits()


def test_upload_a_notice_and_accept_it(tab, tracker):
    opened = tab()
    page = opened.page
    page.goto(sign_in_link(opened.server))
    page.get_by_role("link", name="Documents", exact=True).click()
    choose(page, "made-up.pdf", undated_pdf(tracker))
    page.get_by_role("button", name="Upload", exact=True).click()
    expect(page.get_by_text("It states no day.")).to_be_visible()
    page.locator("li", has_text="J60335-2-2(2026)").get_by_role("link", name="page 2").click()
    expect(page.locator(".beside .sheet .outline")).to_be_visible()
    opened.fits()
    page.get_by_label("Day of effect").first.fill("R8.6.1")
    page.get_by_label("Reason, for the log").fill("Checked against the page.")
    page.get_by_role("button", name="Accept").click()
    expect(page.get_by_role("status")).to_have_text("Your acceptance is recorded.")
    page.goto("/?on=2029-05-31&q=J60335-2-2")
    expect(page.locator("h1")).to_have_text(
        "Two editions are usable on 31 May 2029. This is the last day for J60335-2-2(2022)."
    )


def test_check_a_spreadsheet_download_it_and_save_it(tab, token):
    opened, book = tab(), openpyxl.Workbook()
    for line in LIST.decode().splitlines():
        book.active.append(line.split(","))
    book.save(file := io.BytesIO())
    page = opened.page
    page.goto("/check")
    page.locator("main").get_by_role("link", name="Sign in").click()
    page.get_by_label("Token").fill(token("write"))
    page.get_by_role("button", name="Sign in").click()
    choose(page, "products.xlsx", file.getvalue())
    page.get_by_label("Made or imported on").fill("2025/6/1")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".lead")).to_have_text(
        "1 item needs action now. 6 cited standards: 1 expired, 1 expiring. 2 could not be judged. 1 is reported to end."
    )
    expect(page.locator(".chart rect.expiring")).to_be_visible()
    expect(page.locator("#lines tr", has_text="VC-0042")).to_contain_text("90 days left")
    opened.fits()
    with page.expect_download() as download:
        page.get_by_role("link", name="Excel").click()
    rows = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes())).active.values
    assert any({"VC-0042", "expiring", 90} <= set(row) for row in rows)
    page.get_by_label("Portfolio's name").fill("Appliances 2025")
    page.get_by_role("button", name="Save as a portfolio").click()
    expect(page.locator("h1")).to_have_text("Portfolio: Appliances 2025")


def test_every_page_fits_a_phone_in_both_languages(tab, tracker, signed):
    client, opened = signed(), tab(viewport=PHONE)
    session = {"name": "denan_session", "value": client.cookies["denan_session"], "url": opened.server.url}
    opened.page.context.add_cookies([session])
    for address in every_page(tracker, client).values():
        for language in ("en", "ja"):
            assert opened.page.goto(f"{address}&lang={language}").status == 200
            opened.page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
            opened.fits()


def test_a_week_without_news_fits_on_a_phones_screen_down_to_its_last_line(tab):
    opened = tab(viewport={"width": 390, "height": 844})
    page = opened.page
    for language, before in (("en", "Week before"), ("ja", "前の週")):
        page.goto(f"/digest?week=2026-12-21&lang={language}")
        expect(page.locator("#to-do")).to_contain_text("別表第九")  # the bundled reports stand in every week
        expect(page.locator(".coverage")).to_be_in_viewport(ratio=1, timeout=1000)
        expect(page.get_by_role("link", name=before)).to_be_in_viewport()
        opened.fits()


def test_the_policy_blocks_inline_style_and_the_tab_hears_of_it(tab):
    opened = tab()
    opened.page.goto("/")
    with opened.page.expect_console_message():
        opened.page.evaluate("document.body.setAttribute('style', 'display: none')")
    expect(opened.page.locator("h1")).to_be_visible()
    assert "Content Security Policy" in opened.complaints.pop()

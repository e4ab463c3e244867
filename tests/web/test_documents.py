"""Sources, uploads and review."""

import io
from typing import get_args

import docx
import openpyxl
import pytest
from PIL import Image

from ingest.statements import Kind
from service.models.editions import Event
from service.models.watch import SourceKind
from service.rules.entries import Action
from service.rules.holds.reasons import Cause
from service.rules.search.passages import PassageKind
from service.rules.timeline import DocumentState
from service.web.originals import LONGEST_SIDE
from service.web.vocabulary import VOCABULARY
from tests.support.corpus import fault_file
from tests.support.madeup import notice, printed_rows, record, row, table, vacuum_notice
from tests.support.pdfs import rotated
from tests.web.support import html, post, undated_pdf, upload, words

MARKUP = "<img src=x onerror=alert(1)>"


def source_of(client, query):
    return client.get(
        html(client.get("/", params={"q": query})).css_first("[data-label=Source] a.source").attributes["href"]
    )


def test_a_bundled_fact_shows_its_cells_and_how_to_add_the_original(client):
    response = source_of(client, "J60335-2-2(H20)")
    assert all(one in words(response, ".cited") for one in ("line 3273", "J60335-2-2(H20)", "9335-2-2:2004"))
    assert "Upload the original" in words(response)
    assert client.get(f"{response.url.path}/original").status_code == 404


def test_a_text_marks_the_cited_line(client, tracker):
    record(tracker, content := vacuum_notice(tracker))
    response = source_of(client, "J60335-2-2(2026)")
    assert "J60335-2-2(2026)" in words(response, ".cited")
    assert content.decode().split("\n")[int(words(response, ".cited th")) - 1].startswith("J60335-2-2(2026)")


@pytest.mark.parametrize("turn", [0, 90])
def test_a_pdf_page_is_a_bounded_picture_with_the_row_outlined(client, tracker, turn):
    sha256 = record(tracker, rotated(undated_pdf(tracker), turn), "2026-06-01").sha256
    page = html(source_of(client, "J60335-2-2(2026)"))
    image = Image.open(io.BytesIO(client.get(page.css_first(".sheet img").attributes["src"]).content))
    assert (image.format, max(image.size)) == ("PNG", pytest.approx(LONGEST_SIDE, abs=1))
    scale = image.width / float(page.css_first(".sheet svg").attributes["viewBox"].split()[2])
    x, y, width, height = (
        float(page.css_first(".sheet rect").attributes[key]) * scale for key in ("x", "y", "width", "height")
    )
    assert image.crop((x + 20, y + 10, x + width - 20, y + height - 10)).convert("L").getextrema()[0] < 100  # ink
    refused = ("/pages/9.png", "?page=9", "?box=1,2,nan,4", "?page=0")
    assert [client.get(f"/source/{sha256}{rest}").status_code for rest in refused] == [404, 404, 422, 422]


def word_file():
    document = docx.Document()
    document.add_paragraph("made up")
    document.add_table(1, 2).cell(0, 1).text = MARKUP
    document.save(file := io.BytesIO())
    return file.getvalue()


def excel_file():
    book = openpyxl.Workbook()
    book.active.append(["made up", "a"])
    book.active.append([MARKUP, "b"])
    book.save(file := io.BytesIO())
    return file.getvalue()


def html_file():
    return f"<html><body><p>made up</p><p>{MARKUP.replace('<', '&lt;')}</p><script>alert(1)</script></body></html>".encode()


@pytest.mark.parametrize("make", [word_file, excel_file, html_file])
def test_other_formats_are_shown_as_text_and_download_as_attachments(client, tracker, make):
    sha256 = record(tracker, content := make(), name=f'"{MARKUP}.html').sha256
    response = client.get(f"/source/{sha256}?line=2")
    assert (MARKUP in words(response, ".cited"), html(response).css("main img, main script")) == (True, [])
    original = client.get(f"/source/{sha256}/original")
    assert (original.content, original.headers["content-type"]) == (content, "application/octet-stream")
    assert original.headers["content-disposition"].startswith("attachment; filename*=UTF-8''%22%3Cimg")
    assert original.headers["x-content-type-options"] == "nosniff"


def test_typed_and_uploaded_text_stays_text(tracker, signed):
    client, odd = signed(), f'"{MARKUP}{{{{ 7*7 }}}}{{x}}'
    content = notice("2026-06-01", [(row("J60001(2026)", title="架空の機器"), None)])
    review = upload(client, "/documents", content, f"{MARKUP}.txt").url.path
    shown = [post(client, f"{review}?do=correct", row="J60001(2026)", field="title", value=odd, why=odd)]
    shown += [
        client.get(one) for one in ("/?q=J60001", "/history?q=J60001", "/diff", "/documents", "/search?q=onerror")
    ]
    shown.append(upload(client, "/check", f"sku,standard\n{MARKUP},{MARKUP}\n".encode(), f"{MARKUP}.csv"))
    assert [str(one.url) for one in shown if "onerror" not in words(one)] == []
    names = ("q", "on", "filter", "status", "from", "old", "new", "week", "portfolio", "next", "done", "lang", "p")
    for path in ("/", "/history", "/diff", "/compare", "/search", "/digest", "/alerts", "/signin"):
        shown += [client.get(path, params={name: text}) for name in names for text in (odd, "\0")]
    assert [str(one.url) for one in shown if one.status_code >= 500 or html(one).css("[onerror]")] == []


def test_a_hold_is_explained_in_japanese_and_a_correction_releases_it(tracker, signed):
    client, known = signed("write"), printed_rows(tracker, "2022-08-31")[1]["J60335-2-2(2022)"]
    misread = (*known[:2], "JIS C 9335-2-2:2027", known[3])
    held = upload(client, "/documents?lang=ja", notice("2026-06-01", [(None, misread)]))
    assert "「現行」欄が台帳と一致しません。" in words(held, ".warning")
    assert "本文がこの文書では JIS C 9335-2-2:2027、台帳では JIS C 9335-2-2:2021" in words(held, ".warning")
    mend = {"row": known[0], "field": "text", "value": "2021", "why": "原本と照合"}
    refused = post(client, f"{held.url.path}?do=correct", replacing="1999", **mend)
    assert (refused.status_code, html(refused).css_first("#why").attributes["value"]) == (422, "原本と照合")
    mended = post(client, f"{held.url.path}?do=correct", replacing="2027", **mend)
    assert all(one in words(mended) for one in ("承認済み", "この文書による変更 1件", "token:write"))
    assert "撤回済み" in words(post(client, f"{held.url.path}?do=retract", reason="試験"), ".status")


def test_refusals_say_what_to_do(tracker, signed):
    client = signed("write")
    broken = upload(client, "/documents", b"%PDF-1.7 cut", effective="2026-06-01")
    assert (broken.status_code, "broken or cut short" in words(broken, "[role=alert]")) == (422, True)
    path = upload(client, "/documents", undated_pdf(tracker)).url.path
    assert "Give it beside the reason" in words(post(client, f"{path}?do=accept", reason="x"), "[role=alert]")
    assert words(post(client, f"{path}?do=reject", reason="x"), ".status") == "Rejected"


def test_a_second_copy_still_shows_what_it_states(tracker, signed):
    record(tracker, vacuum_notice(tracker))
    response = upload(signed(), "/documents", undated_pdf(tracker), effective="2026-06-01")
    assert all(one in words(response) for one in ("What it states", "J60335-2-2(2026)"))


def test_the_upload_that_the_warning_asks_for_ends_the_warning(tracker, signed):
    client, tables = signed("write"), printed_rows(tracker, "2022-08-31")
    tables[1]["J60001(2026)"] = row("J60001(2026)")
    current = table(*(rows.values() for rows in tables.values()))
    upload(client, "/documents", current, effective="today")
    assert words(client.get("/"), ".coverage").startswith("Verified")
    assert "not verified" in words(client.get("/?on=2026-07-01"), ".coverage")
    upload(client, "/documents", current, effective="2026-06-01")
    assert words(client.get("/?on=2026-07-01"), ".coverage").startswith("Verified")


def test_accepting_an_old_copy_with_a_day_shows_why_it_stays_held(tracker, signed):
    same = table(*(list(rows.values()) for rows in printed_rows(tracker, "2022-08-31").values()))
    same = same.replace(
        "機器用スイッチ".encode(), "架空の別の題であって似ていないもの".encode(), 1
    )  # or the ledger would date it
    address = f"/documents/{record(tracker, same).sha256}?lang=ja&do=accept"
    page = post(signed(), address, reason="最新", effective="2026-12-01")
    assert ("done=dated" in str(page.url), "と同じ内容ですが" in words(page)) == (True, True)


def test_a_document_that_waits_for_another_file_has_a_review_page(signed, tracker):
    waiting = record(tracker, fault_file("notices/overview.txt").read_bytes())
    page = signed().get(f"/documents/{waiting.sha256}")
    assert "It waits for another file of its amendment." in words(page)
    assert "Upload the other files" in words(page)


def test_the_pages_have_words_for_every_code():
    groups = {"cause": Cause, "mend": Cause, "kind": Kind, "action": Action, "state": DocumentState}
    groups |= {"review": DocumentState, "passage": PassageKind, "watched": SourceKind, "event": Event}
    for group, codes in groups.items():
        assert set(get_args(codes)) <= set(VOCABULARY[group]), group

"""What a report contradicts is never green or plainly current, on any front."""

import csv
import io
from datetime import date

import pytest
from openpyxl import load_workbook

from service.language.reported import source_name
from service.usecases.history import history
from service.web.charts import timeline_chart
from tests.web.support import html, words

TODAY = "2026-12-21"
OLD, NEW = "J62368-1(2020)", "J62368-1(2023)"


def statuses(response, name):
    rows = (row for row in html(response).css("tbody tr, .route-rules li") if row.css_first("a"))
    return [row.css_first(".status").text() for row in rows if row.css_first("a").text() == name and row.css_first(".status")]  # fmt: skip


@pytest.mark.parametrize("path", ["/", "/history"])
@pytest.mark.parametrize("query", ["PSE J62368-1", "JIS C 62368-1", "IEC 62368-1", "ACアダプター"])
def test_every_spelling_gets_its_report(client, path, query):
    page = client.get(path, params={"q": query, "on": TODAY})
    assert (statuses(page, OLD), statuses(page, NEW)) == (["Uncertain"], ["Reported only"])
    for part in ("the sources may share an origin", "www.gzbrstone.com", "Its JIS comes from"):
        assert part in words(page, ".reports")


@pytest.mark.parametrize(
    ("address", "name", "word"),
    [
        ("/?on=2025-08-30&q=J62368-1", OLD, "Reported to end"),
        ("/?on=2022-08-31&q=J62368-1", OLD, "Current"),
        (f"/?on={TODAY}&filter=62368", OLD, "Uncertain"),
        (f"/?on={TODAY}&q={NEW}", NEW, "Reported only"),
        (f"/?on={TODAY}&q=別表第九", "別表第九", "Uncertain"),
        (f"/?on={TODAY}&q=別表第十", "別表第十 第7章", "Reported to end"),
        (f"/compare?old=J60950-1(H29)&new={OLD}", OLD, "Uncertain"),
    ],
)
def test_the_status_on_a_page(client, address, name, word):
    assert statuses(client.get(address), name) == [word]


@pytest.mark.parametrize(
    "arguments",
    [("applies", TODAY), ("applies", TODAY, OLD), ("applies", TODAY, "テレビ"), ("history", OLD), ("compare", OLD, OLD)],
)  # fmt: skip
def test_the_terminal(denan, arguments):
    out = denan(*arguments).out
    assert "uncertain; reported to have ended on 2026-04-30" in out
    assert not [line for line in out.splitlines() if line.strip().startswith((OLD, "today")) and "current" in line]


def test_a_labs_report_reaches_what_a_route_only_suggests(client, denan):
    for edition in ("J55014-1(H27)", "J60335-1(H27)"):
        denan("lab", "add", edition, "ended", "--source", "<b>Made-up lab</b>")
    page = client.get("/?q=電気掃除機")
    assert statuses(page, "J55014-1(H27)") == ["Uncertain"]
    assert "J60335-1(H27) is reported to end" in words(page, ".reports")
    assert "<b>Made-up lab</b>" in words(page, ".reports")


def test_a_diff_tells_what_is_reported_to_have_changed_between_its_days(client, denan):
    def reported(first, second):
        return [report["id"] for report in client.get(f"/v1/diff?from={first}&to={second}").json()["reported"]]

    assert (reported("2026-04-30", "2026-05-01"), reported("2026-05-01", TODAY)) == ([OLD], [])
    assert reported("2024-12-27", "2024-12-28") == ["別表第九"]
    days, sentence = "from=2026-04-30&to=2026-05-01", f"{OLD} is reported to have ended"
    assert sentence in words(client.get(f"/diff?{days}"), ".reports")
    assert sentence in denan("diff", "2026-04-30", "2026-05-01").out
    assert sentence in client.get(f"/v1/diff/export?{days}").text
    assert sentence in client.get(f"/v1/diff/table?{days}&format=html").text


def test_the_downloads(client):
    address = f"/v1/applies/export?on={TODAY}&q=ACアダプター"
    rows = {row["id"]: row for row in csv.DictReader(io.StringIO(client.get(address).content.decode("utf-8-sig")))}
    assert [rows[name]["status"] for name in (OLD, NEW, "直流電源装置")] == ["uncertain", "reported only", "reported to end"]  # fmt: skip
    assert rows[OLD]["notes"].startswith(f"{OLD} is reported to have ended on 2026-04-30")
    assert "http://www.gzbrstone.com/ja/news/meti" in rows[OLD]["notes"]
    assert rows["J55032(H29)"]["match"] == "suggested"
    sheet = load_workbook(io.BytesIO(client.get(f"{address}&format=xlsx").content)).active
    fills = {row[1].value: row[1].fill.fgColor.rgb for row in sheet.iter_rows(min_row=4)}
    assert fills["J55032(H29)"] not in (fills[OLD], fills[NEW], fills["直流電源装置"])


def test_the_timeline_draws_reports_in_their_own_style(tracker, client):
    timeline, day = tracker.ledger.timeline(), date.fromisoformat(TODAY)

    def drawn(query):
        bars = timeline_chart(timeline, history(timeline, query, day), day).bars
        return {bar.name: [f"{part.kind} {part.first} {part.last}" for part in bar.stretches] for bar in bars}

    assert drawn("J62368-1")[OLD][1:] == ["usable 2022-08-30 2026-04-30", "disputed 2026-05-01 None"]
    assert drawn("J62368-1")[NEW] == ["reported 2023-05-01 None"]
    assert drawn("電気掃除機")["5"][-1] == "disputed 2028-08-31 None"
    assert drawn("別表第一")["別表第一"][-1] == "disputed 2024-05-31 None"
    assert "Usable by a report only" in words(client.get("/history?q=J62368-1"), ".legend")
    assert "report" not in words(client.get("/history?q=J60335-2-2"), ".legend")


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("https://lab.example/news?id=1", "lab.example"),
        ("HTTPS://lab.example", "lab.example"),
        ("https://user@lab.example/", "lab.example"),
        ("https://lab.example?from=sales@other.example", "lab.example"),
        ("https://lab.example, confirmed by phone", "https://lab.example, confirmed by phone"),
    ],
)
def test_a_source_is_named_by_its_own_host_and_words_stay_whole(source, name):
    assert source_name(source) == name

"""What the pages say, without a browser."""

import re
from urllib.parse import unquote

import pytest
from fastapi.testclient import TestClient

from service.models.watch import Consultation, Failure, SourceCheck
from service.usecases.consultations import record_consultations
from service.usecases.sources import record_checks
from service.web.app import create_app
from service.web.visit import preferred
from tests.support.corpus import corpus_file
from tests.support.madeup import printed_rows, record, table, vacuum_notice
from tests.web.support import every_page, html, words


def english_in(page):
    """Runs of English words in the page's own text."""
    return re.findall(r"(?:\b[A-Za-z]+ ){2,}[a-z]+\b", page.css_first("body").text(separator="|"))


def test_every_page_is_sound_in_both_languages(tracker, signed):
    client = signed()
    for name, address in every_page(tracker, client).items():
        for language in ("en", "ja"):
            response = client.get(f"{address}&lang={language}")
            page, policy = html(response), response.headers["content-security-policy"]
            assert (response.status_code, page.root.attributes["lang"], len(page.css("h1"))) == (200, language, 1), name
            assert ("default-src 'none'" in policy, "unsafe" in policy) == (True, False)
            assert page.css("[style], style, script:not([src])") == [], name
            ids = [one.attributes["id"] for one in page.css("[id]")]
            labelled = {one.attributes["for"] for one in page.css("label[for]")}
            controls = page.css(":not(label) > :is(input, select):not([type=hidden], [aria-hidden])")
            assert len(ids) == len(set(ids)), name
            assert {one.attributes.get("id") for one in controls} == labelled, name
            assert len(page.css("form[method=post]")) == len(page.css("form[method=post] [name=csrf]")), name
        assert set(english_in(page)) <= {"denan token create"}, name


@pytest.mark.slow
def test_every_kind_of_link_leads_somewhere(tracker, signed):
    client, kinds = signed(), {}
    for address in every_page(tracker, client).values():
        response = client.get(address)
        for link in html(response).css("a[href^='/'], a[href^='?']"):
            url = response.url.join(link.attributes["href"])
            kinds[url.path, url.params.get("format"), *sorted(url.params)] = url
    assert len(kinds) > 40
    assert [str(url) for url in kinds.values() if client.get(url).status_code != 200] == []


@pytest.mark.parametrize(
    ("asked", "lead"),
    [
        ("on=2025-08-30&q=J60335-2-2", "Two editions are usable on 30 August 2025. This is the last day for J60335-2-2(H20)."),
        ("on=R7.8.31&q=J60335-2-2", "One edition is usable on 31 August 2025."),
        ("on=2022-08-31&q=J60320-2-2", "No edition is usable on 31 August 2022."),
        ("on=2025-08-30", "J62368-1(2020) is reported to end on 30 April 2026; J62368-1(2023) is reported to follow. By METI's documents in the ledger: 318 editions are usable on 30 August 2025. This is the last day for 9 editions."),
        ("q=J60335-2-999", "Nothing in the ledger fits “J60335-2-999”."),
        ("on=令和7年8月30日&q=J60335-2-2&lang=ja", "2025年（令和7年）8月30日に使用できる基準は2件です。J60335-2-2(H20)はこの日が最終日です。"),
        ("on=2025-08-30&q=電気スタンド", "Covered as 電気スタンド (round mark)."),
    ],
)  # fmt: skip
def test_the_lead(client, asked, lead):
    assert words(client.get(f"/?{asked}"), "h1") == lead


@pytest.mark.parametrize(
    "address",
    ["/", "/?q=J62368-1", "/?q=zzz", "/history?q=J62368-1", "/diff", "/notices", "/notices/20220816保局第1号", "/search?q=掃除機", "/digest", "/compare?old=J60335-2-2(H20)&new=J60335-2-2(2022)"],
)  # fmt: skip
def test_every_answer_warns_and_links_to_the_upload(client, address):
    response = client.get(address)
    assert "verified only through 2022-08-31" in words(response, ".coverage.warning")
    assert html(response).css_first(".coverage a").attributes["href"].startswith("/update")


def test_a_verified_day_has_no_warning_and_a_notice_that_names_the_query_is_not_folded_away(client):
    assert words(client.get("/?on=2022-08-31&q=J62368-1"), ".coverage").startswith("Verified")
    assert "31 May 2024" in words(client.get("/?on=2026-12-20&q=別表第八"), ".coverage > ul")
    told = client.get("/?on=2026-12-20&q=J62368-1")  # its report tells it
    assert (html(told).css(".coverage > ul"), "1 May 2023" in words(told, ".coverage details")) == ([], True)


def test_marks_stand_only_where_they_hold(client, tracker):
    def marks(address):
        return {one.text() for one in html(client.get(address)).css("table .mark, .route .mark")}

    assert marks("/?on=2025-08-30&q=電気スタンド") == {"computed", "suggested", "unofficial"}
    assert marks("/?on=2025-08-30&q=J55011") == {"unofficial"}
    assert "computed" not in marks("/?on=2025-08-30&q=J60335-2-2")
    assert "until 30 Aug 2025 computed" in words(client.get("/diff?from=2022-08-30&to=2022-08-31"))
    tables = printed_rows(tracker, "2022-08-31")
    del tables[2]["J55011(H27)"]
    record(tracker, table(*(rows.values() for rows in tables.values())), "2026-01-01")
    assert "uncertain" in marks("/?on=2024-01-01&q=J55011")
    assert "marked uncertain" in words(client.get("/?on=2024-01-01&q=J55011"), "h1")
    assert "End unknown" in words(client.get("/history?q=J55011"), ".chart")


def test_the_table_filters_and_pages(client):
    def listed(asked):
        return [one.text() for one in html(client.get(f"/?on=2025-08-30&{asked}")).css("#whole tbody th > a")]

    assert len(listed("status=transitional")) == 9
    assert listed("filter=真空掃除機+ｊ60335-2-2(") == ["J60335-2-2(H20)", "J60335-2-2(2022)"]
    assert (len(listed("table=2")), len(listed("p=1")), len(listed("p=99"))) == (4, 50, 18)
    assert "No row fits" in words(client.get("/?filter=zzzz"))


@pytest.mark.parametrize("address", ["/diff?from=2022-08-30&to=2022-08-31", "/notices/20220816保局第1号?"])
def test_a_redline_shows_the_changes_or_all(client, address):
    changes, whole = client.get(address), client.get(f"{address}&all=1")
    assert ("J55032(H29)" in words(changes), "J55032(H29)" in words(whole)) == (False, True)
    marked = [sorted(one.text() for one in html(response).css(".sides ins")) for response in (changes, whole)]
    assert marked[0] == marked[1]
    assert "令和7年8月30日まで有効" in marked[0]
    assert "Changes to clauses by 20220816保局第1号 are not shown" in words(changes)


def test_a_recorded_notice_reaches_the_home_page_and_the_digest(client, tracker):
    record(tracker, vacuum_notice(tracker))
    assert "J60335-2-2(2026)" in words(client.get("/?on=2026-07-01"), ".columns")
    assert "J60335-2-2(2026)" in words(client.get("/digest?week=2026-06-03"), "#took-effect")
    assert "20260601保局第99号" in words(client.get("/digest"), "#recorded")


def test_clauses_and_deviations_of_the_real_documents(client, tracker):
    for name in ("text/2015*", "text/J55011*", "text/J55014*"):
        record(tracker, corpus_file(name).read_bytes())
    assert "Differences from the international standard (22)" in words(client.get("/history?q=J55011"))
    assert "24" in words(client.get("/history?q=J55014-1"), "details")
    assert words(client.get("/history?q=別表第十 第2章 1.1.1"), "del") == "18GHz"


def test_an_empty_ledger_says_what_to_do(empty):
    client = TestClient(create_app(empty))
    for address in ("/", "/?q=J60335-1", "/diff?all=1", "/notices", "/digest", "/search?q=a"):
        assert "Bring up to date" in words(client.get(address)), address


def test_the_language_follows_the_url_then_the_choice_then_the_browser(client):
    def language(address, browser):
        return html(client.get(address, headers={"Accept-Language": browser})).root.attributes["lang"]

    assert (language("/", "ja-JP,en;q=0.8"), language("/?lang=xx", "fr")) == ("ja", "en")
    switch = html(client.get("/?on=2025-08-30&q=掃除機")).css_first("[hreflang=ja]").attributes["href"]
    assert unquote(switch) == "?on=2025-08-30&q=掃除機&lang=ja"
    assert (language(f"/{switch}", "en"), language("/notices", "en")) == ("ja", "ja")
    assert [preferred(one) for one in ("en;q=0.4,ja;q=0.9", "ja;q=0", "jam", "zh,ja;q=.x")] == ["ja", "en", "en", "en"]


def test_errors_are_pages_for_browsers_and_problems_for_programs(client):
    browser = {"Accept": "text/html"}
    wrong = client.get("/?on=2025-02-30&q=J60335-1&lang=ja")
    assert (wrong.status_code, html(wrong).css_first("#q").attributes["value"]) == (422, "J60335-1")
    assert "2025-02 は28日までです。" in words(wrong, "[role=alert]")
    for address in ("/nothing", "/notices/1", "/source/abc"):
        missing = client.get(address, headers=browser)
        assert (missing.status_code, "見つかりません" in words(missing)) == (404, True)
    assert client.get("/v1/nothing", headers=browser).json()["status"] == 404
    assert client.get("/nothing").json()["status"] == 404


def test_a_crash_is_a_page_that_tells_nothing(tracker):
    app = create_app(tracker)
    app.get("/crash")(lambda: 1 / 0)
    response = TestClient(app, raise_server_exceptions=False).get("/crash", headers={"Accept": "text/html"})
    assert (response.status_code, "The server failed" in words(response), "zero" in response.text) == (500, True, False)


def test_a_failed_source_tells_its_cause_only_after_sign_in(client, tracker, signed):
    failure = Failure(address="/made-up/inbox", message="It cannot be listed.")
    found = {"documents": [], "consultations": [], "waiting": [], "failures": [failure]}
    check = SourceCheck(kind="folder", address=failure.address, result="could_not_check", checked=0, **found)
    record_checks(tracker, [check], tracker.clock())
    call = Consultation(
        id="1",
        title="架空の意見募集",
        link="javascript:alert(1)",
        announced=tracker.today(),
        deadline=None,
        result_published=None,
    )
    record_consultations(tracker, [call])
    public, own = client.get("/sources"), words(signed("read").get("/sources"))
    assert ("A change may have been missed" in words(public), "made-up" in public.text) == (True, False)
    assert ("/made-up/inbox" in own, "It cannot be listed." in own) == (True, True)
    assert ("架空の意見募集" in words(client.get("/digest")), "javascript:" in public.text) == (True, False)


def test_rules_that_apply_together_are_said_to(client):
    assert "Must meet all of: chapter 2 and chapter 5" in words(client.get("/?on=2022-08-31&q=電子レンジ"))

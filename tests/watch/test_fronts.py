"""The commands and the server, with the isolated reader."""

from tests.support.madeup import row, table
from tests.support.server import wait_for
from tests.support.site import NOTICE_LINK, TABLE_LINK, vacuum_notice_pdf


def statuses(answer):
    return {edition["id"]: edition["status"] for edition in answer["editions"]}


def test_a_notice_published_as_a_pdf_changes_the_answer(site, tracker, denan):
    question = ("applies", "2026-06-01", "J60335-2-2", "--json")
    assert statuses(denan(*question).json)["J60335-2-2(2022)"] == "current"
    site.publish({"kaisei260601.pdf": (NOTICE_LINK, vacuum_notice_pdf(tracker))})
    run = denan("watch")
    assert run.status == 0 and "kaisei260601.pdf: accepted" in run.out and "Nothing changed" not in run.out
    after = statuses(denan(*question).json)
    assert (after["J60335-2-2(2022)"], after["J60335-2-2(2026)"]) == ("transitional", "current")
    quiet = denan("watch")
    assert quiet.status == 0 and "Nothing changed" in quiet.out


def test_could_not_check_differs_in_words_json_status_and_health(site, client, denan, auth):
    assert "never checked" in denan("sources").out
    run, as_json = denan("watch"), denan("watch", "--json")
    assert (run.status, as_json.status, as_json.json["result"]) == (1, 1, "could_not_check")
    assert "COULD NOT CHECK" in run.out and "404" in run.out and "Nothing changed" not in run.out
    health = denan("sources", "--json").json
    assert health == client.get("/v1/sources", headers=auth).json()
    assert client.get("/v1/sources").status_code == 401
    assert (health["sources"][0]["state"], health["sources"][0]["last_success"]) == ("failed", None)


def test_the_status_is_3_while_something_is_held_and_1_before_that(site, empty, denan):
    site.publish({"t_260601.txt": (TABLE_LINK, table([row("J60001(H20)")]))})
    run = denan("watch")
    assert (run.status, denan("watch").status) == (3, 3) and "only a hint" in run.out
    site.page("/denan/act.html", {})
    assert denan("watch").status == 1


def test_a_watching_server_finds_the_notice_by_itself(site, tracker, serve, auth):
    site.publish({"kaisei.pdf": (NOTICE_LINK, vacuum_notice_pdf(tracker))})
    server = serve(site.env(), ["--watch"])
    wait_for(lambda: server.http.get("/v1/sources", headers=auth).json()["sources"][0]["state"] != "never")
    assert "J60335-2-2(2026)" in statuses(server.http.get("/v1/applies?on=2026-06-01&q=J60335-2-2").json())

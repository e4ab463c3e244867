"""Which items a portfolio's calendar and Atom feed give a deadline. The registers are made up."""

from datetime import date

import pytest

from tests.digest.test_feeds import atom, events

NOISE_ENDS = date(2025, 8, 30)  # the last day of 別表第十 第7章 for a 電気スタンド
CERTIFICATES = """型番,電気用品名,輸入日,証明書番号,証明書有効期限,証明書発行日
LAPSED,直流電源装置,,JET-1,2025/10/31,
NEAR,,,JET-2,2026/3/31,
ALSO,直流電源装置,,JET-3,2026/3/31,
FAR,直流電源装置,,JET-4,,2024/4/1
MADE,直流電源装置,2025/1/10,JET-5,2025/11/30,
UNDATED,直流電源装置,,JET-6,,
"""


@pytest.fixture
def following(timed, denan, tmp_path, secret):
    """Saves a register, and gives the parameters of its feeds."""

    def save(register):
        (path := tmp_path / "register.csv").write_text(register, encoding="utf-8")
        assert denan("portfolio", "save", "own", path).status == 0
        return {"portfolio": "own", "token": secret("read")}

    return save


@pytest.mark.parametrize(
    "register", ["型番,電気用品名\nLS-1,電気スタンド\n", "型番,電気用品名,規格\nLS-1,電気スタンド,J60598-2-4(H29)\n"]
)
def test_the_end_of_a_rule_that_an_item_does_not_cite_is_a_question(web, following, register):
    params = following(register)
    event = events(web, **params)[NOISE_ENDS]
    assert event["summary"] == "May not apply to your items: Last day 30 Aug 2025: 電気スタンド"
    assert "To settle: Enter the noise standard that was tested.\n  LS-1 (別表第十 第7章)" in event["description"]
    assert ("Your items" in event["description"], event.walk("VALARM")) == (False, [])
    titles = [entry.title for entry in atom(web, **params).entries if "LS-1" in entry.content[0].value]
    assert [title.startswith("May not apply to your items: ") for title in titles] == [True, True]
    assert events(web, lang="ja", **params)[NOISE_ENDS]["summary"].startswith("該当しない可能性あり：")


def test_a_suggested_standard_and_its_reported_end_give_no_day(web, timed, following):
    params = following(
        "型番,電気用品名\nVC-1,電気掃除機\nAD-1,直流電源装置\nPB-1,リチウムイオン蓄電池\nLS-1,desk lamp\n"
    )
    assert list(events(web, **params)) == [timed.today()]
    assert [entry.title for entry in atom(web, **params).entries] == ["This may be out of date"]


def test_an_item_that_cites_the_rule_has_the_deadline_and_the_other_is_kept_apart(web, following):
    params = following("型番,電気用品名,規格\nCITES,電気スタンド,別表第十 第7章\nNAMED,電気スタンド,\n")
    event = events(web, **params)[NOISE_ENDS]
    assert (event["summary"], len(event.walk("VALARM"))) == ("Last day 30 Aug 2025: 電気スタンド", 4)
    heads = {part.partition("\n")[0]: part for part in event["description"].split("\n\n")}
    assert heads["Your items"] == "Your items\n  CITES (別表第十 第7章)"
    assert "NAMED" in heads["To settle: Enter the noise standard that was tested."]


def test_the_calendar_has_each_certificates_last_day_with_reminders(web, timed, following):
    params = following(CERTIFICATES)
    days = {str(day): event for day, event in events(web, **params).items() if day != timed.today()}
    assert {day: event["summary"] for day, event in days.items()} == {
        "2025-10-31": "Last day 31 Oct 2025: the certificate of LAPSED",
        "2026-03-31": "Last day 31 Mar 2026: the certificate of NEAR, ALSO",
        "2029-03-31": "Last day 31 Mar 2029: the certificate of FAR (computed)",
    }
    assert "NEAR (JET-2), ALSO (JET-3)" in days["2026-03-31"]["description"]
    assert {len(event.walk("VALARM")) for event in days.values()} == {4}
    assert not any("certificate" in event["summary"] for event in events(web, q="J60335-2-2", **params).values())


def test_atom_tells_a_certificates_end_when_it_is_near_and_again_when_it_has_come(web, clock, following):
    params = following(CERTIFICATES)

    def told():
        return {entry.id: entry.title.rpartition(" of ")[2] for entry in atom(web, **params).entries[1:]}

    near = told()
    assert list(near.values()) == ["LAPSED", "NEAR, ALSO"]
    clock.set("2026-03-31")
    assert told() == near
    clock.set("2026-04-01")
    assert [items for key, items in told().items() if key not in near] == ["NEAR, ALSO"]
    assert "LAPSED" not in web.get("/v1/feed.atom").text

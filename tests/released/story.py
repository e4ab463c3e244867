"""Two years of a ledger of MADE-UP documents, and the questions asked of it afterwards."""

from datetime import date
from pathlib import Path

from ingest.extraction import extract
from service.usecases.ingest import Upload, ingest
from tests.released.bundled import checking

DOCUMENTS, STORED = Path(__file__).with_name("documents"), Path(__file__).with_name("stored")
START, TODAY = "2026-01-05T09:00", "2027-10-05T09:00"
LIST = """品番,適用規格,製造日
0042,J60001(H20),
0043,J60001(H20),2027-03-31
0044,JIS C 60003:2010,
0045,J60004(H20),
0046,J60005,
"""


def play(caller):
    """Tells the story to an empty ledger, and gives the answer to each step."""
    answers = {}

    def note(step, answer):
        answers[f"{len(answers) + 1:02} {step}"] = answer
        caller.clock.move(minutes=1)

    def on(day):
        caller.clock.set(f"{day}T09:00")

    def send(method, url, **content):
        note(f"{method} {url}", caller.send(method, f"/v1/{url}", **content))

    def upload(name, query=""):
        send("POST", f"documents{query}", files={"file": (name, (DOCUMENTS / name).read_bytes())})

    def record(*names, day=None, dry_run=False):
        """Not through the route, which starts a process for each file."""
        contents = {name: (DOCUMENTS / name).read_bytes() for name in names}
        uploads = [Upload(name, content, extract(content)) for name, content in contents.items()]
        result = ingest(caller.tracker.ledger, uploads, "tester", day and date.fromisoformat(day), dry_run=dry_run)
        note(" ".join(["try" if dry_run else "ingest", *names]), {"json": result.model_dump(mode="json")})

    def review(name, action, **fields):
        send("POST", f"reviews/{name}/{action}", json={"reason": "Checked against the print.", **fields})

    record("table.txt", "products.txt", day="2026-01-05")
    send("PUT", "portfolios/lamps", files={"file": ("list.csv", LIST.encode())})
    send("POST", "subscriptions", json={"address": "qa@example.invalid", "language": "ja", "portfolio": "lamps"})
    on("2026-03-02")
    record("stated.txt", dry_run=True)
    upload("stated.txt")
    record("stated.txt")
    record("stated-copy.txt", "stated-misread.txt")
    review("stated-misread.txt", "reject")
    on("2026-06-01")
    record("products-notice.txt")
    on("2026-11-02")
    record("new-text.txt", "clauses.html", "proposal.txt")
    review("stated.txt", "correct", row="J60001(2026)", field="title", value="直した架空の題")
    review("new-text.txt", "correct", field="transition_until", value="2027-12-31")
    record("old-copy.txt", day="2026-11-02")
    on("2027-06-01")
    record("same-day.txt")
    record("later-table.txt", "later-products.txt", day="2027-06-01")
    on("2027-09-03")
    # No test starts the sending of webhooks, so its deliveries wait.
    send("POST", "webhooks", json={"name": "erp", "url": "https://erp.example.invalid/hook", "portfolio": "lamps"})
    record("cut-short.txt", day="2027-07-01")
    upload("old-column.txt")
    send("GET", "reviews/old-column.txt")
    review("old-column.txt", "correct", row="J60005(H20)", field="text", value="2010", replacing="2011")
    record("products-old-column.txt", "no-day.txt", "no-number.txt", "unreadable.txt")
    send("GET", "reviews")
    review("no-day.txt", "accept")
    review("no-day.txt", "accept", effective="2027-09-01")
    review("products-old-column.txt", "accept")
    on("2027-10-04")
    record("withdrawn.txt", "upcoming.txt")
    review("withdrawn.txt", "retract")
    review("withdrawn.txt", "retract")
    caller.clock.set(TODAY)
    return answers


_DAYS = ["2026-01-04", "2026-03-31", "2026-04-01", "2027-03-31", "2027-04-01", "2027-06-01", "2028-01-01"]
_PRODUCTS = ["架空灯", "架空扇", "架空がま", "架空ランプ"]
_NOTICES = [
    "20260401保局第99号",
    "20260601保局第98号",
    "20261001保局第99号",
    "20261102保局第99号",
    "20270901保局第99号",
]

# What the ledger alone answers, and so an export too.
QUESTIONS = [
    *(f"/v1/applies?on={day}&all=true" for day in _DAYS),
    *(f"/v1/applies?on={day}&q=JIS C 60003:2010" for day in ("2027-12-31", "2028-01-01")),
    *(f"/v1/applies?on={day}&q={name}" for day in ("2026-05-31", "2027-05-31", "2027-06-01") for name in _PRODUCTS),
    "/v1/applies",
    "/v1/applies?q=架空灯",
    *(f"/v1/applies?on=2027-01-01&q=J60001&known_at={day}" for day in ("2026-02-01", "2026-07-01", "2026-12-01")),
    "/v1/applies?q=J60010&known_at=2027-10-04T09:00:30%2B09:00",
    *(f"/v1/history?q=J6000{n}" for n in range(1, 7)),
    *(f"/v1/history?q={query}" for query in (*_PRODUCTS, "J59999", "別表第十 第2章 1.1")),
    "/v1/diff?from=2026-01-05&to=2026-12-31",
    "/v1/diff?from=2026-12-31&to=2027-06-01",
    "/v1/diff?from=2028-04-03&to=2027-06-01",
    "/v1/compare?old=J60001(H20)&new=J60001(2026)",
    "/v1/notices",
    *(f"/v1/notices/{number}" for number in _NOTICES),
    *(f"/v1/search?q={words}" for words in ("架空の本文", "直した", "40GHz", "架空こんろ")),
    "/v1/reviews?all=true",
    *(f"/v1/reviews/{name}" for name in ("stated.txt", "same-day.txt", "no-number.txt", "withdrawn.txt")),
    checking(LIST),
    checking(LIST, "?on=2027-01-01&format=csv"),
    "/v1/applies/export?all=true",
    "/v1/diff/export?from=2026-01-05&to=2027-10-05",
    "/v1/calendar.ics",
]

# What is kept beside the ledger, and so only in a database.
QUESTIONS_BESIDE = [
    "/v1/changes",
    "/v1/changes?after=now",
    "/v1/portfolios",
    "/v1/portfolios/lamps",
    "/v1/portfolios/lamps?on=2027-01-01&format=csv",
    "/v1/portfolios/lamps/notices",
    *(f"/v1/digest?week={day}" for day in ("2026-04-01", "2026-11-02", "2027-05-31", "2027-10-04")),
    "/v1/digest?week=2027-03-31&portfolio=lamps",
    "/v1/calendar.ics?portfolio=lamps",
    "/v1/tokens",
    "/v1/subscriptions",
    "/v1/webhooks",
    "/v1/webhooks/erp/deliveries",
]


def stored_ids(caller):
    """What was drawn at random, and must outlive an upgrade. A stored cursor must still be taken."""
    caller.drawn.clear()
    caller.ask(["/v1/changes", "/v1/subscriptions", "/v1/webhooks/erp/deliveries"])
    cursor = caller.client.get("/v1/changes?limit=3").json()["cursor"]
    later = caller.client.get(f"/v1/changes?after={cursor}").json()["events"]
    feeds = caller.ask(["/v1/feed.atom", "/v1/feed.atom?portfolio=lamps&lang=ja", "/v1/feed.atom?q=架空灯"])
    return {"drawn": caller.drawn, "after the third event": [event["id"] for event in later], **feeds}

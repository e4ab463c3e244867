"""Questions about the bundled facts."""

TODAY = "2025-06-02T09:00"
NOTICE = "20220816保局第1号"
LIST = """品番,適用規格,製造日
A-1,J60335-2-2(H20),
A-2,J60335-2-2(H20),2025-08-31
A-3,JIS C 9335-2-2:2021,
A-4,J60335-2-2(2022),2022-08-30
A-5,J60335-1,
A-6,"J55014-1(H27), J62368-1(2020)",
A-7,J99999(H20),
A-8,,
"""
_QUERIES = [
    *("J60335-2-2", "J60335-2-2(H20)", "ｊ６０３３５－２－２", "JIS C 9335-2-2:2004", "IEC 60335-2-2", "CISPR 15"),
    *(
        "J62368-1",
        "J60335-2-222",
        "電気スタンド",
        "電気掃除機",
        "vacuum cleaner",
        "エル・イー・ディー・ランプ",
        "ありえない品",
    ),
]
_DAYS = ["2015-10-07", "2020-01-01", "2022-08-30", "2022-08-31", "R7.8.30", "令和7年8月31日"]


def checking(content, query=""):
    return f"checks{query}", "POST", f"/v1/checks{query}", {"files": {"file": ("list.csv", content.encode())}}


QUESTIONS = [
    *(f"/v1/applies?on=2025-08-30&q={query}" for query in _QUERIES),
    *(f"/v1/applies?on={day}&q={query}" for day in _DAYS for query in ("J60335-2-2", "電気スタンド")),
    "/v1/applies",
    "/v1/applies?on=2022-08-30&all=true",
    "/v1/applies?q=J60335-2-2&known_at=2020-01-01",
    *(f"/v1/history?q={query}" for query in ("J60335-2-2", "J55015", "JIS C 8105-1", "電気スタンド")),
    "/v1/diff?from=2022-08-30&to=2022-08-31",
    "/v1/diff?from=2025-08-30&to=2025-08-31",
    "/v1/diff?from=2015-10-07&to=2016-01-01",
    "/v1/compare?old=J60335-2-2(H20)&new=J60335-2-2(2022)",
    "/v1/notices",
    f"/v1/notices/{NOTICE}",
    "/v1/search?q=電気掃除機",
    "/v1/search?q=照明 器具&limit=2&offset=1",
    "/v1/reviews?all=true",
    "/v1/digest?week=2022-08-31",
    "/v1/digest?week=2025-08-25",
    "/v1/changes",
    checking(LIST),
    checking(LIST, "?on=2022-08-30&date_column=none"),
    checking(LIST, "?format=csv"),
    "/v1/applies/export?on=2025-08-30&q=J60335-2-2",
    "/v1/applies/export?on=2025-08-30&q=電気スタンド",
    "/v1/diff/export?from=2022-08-30&to=2022-08-31",
    "/v1/calendar.ics",
    "/v1/calendar.ics?q=J60335-2-2",
    "/v1/feed.atom",
    # Refusals.
    "/v1/applies?on=2025-02-30",
    "/v1/applies?on=soon",
    "/v1/applies?day=2025-01-01",
    "/v1/applies?all=perhaps",
    "/v1/history",
    "/v1/history?q=J99999",
    "/v1/compare?old=J60335-2-2&new=J99999(H20)",
    "/v1/notices/20990101保局第1号",
    "/v1/search?q=",
    "/v1/changes?after=nonsense",
    "/v1/reviews/nothing",
    "/v1/portfolios/nothing",
    "/v1/nothing",
    ("a wrong token", "GET", "/v1/reviews", {"headers": {"Authorization": "Bearer wrong"}}),
    ("a wrong method", "DELETE", "/v1/notices", {}),
    checking("colour,size\nred,3\n", "?on=2025-01-01"),
]

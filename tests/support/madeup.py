"""MADE-UP notices and tables for tests, as converted text. METI issued none of them.

A row is (id, title, text, remarks).
"""

from datetime import date

from ingest.extraction import extract
from service.usecases.ingest import Upload, ingest

MARK = "架空の文書(試験用) MADE UP FOR TESTS"
ADDED, REMOVED = ("(新設)",) * 4, ("(削除)",) * 4
TABLE_NAMES = [
    "電気安全に関する基準",
    "雑音の強さに関する基準",
    "遠隔操作機構を有するものに関する基準",
    "経年劣化による注意喚起表示",
    "事故未然防止に係る安全基準",
]


def era(day):
    day = date.fromisoformat(str(day))
    name, year = ("令和", day.year - 2018) if day >= date(2019, 5, 1) else ("平成", day.year - 1988)
    return f"{name}{year}年{day.month}月{day.day}日"


def row(edition, until=None, *, jis_year=2010, title="架空の機器の個別要求事項"):
    number = edition[1:].partition("(")[0].replace("J", "20")
    made = (edition, title, f"JIS C {number}:{jis_year}", f"IEC {number}(2008)に対応")
    return ending(made, until) if until else made


def ending(printed, until):
    return (*printed[:3], f"{printed[3]} {era(until)}まで有効".strip())


def omitted(first, last=None):
    """Both sides of a (略) range."""
    cells = (f"{first} ～ {last}" if last else first, "(略)", "(略)", "(略)")
    return cells, cells


def table(*tables):
    """A full 別表第十二, from the rows of 表1, 表2 and so on."""
    lines = [MARK, "", "別表第十二 国際規格等に準拠した基準"]
    for number, rows in enumerate(tables, 1):
        lines += ["", f"表{number}. {TABLE_NAMES[number - 1]}", "", "基 準\t\t\t備 考", "基準番号\t表題\t本文※\t"]
        lines += ["\t".join(cells) for cells in rows]
    return "\n".join([*lines, ""]).encode()


def cover(number, promulgated, effective=None, clause=""):
    schedule = f"本解釈は、{era(effective)}から適用する。" if effective else ""
    lines = [
        MARK,
        "経 済 産 業 省",
        number,
        era(promulgated),
        "電気用品の技術上の基準を定める省令の解釈についての一部改正について",
    ]
    lines += [
        "電気用品の技術上の基準を定める省令の解釈について（20130605商局第3号）の一部を別紙の新旧対照表のとおり改正する。"
    ]
    return [line for line in [*lines, schedule + clause] if line]


def notice(effective, pairs, *, number=None, promulgated=None, clause="", dated=True):
    """`pairs` are (new row, old row); None stands for (削除) or (新設)."""
    number = f"{str(effective).replace('-', '')}保局第99号" if number is None else number
    lines = [f"{line}\n" for line in cover(number, promulgated or effective, effective if dated else None, clause)]
    lines += ["電気用品の技術上の基準を定める省令の解釈についての一部改正 新旧対照表", "", "改正後\t\t\t\t現 行\t\t\t"]
    heading = "別表第十二 国際規格等に準拠した基準 1・2 (略) 表1. 電気安全に関する基準\t\t\t"
    lines += [f"{half}\t{half}" for half in (heading, "基 準\t\t\t備 考", "基準番号\t表題\t本文※\t")]
    lines += ["\t".join((*(new or REMOVED), *(old or ADDED))) for new, old in pairs]
    return "\n".join([*lines, ""]).encode()


def printed_rows(tracker, on):
    """The tracker's table of that day as {表: {id: row}}, to make a later table or notice from."""
    tables = {}
    for edition in tracker.ledger.timeline().editions.values():
        standing = edition.on(date.fromisoformat(on))
        if standing.listed:
            one = standing.row
            tables.setdefault(one.table, {})[one.id] = (one.id, one.title, one.text, one.remarks)
    return dict(sorted(tables.items()))


def vacuum_notice(tracker, effective="2026-06-01", until="2029-05-31"):
    """Follows the bundled facts: adds J60335-2-2(2026) and ends J60335-2-2(2022)."""
    old = printed_rows(tracker, "2022-08-31")[1]["J60335-2-2(2022)"]
    new = ("J60335-2-2(2026)", old[1], "JIS C 9335-2-2:2026", "IEC 60335-2-2(2025)に対応")
    return notice(effective, [(new, None), (ending(old, until), old)])


def record(tracker, content, effective=None, name="made-up.txt"):
    """Ingests one file and gives its result."""
    day = date.fromisoformat(str(effective)) if effective else None
    return ingest(tracker.ledger, [Upload(name, content, extract(content))], "tester", day).documents[0]

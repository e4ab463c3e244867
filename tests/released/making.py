"""The MADE-UP documents of the story. METI issued none of them.

Only record.py runs this, to write documents/. Tests read those files, so a change to a helper leaves them as they are.
"""

from tests.proposals_and_texts import samples
from tests.support import madeup, madeup_clauses, madeup_products
from tests.support.madeup import ending, notice, omitted, row, table

A, B, C, D, E = (row(f"J6000{n}(H20)") for n in range(1, 6))
NEW_A, NEW_TEXT = row("J60001(2026)", jis_year=2025), row(C[0], jis_year=2025)
ENDING_A, ENDING_D, F = ending(A, "2027-03-31"), ending(D, "2028-12-31"), row("J60006(2027)", jis_year=2026)
NOISE = row("J55015(H29)", title="架空の照明の妨害波")
STATED = "ただし、令和9年3月31日までは、なお従前の例によることができる。"
COMPUTED = "ただし、適用の日から1年間は、なお従前の例によることができる。"
FIRST = [(ENDING_A, A), (NEW_A, None), (None, B), omitted(C[0], E[0])]
CLAUSES = ["第2章 架空の機器", "", "1 架空の許容値", "", "架空の本文とする。"]
LATER_PRODUCTS = [
    "架空ランプ\t\t7",
    "架空灯\t\tJ55015",
    "架空がま\t(加熱式のもの)\t2及び5",
    "架空器\t甲形架空器 乙形架空器\tJ55015",
    "架空扇\t(卓上のもの)\tJ55015",
    "\t(その他のもの)\t5",
]


def product_notice(day, pairs, clause=""):
    cover = [f"{line}\n" for line in madeup.cover(f"{day.replace('-', '')}保局第98号", day, day, clause)]
    heads = [f"{half}\t{half}" for half in ["別表第十 雑音の強さ\t\t", *madeup_products.HEAD]]
    return "\n".join([*cover, "改正後\t\t\t現 行\t\t", *heads, *map("\t".join, pairs), ""]).encode()


def documents():
    added, removed = "(新設)\t(新設)\t(新設)", "(削除)\t(削除)\t(削除)"
    amended = [
        ("架空灯\t\tJ55015", "架空灯\t\t7"),
        (removed, "架空がま\t(その他のもの)\t5"),
        (removed, "架空扇\t\t5"),
        ("架空扇\t(卓上のもの)\tJ55015", added),
        ("架空扇\t(その他のもの)\t5", added),
    ]
    later = [ENDING_A, NEW_A, NEW_TEXT, ENDING_D, E, F]
    body = madeup_clauses.BODY
    return {
        "table.txt": table([A, B, C, D, E], [NOISE]),
        "products.txt": madeup_products.table([*madeup_products.ROWS, "架空扇\t\t5"], CLAUSES),
        "stated.txt": notice("2026-04-01", FIRST, promulgated="2026-03-02", clause=STATED),
        "stated-copy.txt": notice("2026-04-01", FIRST[:3], promulgated="2026-03-02"),
        "stated-misread.txt": notice(
            "2026-04-01", [FIRST[0], (row(NEW_A[0]), None), FIRST[2]], promulgated="2026-03-02"
        ),
        "products-notice.txt": product_notice("2026-06-01", amended, COMPUTED),
        "new-text.txt": notice("2026-10-01", [(NEW_TEXT, C)], clause=COMPUTED),
        "clauses.html": madeup_clauses.notice("2026-11-02", madeup_clauses.edited(body, "18GHz", "40GHz"), body),
        "old-copy.txt": table([A, B, C, D, E], [NOISE]) + b"\n",
        "later-table.txt": table(later, [NOISE]),
        "later-products.txt": madeup_products.table(["架空ランプ\t\t2", *LATER_PRODUCTS[1:]], CLAUSES),
        "same-day.txt": notice("2027-06-01", [(F, None), (ending(E, "2030-05-31"), E)]),
        "cut-short.txt": table(later),
        "old-column.txt": notice(
            "2027-08-02", [(ending(row(E[0], jis_year=2011), "2030-08-01"), row(E[0], jis_year=2011))]
        ),
        "products-old-column.txt": product_notice("2027-08-03", [("架空灯\t\t2", "架空灯\t\t5")]),
        "no-day.txt": notice("2027-09-01", [(None, ENDING_D)], dated=False),
        "no-number.txt": notice("2027-09-02", [(row("J60008(2027)"), None)], number=""),
        "unreadable.txt": notice("2027-09-03", [(("J60009(2027)", "架空の題", "読めない本文", ""), None)]),
        "withdrawn.txt": notice("2027-10-01", [(row("J60010(2027)"), None)]),
        "upcoming.txt": notice("2028-04-03", [(row("J60005(2027)"), None)], promulgated="2027-10-04"),
        "proposal.txt": samples.as_text(samples.sheet()),
    }

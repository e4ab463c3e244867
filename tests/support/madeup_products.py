"""MADE-UP product tables of 別表第十 and their comparisons, as converted text. METI issued none of them."""

from tests.support.madeup import MARK, cover

HEAD = ["電気用品名等\t\t適用章別", "政令品名\t省令における細部品名等\t"]
ROWS = [
    "架空ランプ 架空灯\t\t7",
    "架空がま\t(加熱式のもの)\t2及び5",
    "\t(その他のもの)\t5 *",
    "架空器\t甲形架空器 乙形架空器\tJ55015",
]


def table(rows=ROWS, after=()):
    return "\n".join(
        [MARK, "", "別表第十 雑音の強さ", "", "別表第八 架空の器具", "", *HEAD, *rows, "", *after, ""]
    ).encode()


def notice(pairs):
    lines = [
        f"{line}\n"
        for line in cover("20240101保局第99号", "2024-01-01", "2024-01-01", "1年間は、なお従前の例によることができる。")
    ]
    lines += ["改正後\t\t\t現 行\t\t", *(f"{half}\t{half}" for half in ["別表第十 雑音の強さ\t\t", *HEAD])]
    return "\n".join([*lines, *("\t".join(pair) for pair in pairs), ""]).encode()


def moved_to(rule, name="架空灯"):
    return notice([(f"{name}\t\t{rule}", f"{name}\t\t7")])

"""A made-up proposal sheet and standard, as paragraphs and tables, and as files of each format."""

import io

import docx

from tests.support.madeup import MARK
from tests.support.pdfs import document_pdf

TITLE = "別表第十二に提案する規格の概要"
YES, NO = "■該当 □非該当", "□該当 ■非該当"
DIFFERENCES = ["番号", "該当項", "国際規格", "J59999", "相違点概要及び理由"]


def sheet(number="J59999（H30）", replaces="J59998(H20)、有効期間1年6か月", mark=YES, last="2", running=TITLE):
    return [
        MARK,
        TITLE,
        [["委員会", "架空部会"], ["事務局", "架空協会"]],
        "<規格情報>",
        [
            ["規格番号（発行年）", number],
            ["対応国際規格番号（版）", "CISPR 99（第2版(2016)）"],
            ["規格タイトル", "架空の機器の妨害波"],
            ["適用範囲に含まれる主な電気用品名", "架空こんろ（卓上、据置）、架空ポット"],
            ["廃止する基準及び有効期間", replaces],
        ],
        "<主な国際規格との差異の概要とその理由>",
        [["項目番号", "概要", "理由"], ["4.2", "許容値を緩めた。", "配電事情による。"]],
        "<技術基準省令への整合性>",
        [
            ["技術基準", "", "", "該当", "規格", "", "補足"],
            ["条", "タイトル", "条文", "", "項目番号", "規定タイトル・概要", ""],
            ["第二条 第1項", "架空の原則", "頁をまたぐ", NO, "", "", ""],
        ],
        running,
        [
            ["", "", "条文である。", "", "", "", ""],
            ["第十八条", "雑音の強さ", "静かであること。", mark, "箇条4", "許容値", ""],
        ],
        "国際規格(CISPR99)とJ59999の比較",
        [DIFFERENCES, ["1", "4.2", "60dB", "前半と", "理由の前半と"]],
        TITLE,
        [DIFFERENCES, ["", "", "", "後半", "後半"], [last, "表3", "注記あり", "削除", "不要なため。"]],
        "参考の表",
        [["", "甲", "乙", "丙", "丁"], ["7", "一", "二", "三", "四"]],
    ]


def standard(name="J59999(H30)", basis="CISPR 99 第2版(2016)", annex=None):
    ruled = [
        ["箇条番号", "内容", "国際規格番号", "箇条番号", "内容", "評価", "技術的差異の内容", "理由"],
        ["2.1", "70dBとする。", "", "2.1", "60dBとする。", "変更", "緩めた。", "配電事情に"],
        ["", "", "", "", "", "", "", "よる。"],
    ]
    return [
        MARK + "。",
        *filter(None, [name]),
        "まえがき",
        f"この規格は，{basis}に準拠する。",
        "架空の機器の妨害波",
        "序文",
        "変更は附属書ZBに示す。",
        "1 適用範囲",
        "この規格は，架空の機器に適用する。",
        "2 許容値",
        "2.1 端子電圧",
        "ガス式の架空こんろは，70 dB とする。",
        "2.2 のこぎりは，止めて測る。",
        "附属書ZB",
        "（参考）",
        "J規格と対応国際規格との対比表",
        *([ruled] if annex is None else annex),
    ]


def as_text(items):
    return "\n\n".join(one if isinstance(one, str) else "\n".join(map("\t".join, one)) for one in items).encode()


def as_word(items):
    document = docx.Document()
    for item in items:
        if isinstance(item, str):
            document.add_paragraph(item)
            continue
        for row, cells in zip(document.add_table(len(item), len(item[0])).rows, item, strict=True):
            for cell, text in zip(row.cells, cells, strict=True):
                cell.text = text
    document.save(out := io.BytesIO())
    return out.getvalue()


def as_pdf(items):
    return document_pdf(*items)


FORMATS = [as_text, as_word, as_pdf]

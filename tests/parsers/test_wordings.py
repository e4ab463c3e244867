"""The many ways in which a ministry may word the same thing. All papers are made up."""

import pytest

from ingest.extraction import extract
from ingest.notation.notice_numbers import cited_notices
from tests.parsers.reading import OLD, PAIRS, faults, read
from tests.parsers.test_accounting import COVER, EARLIER, NOISE, TITLE, compared, paper
from tests.support import madeup, madeup_products

EFFECT = "この通達は、令和6年9月2日から施行する。"
NOTICE = madeup.notice("2024-09-02", PAIRS)


@pytest.mark.parametrize(
    "line",
    ["技術基準解釈の別表第十二を廃止する。", "解釈通達の一部改正の施行を延期します。", "電安法解釈通達の正誤について",
     "電気用品の技術基準についての解釈を廃止する。", "電気用品の技術上の基準を定める省令の\n\n- 1 -\n\n解釈を廃止する。",
     f"{OLD[0]}の期限は、正しくは令和8年5月31日です。", f"{OLD[0]}の採用を取りやめます。", "J60335-2-2の猶予期間を1年延長します。",
     "電気用品安全法 別表第十の廃止について", "PSE 別表第八の猶予期間を延長します。"],
)  # fmt: skip
def test_other_names_for_the_interpretation_and_its_parts(line):
    assert faults(read(paper(line)))


@pytest.mark.parametrize(
    "line",
    ["保医発0305第1号\n\n解釈通達を訂正します。", "ガス事業の技術基準解釈を廃止する。", "消防法の解釈通達を廃止する。",
     "電気用品安全法施行規則の別表第八を削る。", "電気用品の範囲等の解釈通達を廃止する。"],
)  # fmt: skip
def test_the_same_names_in_another_field(line):
    assert extract(paper(line)).statements == ()


def test_a_serial_number_in_kanji():
    assert cited_notices("20240531保局第九十九号") == (EARLIER,)


@pytest.mark.parametrize("place", ["cover", "supplement", "below"])
@pytest.mark.parametrize(
    "sentence",
    ["別表第九は、廃止する。", "別表第九を削除。", "別表第十は、今後用いない。", "別表第十を別添に差し替える。", "電気掃除機を除く。",
     "別表第九の全部を別添のように改める。", "前回の改正は、行わない。", f"{EARLIER}の附則ただし書は、削除する。", "経過措置は別に定める。"],
)  # fmt: skip
def test_a_notices_own_sentence_is_never_passed_over(sentence, place):
    contents = {
        "cover": madeup.notice("2024-09-02", PAIRS, clause=sentence),
        "supplement": NOTICE + f"\n附 則\n\n1 {EFFECT}\n\n2 {sentence}\n".encode(),
        "below": NOTICE + f"\n{sentence}\n".encode(),
    }
    assert faults(read(contents[place]))


@pytest.mark.parametrize(
    "sentence",
    ["改正の内容は、別紙のとおり。", "下線部分は、改正箇所を示す。", "改正の趣旨を関係者に周知されたい。",
     "改正前欄に掲げる規定の傍線を付した部分を、改正後欄に掲げる規定の傍線を付した部分のように改める。"],
)  # fmt: skip
def test_a_sentence_that_points_to_the_comparison_passes(sentence):
    assert faults(read(madeup.notice("2024-09-02", PAIRS, clause=sentence))) == ""


@pytest.mark.parametrize("heading", ["附 則", "付則", "（附則）"])
def test_a_notices_own_supplement_passes_under_any_heading(heading):
    assert faults(read(NOTICE + f"\n{heading}\n\n{EFFECT}\n".encode())) == ""


@pytest.mark.parametrize(
    ("above", "sentence", "cause"),
    [([NOISE, "第1章 共通事項"], "架空灯は、第7章を適用する。", "another standard"),
     ([NOISE, "第1章 共通事項"], "架空灯は、対象外とする。", "another standard"),
     ([NOISE, "第5章 機器"], "CISPR 14-1によること。", "another standard"),
     (["別表第八 架空の器具"], "架空灯は、別表第十二の基準を適用する。", "another standard"),
     (["別表第十二 国際規格等に準拠した基準"], "表2の基準は、別に定める日から適用する。", "a period")],
)  # fmt: skip
def test_an_added_clause_that_says_what_applies(above, sentence, cause):
    assert cause in faults(
        read(compared([*above, "1 (略)", f"<u>2 {sentence}</u>"], [*above, "1 (略)", "(新設)"], COVER))
    )


@pytest.mark.parametrize(
    ("sentence", "is_held"),
    [("別表第九は廃止する。", True), ("J60001(H27)の有効期限を令和9年3月31日に変更する。", True), ("前回の改正の施行を延期する。", True),
     (f"{OLD[0]}は廃止する。", False), ("猶予期間が終了したJISは廃止する。", False), ("あわせて、誤記の訂正を行う。", False)],
)  # fmt: skip
def test_an_overview_that_tells_of_more_than_its_notice_does(sentence, is_held):
    overview = paper(f"{TITLE}の一部改正について", "1. 概要", sentence, "3. 今後のスケジュール", "施行：令和6年9月2日")
    assert bool(faults(read(overview + b"\n" + NOTICE))) == is_held


@pytest.mark.parametrize(
    ("lines", "is_held"),
    [(["架空灯は、令和7年4月1日から適用する。"], True), (["(注) 削除された基準は3年間有効"], True), (["旧規格も使用できる。"], True),
     (["別表第十の規定は、適用しない。"], True), (["（別表第九は廃止）"], True), (["別紙2", "別表第九は、廃止する。"], True),
     (["別紙2", f"{OLD[0]}は、令和9年5月31日まで使用できる見込みである。"], True),
     (["以上"], False), (["※ JISとは、日本産業規格をいう。"], False), (["別紙2", "この規格は、架空灯には適用しない。"], False)],
)  # fmt: skip
def test_words_under_a_ruled_comparison_go_on_from_the_cover(lines, is_held):
    new, old = ([NOISE, "第2章 機器", f"1 距離は<u>{metres}m</u>とすること。"] for metres in (10, 30))
    below = "".join(f"<p>{line}</p>" for line in lines)
    content = compared(new, old, form="html").replace(b"</body>", f"{below}</body>".encode())
    assert bool(faults(read(content))) == is_held


@pytest.mark.parametrize(
    "sentence", [f"{EARLIER}は、適用しない。", f"{OLD[0]}は、削除する。", "第5章は、J55014-1(H27)に置き換える。"]
)
def test_a_line_under_the_product_tables_that_acts_on_something_else(sentence):
    assert faults(read(madeup_products.moved_to("5") + f"\n{sentence}\n".encode()))


@pytest.mark.parametrize(
    "line",
    ["ただし、架空灯は、この限りでない。", "前回の改正は行わない。", "架空灯は、従来の規格で足りる。"],
)
def test_a_vague_line_under_a_converted_table(line):
    assert faults(read(madeup_products.moved_to("J55015") + f"\n{line}\n".encode()))
    assert faults(read(NOTICE + f"\n{line}\n".encode()))


@pytest.mark.parametrize(
    ("clause", "is_held"),
    [("経過措置 別に定める", True), ("令和7年4月1日から令和9年3月31日までは、なお従前の例によることができる。", True),
     ("令和6年9月2日から令和9年3月31日までは、なお従前の例によることができる。", False)],
)  # fmt: skip
def test_a_grace_period_that_is_not_known_to_start_with_the_notice(clause, is_held):
    assert bool(faults(read(madeup.notice("2024-09-02", PAIRS, clause=clause)))) == is_held


@pytest.mark.parametrize(
    "lines",
    [["附 則", "架空灯は、令和7年4月1日から適用する。", "附 則", EFFECT], ["別紙2", "別表第九 リチウムイオン蓄電池", "1 架空の設計とすること。"]],
    ids=["the earlier of two 附則", "an appendix as an attachment"],
)  # fmt: skip
def test_no_part_under_a_ruled_comparison_is_skipped(lines):
    new, old = ([NOISE, "第2章 機器", f"1 距離は<u>{metres}m</u>とすること。"] for metres in (10, 30))
    below = "".join(f"<p>{line}</p>" for line in lines)
    assert faults(read(compared(new, old, form="html").replace(b"</body>", f"{below}</body>".encode())))


@pytest.mark.parametrize("line", [f"{OLD[0]}は、令和9年5月31日まで使用できる。", "保局第99号は、廃止する。"])
def test_a_paper_that_names_only_an_edition_or_half_a_number(line):
    assert faults(read(paper(line)))

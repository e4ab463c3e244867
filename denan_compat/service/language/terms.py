"""Use ingest.messages.Message and service.language.show."""

from denan_compat.service.language.catalogue import Catalogue
from service.language.catalogue import Language

__all__ = ["TERMS", "status_words"]

TERMS = Catalogue(
    {
        "status.current": ("current", "現行"),
        "status.transitional": ("transitional", "経過措置中"),
        "status.expired": ("expired", "失効"),
        "status.upcoming": ("upcoming", "適用前"),
        "verdict.ok": ("ok", "有効"),
        "verdict.expiring": ("expiring", "期限あり"),
        "verdict.expired": ("expired", "失効"),
        "verdict.upcoming": ("upcoming", "適用前"),
        "verdict.ambiguous": ("ambiguous", "特定不可"),
        "verdict.unknown": ("unknown", "不明"),
        "field.id": ("number", "基準番号"),
        "field.table": ("table", "表"),
        "field.title": ("title", "表題"),
        "field.text": ("adopted text", "本文"),
        "field.basis": ("basis", "対応国際規格"),
        "field.conditions": ("conditions", "条件"),
        "field.valid_from": ("first day", "適用開始日"),
        "field.valid_until": ("last day", "有効期限"),
        "change.add": ("added", "新設"),
        "change.added": ("added", "新設"),
        "change.remove": ("removed", "削除"),
        "change.removed": ("removed", "削除"),
        "change.change": ("changed", "変更"),
        "change.changed": ("changed", "変更"),
        "change.renumbered": ("renumbered", "番号変更"),
        "cause.no_day": ("It states no day.", "施行日（表の時点）の記載がありません。"),
        "cause.no_number": ("It has no notice number.", "通達番号がありません。"),
        "cause.unreadable": (
            "A part that touches facts could not be read.",
            "内容に関わる箇所を読み取れませんでした。",
        ),
        "cause.old_column": ("Its old column disagrees with the ledger.", "「現行」欄が台帳と一致しません。"),
        "cause.new_column": (
            "Its new column disagrees with the full table of that day.",
            "「改正後」欄が同じ日の別表と一致しません。",
        ),
        "cause.other_copy": ("Another copy says something else.", "同じ通達・同じ日の別の文書と内容が異なります。"),
        "cause.implausible": ("What it says is implausible.", "内容に不自然な点があります。"),
        "cause.waiting": ("It waits for another file of its amendment.", "同じ改正の別のファイルを待っています。"),
        "week.last_day": ("Last day this week", "この週が最終日"),
        "week.took_effect": ("Took effect or lapsed", "この週の施行・失効"),
        "week.ending_soon": ("Ending within 180 days", "180日以内に期限"),
        "week.newly_recorded": ("Newly recorded", "新たに収録"),
        "week.consultations": ("Open for public comment", "意見募集中の案件"),
        "consultation.deadline": ("Comments close {moment}", "締切：{moment}"),
        "consultation.no_deadline": ("No deadline is known", "締切不明"),
        "consultation.not_law": (
            "These are proposals: an early warning, never law.",
            "いずれも案の段階であり、確定した基準ではありません。",
        ),
        "item.withdrawn": (
            "After a correction, the ledger no longer has this edition as it is cited. Check the item again.",
            "訂正により、引用されている内容の基準は台帳からなくなりました。製品を再確認してください。",
        ),
        "page": ("page {number}", "{number}ページ"),
        "line": ("line {number}", "{number}行目"),
        "more": ("and {count} more", "ほか{count}件"),
        "rule.chapter": ("chapter {number}", "第{number}章"),
        "none": ("none", "なし"),
        "comma": (", ", "、"),
    }
)


def status_words(status: str, language: Language) -> str:
    return TERMS.say(language, f"status.{status}")

"""The field's own words. The Japanese is model-labelled."""

from collections.abc import Iterable

from service.language.catalogue import Catalogue, Language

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
        "rule.chapter": ("chapter {number}", "第{number}章"),
        "none": ("none", "なし"),
        "comma": (", ", "、"),
    }
)


def status_words(status: str, language: Language) -> str:
    return TERMS.say(language, f"status.{status}")


def rule_words(rule: str | int, language: Language) -> str:
    """A noise rule: a chapter of 別表第十 by its number, or a J-standard."""
    return TERMS.say(language, "rule.chapter", number=rule) if str(rule).isdecimal() else str(rule)


def rules_words(rules: Iterable[str | int], language: Language) -> str:
    words = TERMS.say(language, "comma").join(rule_words(rule, language) for rule in rules)
    return words or TERMS.say(language, "none")

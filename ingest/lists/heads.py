"""What a column's head says that it holds, in Japanese or English."""

import re
from typing import Literal

from ingest.notation.text import fold

Role = Literal["sku", "standard", "date"]

LONGEST_HEAD = 80
_CODE = r"(?:code|no|num|number|id|コード|cd|番号)"
_MADE = r"(?:manufactur(?!er)|mfg|mfd|mfr|import(?!er)|production|produced|made|built|customs)"
_MADE_JA = r"(?:製造|輸入|生産|通関)(?!(?:事?業)?者)"
# Surest first. A head counts only where no column has a surer one.
_HEADS: dict[Role, tuple[str, ...]] = {
    "sku": (
        rf"(?:sku|品番){_CODE}?",
        rf"(?:item|part|product|article|material|model|品目|商品|製品|部品|機種|モデル|アイテム){_CODE}"
        r"|(?:製品|商品|自社)?(?:品番|型番|型式|形式|型名|形名)|model|モデル|pn|mpn|matnr|型号|料号",
        rf"items?|products?|part|article|material|品目|製品|商品|機種|(?:jan|ean|gtin|asin|upc){_CODE}?|{_CODE}",
        r"(?:item|product|model)?name|(?:製|商)?品名|品目名|機種名|名称",
    ),
    "standard": (r".*(?:standard|規格|基準(?!日)|标准).*|stds?|norms?|cited|citations?|editions?|jis(?:no|番号)?",),
    "date": (
        rf".*{_MADE_JA}.*(?:日付?|年月|日時)|dom|{_MADE}(?:e?d)?(?:on|at)?|(?=.*date).*{_MADE}.*",
        r"date|day|on|日付|年月日|基準日|判定日|日期",
    ),
}
_PATTERNS = {role: [re.compile(tier) for tier in tiers] for role, tiers in _HEADS.items()}
_ANOTHER_DATE = re.compile(r"開始|終了|中止|初回|届出|登録|更新|期限|start|end|first|update|expir|regist|creat|licen")
# Papers that have dates of their own: test reports, certificates, declarations and inspections.
_PAPER = re.compile(
    r"試験|試驗|试验|測試|测试|検査|檢驗|检验|監査|報告|报告|成績|レポート|テスト|証明|証書|證書|证书|認証|認證|认证|認定|認可|承認"
    r"|宣言|発行|發行|签发|交付|有効|有效|期限|report|cert|(?<!la)test|inspect|audit|approv|declar|issu|expir|valid"
    r"|評価|文書|書類|資料|エビデンス|署名|試料|evidence|document|laborator|licen|sample"
    r"|^(?:(?:cb)?trf?|co[ca]|s?doc|cb|lab|job|rpt|pse|jet|jqa)(?:no|number|番号|id|ref|date|name)?$"
)
_PAPER_TITLE = re.compile("報告書|成績書|証明書|認証書|test ?report|certificate", re.IGNORECASE)
_BARE_DATE = re.compile(r"date|day|on|日付|年月日|日期")
_SOME_DATE = re.compile(rf".*(?:date.*|日付?|年月|日時|日期|{_MADE_JA}(?:年度?|月|時期)|{_MADE}.*(?:day|month|year))")


def key_of(head: str) -> str:
    """The form in which heads are compared: without case, width, spaces and punctuation."""
    return re.sub(r"[\W_]", "", fold(head).casefold())


def rank(head: str, role: Role) -> int | None:
    """How surely a head names this role, with 0 the surest; None where it does not."""
    keys = _keys(head)
    if role == "date" and keys and (_ANOTHER_DATE.search(keys[0]) or names_paper(head)):
        return None
    return next((place for place, tier in enumerate(_PATTERNS[role]) if any(map(tier.fullmatch, keys))), None)


def names_paper(text: str) -> bool:
    """Whether a head or a title speaks of a test report, a certificate or the like."""
    return any(map(_PAPER.search, _keys(text)))


def cites_paper(cell: str) -> bool:
    """Whether an item's cell speaks of one. This is narrower, as a product may be a tester."""
    return bool(_PAPER_TITLE.search(cell))


def is_bare_date(head: str) -> bool:
    """Whether a head such as 日付 leaves open what it is the date of."""
    return rank(head, "date") != 0 and any(map(_BARE_DATE.fullmatch, _keys(head)))


def names_some_date(head: str) -> bool:
    return is_bare_date(head) or any(map(_SOME_DATE.fullmatch, _keys(head)))


def _keys(head: str) -> list[str]:
    """The whole, and each name of a head such as 品番/SKU or 製造日(西暦)."""
    if len(head) > LONGEST_HEAD:
        return []
    plain = re.split(r"[(\[【※]", fold(head))[0]
    return [key_of(name) for name in (head, plain, *re.split(r"[/\n]", plain))]

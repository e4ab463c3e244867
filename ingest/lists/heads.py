"""What a column's head says that it holds, in Japanese, English or Chinese."""

import re
from typing import Literal, get_args

from ingest.notation.patterns import regex
from ingest.notation.text import fold

# What a register says of an item beside its standards. `product` is the 電気用品名, and `name` the item's own.
Detail = Literal["product", "name", "certificate", "expiry", "issued", "owner", "report"]
Role = Literal["sku", "standard", "date", Detail]

DETAILS: tuple[Detail, ...] = get_args(Detail)
LONGEST_HEAD = 120
_CODE = r"(?:code|no|num|number|id|コード|cd|番号|[編编][號号碼码]|代[碼码號号]|[號号][碼码]?)"
_ROW_NUMBER = r"(?:no|num|number|番号)"  # alone, these mostly count the rows
_MADE = r"(?:manufactur(?!er)|mfg|mfd|mfr|import(?!er)|production|produced|made|built|customs)"
_MADE_JA = r"(?:製造|制造|輸入|生[産產产]|通[関關关]|[進进]口)(?!(?:事?業)?者|商)"
_NAME = r"(?:名[称稱]?|names?)"
_PRODUCT = (
    rf"(?:特定|届出|対象|該当)?[電电][気氣气]用品(?:の?品?{_NAME}|品目名?)?"
    rf"|(?:pse|denan|電安法|电安法|電気用品安全法|法定|法令|政令|届出)(?:上?の|対象)?(?:(?:電気用品|[產产]品|品|product|item){_NAME}|品目名?|product)"
    rf"|electrical(?:appliance|product)s?(?:andmaterials?)?{_NAME}|nameof(?:the)?electricalappliances?(?:andmaterials?)?"
)
_CERTIFICATE = r"(?:証明書|[証證]書|证书|認証書|認定書|cert(?:ificates?)?|coc)"
# What may stand around that word, in a head of one row or of two.
_OF_CERTIFICATE = (
    rf"(?:{_CERTIFICATE}|pse|denan|電安法|菱形|適合性?|同等|副本|検査|符合性|[認认][証證证]|情報|の"
    r"|certification|conformity|info|of|jet|jqa|有無|本体|電源|プラグ|コード|(?:ac)?アダプター?|plug|cord|adapt[eo]r)"
)
_ENDS = (
    r"(?:有効期限日?|有効期間(?:の?満了日|終了日)?|満了日|失効日|有效期[限至間间]?|有效(?:截止)?日期|(?:到期|截止|失效)(?:日期?|[時时][間间])"
    r"|(?:dateof)?expir(?:y|ation|es?)(?:date|on)?|expdate|valid(?:ity)?(?:until|thru|through|to|till)|validity)"
)
_ISSUED = (
    r"(?:(?:発行|交付)(?:年月)?日付?|(?:[發发][證证行]|[簽签頒颁核][發发])日期?"
    r"|(?:dateof)?issued?(?:date|on)?|dateissued)"
)
_TEST = r"(?:試験|テスト|test|[測测][試试]|[檢检][測测驗验])"
# Surest first. A head counts only where no column has a surer one.
_HEADS: dict[Role, tuple[str, ...]] = {
    "sku": (
        rf"(?:sku|品番){_CODE}?",
        rf"(?:item|part|product|article|material|model|品目|商品|製品|部品|機種|モデル|アイテム|[產产]品|物料){_CODE}"
        r"|(?:製品|商品|自社)?(?:品番|型番|型式|形式|型名|形名)|model|モデル|pn|mpn|matnr|"
        r"(?:[產产]品|物料|[規规]格)?[型料品貨货][號号]",
        rf"items?|products?|part|article|material|品目|製品|商品|機種|[機机]型|[產产]品|(?:jan|ean|gtin|asin|upc){_CODE}?"
        rf"|(?!{_ROW_NUMBER}$){_CODE}",
        r"modelname|機種名|モデル名",
        _ROW_NUMBER,
        r"(?:item|product)?name|(?:製|商)?品名|品目名|(?:[產产商]品)?名[称稱]",
        _PRODUCT,
    ),
    "standard": (
        r".*(?:standard|規格(?!型號)|基準(?!日)|标准|標準(?!価格|単価|原価|[價售單])).*"
        r"|stds?|norms?|cited|citations?|editions?|jis(?:no|番号)?",
        r"安全性?|電気安全|安[規规]|雑音(?:の強さ)?|電波雑音|ノイズ|em[ci]|safety|noise|emissions?|[電电]磁[兼相]容性?|规格",
    ),
    "date": (
        rf".*{_MADE_JA}.*(?:日[付期]?|年月|日時)|dom|{_MADE}(?:e?d)?(?:on|at)?|(?=.*date).*{_MADE}.*",
        r"date|day|on|日付|年月日|基準日|判定日|日期",
    ),
    "product": (_PRODUCT,),
    "name": (
        rf"(?:item|product|model|[製商產产]?品|品目|機種|物料){_NAME}",
        r"name|名[称稱]|品目|(?:item|product)?description",
    ),
    # In these three, the second tier counts only as the whole head: 証明書 above 発行機関 is no number.
    "certificate": (
        rf"{_OF_CERTIFICATE}*(?:{_CERTIFICATE}|[認认][証證证]|適合性検査|certification)(?:ofconformity)?{_CODE}",
        rf"(?=.*{_CERTIFICATE}){_OF_CERTIFICATE}+",
    ),
    "expiry": (rf"{_OF_CERTIFICATE}+(?:{_ENDS}|期限)|{_ENDS}{_OF_CERTIFICATE}+", _ENDS),
    "issued": (rf"{_OF_CERTIFICATE}+{_ISSUED}|{_ISSUED}{_OF_CERTIFICATE}+", _ISSUED),
    "owner": (
        r"(?:社内|管理|製品|設計|品証)?(?:担当|責任)者?名?|[負负][責责]人|[責责]任人|承[辦办]人|擔當|owner|(?:person)?incharge|pic"
        r"|responsible(?:person)?|assignee",
        r"担当部[署門]|管理者|管理部[署門]",
    ),
    "report": (rf"{_TEST}*(?:報告書?|成績書|レポート|report|报告)+{_CODE}?|tr{_CODE}",),
}
_PATTERNS = {role: [re.compile(tier) for tier in tiers] for role, tiers in _HEADS.items()}
_BODY = regex(
    rf"(?:{_OF_CERTIFICATE}|登録|発行|[發发][證证]|issuing)*(?:機関名?|[機机][構构]|body|issuer|発行元|発行者)"
)
_ANY_CERTIFICATE = regex(rf"{_CERTIFICATE}|[認认][証證证]|認[定可]|許可|licen|approv|^cb")
_CERTIFICATE_ROLES: tuple[Role, ...] = ("certificate", "expiry", "issued")
_ANOTHER_PAPER = regex(rf"{_TEST}|報告|报告|成績|レポート|規格|基準|标准|標準|report|standard|^(?:cb|iso|ul|ccc)|cb$")
_ANOTHER_USE = regex(
    r"[旧舊新前元次]|後継|移行|変更|予定|計画|[参參]考|推奨|候補|海外|国際"
    r"|overseas|international|foreign|old|new|prev|former|next|success|plan|target|future|replac|refer"
)
_BRACKETED = regex(r"[(\[【][^)\]】]*[)\]】]|※.*")
_ANOTHER_DATE = regex(
    r"開始|終了|中止|初回|届出|登録|更新|期限|开始|[結结]束|截止|首次|登[記记]|到期|[許许]可|start|end|first|update|expir|regist|creat|licen"
    r"|発注|注文|契約|試作|船積|移行|自$|(?<!b)order|contract|prototype|from$|since"
)
# Papers that have dates of their own: test reports, certificates, declarations and inspections.
_PAPER = regex(
    r"試験|試驗|试验|測試|测试|検査|檢驗|检验|監査|報告|报告|成績|レポート|テスト|証明|証書|證書|证书|認証|認證|认证|認定|認可|承認"
    r"|宣言|発行|發行|签发|簽發|[發发][證证]|[檢检][測测]|[樣样]品|交付|有効|有效|期限|report|cert|(?<!la)test|inspect|audit|approv|declar|issu|expir|valid"
    r"|評価|文書|書類|資料|エビデンス|署名|試料|(?:改訂|変更)(?:内容|履歴)|evidence|document|laborator|licen|sample"
    r"|^(?:(?:cb)?trf?|co[ca]|s?doc|cb|lab|job|rpt|pse|jet|jqa)(?:no|number|番号|id|ref|date|name)?$"
)
_PAPER_TITLE = regex("報告書|成績書|証明書|認証書|test ?report|certificate", re.IGNORECASE)
_BARE_DATE = regex(r"date|day|on|日付|年月日|日期")
_SOME_DATE = regex(rf".*(?:date.*|日付?|年月|日時|日期|{_MADE_JA}(?:年度?|月|時期)|{_MADE}.*(?:day|month|year))")


def key_of(head: str) -> str:
    """The form in which heads are compared: without case, width, spaces and punctuation."""
    return re.sub(r"[\W_]", "", fold(head).casefold())


def rank(head: str, role: Role) -> int | None:
    """How surely a head names this role, with 0 the surest; None where it does not."""
    keys = _keys(head)
    if role == "date" and keys and (_ANOTHER_DATE.search(keys[0]) or names_paper(head)):
        return None
    place = next((place for place, tier in enumerate(_PATTERNS[role]) if any(map(tier.fullmatch, keys))), None)
    if place is None or (role == "sku" and place > 1 and "\n" in head and names_paper(head)):
        return None
    if role in _CERTIFICATE_ROLES:
        whole = _PATTERNS[role][place].fullmatch
        if _ANOTHER_PAPER.search(keys[0]) or (place and not whole(keys[0]) and not all(map(whole, names_in(head)))):
            return None
    return place


def names_in(head: str) -> list[str]:
    """The key of each name of a head such as 品番/SKU, or of each of its rows, without what is in brackets."""
    return [key for name in re.split(r"[/\n]", _BRACKETED.sub("", fold(head))) if (key := key_of(name))]


def is_certificates(head: str) -> bool:
    """Whether a head may be one of those about the 適合性証明書: its number, its dates or who issued it."""
    return any(rank(head, role) is not None for role in _CERTIFICATE_ROLES) or bool(_BODY.fullmatch(key_of(head)))


def names_some_end(head: str) -> bool:
    """Whether a head such as 期限 or 次回更新日 may be that of a certificate's last day."""
    key = key_of(head[:LONGEST_HEAD])
    ends = rf"有[効效].*[期日]|満了|到期|失[効效]日|次回更新|^終了日|(?:^|更新|{_CERTIFICATE}.*)期限|expir|valid(?!at)"
    return bool(re.search(ends, key)) and not _ANOTHER_PAPER.search(key)


def names_certificate(head: str) -> bool:
    """Whether a head speaks of any certificate or licence, such as the CB scheme's."""
    return bool(_ANY_CERTIFICATE.search(key_of(head)))


def names_another_use(head: str) -> bool:
    """Whether a head such as 旧規格 or 海外規格 is for a standard that the item may not cite today, in Japan."""
    return bool(_ANOTHER_USE.search(key_of(head)))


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
    return [*map(key_of, (head, plain, *re.split(r"[/\n]", plain))), *names_in(head)]

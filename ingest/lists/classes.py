"""The columns in which a register classes its goods as 特定電気用品 or not."""

from ingest.lists.cells import LONGEST_DETAIL
from ingest.lists.columns import MOST_COLUMNS, Columns
from ingest.lists.heads import LONGEST_HEAD, key_of
from ingest.notation.patterns import regex
from ingest.notation.text import fold

_HEAD = regex(
    r"[区區]分|種[別類]|分[類类]|[類类][別别型]|特定|菱|ひし|マーク|表示|[標标][志誌識识]|カテゴリ|pse|denan|[電电]安法"
    r"|[電电][気氣气]用品|class|categor|type|mark|specified|diamond"
)
_SPECIFIED = (
    r"(?:特定(?:[電电][気氣气器](?:用品|[產产]品)|品目?|(?![一-龥])|(?=以外|外|菱))"
    r"|(?:菱|ひし)[形型]?|ダイヤ(?![ァ-ー])|[◇◆◊♢]|<ps>e|diamond|(?<![a-z])specified)"
)
_SAYS = regex(_SPECIFIED)
_DENIES = regex(
    rf"(?:非|non|not(?: an?)?|other than)[ -]?{_SPECIFIED}"
    rf"|{_SPECIFIED}[ (]?(?:以?外|で[はな]|に?(?:非該当|該当[しせ])|対象外)"
)
_YES = regex(r"[○〇◯●◎✓✔レ1y是有]|該当(?:する|あり)?|対象|はい|あり|yes|true")


def class_columns(columns: Columns) -> dict[int, bool]:
    """Each such column, and whether its head asks 特定?, so that a tick says yes. Only certificates need them."""
    if {"certificate", "expiry", "issued"}.isdisjoint({*columns.details, *columns.undecided}):
        return {}
    heads = {column: head[:LONGEST_HEAD] for column, head in enumerate(columns.heads[:MOST_COLUMNS])}
    read = set(columns.read) - {columns.details.get("product")}
    return {
        column: says_specified(head)
        for column, head in heads.items()
        if column not in read and _HEAD.search(key_of(head)) and "remark" not in key_of(head)
    }


def says_specified(cell: str, asked: bool = False) -> bool:
    """Whether a cell says 特定電気用品, if only of a part, as 本体:丸形 アダプタ:菱形 does."""
    text = " ".join(fold(cell[:LONGEST_DETAIL]).casefold().split())
    return bool(_SAYS.search(_DENIES.sub("", text)) or (asked and _YES.fullmatch(text)))

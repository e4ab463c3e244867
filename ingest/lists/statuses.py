"""The columns in which a register says that a test failed, or that a certificate is not held."""

from collections.abc import Iterator

from ingest.lists.cells import LONGEST_DETAIL
from ingest.lists.columns import MOST_COLUMNS, Columns, column_label
from ingest.lists.heads import LONGEST_HEAD, key_of
from ingest.messages import Message
from ingest.notation.patterns import regex
from ingest.notation.text import fold
from ingest.readers.grid import Record

_STATE = r"(?:状[況態态]|狀態|ステータス|[結结]果|判定|合否|status|result)"
_OF_PAPER = regex(
    r"(?:pse|電安法|安全|適合性?|試験|評価|取得|証明書?|[認认][証證证]|[證证][書书]|[測测][試试]"
    rf"|test|cert(?:ificate|ification)?|compliance|の)+{_STATE}|判定|合否"
)
_BARE = regex(_STATE)
_AGAINST = regex(
    r"不合格|不適合|未(?:試験|実施|評価|取得|対応)|(?:試験|申請|審査)中|失効|取り?消|無効|期限切|一時停止|[暂暫]停|撤[销銷]|[过過]期"
    r"|\b(?:ng|fail(?:ed)?|untested|not tested|pending|expired|withdrawn|revoked|suspended)\b"
)


class Statuses:
    """Finds the lines that such a column speaks against. A bare 状態 counts only in a list of certificates."""

    def __init__(self, columns: Columns) -> None:
        certified = "certificate" in columns.details
        keys = (key_of(head[:LONGEST_HEAD]) for head in columns.heads[:MOST_COLUMNS])
        self._labels = {
            column: column_label(column, columns.heads[column])
            for column, key in enumerate(keys)
            if column not in columns.read and (_OF_PAPER.fullmatch(key) or (certified and _BARE.fullmatch(key)))
        }
        self.problems: dict[int, str] = {}

    def watching(self, records: Iterator[Record]) -> Iterator[Record]:
        return map(self._see, records) if self._labels else records

    def _see(self, record: Record) -> Record:
        line, cells = record
        for column, label in self._labels.items():
            if column < len(cells) and (word := _AGAINST.search(fold(cells[column][:LONGEST_DETAIL]).casefold())):
                self.problems[line] = Message("{column} says {word!r}.", column=label, word=word[0])
        return record

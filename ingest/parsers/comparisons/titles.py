"""The titles by which a paper calls itself a 新旧対照表."""

import re

from ingest.notation.text import squeeze

_LONGEST = 300  # characters
_NAME = "新旧(?:条文)?(?:対照|対比|比較)(?:表|条文)?|新旧表|(?:改正|改定|改訂|変更)前後の?(?:対照|対比|比較)表|正誤表"
_REMARK = r"[(\[〔【<][^()\[\]〔〕【】<>]*[)\]〕】>]"
_TITLE = re.compile(rf"(?![・※*注])[^。]*(?:{_NAME})[)\]〕】>」』]?(?:{_REMARK}|案|別[紙添]|参考|資料|[-/0-9])*")


def names_comparison(line: str) -> bool:
    """Whether a line is such a title. A sentence, a footnote or an item of a list only mentions one."""
    return len(line) < _LONGEST and bool(_TITLE.fullmatch(squeeze(line)))

"""The Markdown and the inline HTML that PDF converters write, told from text that only looks like them."""

import html
import re

from ingest.notation.patterns import regex

_NAMES = (
    "p|br|u|ins|del|s|strike|b|i|em|strong|sup|sub|span|div|ul|ol|li|h[1-6]|math|input|img|ruby|rb|rt|rp|a|font|mark"
    "|table|caption|colgroup|col|thead|tbody|tfoot|tr|th|td"
)
_ATTRIBUTE = r"""\s++(?:[\w-]++=(?:"[^"<>]*+"|'[^'<>]*+'|[^\s"'<>]++)|checked|disabled|nowrap)"""
# Only those that cannot be a label such as <A> or <B>.
_CAPITALS = "U|BR|INS|DEL|STRIKE|TABLE|THEAD|TBODY|TFOOT|TR|TH|TD"
TAG = re.compile(rf"(</?(?:{_NAMES}|{_CAPITALS})(?:{_ATTRIBUTE})*+\s*+/?>)")
LEAD = re.compile(r"^ *+(?:#{1,6} ++|- ++(?!\d++ -$))++(?=\S)", re.MULTILINE)

_ENTITY = regex(r"&(?:amp|lt|gt|quot|nbsp|#\d{1,6}|#x[0-9a-fA-F]{1,5});")
_ESCAPE = regex(r"\\([*_|#<>~-])")
# An unpaired or spaced ** is a footnote mark.
_BOLD = regex(r"(?<![\\*])(\*\*\*?)(?=[^\s*])((?:[^*\n]|\*(?!\*))++)(?<=\S)\1")
_BOLD_LINES = regex(r"^(\*\*)(?=[^\s*])([^*]++)(?<=\S)\*\*(?= *+$)", re.MULTILINE)
_STRUCK = regex(r"(?<![\\~])~~(?=[^\s~])((?:[^~\t\n]|~(?!~))++)(?<=\S)~~")
_UNDERLINE = regex(r"<u>((?:[^<]|<(?!/?u>))*+)</u>")
_PIPE = regex(r"(?<!\\)\|")
_RULE_LINE = regex(r"^--[-\t]++$", re.MULTILINE)
_FENCE = regex(r"```\w*+ *+")
_RULE = regex(r":?-{2,}:?|={3,}|_{3,}")


def has_markup(text: str) -> bool:
    return any(pattern.search(text) for pattern in (TAG, LEAD, _BOLD, _RULE_LINE)) or "\f" in text


def without_bold(text: str) -> str:
    return _BOLD_LINES.sub(r"\2", _BOLD.sub(r"\2", text)) if "**" in text else text


def tag_struck(text: str) -> str:
    return _STRUCK.sub(r"<del>\1</del>", text) if "~~" in text else text


def close_underlines(text: str) -> str:
    """Ends and reopens an underline at each cell and line that it runs over."""
    return _UNDERLINE.sub(lambda underline: re.sub(r"[^\t\n]+", r"<u>\g<0></u>", underline[1]), text)


def pipes_to_tabs(line: str, in_table: bool) -> str:
    """A Markdown table's row with tabs. `in_table` tells of a rule row, which makes the outer pipes optional."""
    bare = LEAD.sub("", line).strip(" ")
    framed = len(bare) > 1 and bare[0] == bare[-1] == "|"
    if "\t" in line or not (framed or (in_table and "|" in line)):
        return line
    cells = _PIPE.split(bare.removeprefix("|"))
    if len(cells) > 1 and not cells[-1]:
        cells.pop()
    return "\t".join(cells) if in_table or len(cells) > 1 else line


def is_rule(line: str) -> bool:
    """A line drawn with marks, or a code fence. A lone dash is a cell's value."""
    if _FENCE.fullmatch(line):
        return True
    marks = line.replace("|", " ").split()
    return ("--" in line or "===" in line) and all(map(_RULE.fullmatch, marks)) and line.strip() != "--"


def plain(text: str) -> str:
    """Text without tags, with its escapes resolved."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), _ESCAPE.sub(r"\1", text))


def as_html(text: str) -> str:
    parts = TAG.split(text)
    parts[::2] = (html.escape(plain(part)) for part in parts[::2])
    return "".join(parts)

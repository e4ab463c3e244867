"""Bytes to text. A legacy encoding is taken only where it alone gives believable Japanese."""

import codecs
import re

from ingest.errors import UnreadableFile
from ingest.messages import Message

_MEND = Message("Save the file as UTF-8.")
_BINARY = Message("The file holds binary data of an unknown kind. Give a PDF, .docx, .xlsx, HTML, CSV or text file.")
_SAMPLE = 200_000
_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# EUC-JIS-2004 is EUC-JP with the circled numbers and units that Windows adds.
_JAPANESE = {"cp932": "Shift_JIS", "euc_jis_2004": "EUC-JP"}
_DECLARED = {"shift_jis": "cp932", "cp932": "cp932", "euc_jp": "euc_jis_2004"}
_FOREIGN = re.compile(r"iso8859-\d+|cp125\d|cp9(49|50)|gb2312|gbk|gb18030|big5|euc_kr")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_HIRAGANA = re.compile(r"[ぁ-ん]")
_KANA = re.compile(r"[ぁ-ヿｦ-ﾟ]")
_EVERYDAY = re.compile(r"[\t\n\r -~、-ヿ！-～]")
_NARROW_RUN = re.compile(r"[｡-ﾟ]+")
_NARROW_WORD = re.compile(r"(?:(?:[ｳｶ-ﾄ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｦｱ-ﾝ])[ｧ-ｫ]?(?:(?<=[ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬ-ｮ])?ｰ?ｯ?･?)++")
# What an accent or a curly quote of a Western code page turns into.
_INSIDE_WORD = re.compile(r"(?<=[A-Za-z])[一-鿿](?![^\x00-\x7f])|(?<![^\x00-\x7f])[一-鿿](?=[a-z])")


def decode(data: bytes, declared: str | None = None) -> str:
    """The text, with "\\n" for every line end. `declared` is the charset that an HTML page names."""
    text = _strictly(data, _marked(data) or _unmarked(data, _codec(declared)))
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text or text.isspace():
        raise UnreadableFile("The file is empty: it holds no text.")
    if len(_CONTROL.findall(text, 0, _SAMPLE)) > 2 + min(len(text), _SAMPLE) // 50:
        raise UnreadableFile(_BINARY)
    if (nul := text.find("\x00")) >= 0:
        raise UnreadableFile("Line {line}: a NUL character stands in the text. Remove it.", line=_line(text[:nul]))
    return _TERMINAL_COLOUR.sub("", text) if "\x1b" in text else text


def _codec(label: str | None) -> str:
    try:
        return codecs.lookup(label or "").name
    except LookupError:
        return ""


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _BOMS if data.startswith(mark)), None)


def _unmarked(data: bytes, declared: str) -> str:
    if b"\x00" in data[:_SAMPLE].rstrip(b"\x00") and (utf16 := _utf16(data[:_SAMPLE])):
        return utf16
    if data.isascii():
        return "iso2022_jp_ext" if b"\x1b$" in data else "ascii"
    if _mostly_utf8(data):
        return "utf-8"
    return _legacy(data, declared)


def _utf16(sample: bytes) -> str | None:
    """The byte order in which at least a quarter of the characters are ASCII, kana or full-width forms."""
    count, encoding = max(
        (len(_EVERYDAY.findall(sample.decode(encoding, "replace"))), encoding)
        for encoding in ("utf-16-le", "utf-16-be")
    )
    return encoding if count * 8 >= len(sample) else None


def _mostly_utf8(data: bytes) -> bool:
    """Whether the file is UTF-8, if perhaps damaged: it must then be refused, not read as something else."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        text = data[max(0, error.start - _SAMPLE) : error.start + _SAMPLE].decode(errors="replace")
        return text.count("\ufffd") * 4 < len(_NOT_ASCII.findall(text))
    return True


def _legacy(data: bytes, declared: str) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    start = first.start() if first else 0
    sample = data[max(0, start - 1) : start + _SAMPLE]
    readings = {encoding: sample.decode(encoding, "replace") for encoding in _JAPANESE}
    believable = [encoding for encoding, text in readings.items() if _believable(text)]
    if len(believable) > 1:
        believable = [encoding for encoding in believable if "\ufffd" not in readings[encoding][:-1]]
    # Page editors declare a Western charset by default, whatever they save.
    if _FOREIGN.fullmatch(declared) and not any(_HIRAGANA.search(readings[name]) for name in believable):
        return declared
    if len(believable) == 1:
        return believable[0]
    if declared in _DECLARED:
        return _DECLARED[declared]
    if _CONTROL.search(sample.decode("latin-1")):
        raise UnreadableFile(_BINARY)
    line = _line(data[:start].decode())
    if believable:
        raise UnreadableFile(
            "Line {line}: the text could be either Shift_JIS or EUC-JP. {advice}", line=line, advice=_MEND
        )
    raise UnreadableFile("Line {line}: the text is not UTF-8, Shift_JIS or EUC-JP. {advice}", line=line, advice=_MEND)


def _believable(text: str) -> bool:
    """Whether it reads as Japanese. The wrong code page gives rare kanji and half-width kana that spell nothing."""
    wide = _NOT_ASCII.findall(text)
    odd = sum(map(_rare, wide))
    odd += sum(len(run) for run in _NARROW_RUN.findall(text) if not _spells(run))
    odd += len(_INSIDE_WORD.findall(text))
    # Korean and Chinese read as EUC-JP give common kanji, but never kana.
    return odd * 8 <= len(wide) and (len(set(wide)) < 40 or bool(_KANA.search(text)))


def _spells(run: str) -> bool:
    return len(run) > 1 and bool(_NARROW_WORD.fullmatch(run))


def _rare(char: str) -> bool:
    """Whether a character is beyond the first level of JIS X 0208, or in no Japanese code page."""
    code = char.encode("cp932", "ignore")
    return not (b"\x81\x40" <= code <= b"\x98\x72" or "｡" <= char <= "ﾟ")


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _line(data[: error.start].decode(encoding, "replace"))
        name = _JAPANESE.get(encoding, encoding.upper())
        raise UnreadableFile(
            "Line {line}: the bytes {data} are not {name}, as the rest is. "
            "The file is cut short or mixes encodings. {advice}",
            line=line,
            data=data[error.start : error.end].hex(" "),
            name=name,
            advice=_MEND,
        ) from None


def _line(before: str) -> int:
    return 1 + before.count("\n") + before.count("\r") - before.count("\r\n")

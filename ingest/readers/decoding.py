"""Bytes to text. A legacy encoding is taken only where it alone gives believable text."""

import codecs
import re
from collections.abc import Callable

from ingest.errors import UnreadableFile
from ingest.messages import Message, joined
from ingest.notation.patterns import regex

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
# What a user may name for a list: the codec, and the name that people know.
ENCODINGS = {
    "utf-8": "UTF-8",
    **_JAPANESE,
    "cp950": "Big5",
    "gb18030": "GBK",
    "cp949": "EUC-KR",
    "cp1252": "Windows-1252",
}
_WIDER = _DECLARED | {"big5": "cp950", "gbk": "gb18030", "gb2312": "gb18030", "euc_kr": "cp949", "iso8859-1": "cp1252"}
# Punctuation and the first level of hanzi, or hangul.
_COMMON = {
    "cp950": re.compile(rb"[\xa1-\xc6].", re.DOTALL),
    "gb18030": re.compile(rb"[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]"),
    "cp949": re.compile(rb"[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]"),
}
_HEADS_SAMPLE = 1_000
_LIST_WORDS = regex(
    "[規规]格|[基標]準|[标基]准|[型品]番|[型料品編编][號号]|品名|名[称稱]|日期|[產产製制商]品|[認认][証證证]|[電电]源|[適适]用|[別别附]表"
)
_WIDE_WORD = regex(r"[一-鿿가-힣]{2}")
_FULL_KANA = regex(r"[ぁ-ヿ]")
_FOREIGN = regex(r"iso8859-\d+|cp125\d|cp9(49|50)|gb2312|gbk|gb18030|big5|euc_kr")
_CONTROL = regex(r"[\x00-\x08\x0e-\x1f]")
_TERMINAL_COLOUR = regex(r"\x1b\[[0-9;]*+m")
_NOT_ASCII = regex(r"[^\x00-\x7f]")
_HIRAGANA = regex(r"[ぁ-ん]")
_KANA = regex(r"[ぁ-ヿｦ-ﾟ]")
_EVERYDAY = regex(r"[\t\n\r -~、-ヿ！-～]")
_NARROW_RUN = regex(r"[｡-ﾟ]+")
_NARROW_WORD = regex(r"(?:(?:[ｳｶ-ﾄ]ﾞ|[ﾊ-ﾎ][ﾞﾟ]|[ｦｱ-ﾝ])[ｧ-ｫ]?(?:(?<=[ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬ-ｮ])?ｰ?ｯ?･?)++")
# What an accent or a curly quote of a Western code page turns into.
_INSIDE_WORD = regex(r"(?<=[A-Za-z])[一-鿿](?![^\x00-\x7f])|(?<![^\x00-\x7f])[一-鿿](?=[a-z])")


def decode(data: bytes, declared: str | None = None) -> str:
    """The text, with "\\n" for every line end. `declared` is the charset that an HTML page names."""
    return _cleaned(_decoded(data, lambda: _legacy(data, _codec(declared))))


def decode_list(data: bytes, encoding: str | None = None) -> str:
    """As `decode`, for a product list, which may also be Chinese. `encoding` is for a file that is not Unicode."""
    named = _named(encoding) if encoding else None
    return _cleaned(_decoded(data, lambda: named or _legacy_list(data)))


def _cleaned(text: str) -> str:
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\r" in text:
        text = unix if "\r" not in (unix := text.replace("\r\n", "\n")) else re.sub(r"\r\r\n|\r\n?", "\n", text)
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


def _named(encoding: str) -> str:
    codec = _codec(encoding) if encoding.isprintable() else ""
    if (codec := _WIDER.get(codec, codec)) not in ENCODINGS:
        raise UnreadableFile(
            "{name!r} is not an encoding that lists are read in. Give one of {known}.",
            name=encoding[:40],
            known=[*ENCODINGS.values()],
        )
    return codec


def _decodes(data: bytes, encoding: str) -> bool:
    return "\ufffd" not in data[:_SAMPLE].decode(encoding, "replace")[:-1]


def _decoded(data: bytes, legacy: Callable[[], str]) -> str:
    """`legacy` names the encoding, and is asked only of a file that is not Unicode."""
    if not (encoding := _shown_encoding(data)):
        try:
            return data.decode()
        except UnicodeDecodeError as error:
            encoding = "utf-8" if _mostly_utf8(data, error.start) else legacy()
    return _strictly(data, encoding)


def _shown_encoding(data: bytes) -> str | None:
    """The encoding that a mark, zeros or escapes show, if any."""
    if marked := next((encoding for mark, encoding in _BOMS if data.startswith(mark)), None):
        return marked
    if b"\x00" in data[:_SAMPLE].rstrip(b"\x00") and (utf16 := _utf16(data[:_SAMPLE])):
        return utf16
    escapes = b"\x1b" in data and b"\x1b$" in data  # the search for one byte is far quicker
    return "iso2022_jp_ext" if escapes and data.isascii() else None


def _utf16(sample: bytes) -> str | None:
    """The byte order in which at least a quarter of the characters are ASCII, kana or full-width forms."""
    count, encoding = max(
        (len(_EVERYDAY.findall(sample.decode(encoding, "replace"))), encoding)
        for encoding in ("utf-16-le", "utf-16-be")
    )
    return encoding if count * 8 >= len(sample) else None


def _mostly_utf8(data: bytes, fault: int) -> bool:
    """Whether the file is UTF-8 that is damaged there: it must then be refused, not read as something else."""
    text = data[max(0, fault - _SAMPLE) : fault + _SAMPLE].decode(errors="replace")
    return text.count("\ufffd") * 4 < len(_NOT_ASCII.findall(text))


def _first_wide(data: bytes) -> tuple[int, bytes]:
    """The line of the first byte that is not ASCII, and a sample from there on."""
    first = re.search(rb"[\x80-\xff]", data)
    start = first.start() if first else 0
    return _line(data[:start].decode()), data[max(0, start - 1) : start + _SAMPLE]


def _whole(believable: list[str], readings: dict[str, str]) -> list[str]:
    """Of several encodings, those in which every byte has a meaning."""
    return [name for name in believable if len(believable) == 1 or "\ufffd" not in readings[name][:-1]]


def _legacy_list(data: bytes) -> str:
    """The same bytes are often common characters in several code pages, but spell a list's words in only one."""
    line, sample = _first_wide(data)
    readings = {encoding: sample.decode(encoding, "replace") for encoding in (*_JAPANESE, *_COMMON)}
    worded = [encoding for encoding, text in readings.items() if _LIST_WORDS.search(text, 0, _HEADS_SAMPLE)]
    if len(worded) == 1:
        return worded[0]
    believable = [encoding for encoding in _JAPANESE if _believable(readings[encoding])]
    if not any(_FULL_KANA.search(readings[name]) and _decodes(sample, name) for name in believable):
        believable += [encoding for encoding in _COMMON if _common(readings[encoding], encoding)]
    if len(believable := _whole(believable, readings)) == 1:
        return believable[0]
    if _CONTROL.search(sample.decode("latin-1")):
        raise UnreadableFile(_BINARY)
    on_page = Message("Save the file as UTF-8, or name its encoding under “Choose the columns”.")
    advice = Message(
        "Save the file as UTF-8, or name its encoding with --encoding (in the API, encoding).", on_page=on_page
    )
    if believable:
        names = joined((ENCODINGS[encoding] for encoding in believable), Message(" or "))
        raise UnreadableFile("Line {line}: the text could be {names}. {advice}", line=line, names=names, advice=advice)
    raise UnreadableFile(
        "Line {line}: the text is not UTF-8, and does not show which encoding it is in. {advice}",
        line=line,
        advice=advice,
    )


def _common(text: str, encoding: str) -> bool:
    """Whether it is words in the everyday characters of a Chinese or Korean code page."""
    codes = [char.encode(encoding, "ignore") for char in _NOT_ASCII.findall(text)]
    odd = sum(not _COMMON[encoding].fullmatch(code) for code in codes)
    return odd * 8 <= len(codes) and bool(_WIDE_WORD.search(text))


def _legacy(data: bytes, declared: str) -> str:
    line, sample = _first_wide(data)
    readings = {encoding: sample.decode(encoding, "replace") for encoding in _JAPANESE}
    believable = _whole([encoding for encoding, text in readings.items() if _believable(text)], readings)
    # Page editors declare a Western charset by default, whatever they save.
    if _FOREIGN.fullmatch(declared) and not any(_HIRAGANA.search(readings[name]) for name in believable):
        return declared
    if len(believable) == 1:
        return believable[0]
    if declared in _DECLARED:
        return _DECLARED[declared]
    if _CONTROL.search(sample.decode("latin-1")):
        raise UnreadableFile(_BINARY)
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
        name = ENCODINGS.get(encoding, encoding.upper())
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

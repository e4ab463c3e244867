"""A notice's number, as its cover prints it and as other papers cite it."""

from ingest.notation.dates import DATE, numeral
from ingest.notation.patterns import regex
from ingest.notation.text import squeeze

INTERPRETATION_NUMBER = "20130605商局第3号"

# METI numbers by day and bureau (20220816保局第1号); other ministries by bureau and day (保医発0305第1号).
NOTICE_NUMBER = (
    r"[0-9]{8}[一-龥]{1,4}第[0-9]{1,3}号|[一-龥]{1,6}発[0-9]{0,4}第[0-9]{1,7}号"
    r"|[一-龥]{2,8}(?:告示|省令)第[0-9〇一二三四五六七八九十百]{1,7}号"
)
_NUMBER_LINE = regex(rf"(?:経済産業省(?=[0-9])|[○〇])?({NOTICE_NUMBER})({DATE})?")
_CITED = regex(
    r"(20[0-9]{2})[・.]?([01][0-9])[・.]?([0-3][0-9])([一-龥]{1,4}?)第?"
    r"([0-9]{1,3}|[〇一二三四五六七八九]{1,3}|[二三四五六七八九]?十[一二三四五六七八九]?)号"
)


def notice_number(text: str) -> str | None:
    """The number, where it is all that the line holds: a sentence that cites a notice is no cover."""
    match = _NUMBER_LINE.fullmatch(squeeze(text)) if len(text) < 100 else None
    return match[1] if match else None


def is_foreign_number(number: str | None) -> bool:
    """Whether a cover has a number, and not of the kind that METI gives its notices."""
    return number is not None and not number[0].isdigit()


def cited_numbers(text: str) -> list[str]:
    """The numbers of METI's notices in a squeezed text, spelt as a cover prints them."""
    numbers = (
        f"{year}{month}{day}{bureau}第{numeral(serial)}号" for year, month, day, bureau, serial in _CITED.findall(text)
    )
    return list(dict.fromkeys(numbers))


def cited_notices(text: str, but: str | None = None) -> tuple[str, ...]:
    """The cited numbers that may be amendments: not the 解釈 itself, and not the paper's own number."""
    return tuple(number for number in cited_numbers(text) if number not in (INTERPRETATION_NUMBER, but))

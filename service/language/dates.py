"""Dates in words. They do not depend on the system's locale."""

from datetime import date, datetime

from ingest.notation.dates import JAPAN, era_year
from service.language.catalogue import Language

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def date_words(day: date, language: Language, *, era: bool = True) -> str:
    """30 Aug 2025, or 2025年（令和7年）8月30日."""
    if language == "en":
        return f"{day.day} {_MONTHS[day.month - 1][:3]} {day.year}"
    return f"{day.year}年{_era_year(day) if era else ''}{day.month}月{day.day}日"


def long_date(day: date, language: Language, *, era: bool = True) -> str:
    """With the month spelt out, for a leading sentence."""
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}" if language == "en" else date_words(day, language, era=era)


def moment_words(moment: datetime, language: Language) -> str:
    """In Japan's time."""
    local = moment.astimezone(JAPAN)
    return f"{date_words(local.date(), language)} {local:%H:%M}{' JST' if language == 'en' else ''}"


def _era_year(day: date) -> str:
    if not (found := era_year(day)):
        return ""
    era, year = found
    return f"（{era}{year if year > 1 else '元'}年）"

"""Dates in words. They do not depend on the system's locale."""

from datetime import date, datetime
from functools import lru_cache

from ingest.notation.dates import JAPAN, era_year
from service.language.catalogue import Language


def date_words(day: date, language: Language, *, era: bool = True) -> str:
    """30 Aug 2025, or 2025年（令和7年）8月30日."""
    return _formatted(day, "d MMM y" if language == "en" else f"y年{_era_year(day) if era else ''}M月d日", language)


def long_date(day: date, language: Language, *, era: bool = True) -> str:
    """A day with its month spelt out, for a leading sentence."""
    return _formatted(day, "d MMMM y", language) if language == "en" else date_words(day, language, era=era)


def moment_words(moment: datetime, language: Language) -> str:
    """A day and a time of day, in Japan's time."""
    local = moment.astimezone(JAPAN)
    return f"{date_words(local.date(), language)} {local:%H:%M}{' JST' if language == 'en' else ''}"


@lru_cache(maxsize=4096)
def _formatted(day: date, pattern: str, language: Language) -> str:
    from babel.dates import format_date

    return format_date(day, pattern, language)


def _era_year(day: date) -> str:
    """The year of the era, in brackets. Babel has no Japanese calendar."""
    if not (in_era := era_year(day)):
        return ""
    era, year = in_era
    return f"（{era}{year if year > 1 else '元'}年）"

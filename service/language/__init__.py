"""Japanese and English, for everything that is shown to a reader rather than to a program."""

from service.language.catalogue import LANGUAGES, Language
from service.language.coverage import CoverageText, coverage_text
from service.language.dates import date_words, long_date, moment_words
from service.language.showing import show
from service.language.terms import rule_words, rules_words

__all__ = [
    "LANGUAGES",
    "CoverageText",
    "Language",
    "coverage_text",
    "date_words",
    "long_date",
    "moment_words",
    "rule_words",
    "rules_words",
    "show",
]

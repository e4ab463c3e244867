"""The coverage statement in words."""

from dataclasses import dataclass

from ingest.statements import appendix_name
from service.language.catalogue import Catalogue, Language
from service.language.dates import date_words
from service.models.common import Coverage, MissingNotice

METI_PAGE = "https://www.meti.go.jp/policy/consumer/seian/denan/act.html"
_WORDS = Catalogue(
    {
        "none": (
            "The ledger holds no full {appendix}, so it is not known to be whole on any day.",
            "{appendix}の全文が台帳にないため、どの日についても漏れがないとは確認できていません。",
        ),
        "before": (
            "{day} is before {first}, the first day for which {appendix} is verified.",
            "{day}は、{appendix}を確認できている最初の日である{first}より前です。",
        ),
        "after": (
            "{appendix} is verified only through {last}, so {day} may be out of date.",
            "{appendix}を確認できているのは{last}までです。{day}の内容は最新でない可能性があります。",
        ),
        "gap": (
            "{day} lies between two verified tables; the answer starts from that of {last}.",
            "{day}は確認済みの二つの表の間にあります。回答は{last}の表に基づきます。",
        ),
        "missing": (
            "METI is reported to have amended the rules {times} in between.",
            "この間に経済産業省が{times}改正したとの情報があります。",
        ),
        "held": (
            "{count} document[ waits|s wait] for review and may change the answer.",
            "確認待ちの文書が{count}件あり、回答が変わる可能性があります。",
        ),
        "download": (
            "Download the current {appendix} from {page} "
            "and run: denan ingest FILE --effective DATE (the day that the table stands at).",
            "最新の{appendix}を {page} から入手し、"
            "denan ingest FILE --effective DATE を実行してください（DATE はその表の時点）。",
        ),
        "fetch": (
            "Get the notices or the {appendix} of that time from METI and run: denan ingest FILE...",
            "当時の改正通達または{appendix}を経済産業省から入手し、denan ingest FILE... を実行してください。",
        ),
        "review": ("See what is held with: denan review list.", "確認待ちの文書は denan review list で表示できます。"),
        "notice": ("{day}: {summary}", "{day}公布：{summary}"),
    }
)


@dataclass(frozen=True, slots=True)
class CoverageText:
    """`missing` has one line for each of `coverage.missing_notices`, in their order."""

    warning: str | None
    remedy: str | None
    missing: tuple[str, ...]


def coverage_text(coverage: Coverage, language: Language) -> CoverageText:
    missing = tuple(_notice(notice, language) for notice in coverage.missing_notices)
    return CoverageText(warning(coverage, language), remedy(coverage, language), missing)


def warning(coverage: Coverage, language: Language) -> str | None:
    days = {"day": coverage.unverified_day, "first": coverage.verified_from, "last": coverage.verified_through}
    # English keeps ISO dates, as this is also the `warning` that programs pass on.
    values = {name: date_words(day, language) if day and language == "ja" else day for name, day in days.items()}
    sentences = []
    if coverage.state != "verified":
        key = coverage.state if coverage.verified_through else "none"
        sentences.append(_WORDS.say(language, key, appendix=appendix_name(coverage.appendix), **values))
    if count := len(coverage.missing_notices):
        times = f"{count}回" if language == "ja" else {1: "once", 2: "twice"}.get(count, f"{count} times")
        sentences.append(_WORDS.say(language, "missing", times=times))
    if coverage.held_documents:
        sentences.append(_WORDS.say(language, "held", count=coverage.held_documents))
    return _joined(sentences, language)


def remedy(coverage: Coverage, language: Language) -> str | None:
    steps = []
    if coverage.state != "verified":
        key = "download" if coverage.state == "after" or not coverage.verified_through else "fetch"
        steps.append(_WORDS.say(language, key, appendix=appendix_name(coverage.appendix), page=METI_PAGE))
    if coverage.held_documents:
        steps.append(_WORDS.say(language, "review"))
    return _joined(steps, language)


def _notice(notice: MissingNotice, language: Language) -> str:
    summary = notice.summary_ja if language == "ja" and notice.summary_ja else notice.summary
    return _WORDS.say(language, "notice", day=date_words(notice.promulgated, language), summary=summary)


def _joined(sentences: list[str], language: Language) -> str | None:
    return (" " if language == "en" else "").join(sentences) or None

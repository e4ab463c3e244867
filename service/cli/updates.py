"""How `update` prints what it took, what is lacking and what to download."""

from ingest.messages import Message, joined
from service.cli.documents import show_changed_counts, show_how_to_decide
from service.cli.output import SPOKEN, heading, say, t
from service.cli.tables import table
from service.language.citations import with_last_day
from service.language.contents import contents_words
from service.language.coverage import short_warning, verified_words
from service.language.phrases import labelled, moved_words, reported_summary, tagged, term
from service.language.terms import COMMA, VERDICTS
from service.models.documents import DocumentSummary
from service.models.update import Download, GivenFile, Judgement, PortfolioChange, Update, VerdictChange

MOST_HOLDS = 3
MOST_CHANGES = 30
MOST_ITEMS = 3


def show_update(update: Update) -> None:
    coverage = update.coverage
    if coverage.warning:
        say(short_warning(coverage, "en"), "bold yellow")
    else:
        say(verified_words(coverage), "green")
    if update.files:
        heading(t("What each file turned out to be"))
        for file in update.files:
            _show_file(file)
    if update.waiting:
        heading(t("What is still lacking"))
        for document in update.waiting:
            _show_waiting(document)
    _show_downloads(update)
    if update.documents:
        heading(t("What changed for your lists"))
        if not update.portfolios:
            say(t("No product list is saved."))
        for portfolio in update.portfolios:
            _show_portfolio(portfolio)


def _show_file(file: GivenFile) -> None:
    if (document := file.document) is None:
        is_fault = file.outcome == "unreadable"
        say(labelled(file.path, t("Not read") if is_fault else t("Left out")), "bold red" if is_fault else "")
    else:
        known = [Message("already recorded")] if document.outcome == "unchanged" else []
        state = joined([term(document.state), *known], COMMA)
        say(labelled(file.path, state), "bold yellow" if document.holds else "bold green")
        facts: list[str] = [contents_words(document) or term(document.kind)]
        facts += [Message("Stands at {day}", day=day) for day in document.stands_at[-1:]]
        say(joined(facts, Message("; ")), indent=2)
        if ended := [change.id for change in document.appendices if change.action == "end"]:
            say(t("It ends {names}.", names=ended), indent=2)
        for moved in document.moved:
            say(moved_words(moved), indent=2)
        show_changed_counts(document)
    if file.note:
        say(file.note, indent=2)


def _show_waiting(document: DocumentSummary) -> None:
    say(labelled(document.name, term(document.state)), "bold yellow")
    for why in document.lacks or [hold.message for hold in document.holds[:MOST_HOLDS]]:
        say(why, indent=2)
    if document.holds:
        show_how_to_decide(document)


def _show_downloads(update: Update) -> None:
    if not update.downloads:
        heading(t("Nothing is known to be missing."))
        return
    heading(t("Download in a browser from {page}", page=update.page))
    say(t("Take every file of each amendment. The names below follow METI's earlier files, and may differ."))
    for download in update.downloads:
        _show_download(download)
    say()
    say(t("Then run: denan update FOLDER --current (--current: you downloaded the full tables today)"), "bold")


def _show_download(download: Download) -> None:
    report = download.report
    say(joined(filter(None, [download.title, report.number if report else None]), COMMA), "bold")
    if report:
        say(t("Reported: {summary}", summary=reported_summary(report, SPOKEN.get())), indent=2)
    elif download.why:
        say(download.why, indent=2)
    for file in download.files:
        say(labelled(file.holds, file.url or file.name), indent=2)


def _show_portfolio(portfolio: PortfolioChange) -> None:
    changed, total = portfolio.changed, portfolio.after.total
    count = t("Judged otherwise today: {changed:,} of {total:,} citations", changed=changed, total=total)
    say(tagged(portfolio.name, count), "bold")
    heads = ["Standard cited", "Before this update", "After this update", "Successor", "Item"]
    table(heads, map(_row, portfolio.changes), most=MOST_CHANGES)


def _row(change: VerdictChange) -> list[object]:
    successors = ", ".join(change.after.successors)
    return [change.cited, _judged(change.before), _judged(change.after), successors, _items(change.skus)]


def _judged(judgement: Judgement) -> Message:
    words = [with_last_day(VERDICTS[judgement.wording], judgement.valid_until)]
    words += [Message("uncertain")] if judgement.uncertain and judgement.wording != "uncertain" else []
    words += [Message("reported to be affected")] if judgement.missing_notices else []
    return joined(words, COMMA)


def _items(skus: list[str]) -> Message:
    rest = [Message("and {count} more", count=len(skus) - MOST_ITEMS)] if skus[MOST_ITEMS:] else []
    return joined([*skus[:MOST_ITEMS], *rest], COMMA)

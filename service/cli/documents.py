"""How `ingest` and `review` print a document."""

from ingest.messages import joined
from service.cli.appendices import show_appendix_changes
from service.cli.output import counted, say, say_more, styled, t
from service.cli.products import show_product_changes
from service.cli.views import notice_words, show_problems, show_row_changes
from service.language.phrases import labelled, moved_words, tagged, term
from service.language.scope import statute_words
from service.models.documents import DocumentSummary, Effect

HELD = 3  # the exit status
MOST_HOLDS = 30


def show_state(document: DocumentSummary, remark: str | None = None, *, most_notes: int) -> None:
    short = document.sha256[:12]
    state = t("HELD FOR REVIEW, no answer changed") if document.state == "held" else term(document.state)
    facts = [fact for fact in (term(document.kind), remark, short) if fact]
    say(labelled(document.name, tagged(state, facts)), "bold green" if document.state == "accepted" else "bold yellow")
    for notice in document.notices:
        say(notice_words(notice), indent=2)
    if document.statute:
        say(statute_words(document.statute), indent=2)
    elif document.amendment and not document.notices and document.state == "accepted":
        say(t("  It goes with {number}.", number=document.amendment))
    elif not (document.notices or document.stands_at or document.holds):
        say(t("  It holds no notice on the 解釈 of 電気用品安全法 and no full table, so it changes no answer."))
    if document.stands_at:
        say(t("  Full table, standing at {days}", days=t(" to ").join(styled(day).plain for day in document.stands_at)))
    holds = [hold for hold in document.holds if hold.cause not in ("unreadable", "waiting")]  # told below
    for hold in holds[:MOST_HOLDS]:
        say(hold.message, "yellow", indent=2)
    say_more(len(holds) - MOST_HOLDS)
    show_problems(document.problems, most_notes)
    for lack in document.lacks:
        say(lack, "yellow", indent=2)
    if any(hold.cause == "old_column" for hold in holds):
        mend = t("Ingest the missing one or a newer full table, and this is tried again.")
        say(joined([t("  A notice was missed or misread."), mend]))
    if document.state == "held":
        show_how_to_decide(document)
    elif document.state != "accepted":
        say(t("  To bring it back: denan review accept {hash} --why REASON", hash=short))


def show_how_to_decide(document: DocumentSummary) -> None:
    say(t("  To decide: denan review show {hash}", hash=document.sha256[:12]))


def show_changed_counts(effect: Effect) -> None:
    if effect.changes or effect.products:
        editions, products = counted(len(effect.changes), "edition"), counted(len(effect.products), "product")
        say(t("{editions} and {products} changed.", editions=editions, products=products), indent=2)


def show_effect(effect: Effect, most: int | None = None) -> None:
    show_changed_counts(effect)
    if not (effect.changes or effect.products or effect.appendices or effect.moved):
        say(t("The latest tables are unchanged."), indent=2)
    for moved in effect.moved:
        say(moved_words(moved), indent=2)
    show_appendix_changes(effect.appendices)
    show_row_changes(effect.changes, most)
    show_product_changes(effect.products, most)


def show_others(effect: Effect) -> None:
    """Names the other documents that were released or held. Of several files ingested, any may be the cause."""
    for sha256 in effect.released:
        say(t("No longer held: {hash}", hash=sha256[:12]), "bold")
    for sha256 in effect.newly_held:
        say(t("Now held: {hash}. To see why: denan review show {hash}", hash=sha256[:12]), "bold")

"""How `ingest` and `review` print a document."""

from service.cli.output import count, say, say_more
from service.cli.products import show_product_changes
from service.cli.views import notice_words, show_problems, show_row_changes
from service.models.documents import DocumentSummary, Effect

HELD = 3  # the exit status
MOST_HOLDS = 30


def show_state(document: DocumentSummary, remark: str | None = None, *, most_notes: int) -> None:
    short = document.sha256[:12]
    state = "HELD FOR REVIEW, no answer changed" if document.state == "held" else document.state
    facts = ", ".join(filter(None, [document.kind, remark, short]))
    say(f"{document.name}: {state} ({facts})", "bold green" if document.state == "accepted" else "bold yellow")
    for notice in document.notices:
        say(f"  {notice_words(notice)}")
    if not (document.notices or document.stands_at or document.holds):
        say("  It holds no notice on the 解釈 of 電気用品安全法 and no full table, so it changes no answer.")
    if document.stands_at:
        say(f"  Full table, standing at {' to '.join(map(str, document.stands_at))}")
    holds = [hold for hold in document.holds if hold.cause != "unreadable"]  # those are among the problems
    for hold in holds[:MOST_HOLDS]:
        say(f"  {hold.message}", "yellow")
    say_more(len(holds) - MOST_HOLDS)
    show_problems(document.problems, most_notes)
    if any(hold.cause == "old_column" for hold in holds):
        say("  A notice was missed or misread. Ingest the missing one or a newer full table, and this is tried again.")
    if document.state == "held":
        say(f"  To decide: denan review show {short}")
    elif document.state != "accepted":
        say(f"  To bring it back: denan review accept {short} --why REASON")


def show_effect(effect: Effect, most: int | None = None) -> None:
    changed = f"{count(len(effect.changes), 'edition')} and {count(len(effect.products), 'product')} changed."
    say(f"  {changed if effect.changes or effect.products else 'The latest tables are unchanged.'}")
    show_row_changes(effect.changes, most)
    show_product_changes(effect.products, most)


def show_others(effect: Effect) -> None:
    """Not indented under a file: of several ingested together, any may be the cause."""
    for sha256 in effect.released:
        say(f"No longer held: {sha256[:12]}", "bold")
    for sha256 in effect.newly_held:
        say(f"Now held: {sha256[:12]}. To see why: denan review show {sha256[:12]}", "bold")

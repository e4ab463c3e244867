from typing import Annotated

import typer

from service.cli.output import AsJson, count, emit, say, styled
from service.cli.views import cite, show_coverage
from service.models.search import Hit, Search
from service.tracker import Tracker
from service.usecases.search import MOST_HITS, USUAL_HITS, search

app = typer.Typer()


@app.command("search", rich_help_panel="Ask")
def command(
    words: Annotated[list[str], typer.Argument(help="Every word must be found. Width, case and spacing are ignored.")],
    limit: Annotated[int, typer.Option(min=1, max=MOST_HITS, help="How many hits to show.")] = USUAL_HITS,
    offset: Annotated[int, typer.Option(min=0, help="How many hits to skip.")] = 0,
    as_json: AsJson = False,
) -> None:
    """Clauses and rows of the accepted documents."""
    tracker = Tracker()
    emit(search(tracker.ledger.timeline(), " ".join(words), tracker.today(), limit, offset), as_json, _show)


def _show(answer: Search) -> None:
    for hit in answer.hits:
        _show_hit(hit)
    if answer.advice:
        say(f"Nothing found. {answer.advice}")
    else:
        shown = answer.offset + len(answer.hits)
        more = f" For the next: --offset {shown}." if shown < answer.total else ""
        say(f"{len(answer.hits)} of {count(answer.total, 'hit')}.{more} What a document prints need not be in force.")
    show_coverage(answer.coverage)


def _show_hit(hit: Hit) -> None:
    what = hit.kind.replace("_", " ") + (f", {hit.side} side" if hit.side else "")
    say(styled(" > ".join(hit.path), "bold") + styled(f"  ({what})", "not bold"))
    snippet = styled(hit.snippet)
    for match in hit.matches:
        snippet.stylize("bold yellow", match.start, match.end)
    say(styled("  ") + snippet)
    say(f"  {hit.document}: {cite(hit.source)}", "dim")
    say()

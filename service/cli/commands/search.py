from typing import Annotated

import typer

from ingest.messages import joined
from service.cli.output import AsJson, counted, emit, say, shown, styled, t
from service.cli.views import show_coverage
from service.language.citations import cite
from service.language.phrases import term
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
        say(joined([t("Nothing found."), answer.advice]))
    else:
        seen, hits = answer.offset + len(answer.hits), counted(answer.total, "hit")
        more = [t("For the next: --offset {number}.", number=seen)] if seen < answer.total else []
        total = t("{count} of {hits}.", count=len(answer.hits), hits=hits)
        say(joined([total, *more, t("What a document prints need not be in force.")]))
    show_coverage(answer.coverage)


def _show_hit(hit: Hit) -> None:
    side = {"new": t(", new side"), "old": t(", old side"), None: ""}[hit.side]
    what = shown(term(hit.kind)).replace("_", " ") + side
    say(styled(" > ".join(hit.path), "bold") + styled(f"  ({what})", "not bold"))
    snippet = styled(hit.snippet)
    for match in hit.matches:
        snippet.stylize("bold yellow", match.start, match.end)
    say(snippet, indent=2)
    say(f"  {hit.document}: {shown(cite(hit.source))}", "dim")
    say()

from typing import Annotated

import typer
import uvicorn

from service.api.app import create_app
from service.settings import Settings, load
from service.tracker import Tracker

app = typer.Typer()


@app.command("serve", rich_help_panel="Run")
def command(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    watch: Annotated[bool, typer.Option("--watch", help="Also look for new documents on a schedule.")] = False,
) -> None:
    """Serve the pages and the API."""
    settings = load(Settings)
    tracker = Tracker(settings.model_copy(update={"watch": watch or settings.watch}))
    uvicorn.run(create_app(tracker), host=host, port=port)

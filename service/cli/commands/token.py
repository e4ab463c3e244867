from typing import Annotated

import typer

from service.cli.output import say, table
from service.ledger.tokens import Scope, create_token, list_tokens, revoke_token
from service.tracker import Tracker

app = typer.Typer()
group = typer.Typer(help="Tokens for the API.", no_args_is_help=True)
app.add_typer(group, name="token", rich_help_panel="Run")


@group.command()
def create(
    name: Annotated[str | None, typer.Argument(help="Shown in the audit trail.")] = None,
    scope: Annotated[Scope, typer.Option(help="Each scope includes those before it.")] = "write",
) -> None:
    """Print a new token, once."""
    tracker = Tracker()
    row, secret = create_token(tracker.database, name, scope, tracker.clock())
    typer.echo(
        f"Token {row.name} ({scope}). Send it as `Authorization: Bearer TOKEN`; it is not shown again.", err=True
    )
    print(secret)


@group.command("list")
def list_() -> None:
    """Every token's name, scope and state."""
    rows = [
        [t.name, t.scope, t.created_at.date(), t.revoked_at and t.revoked_at.date()]
        for t in list_tokens(Tracker().database)
    ]
    table(["Name", "Scope", "Created", "Revoked"], rows)


@group.command()
def revoke(name: str) -> None:
    """Stop a token from working."""
    tracker = Tracker()
    say(f"Revoked {revoke_token(tracker.database, name, tracker.clock()).name}.")

from typing import Annotated

import typer

from ingest.messages import joined
from service.cli.output import AsJson, emit, japan_time, say, t, tell
from service.cli.tables import table
from service.ledger.tokens import create_token, list_tokens, revoke_token
from service.models.tokens import Scope, Token, Tokens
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
    advice = t("Send it as `Authorization: Bearer TOKEN`; it is not shown again.")
    tell(joined([t("Token {name} ({scope}).", name=row.name, scope=scope), advice]))
    print(secret)


@group.command("list")
def list_(as_json: AsJson = False) -> None:
    """Every token's name, scope and state."""
    emit(Tokens.model_validate({"tokens": list_tokens(Tracker().database)}), as_json, _show)


def _show(result: Tokens) -> None:
    rows = [[row.name, row.scope, japan_time(row.created_at), japan_time(row.revoked_at)] for row in result.tokens]
    table(["Name", "Scope", "Created (JST)", "Revoked"], rows)
    if not rows:
        say(t("There is no token. Make one with `denan token create`."))


@group.command()
def revoke(name: str, as_json: AsJson = False) -> None:
    """Stop a token from working."""
    tracker = Tracker()
    revoked = Token.model_validate(revoke_token(tracker.database, name, tracker.clock()))
    emit(revoked, as_json, lambda token: say(t("Revoked {name}.", name=token.name)))

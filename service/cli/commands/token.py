from typing import Annotated

import typer

from ingest.messages import joined
from service.cli.output import AsJson, emit, japan_time, say, t, tell
from service.cli.tables import table
from service.ledger.tokens import list_tokens, revoke_token
from service.models.tokens import Scope, Token, Tokens
from service.tracker import Tracker
from service.usecases.portfolios import list_portfolios
from service.usecases.tokens import make_token

app = typer.Typer()
group = typer.Typer(help="Tokens for the API.", no_args_is_help=True)
app.add_typer(group, name="token", rich_help_panel="Run")


@group.command()
def create(
    name: Annotated[str | None, typer.Argument(help="Shown in the audit trail.")] = None,
    scope: Annotated[Scope, typer.Option(help="Each scope includes those before it.")] = "write",
    portfolio: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Reach only this portfolio. Repeat it for several.")
    ] = None,
    expires: Annotated[str | None, typer.Option(metavar="DATE", help="Its last day, in Japan.")] = None,
) -> None:
    """Print a new token, once."""
    tracker = Tracker()
    token = make_token(tracker, name, scope, portfolio or None, expires)
    sentences = [t("Token {name} ({scope}).", name=token.name, scope=scope)]
    if token.portfolios:
        sentences.append(t("It reaches only {portfolios}.", portfolios=token.portfolios))
        saved = {saved.name for saved in list_portfolios(tracker).portfolios}
        if unsaved := [named for named in token.portfolios if named not in saved]:
            sentences.append(t("Nothing is saved as {portfolios} yet.", portfolios=unsaved))
    if token.expires_on:
        sentences.append(t("Its last day is {day}, in Japan.", day=token.expires_on))
    tell(joined([*sentences, t("Send it as `Authorization: Bearer TOKEN`; it is not shown again.")]))
    print(token.secret)


@group.command("list")
def list_(as_json: AsJson = False) -> None:
    """Every token's name, scope and state."""
    emit(Tokens.model_validate({"tokens": list_tokens(Tracker().database)}), as_json, _show)


def _show(result: Tokens) -> None:
    rows = [
        [
            "\n".join(filter(None, [token.name, token.person])),
            token.scope,
            _reach(token),
            japan_time(token.created_at),
            str(token.expires_on or ""),
            japan_time(token.revoked_at),
        ]
        for token in result.tokens
    ]
    table(["Name", "Scope", "Portfolios", "Created (JST)", "Last day", "Revoked"], rows)
    if not rows:
        say(t("There is no token. Make one with `denan token create`."))


def _reach(token: Token) -> str:
    names = t("every one") if token.portfolios is None else ", ".join(token.portfolios) or t("none")
    return t("{portfolios}, in one feed", portfolios=names) if token.feed else names


@group.command()
def revoke(name: str, as_json: AsJson = False) -> None:
    """Stop a token from working."""
    tracker = Tracker()
    revoked = Token.model_validate(revoke_token(tracker.database, name, tracker.clock()))
    emit(revoked, as_json, lambda token: say(t("Revoked {name}.", name=token.name)))

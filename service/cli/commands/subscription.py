from typing import Annotated

import typer

from service.cli.files import local_user
from service.cli.output import AsJson, count, emit, japan_time, say
from service.cli.tables import table
from service.language import Language
from service.mail import MailSettings
from service.models.subscriptions import Sending, Subscription
from service.notify.digest.sending import send_due
from service.settings import load
from service.tracker import Tracker
from service.usecases import subscriptions
from service.usecases.typed import given_day

app = typer.Typer()
group = typer.Typer(help="Send the digest weekly, by mail or to a webhook.", no_args_is_help=True)
app.add_typer(group, name="subscription", rich_help_panel="Alerts")
Key = Annotated[str, typer.Argument(metavar="ID", help="Or its address or webhook, where only one has it.")]


@group.command()
def add(
    address: Annotated[str | None, typer.Argument(help="A mail address.")] = None,
    webhook: Annotated[str | None, typer.Option(metavar="NAME", help="A webhook, in place of an address.")] = None,
    language: Annotated[Language, typer.Option("--lang")] = "en",
    portfolio: Annotated[str | None, typer.Option(help="Put its affected items first.")] = None,
    first: Annotated[str | None, typer.Option("--from", metavar="DATE", help="A day of the first week.")] = None,
    as_json: AsJson = False,
) -> None:
    """Subscribe. Each week is sent on the Monday after it."""
    tracker = Tracker()
    added = subscriptions.add_subscription(
        tracker,
        local_user(),
        address=address,
        webhook=webhook,
        language=language,
        portfolio=portfolio,
        first_week=given_day(tracker, first),
    )
    emit(added, as_json, _show)


@group.command("list")
def list_(as_json: AsJson = False) -> None:
    """Every subscription, with how its sending stands."""
    emit(subscriptions.list_subscriptions(Tracker()), as_json, lambda found: _show(*found.subscriptions))


@group.command()
def remove(key: Key, as_json: AsJson = False) -> None:
    """Remove a subscription."""
    emit(subscriptions.remove_subscription(Tracker(), key), as_json, lambda one: say(f"Removed {one.id}."))


@group.command()
def retry(key: Key, as_json: AsJson = False) -> None:
    """Let the next sending try what failed or was refused, without the usual wait."""
    emit(subscriptions.retry_subscription(Tracker(), key), as_json, _show)


@group.command()
def send(as_json: AsJson = False) -> None:
    """Send what is due, once: for cron, where no server runs. Exits with 1 if something due was not sent."""
    done = send_due(Tracker(), load(MailSettings))
    emit(done, as_json, _show_sending)
    raise typer.Exit(1 if done.unconfigured or any(one.error for one in done.attempts) else 0)


def _show(*found: Subscription) -> None:
    rows = (
        [one.id, one.address or f"webhook {one.webhook}", one.language, one.portfolio, one.next_week, one.state]
        for one in found
    )
    table(["Id", "To", "Language", "Portfolio", "Next week", "State"], rows)
    for one in found:
        if one.error:
            when = f"{japan_time(one.retry_at)} JST" if one.retry_at else "at the next sending"
            say(f"{one.id}: {one.error} (next attempt: {when})", "red")
        if one.warning:
            say(f"{one.id}: {one.warning}", "yellow")
    if not found:
        say("No subscription. To add one: denan subscription add ADDRESS")


def _show_sending(done: Sending) -> None:
    for one in done.attempts:
        if one.error:
            say(f"NOT SENT to {one.to}, week of {one.week}: {one.error}", "red")
        elif "@" in one.to:  # a webhook's name has none
            say(f"Sent to {one.to}: week of {one.week}.")
        else:
            say(f"Queued for {one.to}: week of {one.week}. Without a server, run `denan webhook deliver`.")
    if done.unconfigured:
        say(f"Mail is due for {count(done.unconfigured, 'subscription')}, but DENAN_SMTP_HOST is not set.", "red")
    if done.busy:
        say("Another process is sending.")
    elif not (done.attempts or done.unconfigured):
        say("Nothing is due.")

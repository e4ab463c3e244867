from typing import Annotated

import typer

from service.cli.files import local_user
from service.cli.incidents import show_incident_mails
from service.cli.output import AsJson, counted, emit, japan_time, say, t
from service.cli.tables import table
from service.language import Language
from service.language.phrases import labelled, term
from service.models.subscriptions import Sending, Subscription
from service.notify.digest.sending import send_due
from service.settings import load
from service.settings.mail import MailSettings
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
    language: Annotated[Language, typer.Option("--lang", help="The language that the digest is sent in.")] = "en",
    portfolio: Annotated[str | None, typer.Option(help="Put its affected items first.")] = None,
    first: Annotated[str | None, typer.Option("--from", metavar="DATE", help="A day of the first week.")] = None,
    as_json: AsJson = False,
    incidents: Annotated[
        bool | None,
        typer.Option(help="Mail held documents and failing sources at once. On by default without a portfolio."),
    ] = None,
) -> None:
    """Subscribe. Each week is sent on the Monday after it."""
    tracker = Tracker()
    week = given_day(tracker, first)
    added = subscriptions.add_subscription(
        tracker,
        local_user(),
        address=address,
        webhook=webhook,
        language=language,
        portfolio=portfolio,
        first_week=week,
        incidents=incidents,
    )
    emit(added, as_json, _show)


@group.command("list")
def list_(as_json: AsJson = False) -> None:
    """Every subscription, with how its sending stands."""
    emit(subscriptions.list_subscriptions(Tracker()), as_json, lambda answer: _show(*answer.subscriptions))


@group.command()
def change(
    key: Key,
    incidents: Annotated[bool, typer.Option(help="Mail held documents and failing sources at once.")],
    as_json: AsJson = False,
) -> None:
    """Set whether an address is told of incidents."""
    emit(subscriptions.change_subscription(Tracker(), key, incidents=incidents), as_json, _show)


@group.command()
def remove(key: Key, as_json: AsJson = False) -> None:
    """Remove a subscription."""
    removed = subscriptions.remove_subscription(Tracker(), key)
    emit(removed, as_json, lambda _: say(t("Removed {name}.", name=removed.id)))


@group.command()
def retry(key: Key, as_json: AsJson = False) -> None:
    """Let the next sending try what failed or was refused, without the usual wait."""
    emit(subscriptions.retry_subscription(Tracker(), key), as_json, _show)


@group.command()
def send(as_json: AsJson = False) -> None:
    """Send what is due, once: for cron, where no server runs. Exits with 1 if something due was not sent."""
    tracker = Tracker()
    done = send_due(tracker, load(MailSettings))
    emit(done, as_json, lambda _: _show_sending(done, _waiting(tracker)))
    errors = [attempt.error for attempt in done.attempts] + [mail.error for mail in done.incident_mails]
    raise typer.Exit(1 if done.unconfigured or any(errors) else 0)


def _show(*listed: Subscription) -> None:
    rows = (
        [row.id, row.address or f"webhook {row.webhook}", row.language, row.portfolio, row.next_week, term(row.state)]
        for row in listed
    )
    table(["Id", t("To", context="mail"), "Language", "Portfolio", "Next week", "State"], rows)
    for row in listed:
        if row.incidents:
            say(t("{to} is also told of held documents and failing sources at once.", to=row.address))
        if row.error:
            when = f"{japan_time(row.retry_at)} JST" if row.retry_at else t("at the next sending")
            say(t("{id}: {error} (next attempt: {when})", id=row.id, error=row.error, when=when), "red")
        if row.warning:
            say(labelled(row.id, row.warning), "yellow")
    if not listed:
        say(t("No subscription. To add one: denan subscription add ADDRESS"))


def _waiting(tracker: Tracker) -> list[Subscription]:
    """Those whose last attempt failed, and whose next is not due yet."""
    listed = subscriptions.list_subscriptions(tracker).subscriptions
    return [row for row in listed if row.retry_at and row.retry_at > tracker.clock()]


def _show_sending(done: Sending, waiting: list[Subscription]) -> None:
    for attempt in done.attempts:
        to, day = attempt.to, attempt.week
        if attempt.error:
            say(t("NOT SENT to {to}, week of {day}: {error}", to=to, day=day, error=attempt.error), "red")
        elif "@" in to:  # a webhook's name has none
            say(t("Sent to {to}: week of {day}.", to=to, day=day))
        else:
            say(t("Queued for {to}: week of {day}. Without a server, run `denan webhook deliver`.", to=to, day=day))
    show_incident_mails(done)
    for row in waiting:
        to, when = row.address or row.webhook or "", japan_time(row.retry_at)
        say(t("{to} waits until {when} JST. To try sooner: denan subscription retry {id}", to=to, when=when, id=row.id))
    if done.unconfigured:
        due = counted(done.unconfigured, "subscription")
        say(t("Mail is due for {due}, but DENAN_SMTP_HOST is not set.", due=due), "red")
    if done.busy:
        say(t("Another process is sending."))
    elif not (done.attempts or done.incident_mails or done.unconfigured or waiting):
        say(t("Nothing is due."))

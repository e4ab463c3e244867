import errno
import gc
import logging
import os
import socket
from ipaddress import ip_address
from typing import Annotated

import typer
import uvicorn

from service.api import background, logs
from service.cli.output import t
from service.errors import Refused, StorageError
from service.ledger.sessions import LINK_LIFE, issue_link
from service.settings import Settings, load
from service.tracker import Tracker
from service.web.app import create_app

app = typer.Typer()
log = logging.getLogger("denan.http")
STOP_SECONDS = 20


@app.command("serve", rich_help_panel="Run")
def command(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    watch: Annotated[bool, typer.Option("--watch", help="Also look for new documents on a schedule.")] = False,
) -> None:
    """Serve the pages and the API."""
    gc.set_threshold(10_000)  # at the usual 700, searching requests in flight for cycles is a seventh of the work
    settings = load(Settings)
    with _listen(host, port) as listener:
        tracker = Tracker(settings.model_copy(update={"watch": watch or settings.watch}))
        logs.configure(settings)
        config = uvicorn.Config(
            create_app(tracker, background.jobs_of(tracker)),
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=STOP_SECONDS,
        )
        url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        log.info("Serving on %s (the API is described at %s/docs)", url, url)
        if ip_address(listener.getsockname()[0]).is_loopback:
            _print_link(tracker, url)
        uvicorn.Server(config).run([listener])


def _print_link(tracker: Tracker, url: str) -> None:
    """Prints a sign-in link, never to the log. Questions are still answered where it cannot be stored or printed."""
    try:
        link = f"{url}/signin/link?code={issue_link(tracker.database, tracker.clock())}"
        minutes = LINK_LIFE.seconds // 60
        print(t("Sign in (once, within {count} minutes): {link}", count=minutes, link=link), flush=True)
    except (StorageError, OSError) as error:
        log.warning("No sign-in link was made: %s", error)


def _listen(host: str, port: int) -> socket.socket:
    """Opens the port, before the database is touched. Of a name's addresses, IPv4 comes first."""
    try:
        family, kind, protocol, _, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        # asyncio turns Nagle's algorithm off only for a socket that names its protocol.
        return socket.socket(family, kind, protocol, socket.create_server(address, family=family).detach())
    except UnicodeError:
        raise Refused("{host!r} is not a host name or an address.", host=host) from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise Refused(
                "Port {port} of {host} is in use. Stop what uses it, or choose another with --port.",
                port=port,
                host=host,
            ) from None
        cause = error.strerror if isinstance(error, socket.gaierror) else os.strerror(error.errno or 0)
        raise Refused("Cannot listen on port {port} of {host}: {cause}.", port=port, host=host, cause=cause) from None

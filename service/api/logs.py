"""The server's log: JSON lines for a collector, short lines for a terminal."""

import asyncio
import logging
import re
import sys
import time
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from pydantic_core import to_json

from service.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_TOKEN = re.compile(r"denan_[\w-]{43}")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_http = logging.getLogger("denan.http")


def configure(settings: Settings) -> None:
    for_person = settings.log_format == "text" or (settings.log_format == "auto" and sys.stderr.isatty())
    # Libraries stay at WARNING: httpx, for one, would log a webhook's whole URL.
    logging.basicConfig(level=logging.WARNING, handlers=[_Lines(for_person)], force=True)
    logging.getLogger("denan").setLevel(settings.log_level.upper())
    logging.captureWarnings(True)


def log_request(level: int, message: str, fields: dict[str, Any]) -> None:
    """Logs a request straight to our handler: making a LogRecord takes longer than making most answers."""
    if _http.isEnabledFor(level):
        for handler in logging.root.handlers:
            if isinstance(handler, _Lines):
                handler.write_soon(level, _http.name, message, fields)


class _Lines(logging.Handler):
    def __init__(self, for_person: bool) -> None:
        super().__init__()
        self._line = _text if for_person else _json
        self._waiting: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        try:
            fields = {"exception": logging.Formatter().formatException(record.exc_info)} if record.exc_info else {}
            _write([self._line(record.levelno, record.name, record.getMessage(), fields)])
        except Exception:
            self.handleError(record)

    def write_soon(self, level: int, logger: str, message: str, fields: dict[str, Any]) -> None:
        """Queues a line, from the event loop. The requests of one turn of it share one write."""
        if not self._waiting:
            asyncio.get_running_loop().call_soon(self._write_waiting)
        self._waiting.append(self._line(level, logger, message, fields))

    def _write_waiting(self) -> None:
        lines, self._waiting = self._waiting, []
        _write(lines)


def _write(lines: list[str]) -> None:
    with suppress(OSError):  # a full disk must not fail the request
        sys.stderr.write(_TOKEN.sub("denan_[hidden]", "\n".join(lines)) + "\n")


def _json(level: int, logger: str, message: str, fields: dict[str, Any]) -> str:
    line = {
        "time": datetime.now(UTC),
        "level": logging.getLevelName(level).lower(),
        "logger": logger,
        "message": message.encode(errors="replace"),
        "request_id": request_id.get(),
    }
    if "exception" in fields:
        fields = {"exception": fields["exception"].encode(errors="replace")}
    return to_json(line | fields).decode()


def _text(level: int, logger: str, message: str, fields: dict[str, Any]) -> str:
    words = [time.strftime("%H:%M:%S"), _CONTROLS.sub(" ", message).strip()]
    if level >= logging.WARNING:
        words.insert(1, logging.getLevelName(level))
    if "ms" in fields:
        words.append(f"{fields['ms']:.0f} ms")
    if request := request_id.get():
        words.append(f"[{request}]")
    return "\n".join(filter(None, [" ".join(words), fields.get("exception")]))

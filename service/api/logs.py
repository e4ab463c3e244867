"""The server's log: JSON lines for a collector, short lines for a terminal."""

import json
import logging
import re
import sys
import time
from contextvars import ContextVar

from service.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
_TOKEN = re.compile(r"denan_[\w-]{43}")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def configure(settings: Settings) -> None:
    for_person = settings.log_format == "text" or (settings.log_format == "auto" and sys.stderr.isatty())
    handler = logging.StreamHandler()
    handler.setFormatter(_Text() if for_person else _Json())
    # Libraries stay at WARNING: httpx, for one, would log a webhook's whole URL.
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("denan").setLevel(settings.log_level.upper())
    logging.captureWarnings(True)


class _Json(logging.Formatter):
    """A record's `fields` become keys of the line."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": f"{time.strftime('%Y-%m-%dT%H:%M:%S', time.gmtime(record.created))}.{int(record.msecs):03}Z",
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            "request_id": request_id.get(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info:
            line["exception"] = self.formatException(record.exc_info)
        return _without_tokens(json.dumps(line))


class _Text(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        words = [self.formatTime(record, "%H:%M:%S"), _CONTROLS.sub(" ", record.getMessage()).strip()]
        if record.levelno >= logging.WARNING:
            words.insert(1, record.levelname)
        if fields := getattr(record, "fields", None):
            words.append(f"{fields['ms']:.0f} ms")
        if own := request_id.get():
            words.append(f"[{own}]")
        trace = f"\n{self.formatException(record.exc_info)}" if record.exc_info else ""
        return _without_tokens(" ".join(words) + trace)


def _without_tokens(text: str) -> str:
    return _TOKEN.sub("denan_[hidden]", text)

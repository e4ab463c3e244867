"""What is watched, and within which limits."""

import re
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from urllib.parse import urlsplit

from pydantic import Field, ValidationInfo, field_validator

from ingest.limits import MAX_FILE_BYTES, MB
from service.language.coverage import METI_PAGE
from service.models.watch import SourceKind
from service.settings import EnvSettings

_HOST = r"([a-zA-Z0-9._-]+|\[[0-9a-fA-F:]+\])(:[0-9]{1,5})?"


@dataclass(frozen=True, slots=True)
class WatchedSource:
    kind: SourceKind
    address: str


DEFAULTS = (
    WatchedSource("page", "https://www.meti.go.jp/policy/consumer/seian/denan/"),
    WatchedSource("page", METI_PAGE),
    WatchedSource("feed", "https://public-comment.e-gov.go.jp/rss/pcm_list.xml"),
    WatchedSource("feed", "https://public-comment.e-gov.go.jp/rss/pcm_result.xml"),
)


class WatchSettings(EnvSettings):
    """Lists are separated by commas. Setting pages, feeds or folders replaces all the defaults."""

    watch_pages: str = ""
    watch_feeds: str = ""
    watch_folders: str = ""
    watch_hosts: str = ""
    watch_ignore: str = ""
    watch_contact: str = Field("", pattern=r"^[ -'*-~]{0,200}$")
    watch_hours: float = Field(6, gt=0, le=24 * 366)
    watch_megabytes: int = Field(50, gt=0, le=MAX_FILE_BYTES // MB)
    watch_timeout_seconds: float = Field(30, gt=0, le=3600)
    watch_pause_seconds: float = Field(1, ge=0, le=3600)
    watch_settle_seconds: float = Field(5, ge=0, le=3600)

    @field_validator("watch_pages", "watch_feeds", "watch_folders")
    @classmethod
    def _names_something(cls, text: str) -> str:
        if text and not _items(text):
            raise ValueError("it names no source")
        return text

    @field_validator("watch_pages", "watch_feeds")
    @classmethod
    def _web_addresses(cls, text: str) -> str:
        for address in _items(text):
            parts = urlsplit(address)
            if "@" in parts.netloc:
                raise ValueError("an address must not hold a user or password, as addresses are shown to everyone")
            if not is_web_address(address) or parts.port == 0:
                raise ValueError(f"{address[:80]!r} is not an http(s) address; separate several with commas")
        return text

    @field_validator("watch_feeds")
    @classmethod
    def _not_pages_too(cls, text: str, earlier: ValidationInfo) -> str:
        if both := set(_items(text)) & set(_items(earlier.data.get("watch_pages", ""))):
            raise ValueError(f"{min(both)[:80]!r} is also in DENAN_WATCH_PAGES")
        return text

    @field_validator("watch_hosts")
    @classmethod
    def _host_names(cls, text: str) -> str:
        for host in _items(text):
            if not re.fullmatch(_HOST, host) or urlsplit(f"//{host}").port == 0:
                raise ValueError(f"{host[:80]!r} is not HOST or HOST:PORT")
        return text

    @field_validator("watch_folders")
    @classmethod
    def _known_homes(cls, text: str) -> str:
        for path in _items(text):
            try:
                Path(path).expanduser()
            except RuntimeError:
                raise ValueError(f"the home folder in {path[:80]!r} is not known") from None
        return text

    @property
    def configured(self) -> tuple[WatchedSource, ...]:
        found = [WatchedSource("page", address) for address in _items(self.watch_pages)]
        found += [WatchedSource("feed", address) for address in _items(self.watch_feeds)]
        found += [
            WatchedSource("folder", str(Path(path).expanduser().absolute())) for path in _items(self.watch_folders)
        ]
        return tuple(dict.fromkeys(found))

    @property
    def sources(self) -> tuple[WatchedSource, ...]:
        return self.configured or DEFAULTS

    @property
    def hosts(self) -> set[str]:
        """Those that may be contacted."""
        web = [source.address for source in self.sources if source.kind != "folder"]
        return {host_of(address) for address in [*web, *(f"https://{host}" for host in _items(self.watch_hosts))]}

    @property
    def most_bytes(self) -> int:
        return self.watch_megabytes * MB

    def ignores(self, address: str) -> bool:
        return any(address == pattern or fnmatchcase(address, pattern) for pattern in _items(self.watch_ignore))


def is_web_address(address: str) -> bool:
    return bool(re.fullmatch(rf"https?://{_HOST}([/?#]\S*)?", address, re.IGNORECASE)) and address.isprintable()


def host_of(address: str) -> str:
    """With its port, unless that is the scheme's own."""
    parts = urlsplit(address)
    return parts.netloc.lower().removesuffix(":443" if parts.scheme == "https" else ":80")


def _items(text: str) -> list[str]:
    return [item.strip() for item in re.split(r"[,\n]", text) if item.strip()]

"""Use service.settings.watch."""

from service.models.watch import SourceKind
from service.settings.watch import DEFAULTS, WatchSettings, host_of, is_web_address
from service.settings.watch import WatchedSource as Source

__all__ = ["DEFAULTS", "Source", "SourceKind", "WatchSettings", "host_of", "is_web_address"]

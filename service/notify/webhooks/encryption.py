"""Keeps webhooks' secrets and chats' addresses encrypted in the database, under DENAN_WEBHOOK_KEY.

An encrypted value is marked by a prefix, so plain ones from before the key was set live in the same columns.
"""

from cryptography.fernet import Fernet, InvalidToken, MultiFernet
from sqlmodel import Session, select

from service.errors import StorageError
from service.ledger.webhooks import WebhookRow
from service.notify.webhooks.settings import WebhookSettings
from service.settings import load

_PREFIX = "fernet:"


class WrongKey(StorageError):
    """A webhook's secrets are encrypted under a key that this process does not have."""


def has_key() -> bool:
    return _keys() is not None


def encrypted(plain: str) -> str:
    """What to store for a secret. Without a key it is the secret itself."""
    return _PREFIX + keys.encrypt(plain.encode()).decode() if (keys := _keys()) else plain


def decrypted(stored: str, webhook: str) -> str:
    if not stored.startswith(_PREFIX):
        return stored
    if (keys := _keys()) is None:
        raise WrongKey(
            "The webhook {name} is encrypted, and DENAN_WEBHOOK_KEY is not set. Its deliveries wait until it is.",
            name=webhook,
        )
    try:
        return keys.decrypt(stored.removeprefix(_PREFIX).encode()).decode()
    except InvalidToken:
        raise WrongKey(
            "The webhook {name} is encrypted under another key than DENAN_WEBHOOK_KEY. Its deliveries wait until "
            "that key is set. If the key is lost, remove the webhook and add it again.",
            name=webhook,
        ) from None


def secrets_of(row: WebhookRow) -> dict[str, str]:
    """The webhook's secrets in the clear, by column. A program's address is no secret: it is shown."""
    columns = ("secret", "old_secret", *(["url"] if row.format != "standard" else []))
    return {column: decrypted(stored, row.name) for column in columns if (stored := getattr(row, column))}


def is_left_plain(row: WebhookRow) -> bool:
    """Whether a key is set and a secret is not under it yet, as after a restore from a server that had no key."""
    return has_key() and any(getattr(row, column) == plain for column, plain in secrets_of(row).items())


def check_key(session: Session) -> None:
    """Refuses a key that does not open what is stored. What it then wrote would be plain, or closed to the server."""
    for row in session.exec(select(WebhookRow)):
        secrets_of(row)


def _keys() -> MultiFernet | None:
    keys = [Fernet(key.get_secret_value()) for key in load(WebhookSettings).webhook_key]
    return MultiFernet(keys) if keys else None

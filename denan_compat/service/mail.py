"""Use service.settings.mail."""

from service.settings.mail import MailSettings, is_address

__all__ = ["MailSettings", "is_address"]

"""Use service.rules.attachments."""

from service.rules.attachments import Attachment, attachments

__all__ = ["Attachment", "attachments"]

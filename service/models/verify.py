"""What `denan verify` found."""

from pydantic import Field

from ingest.messages import Text
from service.models.common import Model


class Verification(Model):
    entries: int = Field(description="How many the ledger holds")
    originals: int = Field(description="Stored files that were hashed and read again")
    without_original: int = Field(description="Bundled documents, which come as facts alone")
    faults: list[Text] = Field(description="Empty where the ledger is sound")
    notes: list[Text] = Field(description="Differences that change no answer")

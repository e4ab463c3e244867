"""What `denan verify` found."""

from pydantic import Field

from service.models.common import Model


class Verification(Model):
    entries: int
    originals: int = Field(description="Stored files that were hashed and read again")
    without_original: int = Field(description="Bundled documents, which come as facts alone")
    faults: list[str]
    notes: list[str] = Field(description="Differences that change no answer")

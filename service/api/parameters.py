"""Parameters that an answer shares with its downloads."""

from typing import Annotated

from fastapi import Path, Query
from pydantic import BeforeValidator

_SUBJECT = Query(description="A J, JIS, IEC or CISPR number, or a product", examples=["J60335-2-2"])

Subject = Annotated[str, _SUBJECT]
OptionalSubject = Annotated[str | None, _SUBJECT]
On = Annotated[str | None, Query(description="Today in Japan by default", examples=["2025-08-30"])]
KnownAt = Annotated[str | None, Query(description="Answer from what was recorded by this time")]
Everything = Annotated[
    bool,
    BeforeValidator(lambda given: given or False),  # left empty, like the others
    Query(alias="all", description="Without `q`: every status, not only usable"),
]
FromDay = Annotated[str, Query(alias="from", min_length=1, examples=["2022-08-30"])]
ToDay = Annotated[str, Query(min_length=1, examples=["2022-08-31"])]
OldEdition = Annotated[str, Query(examples=["J60335-2-2(H20)"])]
NewEdition = Annotated[str, Query(examples=["J60335-2-2(2022)"])]
NoticeNumber = Annotated[str, Path(examples=["20220816保局第1号"])]

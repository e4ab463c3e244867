"""Saves a diff as a 新旧対照表. Apart from `saving`, so that `applies` does not load the writers."""

from pathlib import Path
from typing import Annotated

from service import writers
from service.cli.output import SPOKEN, t, tell
from service.cli.saving import format_of, output_option, writing_to
from service.errors import Refused
from service.models.side_by_side import SideBySide

TableOutput = Annotated[Path | None, output_option(*writers.MEDIA_TYPES)]


def save_table(table: SideBySide, path: Path) -> None:
    form = next((form for form in writers.MEDIA_TYPES if form == format_of(path)), None)
    if form is None:
        raise Refused("{path}: a 新旧対照表 is written as .html or .docx.", path=path)
    with writing_to(path) as partial:
        partial.write_bytes(writers.write(table, form, SPOKEN.get()))
    tell(t("Wrote {path}.", path=path))

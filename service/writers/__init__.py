"""Writes a 新旧対照表 as a file. Every text goes out as text."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Literal

from service.language import Language, show

if TYPE_CHECKING:  # every command that has `--output` loads this module
    from service.models.side_by_side import SideBySide

TableFormat = Literal["html", "docx"]
MEDIA_TYPES: dict[TableFormat, str] = {
    "html": "text/html; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


def write(table: SideBySide, form: TableFormat, language: Language = "en") -> bytes:
    table = _in_language(table, language)
    if form == "docx":
        from service.writers.word import write_word

        return write_word(table)
    from service.writers.html import write_html

    return write_html(table, language)


def _in_language(table: SideBySide, language: Language) -> SideBySide:
    def shown(texts: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(show(text, language) for text in texts)

    sections = tuple(
        replace(part, title=show(part.title, language), notes=shown(part.notes)) for part in table.sections
    )
    return replace(
        table, subject=shown(table.subject), warnings=shown(table.warnings), sections=sections, notes=shown(table.notes)
    )

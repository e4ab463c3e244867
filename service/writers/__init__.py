"""Writes a 新旧対照表 as a file. Every text goes out as text."""

from typing import Literal

from service.models.side_by_side import SideBySide

TableFormat = Literal["html", "docx"]
MEDIA_TYPES: dict[TableFormat, str] = {
    "html": "text/html; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


def write(table: SideBySide, form: TableFormat) -> bytes:
    if form == "docx":
        from service.writers.word import write_word

        return write_word(table)
    from service.writers.html import write_html

    return write_html(table)

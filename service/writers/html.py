"""A 新旧対照表 as one HTML file that loads nothing."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from service.language import Language
from service.models.side_by_side import Grid, SideBySide
from service.writers.text import writable

_TEMPLATES = Environment(
    loader=PackageLoader(__package__ or "", "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.tests["grid"] = lambda side: isinstance(side, Grid)


def write_html(table: SideBySide, language: Language = "en") -> bytes:
    return writable(_TEMPLATES.get_template("side_by_side.html").render(table=table, language=language)).encode()

"""A checked list as the JSON of a `Check`, written piece by piece with no model for each line.

The loops over lines and items are the hot path: whatever they share is encoded once.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from itertools import islice
from json.encoder import encode_basestring as quoted

from pydantic_core import to_json

from ingest.memo import Memo
from service.models.checks import Step
from service.rules.checks.actions import Action
from service.rules.checks.certificates import Certificate
from service.rules.checks.ruling import Ruling
from service.usecases.actions import item_details, shared_actions_as
from service.usecases.check import Report

_CHUNK = 200  # lines; a larger piece leaves the processor's cache
_OF_RULING = (
    *("edition", "verdict", "valid_until", "successors", "candidates"),
    *("suggestions", "notes", "uncertain", "missing_notices", "made_in_time"),
    *("appendix", "remark", "reported", "reported_to_end", "by_name"),
)
_OF_CERTIFICATE = ("valid_until", "verdict", "computed", "note")

_Encoded = Memo[object, str]


def check_json(report: Report) -> Iterator[bytes]:
    """The pieces, in UTF-8. Each ends between two characters."""
    encoded, steps = _Encoded(lambda value: to_json(value).decode()), Memo(_step)
    problems = (to_json({"sheet": sheet, "line": line, "message": why}) for sheet, line, why in report.bad_lines())
    yield report.head.model_dump_json().encode()[:-1] + b',"problems":['
    yield from _joined(problems)
    yield b'],"lines":['
    yield from _joined(_lines(report, encoded))
    yield b'],"actions":['
    for index, (action, items) in enumerate(shared_actions_as(report, _item_writer(report, encoded)).items()):
        first, also = steps[replace(action, also=())], ",".join(steps[step] for step in action.also)
        yield f'{"," if index else ""}{first[:-1]},"also":[{also}],"items":['.encode()
        yield from _joined(iter(items))
        yield b"]}"
    yield b"]}"


def _lines(report: Report, encoded: _Encoded) -> Iterator[bytes]:
    on, register, certificates = report.head.on, report.register, report.certificates
    ruled = Memo[Ruling, bytes](lambda ruling: _members(ruling, _OF_RULING))
    certified = Memo[Certificate, str](lambda certificate: _members(certificate, _OF_CERTIFICATE).decode())
    end = b',"product":null,"certificate":null}'
    for (sheet, line, sku, cited, day, problem), ruling in zip(report.items, report.rulings, strict=True):
        if register.details:
            details, certificate = register.details_of(sheet, line), certificates.get((sheet, line))
            paper = f'{{"number":{_text(details.certificate)},{certified[certificate]}}}' if certificate else "null"
            end = f',"product":{encoded[details.product]},"certificate":{paper}}}'.encode()
        start = (
            f'{{"line":{line},"sheet":{encoded[sheet] if sheet else "null"},"sku":{quoted(sku) if sku else "null"},'
            f'"cited":{encoded[cited or None]},"on":{"null" if problem and not ruling.by_name else encoded[day or on]},'
            f'"days_left":{encoded[ruling.days_left(day or on)] if ruling.valid_until else "null"},'
        )
        yield start.encode() + ruled[ruling] + end


def _item_writer(report: Report, encoded: _Encoded) -> Callable[[str | None, str, date | None, list[int]], bytes]:
    has_details = bool(report.register.details)

    def write(sheet: str | None, sku: str, day: date | None, lines: list[int]) -> bytes:
        details = '"product":null,"name":null,"owner":null,"report":null,"certificate":null'
        if has_details:
            product, name, owner, tested, certificate = item_details(report, sheet, lines)
            details = (
                f'"product":{encoded[product]},"name":{_text(name)},"owner":{encoded[owner]},'
                f'"report":{_text(tested)},"certificate":{_text(certificate)}'
            )
        numbers = ",".join(map(str, lines)) if len(lines) > 1 else lines[0]
        return (
            f'{{"sheet":{encoded[sheet] if sheet else "null"},"lines":[{numbers}],'
            f'"sku":{quoted(sku) if sku else "null"},"made_on":{encoded[day]},{details}}}'
        ).encode()

    return write


def _members(value: object, names: tuple[str, ...]) -> bytes:
    """Some attributes of a value as a JSON object, without its braces."""
    return to_json({name: getattr(value, name) for name in names})[1:-1]


def _step(action: Action) -> str:
    return Step.model_validate(action).model_dump_json()


def _text(text: str | None) -> str:
    """For a text that few lines share."""
    return quoted(text) if text else "null"


def _joined(values: Iterator[bytes]) -> Iterator[bytes]:
    lead: list[bytes] = []
    while chunk := b",".join([*lead, *islice(values, _CHUNK)]):
        yield chunk
        lead = [b""]  # later chunks begin with a comma

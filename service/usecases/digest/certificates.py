"""The last days of a portfolio's certificates, for its feeds."""

from dataclasses import dataclass
from datetime import date
from functools import cache

from service.rules.checks.actions import certificate_action
from service.usecases.check import Report


@dataclass(frozen=True, slots=True)
class CertificateEnd:
    """The certificates that share a last day. `holders` are each item's line, SKU and certificate number."""

    day: date
    computed: bool
    holders: list[tuple[int, str, str | None]]

    @property
    def key(self) -> str:
        return f"certificates {self.day} {self.computed}"


def certificate_ends(status: Report) -> list[CertificateEnd]:
    """The days by which the check asks for a renewal, the earliest first. Goods made in time need none."""
    ends: dict[tuple[date, bool], CertificateEnd] = {}
    action_for = cache(certificate_action)
    for sheet, line, sku in dict.fromkeys(item[:3] for item in status.items):
        certificate = status.certificates.get((sheet, line))
        if certificate and (renewal := action_for(certificate)) and renewal.deadline:
            key = renewal.deadline, renewal.computed
            end = ends.setdefault(key, CertificateEnd(*key, []))
            end.holders.append((line, sku, status.register.details_of(sheet, line).certificate))
    return [ends[key] for key in sorted(ends)]

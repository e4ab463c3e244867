"""A verdict with its reasons."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from ingest.messages import Message
from service.rules.checks.certificates import CertificateVerdict
from service.rules.documents import Provenance
from service.rules.editions import Status
from service.rules.reported.report import Report

Verdict = Literal["ok", "expiring", "expired", "upcoming", "ambiguous", "unknown"]
Wording = (
    Verdict
    | Literal["made_in_time", "uncertain", "reported_to_end", "reported_only", "by_name"]
    | Literal["certificate_expired", "certificate_expiring", "certificate_missing", "certificate_unknown"]
)

COMPUTED_END = Message("The last day is computed from the length that the notice states.")
UNDATED_END = Message("A notice that the ledger lacks ends it, on days that are not known.")

VERDICT_OF: dict[Status, Verdict] = {
    "current": "ok",
    "transitional": "expiring",
    "expired": "expired",
    "upcoming": "upcoming",
}
_PASSING = ("ok", "made_in_time", "expiring", "reported_to_end")
_OF_CERTIFICATE: dict[CertificateVerdict | None, Wording] = {
    "expired": "certificate_expired",
    "expiring": "certificate_expiring",
    "missing": "certificate_missing",
    "unknown": "certificate_unknown",
}


@dataclass(frozen=True, slots=True, eq=False)
class Ruling:
    """A verdict with its reasons. It does not name the day asked, so that it serves every line that it holds for.

    The verdict and the last day are by METI's documents. `reported_to_end` marks an `ok` that a report gives an end.
    `ending_text` is set where only the text cited ends, and `newer_text` is then what the edition adopts instead.
    `certificate` is what is wrong with the line's certificate, which never changes the verdict.
    """

    verdict: Verdict
    edition: str | None = None
    valid_until: date | None = None
    successors: tuple[str, ...] = ()
    candidates: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    uncertain: bool = False
    missing_notices: tuple[date, ...] = ()
    sources: tuple[Provenance, ...] = ()
    made_in_time: bool = False
    appendix: str | None = None
    remark: str | None = None
    reported: Report | None = None
    reported_to_end: bool = False
    computed: bool = False
    ending_text: str | None = None
    newer_text: str | None = None
    by_name: bool = False
    certificate: CertificateVerdict | None = None
    end_source: Provenance | None = None  # where a notice or an overview sets `valid_until`

    @property
    def wording(self) -> Wording:
        """The verdict as people are shown it: never "ok" where something speaks against that."""
        own = self.standard_wording
        if self.certificate == "expiring":
            outweighed = own not in ("ok", "made_in_time")
        else:
            outweighed = own == "expired" or (self.certificate != "expired" and own not in _PASSING)
        return own if outweighed else _OF_CERTIFICATE.get(self.certificate, own)

    @property
    def standard_wording(self) -> Wording:
        """The same, whatever the certificate."""
        if self.by_name:
            return "by_name"
        if self.verdict == "ok":
            return "uncertain" if self.uncertain else "reported_to_end" if self.reported_to_end else "ok"
        if self.verdict == "unknown" and self.reported:
            return "reported_only"
        return "made_in_time" if self.made_in_time else self.verdict

    def days_left(self, day: date) -> int | None:
        """From a day to its last one, while it is `expiring`."""
        return (self.valid_until - day).days if self.valid_until and self.verdict == "expiring" else None

    @property
    def reported_until(self) -> date | None:
        """A reported last day that METI's documents in the ledger do not give."""
        return self.reported.valid_until if self.reported and self.reported.differs and not self.valid_until else None

"""The certificate (適合性証明書) of a 特定電気用品, on the day that goods are made or imported."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ingest.messages import Message, joined
from ingest.notation.dates import last_day

CertificateVerdict = Literal["ok", "expiring", "expired", "missing", "unknown"]
RENEW_WITHIN = timedelta(days=180)  # every certificate ends, so only a near end is `expiring`
_NOT_HELD = re.compile(
    "未[取交発入受定]|申請|審査|手続|(?:確認|取得|依頼)中|待ち|不明|予定|失効|期限切|取り?消|無効|申请|[辦办]理中|[過过]期|作[廢废]"
    "|^[?？]+$|^tb[acd]$|pending|applied|expired|lapsed|withdrawn|cancel|revoked|suspended|invalid",
    re.IGNORECASE,
)
_OWN_END = re.compile(r"まで|迄|期限|有效期|until|\bexp", re.IGNORECASE)


class Need(NamedTuple):
    """Whether the product needs one; None where its name does not tell. `years` is set only for a sure name."""

    needed: bool | None = None
    years: int | None = None


class Stated(NamedTuple):
    """What a line says of its certificate. `unread` is why one of its days is not known."""

    numbered: bool
    expiry: date | None
    issued: date | None
    unread: str | None


@dataclass(frozen=True, slots=True, eq=False)
class Certificate:
    """How a certificate stands. It lacks the number, so that it serves every line with the same days.

    It is `doubted` where it is `unknown` and the goods may need it. `done` marks goods that were made in its time.
    """

    verdict: CertificateVerdict
    note: str
    valid_until: date | None = None
    computed: bool = False
    doubted: bool = False
    done: bool = False

    @property
    def fault(self) -> CertificateVerdict | None:
        """Its verdict, where that bears on the gates."""
        return None if self.verdict == "ok" or (self.verdict == "unknown" and not self.doubted) else self.verdict


def term_of(stated: Stated, need: Need, has_column: bool) -> Certificate | None:
    """The certificate as far as the day does not matter: `ok` wherever it has a last day. None if there is none."""
    numbered, expiry, issued, unread = stated
    if unread and not expiry:
        why = Message("The certificate's last day is not known.")
        return Certificate("unknown", joined([why, unread]), doubted=True)
    if expiry and issued and expiry < issued:
        return Certificate("unknown", Message("The certificate's last day is before its day of issue."), doubted=True)
    if has_column and not numbered and need.needed:
        return Certificate("missing", Message("A 特定電気用品 needs a certificate, and the list gives none."), expiry)
    if expiry:
        return Certificate("ok", Message("The certificate is valid through {day}.", day=expiry), expiry)
    if issued and need.years and issued.year + need.years < date.max.year:
        until = last_day(issued, 12 * need.years)
        note = Message(
            "The certificate's last day, {day}, is computed: {years} years by the Order, from its issue on {issued}.",
            day=until,
            years=need.years,
            issued=issued,
        )
        return Certificate("ok", note, until, computed=True)
    if not (numbered or issued or need.needed):
        return None
    if need.needed is False:
        return Certificate("unknown", Message("The Act asks no certificate of this product, and no last day is given."))
    if issued:
        note = Message("The certificate's last day is not known: the 電気用品名 does not tell how long it lasts.")
        return Certificate("unknown", note, doubted=True)
    return Certificate("unknown", Message("The list gives no day for the certificate."), doubted=bool(need.needed))


def doubt_on(number: str | None, issued: date | None, expiry: date | None, day: date) -> Certificate | None:
    """Why a certificate that has not lapsed may still not cover goods of `day`."""
    if number and (word := _NOT_HELD.search(number) or (not expiry and _OWN_END.search(number))):
        why = Message("The certificate's cell says {word!r}.", word=word[0])
    elif issued and day < issued:
        why = Message("The certificate was issued only on {day}, so these goods need an earlier one.", day=issued)
    else:
        return None
    return Certificate("unknown", why, doubted=True)


def standing_of(until: date, day: date, made: bool) -> Literal["ok", "expiring", "expired", "done"]:
    """How a last day bears on goods of `day`, which are `made` already or not."""
    if day > until:
        return "expired"
    return "done" if made else "expiring" if until - day <= RENEW_WITHIN else "ok"


def standing(term: Certificate, state: Literal["ok", "expiring", "expired", "done"]) -> Certificate:
    until, computed = term.valid_until, term.computed
    if state == "expired":
        lapsed = Message("The certificate lapsed after {day}.", day=until)
        return Certificate(state, joined([lapsed, term.note]) if computed else lapsed, until, computed)
    return Certificate("ok" if state == "done" else state, term.note, until, computed, done=state == "done")

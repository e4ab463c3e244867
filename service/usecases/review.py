"""A person's decisions on documents. Each is one more entry, with who and why."""

import re
from collections.abc import Callable
from dataclasses import astuple, replace
from datetime import date

from ingest.messages import Message, joined
from ingest.notation.dates import parse_date
from ingest.notation.editions import parse_edition_id
from ingest.notation.text import squeeze
from ingest.products import parse_rules
from ingest.rows import EditionRow, read_row
from ingest.statements import Consolidated, EditionChange, Listed, Notice, Statement
from ingest.statutes import Statute
from service.errors import Conflict, NotFound, Refused
from service.language.phrases import term
from service.ledger.store import Draft, Ledger
from service.models.documents import LogEntry, Review, Reviews
from service.rules.additions import WITHDRAWN, added_rows, row_added_by
from service.rules.confirmations import with_withdrawals
from service.rules.corrections import DOCUMENT_FIELDS, PRODUCT_FIELDS, ROW_FIELDS, corrected
from service.rules.documents import Decision, Document
from service.rules.entries import Correction, Details, Entry
from service.rules.given_terms import TERM_FIELDS
from service.rules.holds.own import unclear_repeal
from service.rules.timeline import Timeline
from service.usecases.additions import MissedRow, row_words, statement_of
from service.usecases.conversion import model_from
from service.usecases.documents import summary
from service.usecases.effects import effect
from service.usecases.given_terms import months_of, scoped

SHORTEST_PREFIX = 6
LONGEST_TEXT = 2000


def list_reviews(timeline: Timeline, *, everything: bool = False) -> Reviews:
    hashes = (sha256 for sha256 in timeline.documents if everything or sha256 in timeline.holds)
    return Reviews(documents=[summary(timeline, timeline.documents[sha256]) for sha256 in hashes])


def find_document(timeline: Timeline, key: str) -> Document:
    """Finds a document by its hash, the start of it, its file name or its notice's number."""
    found = [
        document
        for document in timeline.documents.values()
        if (len(key) >= SHORTEST_PREFIX and document.sha256.startswith(key.lower()))
        or key in (document.name, *(notice.number for notice in document.each(Notice)))
    ]
    if not found:
        raise NotFound("No document is known as {key!r}. `denan review list --all` shows them.", key=key[:80])
    if len(found) > 1:
        hashes = [document.sha256[:12] for document in found]
        raise Conflict("{key!r} fits {names}. Name one by its hash.", key=key, names=hashes)
    return found[0]


def show(ledger: Ledger, key: str, today: date, effective: date | None = None) -> Review:
    """What accepting would change. One that lacks a day or a number is tried as if it had them."""
    timeline = ledger.timeline()
    document = find_document(timeline, key)
    if timeline.state_of(document) == "accepted":
        return _review(timeline, timeline, timeline, document.sha256)
    causes = {hold.cause for hold in timeline.holds.get(document.sha256, ())}
    drafts = [Draft("accept", document.sha256, "")]
    if "no_day" in causes:
        promulgated = next((notice.promulgated for notice in document.each(Notice)), None)
        drafts.append(Draft("date", document.sha256, "", details=Details(day=effective or promulgated or today)))
    if "no_number" in causes:
        numbered = Details(correction=Correction(None, "number", "案"))
        drafts.append(Draft("correct", document.sha256, "", details=numbered))
    return _review(timeline, timeline, timeline.with_drafts(with_withdrawals(timeline, drafts)), document.sha256)


def decide(
    ledger: Ledger, key: str, decision: Decision, actor: str, reason: str, effective: date | None = None
) -> Review:
    def drafts(timeline: Timeline, document: Document) -> list[Draft]:
        state = timeline.state_of(document)
        allowed = {"accept": state != "accepted", "reject": state == "held", "retract": state == "accepted"}
        # `watch` names retract for a file in which it found no law, and such a file may be held.
        if not (allowed[decision] or (decision == "retract" and state == "held" and not document.states_law)):
            raise Conflict(_nothing_to(decision, document.name, state))
        if decision == "accept" and document.unclear_repeals:
            raise Conflict(unclear_repeal(document.unclear_repeals[0]))
        draft = Draft(decision, document.sha256, actor, reason)
        dating = _completing(document, actor, reason, effective) if decision == "accept" else []
        # Only a day lets the columns be checked. What that brings up, the person has not yet seen and overruled.
        if dating and state == "held":
            dated = timeline.with_drafts(with_withdrawals(timeline, dating))
            if set(dated.holds.get(document.sha256, ())) - set(timeline.holds[document.sha256]):
                return dating
        return [*dating, draft]

    return _record(ledger, key, actor, reason, drafts)


def correct(ledger: Ledger, key: str, correction: Correction, actor: str, reason: str) -> Review:
    _check_text(correction.value, Message("value"), empty=correction.field in ROW_FIELDS)
    if correction.field == "rules" and not parse_rules(correction.value):
        raise Refused("Rules are chapters or J-standards, such as 5, 2及び5 or J55015.")
    if correction.row is not None and correction.field in ROW_FIELDS:
        correction = Correction(_edition(correction.row), correction.field, correction.value, correction.replacing)
    if correction.field == "transition_months":
        correction = replace(correction, value=months_of(correction.value))

    def drafts(timeline: Timeline, document: Document) -> list[Draft]:
        if correction.row is not None and correction.field in TERM_FIELDS:
            mends = scoped(timeline, document, correction)
        else:
            _check_correction(document, correction)
            mends = [correction]
        return [Draft("correct", document.sha256, actor, reason, Details(correction=mend)) for mend in mends]

    return _record(ledger, key, actor, reason, drafts)


def add_row(ledger: Ledger, key: str, missed: MissedRow, actor: str, reason: str) -> Review:
    """Adds a row that the reader missed. Adding it again replaces it."""
    for text in astuple(missed):
        if isinstance(text, str):
            _check_text(text, Message("value"), empty=True)

    def drafts(timeline: Timeline, document: Document) -> list[Draft]:
        return [
            Draft("correct", document.sha256, actor, reason, statements=(statement_of(timeline, document, missed),))
        ]

    return _record(ledger, key, actor, reason, drafts)


def withdraw_row(ledger: Ledger, key: str, row: str, actor: str, reason: str) -> Review:
    """Takes back a row that a person added."""
    row = parse_edition_id(row) or squeeze(row)

    def drafts(_: Timeline, document: Document) -> list[Draft]:
        if row not in (added.row.id for added in added_rows(document.entries).values()):
            raise Refused("Nobody has added a row {row!r} to {name}.", row=row[:60], name=document.name)
        return [Draft("correct", document.sha256, actor, reason, Details(correction=Correction(row, WITHDRAWN, "")))]

    return _record(ledger, key, actor, reason, drafts)


def _nothing_to(decision: str, name: str, state: str) -> Message:
    state, decision = term(state), term(decision)
    why = Message("{name} is {state}, so there is nothing to {decision}.", name=name, state=state, decision=decision)
    other = {"accepted": Message("Use retract to take it out."), "held": Message("Use accept or reject.")}
    return joined([why, other[state]]) if state in other else why


def _record(
    ledger: Ledger, key: str, actor: str, reason: str, drafts: Callable[[Timeline, Document], list[Draft]]
) -> Review:
    _check_text(actor, Message("name of who decides"))
    _check_text(reason, Message("reason"))
    sha256 = find_document(ledger.timeline(), key).sha256
    before, after = ledger.append(lambda now: with_withdrawals(now, drafts(now, now.documents[sha256])))
    return _review(after, before, after, sha256)


def _completing(document: Document, actor: str, reason: str, effective: date | None) -> list[Draft]:
    notices = document.each(Notice)
    if any(notice.number is None for notice in notices):
        raise Refused(
            "A notice needs its number first: denan review correct DOCUMENT number NUMBER --why ...",
            on_page=Message("A notice needs its number first. Give it under “Correct a misread value”."),
        )
    days = [document.effective(notice) for notice in notices]
    for table in document.each(Consolidated):
        days += document.stands_at(table) or [None]
    days += [statute.day(document.given) for statute in document.each(Statute)]
    if None not in days:
        if effective and effective not in days:
            raise Conflict(
                "{name} is not dated {effective}. Mend the day with `denan review correct`.",
                name=document.name,
                effective=effective,
            )
        return []
    if effective is None:
        raise Refused(
            "{name} states no day of effect. Give it with --effective DATE.",
            name=document.name,
            on_page=Message("{name} states no day of effect. Give it beside the reason.", name=document.name),
        )
    return [Draft("date", document.sha256, actor, reason, Details(day=effective))]


def _check_correction(document: Document, correction: Correction) -> None:
    fields = DOCUMENT_FIELDS if correction.row is None else ROW_FIELDS + PRODUCT_FIELDS
    if correction.field not in fields:
        raise Refused(
            "{field!r} cannot be corrected here. An edition has {row_fields}; a product has "
            "{product_fields}; either, or an appendix, has {term_fields}; without a row, a document has "
            "{document_fields}.",
            field=correction.field[:40],
            row_fields=ROW_FIELDS,
            product_fields=PRODUCT_FIELDS,
            term_fields=TERM_FIELDS,
            document_fields=DOCUMENT_FIELDS,
        )
    if correction.replacing and correction.field in ("id", *DOCUMENT_FIELDS):
        raise Refused(
            "Give the whole {field}: only a part of a title, text, remark, name or rule is replaced.",
            field=correction.field,
        )
    if correction.row is None:
        _check_one_notice(document, correction.field)
    if correction.field == "effective":
        parse_date(correction.value)
        if not document.states_law:
            raise Refused("{name} holds no notice and no table, so it has no day of effect.", name=document.name)
        return
    if correction.field == "id" and _edition(correction.value) in {row.id for row in _rows(document.statements)}:
        raise Conflict("{name} already has a row {value}.", name=document.name, value=correction.value)
    mended = corrected(document.statements, correction)
    if mended == document.statements:
        raise Refused("That changes nothing in {name}: check the row and the text to replace.", name=document.name)
    for row in _rows(mended):
        faults = read_row(row.id, row.table, row.title, row.text, row.remarks)[1]
        if faults and row.id == correction.row and correction.field in ("text", "remarks"):
            raise Refused("{row} could not be read after that: {why}.", row=row.id, why=faults[0])


def _check_one_notice(document: Document, field: str) -> None:
    """Refuses a correction that fits only one of a document's notices, since all of them would get it."""
    notices = document.each(Notice)
    if len(notices) > 1 and (field == "number" or len({getattr(notice, field) for notice in notices}) > 1):
        raise Refused(
            "{name} holds {count} notices, and all would get this {field}. "
            "Take it out, and ingest each notice as a file of its own.",
            name=document.name,
            count=len(notices),
            field=field,
        )


def _rows(statements: tuple[Statement, ...]) -> list[EditionRow]:
    listed = [statement.row for statement in statements if isinstance(statement, Listed)]
    changes = (statement for statement in statements if isinstance(statement, EditionChange))
    return listed + [row for change in changes for row in (change.old, change.new) if row]


def _edition(text: str) -> str:
    if (edition := parse_edition_id(text)) is None:
        raise Refused("{text!r} is not an edition's id, such as J60335-2-2(H20).", text=text[:60])
    return edition


def _check_text(text: str, what: str, *, empty: bool = False) -> None:
    if not (empty or text.strip()) or len(text) > LONGEST_TEXT or re.search(r"[\0\ud800-\udfff]", text):
        raise Refused("The {what} must be text of 1 to {longest} characters.", what=what, longest=LONGEST_TEXT)


def _review(now: Timeline, before: Timeline, after: Timeline, sha256: str) -> Review:
    document = now.documents[sha256]
    log = list(map(_log_entry, document.entries))
    return Review(**dict(summary(now, document)), **dict(effect(before, after, sha256)), log=log)


def _log_entry(entry: Entry) -> LogEntry:
    detail = entry.details.name or (str(entry.details.day) if entry.details.day else None)
    if mend := entry.details.correction:
        detail = " ".join(filter(None, [mend.row, f"{mend.field}:", mend.replacing, "→", mend.value]))
        if mend.field == WITHDRAWN:
            detail = Message("{row}: the added row is withdrawn", row=mend.row)
    if added := row_added_by(entry):
        detail = row_words(added)
    return model_from(LogEntry, entry, detail=detail)

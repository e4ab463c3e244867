"""The words that a template picks by a value of the answer, as in `term("kind", document.kind)`."""

from ingest.messages import Message
from service.language import terms
from service.language.reported import STANDINGS

VOCABULARY: dict[str, dict[str, Message]] = {
    "status": terms.STATUSES,
    "standing": STANDINGS,
    "verdict": terms.VERDICTS,
    "field": terms.FIELDS,
    "cause": terms.HOLD_CAUSES,
    "change": terms.CHANGES
    | {
        "lapse": Message("lapsed"),
        "lapsed": Message("lapsed"),
        "undated": Message("start unknown"),
        "products": Message("product rows"),
    },
    "mark": {
        "suggested": Message("suggested"),
        "successor": Message("successor"),
        "uncertain": Message("uncertain"),
        "computed": Message("computed"),
        "unofficial": Message("unofficial"),
        "reported": Message("reported to be affected"),
        "given": Message("given by a user"),
        "inferred": Message("uncertain reading"),
    },
    "meaning": {
        "suggested": Message(
            "No notice says so. "
            "It comes from model-labelled names and pairings: confirm it against the standard's scope."
        ),
        "successor": Message("It takes the place of an edition that you asked for."),
        "uncertain": Message(
            "A notice that the ledger lacks changed this on an unknown day, so the status may be another."
        ),
        "computed": Message(
            "The notice gives a length, not a date. It is counted from the day of effect, that day included."
        ),
        "unofficial": Message("A model-labelled translation. Only the Japanese counts."),
        "reported": Message("A notice that the ledger lacks is reported, at second hand, to touch this."),
        "given": Message("The document does not state this day. A user supplied it."),
        "inferred": Message("The pairing was inferred. Check the source."),
    },
    "coverage": {
        "after": Message("This may be out of date."),
        "before": Message("This day is not verified."),
        "gap": Message("This day is not verified."),
        "verified": Message("Take care."),
    },
    "error": {
        "notation-error": Message("A date or number cannot be read."),
        "unreadable-file": Message("The file cannot be read."),
        "file-too-large": Message("The file is too large."),
        "unclear-columns": Message("It is not clear which columns to read."),
        "403": Message("This is not allowed."),
        "404": Message("Not found."),
        "409": Message("This conflicts with what is recorded."),
        "500": Message("The server failed."),
        "503": Message("The database cannot be used just now."),
        "other": Message("This cannot be done as asked."),
    },
    "advice": {
        "notation-error": Message("Correct it and try again."),
        "unreadable-file": Message("Nothing was recorded."),
        "file-too-large": Message("Nothing was recorded.", context="advice"),
        "unclear-columns": Message("Name them under “Choose the columns”."),
        "403": Message("Sign in with another token, or ask whoever runs the server."),
        "404": Message("Check the address or the spelling, or start from the home page."),
        "409": Message("Nothing was changed. Reload the page to see how it stands."),
        "500": Message("Try again. If it goes on, tell whoever runs the server."),
        "503": Message("Nothing was changed."),
        "other": Message("Nothing was changed. Correct it and try again."),
    },
    "done": {
        "saved": Message("The portfolio is saved."),
        "deleted": Message("The portfolio is deleted."),
        "uploaded": Message("The files are recorded. Any that wait for review come first in the list."),
        "recorded": Message("The file is recorded."),
        "reread": Message("The file was known, and has been read anew."),
        "dated": Message("The file was known, and now has the day that you gave."),
        "unchanged": Message("The file was already recorded. Nothing changed."),
        "accept": Message("Your acceptance is recorded."),
        "reject": Message("Your rejection is recorded."),
        "retract": Message("Your retraction is recorded."),
        "correct": Message("Your correction is recorded."),
        "subscribe": Message("Subscribed. The first digest goes out once this week is over."),
        "unsubscribe": Message("The subscription is removed."),
        "retry": Message("It will be tried again at the next sending."),
    },
    "role": {
        "any": Message("Editions"),
        "safety": Message("Safety standards"),
        "noise": Message("Radio-noise standards"),
    },
    "companion": {
        "condition": Message("Named in its conditions"),
        "part_1": Message("Goes with Part 1"),
        "table_2": Message("Noise standards of 表2"),
    },
    "event": {
        "listed": Message("Already listed"),
        "added": Message("Added"),
        "changed": Message("Changed"),
        "removed": Message("Removed"),
    },
    "side": {"new": Message("New"), "old": Message("Old")},
    "passage": {
        "edition": Message("Row of 別表第十二"),
        "product": Message("Row of 別表第十"),
        "clause": Message("Clause", context="passage"),
        "proposal": Message("Proposal"),
        "article": Message("Article of the ordinance"),
        "deviation": Message("Deviation"),
        "standard_clause": Message("Clause of a standard"),
    },
    "alerts": {
        "active": Message("Active"),
        "retrying": Message("Retrying"),
        "refused": Message("Refused by the mail server"),
    },
    "watched": {"page": Message("Web page"), "feed": Message("Feed"), "folder": Message("Folder")},
    "health": {"never": Message("never checked"), "ok": Message("working"), "failed": Message("failed")},
    "kind": {
        "amendment": Message("Amending notice"),
        "consolidated": Message("Full table"),
        "proposal": Message("Proposal sheet"),
        "standard_text": Message("Text of a standard"),
        "other": Message("Other document"),
    },
    "state": {
        "accepted": Message("accepted"),
        "held": Message("held for review"),
        "rejected": Message("rejected"),
        "retracted": Message("retracted"),
    },
    "review": {
        "accepted": Message("This document is in the ledger, and what it says of the law is in the answers."),
        "held": Message("This document changes nothing until it is accepted."),
        "rejected": Message("This document is not in the answers."),
        "retracted": Message("This document was taken out of the answers."),
    },
    "correct": {
        "number": Message("Notice number"),
        "promulgated": Message("Day of promulgation"),
        "effective": Message("Day of effect"),
        "transition_until": Message("Last day of grace"),
        "transition_months": Message("Months of grace (0 for none)"),
        "id": Message("Edition number"),
        "title": Message("Title (表題)"),
        "text": Message("Text (本文)"),
        "remarks": Message("Remarks (備考)"),
        "name": Message("Product name"),
        "rules": Message("Noise rules"),
    },
    "action": {
        "read": Message("Read"),
        "date": Message("Day given"),
        "accept": Message("Accepted"),
        "reject": Message("Rejected"),
        "retract": Message("Retracted"),
        "correct": Message("Corrected"),
    },
    "mend": {
        "no_day": Message("Give the day of effect, or the day that the table stands at, and accept it."),
        "no_number": Message(
            "It may be a draft (案), which is not law. Wait for the notice, or correct the number if it was misread."
        ),
        "unreadable": Message("Compare it with the source, correct the value, and then accept it."),
        "old_column": Message(
            "A notice before it may be missing. Upload that notice or a newer full table, or correct a misread."
        ),
        "new_column": Message("Compare both with the source, and correct the misread."),
        "other_copy": Message("Reject this one, or retract the other."),
        "implausible": Message("Check that the file is whole and its dates are right, and then accept or reject it."),
        "waiting": Message("Upload the other files of the amendment, such as its notice or overview."),
    },
}

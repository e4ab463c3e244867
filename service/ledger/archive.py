"""The whole ledger with its documents as one zip file, which moves between databases of either kind.

Format 1 holds the ledger. Format 2 adds the tables beside it, and has a number of its own so that a release that
would leave them out refuses the file.
"""

import hashlib
import json
import os
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Any

from sqlmodel import func, select

from ingest.errors import InputError, UnreadableFile
from ingest.limits import MAX_FILE_BYTES, MAX_UNPACKED_BYTES, check_size
from ingest.messages import Message
from service.errors import Conflict
from service.ledger import beside, codec
from service.ledger.feed import feed_row
from service.ledger.portfolios import hold_still
from service.ledger.schema import revision, revisions
from service.ledger.store import Ledger
from service.ledger.tables import EntryRow
from service.rules.entries import Entry

FORMAT = 1
_WITH_TABLES = 2
_MANIFEST, _ENTRIES = "manifest.json", "entries.jsonl"


@dataclass(frozen=True, slots=True)
class Contents:
    entries: int
    documents: int
    tables: Mapping[str, int] = field(default_factory=dict, hash=False)  # the rows of each, beside the ledger


def export(ledger: Ledger, path: Path, everything: bool = False) -> Contents:
    """Writes the ledger. With `everything` the tables beside it follow, and only the file's owner may read it."""
    if everything:
        os.close(os.open(path, os.O_WRONLY | os.O_CREAT, 0o600))
        path.chmod(0o600)  # it may have been there before
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        added = _write_tables(ledger, archive) if everything else {}
        entries = ledger.entries()[: added.get("entries")]
        hashes = sorted(ledger.hashes_with_original() & {entry.sha256 for entry in entries})
        manifest = {"format": FORMAT, "entries": len(entries), "originals": hashes} | added
        archive.writestr(_MANIFEST, json.dumps(manifest))
        archive.writestr(_ENTRIES, "".join(f"{_line(entry)}\n" for entry in entries))
        for sha256 in hashes:
            archive.writestr(f"originals/{sha256}", ledger.original(sha256) or b"")
    return Contents(len(entries), len(hashes), added.get("tables", {}))


def _write_tables(ledger: Ledger, archive: zipfile.ZipFile) -> dict[str, Any]:
    """Writes the tables as of one moment. Gives their part of the manifest, with that moment's count of entries."""
    database, counts = ledger.database, {}
    with database.reading() as session:
        hold_still(session)
        connection = session.connection()
        entries = session.exec(select(func.max(EntryRow.id))).one() or 0
        for table in beside.carried_tables(connection):
            with archive.open(_table_member(table.name), "w", force_zip64=True) as file:
                counts[table.name] = beside.write_table(connection, table, file)
        return {"format": _WITH_TABLES, "entries": entries, "schema": revision(session, database), "tables": counts}


def _table_member(table: str) -> str:
    return f"tables/{table}.jsonl"


def restore(ledger: Ledger, path: Path, today: date) -> Contents:
    """Loads an export into a new ledger, or one that it continues. Ids and recorded times are kept."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(_member(archive, _MANIFEST))
            if manifest["format"] > _WITH_TABLES or manifest.get("schema") not in (None, *revisions()):
                raise Conflict("{path} was exported by a newer denan-tracker. Upgrade first.", path=path)
            entries = [_entry(json.loads(line)) for line in _member(archive, _ENTRIES).splitlines()]
            _check_whole(entries, manifest["entries"], path)
            originals = _Originals(archive, manifest["originals"])
            if manifest["format"] < _WITH_TABLES:
                _start_feed(ledger, today)
                ledger.continue_with(entries, originals)
                return Contents(len(entries), len(originals))
            tables = dict(manifest["tables"])
            with beside.staged(manifest["schema"], tables, lambda name: archive.open(_table_member(name))) as rows:
                ledger.continue_with(entries, originals, lambda session: beside.copy_tables(rows, session.connection()))
            return Contents(len(entries), len(originals), tables)
    except OSError as error:
        raise UnreadableFile("{path} cannot be read: {why}.", path=path, why=error.strerror or error) from None
    except (zipfile.BadZipFile, zlib.error, KeyError, TypeError, EOFError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise UnreadableFile("{path} is not a whole export of denan-tracker: {why}.", path=path, why=error) from None


def _start_feed(ledger: Ledger, today: date) -> None:
    """A new ledger's feed starts today, or every day since the export's first entry would be news."""
    if not ledger.entries():
        with ledger.database.writing() as session:
            feed_row(session).through = today


class _Originals(Mapping[str, bytes]):
    """An export's documents by hash, read one at a time as they are stored."""

    def __init__(self, archive: zipfile.ZipFile, hashes: list[str]) -> None:
        self.archive, self.hashes = archive, hashes

    def __getitem__(self, sha256: str) -> bytes:
        content = _member(self.archive, f"originals/{sha256}", MAX_FILE_BYTES)
        if hashlib.sha256(content).hexdigest() != sha256:
            raise UnreadableFile("The document {document} in the export does not match its hash.", document=sha256[:12])
        return content

    def __iter__(self) -> Iterator[str]:
        return iter(self.hashes)

    def __len__(self) -> int:
        return len(self.hashes)


def _member(archive: zipfile.ZipFile, name: str, limit: int = MAX_UNPACKED_BYTES) -> bytes:
    check_size(archive.getinfo(name).file_size, limit, Message("{name} in the export", name=name))
    return archive.read(name)


def _check_whole(entries: Sequence[Entry], count: int, path: Path) -> None:
    first = {entry.sha256: entry.action for entry in reversed(entries)}
    if [entry.id for entry in entries] != list(range(1, count + 1)) or set(first.values()) - {"read"}:
        raise UnreadableFile("{path} is not a whole export of denan-tracker: entries are missing.", path=path)


def _line(entry: Entry) -> str:
    fields = {
        "id": entry.id,
        "recorded_at": entry.recorded_at.isoformat(),
        "action": entry.action,
        "sha256": entry.sha256,
        "actor": entry.actor,
        "reason": entry.reason,
        "details": json.loads(codec.encode(entry.details)),
        "statements": [json.loads(codec.to_line(statement)) for statement in entry.statements],
    }
    return json.dumps(fields, ensure_ascii=False)


def _entry(fields: dict[str, Any]) -> Entry:
    statements = (pair for line in fields["statements"] for pair in dict(line).items())
    return Entry(
        fields["id"],
        datetime.fromisoformat(fields["recorded_at"]),
        codec.decode_action(fields["action"]),
        fields["sha256"],
        fields["actor"],
        fields["reason"],
        codec.decode_details(json.dumps(fields["details"])),
        tuple(codec.decode(kind, json.dumps(body)) for kind, body in statements),
    )

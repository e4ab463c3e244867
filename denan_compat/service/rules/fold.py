"""Use Timeline.editions."""

from collections.abc import Sequence

from ingest.appendices.standards import APPENDIX, SAME_TITLE
from service.rules.editions import Edition
from service.rules.enactments import enactments_of
from service.rules.evidence import Amendment, Snapshot
from service.rules.fold import Record
from service.rules.versions import editions_of

__all__ = ["SAME_TITLE", "fold_editions"]


def fold_editions(amendments: Sequence[Amendment], snapshots: Sequence[Snapshot]) -> dict[str, Edition]:
    return editions_of(Record(APPENDIX, enactments_of(amendments, APPENDIX), list(snapshots)).stages)

"""Whether the Act covers a product, by its name."""

from datetime import date
from typing import TYPE_CHECKING, Literal

from ingest.messages import Message
from ingest.statutes import TITLES, Law, Statute
from service.ledger.vocabulary import vocabulary
from service.models.scope import ScopeEntry, ScopeSource
from service.rules.timeline import Timeline
from service.usecases.conversion import model_from
from service.usecases.reuse import remembered

if TYPE_CHECKING:
    from service.rules.catalogue import Catalogue
    from service.rules.scope.items import Copy, Covered

_E_GOV: dict[Law, str] = {
    "order": "https://laws.e-gov.go.jp/law/337CO0000000324",
    "rules": "https://laws.e-gov.go.jp/law/337M50000400084",
}
_MAINS_ONLY = Message(
    "This entry covers only what runs on the mains. Of a cordless product, the AC adapter (直流電源装置) and "
    "the battery (リチウムイオン蓄電池) may be covered instead."
)


def catalogue(timeline: Timeline) -> "Catalogue":
    return timeline.derive(_catalogue)


def scope_of(timeline: Timeline, name: str, day: date | None = None) -> list[ScopeEntry]:
    """The entries that fit a name, by the copy of the Order in force on the day. None fitting proves nothing."""
    return list(_entries(timeline, name, catalogue(timeline).in_force(day)))


def not_among_names(timeline: Timeline, name: str, day: date | None = None) -> Message:
    """What to say where `scope_of` finds nothing."""
    if catalogue(timeline).scope_index(day).is_unplaced(name):
        return Message(
            "The enforcement rules list {name!r}, so it is covered, but its item of the Order is not known.", name=name
        )
    return Message(
        "{name!r} was not found among the names of covered products, as in force on {in_force}. "
        "That does not mean that it is unregulated: it may be covered under another name.",
        name=name,
        in_force=catalogue(timeline).order_in_force(day),
    )


@remembered
def _entries(timeline: Timeline, name: str, day: date | None) -> tuple[ScopeEntry, ...]:
    from service.rules.names.phrases import is_cordless

    covered = catalogue(timeline).scope(name, day)
    return tuple(_entry(product, fit, cordless=fit != "exact" and is_cordless(name)) for product, fit in covered)


def _entry(product: "Covered", fit: Literal["exact", "suggested"], *, cordless: bool) -> ScopeEntry:
    sources = [
        model_from(ScopeSource, cited, law=TITLES[cited.law], url=_E_GOV[cited.law], notice=None, box=None)
        for cited in product.sources
    ]
    on_mains = any("交流の電路" in limit for limit in product.limits) and "充電式" not in product.name
    caution = _MAINS_ONLY if cordless and on_mains else None
    english = vocabulary().english(product.name)
    return model_from(ScopeEntry, product, name_en=english, match=fit, caution=caution, sources=sources)


def _catalogue(timeline: Timeline) -> "Catalogue":
    # Imported here, so that a query for a number loads neither the matcher nor the statutes.
    from service.ledger.statutes import bundled_statutes
    from service.rules.catalogue import Catalogue

    return Catalogue(timeline, vocabulary(), (*bundled_statutes(), *_ingested(timeline)))


def _ingested(timeline: Timeline) -> list["Copy"]:
    from service.rules.scope.items import Copy

    return [
        Copy(statute.law, day, document.sha256, statute.rows)
        for document in timeline.accepted
        for statute in document.each(Statute)
        if (day := statute.day(document.given))
    ]

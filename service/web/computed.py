"""Which last days were worked out from a length, for the answers that give a day without its basis."""

from datetime import date

from service.rules.endings import each_text, standing_on
from service.rules.timeline import Timeline

ComputedEnds = set[tuple[str | None, date | None]]


def computed_ends(timeline: Timeline) -> ComputedEnds:
    """Each by its edition's id, or for a noise rule by the number of its notice."""
    editions = [(one.id, version) for one in timeline.editions.values() for version in one.versions]
    editions += [
        (one.id, standing_on(timeline, one, version.start, texts).shown)
        for one in timeline.editions.values()
        for texts in each_text(one)
        for version in one.versions
        if version.start
    ]
    rules = (version for product in timeline.products.values() for version in product.versions)
    return {(one.notice, one.grace) for one in rules if one.grace_basis == "computed"} | {
        (edition, one.valid_until) for edition, one in editions if one.end_basis == "computed"
    }

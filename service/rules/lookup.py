"""From a cited number to editions. Numbers match exactly; near ones are only ever suggested."""

import re
from dataclasses import dataclass

from ingest.notation.citations import Citation, cited_label
from ingest.notation.editions import label_of, number_form, number_of
from ingest.notation.references import Reference
from service.rules.editions import Edition
from service.rules.timeline import Timeline

MOST_SUGGESTIONS = 5


@dataclass(frozen=True, slots=True)
class Name:
    """One way to cite an edition: by its J number, the text that it adopts, or its basis."""

    edition: Edition
    family: str
    labels: frozenset[str]


class NumberIndex:
    def __init__(self, timeline: Timeline) -> None:
        self.successors = timeline.successors
        self.editions = timeline.editions
        self.names: dict[str, list[Name]] = {}
        self.spellings: dict[str, str] = {}
        for edition in timeline.editions.values():
            label = label_of(edition.id)
            labels = {label, label.rpartition("-")[2], cited_label(label)}
            self._add(edition, "J", number_of(edition.id)[1:], labels)
            references: set[Reference | None] = {r for row in edition.rows for r in (row.adopted, row.basis)}
            for reference in sorted(filter(None, references), key=str):
                self._add(edition, reference.family, reference.number, {str(reference.year), reference.label or ""})

    def _add(self, edition: Edition, family: str, number: str, labels: set[str]) -> None:
        name = Name(edition, family, frozenset(labels))
        self.names.setdefault(number, []).append(name)
        if family == "JIS":  # also found without its division letter
            self.names.setdefault(number[2:], []).append(name)
        spelling = str(Citation(family, number))
        self.spellings[number_form(spelling)] = spelling

    def find(self, citation: Citation) -> list[Edition]:
        names = [
            name
            for name in self.names.get(citation.number, ())
            if citation.family in (None, name.family) and (citation.label is None or citation.label in name.labels)
        ]
        return list({name.edition.id: name.edition for name in names}.values())

    def successors_of(self, editions: list[Edition]) -> list[Edition]:
        """Their successors and those of the successors, leaving out the editions themselves."""
        seen = [edition.id for edition in editions]
        for edition in seen:
            seen += [later for later in self.successors.get(edition, ()) if later not in seen]
        return [self.editions[edition] for edition in seen[len(editions) :]]

    def near(self, citation: Citation | None, text: str) -> list[str]:
        if citation and citation.label and (family := self.find(Citation(citation.family, citation.number))):
            return [edition.id for edition in family][:MOST_SUGGESTIONS]
        from rapidfuzz import process  # only here, to keep the start quick
        from rapidfuzz.distance import OSA

        wanted = number_form(str(Citation(citation.family or "J", citation.number)) if citation else text[:40])
        parts = [spelling for key, spelling in self.spellings.items() if key.startswith(f"{wanted}-")]
        wanted = re.sub(r"\(.*", "", wanted)
        close = process.extract(
            wanted, list(self.spellings), scorer=OSA.distance, score_cutoff=2, limit=MOST_SUGGESTIONS
        )
        return list(dict.fromkeys(parts + [self.spellings[key] for key, _, _ in close]))[:MOST_SUGGESTIONS]

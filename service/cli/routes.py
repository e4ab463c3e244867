"""How the answer for a product is printed: what it is covered as, and its routes."""

from collections.abc import Iterator, Sequence

from ingest.messages import joined
from service.cli.output import paragraph, say, styled, t
from service.cli.views import marked, row_status, source_lines, tag, title_of
from service.language.phrases import labelled
from service.language.products import ROLES, choose_a_route, companion_lines
from service.language.reported import report_on
from service.language.scope import item_words, mark_words, names_by_mark
from service.models.answers import Applies
from service.models.reported import Reported
from service.models.routes import Requirement, RouteRule
from service.models.scope import ScopeEntry


def show_scope(entries: Sequence[ScopeEntry], *, everything: bool = False) -> None:
    if (lines := names_by_mark(entries)) and not everything:
        say()
        for line in lines:
            paragraph(line, bullet="- ")
        say(t("Ask for one of them, or add --all, to see its limits."), "dim")
        return
    for entry in entries:
        say()
        name = labelled(marked(entry.name, entry.match), mark_words(entry))
        paragraph(name if entries[1:] else t("Within these limits"), "bold")
        paragraph(entry.caution, "yellow", 2)
        for limit in entry.limits:
            paragraph(limit, indent=2, bullet="- ")
        paragraph(item_words(entry), "dim", 2)


def show_routes(answer: Applies, *, everything: bool = False) -> None:
    say()
    paragraph(choose_a_route(answer.on))
    for route in answer.routes:
        say()
        paragraph(styled(route.name, "bold underline") + (tag("expired") if route.ended else ""))
        for requirement in route.requirements:
            _show_requirement(requirement, answer.reported, everything)


def _show_requirement(requirement: Requirement, reports: Sequence[Reported], everything: bool) -> None:
    role = ROLES[requirement.role]
    paragraph(labelled(role, requirement.products) if requirement.products else role, "bold", 2)
    for rule in requirement.rules + requirement.others + requirement.ended if everything else requirement.rules:
        status = row_status(rule, report_on(rule.id, reports))
        paragraph(styled(f"{marked(rule.id, rule.match)}  ", "bold") + status, indent=4)
        for line in _details(rule):
            paragraph(line, indent=6)
        for line in source_lines(rule):
            paragraph(line, "dim", 6)
    for label, rules in ((t("Less likely"), requirement.others), (t("Ended"), requirement.ended)):
        if rules and not everything:
            paragraph(labelled(label, [rule.id for rule in rules]), "dim", 4)
    paragraph(joined(requirement.notes), indent=4)


def _details(rule: RouteRule) -> Iterator[str]:
    yield " · ".join(filter(None, [rule.text, title_of(rule)]))
    yield from (labelled(t("Condition"), condition) for condition in rule.conditions)
    yield from companion_lines(rule.goes_with)
    yield from rule.notes

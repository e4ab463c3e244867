"""The messages that no literal in the source names: the codes, column heads and help texts that `term` is given."""

from typing import get_args

from typer.main import get_command

from ingest.clauses import ChangeKind
from ingest.messages import Key
from ingest.statements import Kind, Mark
from service.cli.language import help_texts
from service.cli.main import build
from service.models.editions import Event, Match, Role
from service.models.feed import EditionEffect
from service.models.subscriptions import Subscription
from service.models.webhooks import DeliveryState
from service.rules.checks.verdicts import Verdict
from service.rules.editions import EndBasis, Status
from service.rules.entries import Action
from service.rules.search.passages import PassageKind
from service.rules.timeline import DocumentState
from service.settings.watch import SourceKind
from service.usecases import answer_spreadsheets, reports

CODES = [
    *(Action, ChangeKind, DeliveryState, DocumentState, EndBasis, Event, Kind, Mark, Match, PassageKind, Role),
    *(SourceKind, Status, Verdict),
    EditionEffect.model_fields["action"].annotation,
    Subscription.model_fields["state"].annotation,
]
OTHER_CODES = ["lapsed", "undated", "true", "false"]
FIELDS = "id table title text basis conditions valid_from valid_until status earlier_texts changed_on".split()  # noqa: SIM905
COLUMNS = [*answer_spreadsheets._APPLIES, *answer_spreadsheets._DIFF, *answer_spreadsheets._FACTS, *reports._COLUMNS]


def term_keys():
    return [
        *map(Key, [*(code for kind in CODES for code in get_args(kind)), *OTHER_CODES, *FIELDS]),
        *(Key(head, context="column") for head in [*COLUMNS, "sheet", "coverage"]),
        *(Key(text, context="help") for _, _, text in help_texts(get_command(build()))),
    ]

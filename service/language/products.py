"""A product's rules, in words."""

from collections.abc import Iterable, Sequence
from datetime import date

from ingest.messages import Message, joined
from ingest.statements import NOISE
from service.language.phrases import labelled
from service.language.terms import COMMA, rule_words
from service.models.editions import Companion, Role
from service.models.products import NoiseOption, NoiseRule, ProductVersion, Referral
from service.rules.lives import Life

NO_ROW = Message("No row of 別表第十 fits, so its noise rules are not known here.")
ROLES: dict[Role, Message] = {"safety": Message("Safety"), "noise": Message("Radio noise")}
_AND = Message(" and ")


def chapter_name(chapter: int) -> str:
    return Life(NOISE, chapter).id


def choose_a_route(day: date) -> Message:
    return Message("Made or imported on {day:long}, it follows one route for both safety and noise.", day=day)


def all_of(rules: Iterable[str]) -> Message:
    """Names rules that must all be met. A comma would not tell them from the alternatives printed beside them."""
    return joined((rule_words(rule, "en") for rule in rules), _AND) or Message("not listed")


def options_words(options: Sequence[NoiseOption], referrals: Sequence[NoiseRule] = ()) -> Message:
    """The ways to comply, each with its last day. A chapter among `referrals` names its standard too."""
    sent_on = {str(rule.chapter): f" ({rule.referral.standard})" for rule in referrals if rule.referral}
    ways = []
    for option in options:
        rules = joined((joined([rule_words(rule, "en"), sent_on.get(rule, "")], "") for rule in option.rules), _AND)
        if day := option.valid_until:
            on_page = Message("{rules} through {day:long}", rules=rules, day=day)
            rules = Message("{rules} until {day}", rules=rules, day=day, on_page=on_page)
        ways.append(rules)
    return joined(ways, Message(", or "))


def options_sentence(options: Sequence[NoiseOption]) -> Message:
    rules = options_words(options)
    return (
        Message("Must meet {rules}.", rules=rules)
        if options[1:]
        else Message("Must meet all of: {rules}.", rules=rules)
    )


def referral_sentence(referral: Referral) -> Message:
    sent = Message("The chapter sends it on to {standard}.", standard=referral.standard)
    if day := referral.own_limits_until:
        return joined([sent, Message("Its own limits are usable through {day}.", day=day)])
    return sent


def version_words(version: ProductVersion) -> Message:
    old, day = all_of(version.replaced), version.replaced_until
    grace = Message("{rules} usable until {day}", rules=old, day=day) if day else Message("{rules} ended", rules=old)
    return joined([all_of(version.rules), grace], Message("; ")) if version.replaced else all_of(version.rules)


def companion_lines(companions: Sequence[Companion]) -> list[Message]:
    """What goes with an edition, apart from what its printed conditions already name."""
    lines = []
    for why, label in (("part_1", Message("Goes with Part 1")), ("table_2", Message("Noise standards of 表2"))):
        if others := [other for other in companions if other.why == why]:
            names = joined((other.id for other in others), COMMA)
            if others[0].match == "suggested":
                names = Message(
                    "{names} (suggested)", "{names} (suggested, whichever fits)", count=len(others), names=names
                )
            lines.append(labelled(label, names))
    return lines

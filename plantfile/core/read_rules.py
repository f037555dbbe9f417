"""The installation's `rules`: rule sets by name, copied in as they are when chosen in the browser."""

from dataclasses import replace

from common.faults import Problem, quoted
from common.words import NOTE_LENGTH, YES_OR_NO, listed
from compliance.core.limits import Limit
from compliance.core.plant import Permit
from compliance.core.rule_sets import RuleSet, lacking, rule_sets
from materials.core.hap_list import HapList
from plantfile.core.sources import Tables


def read_rules(tables: Tables, hap_list: HapList) -> list[RuleSet]:
    """Only the shipped ones, so that a plant file means the same on every computer."""
    row = tables.installation
    if not (row and (text := row.text("rules", NOTE_LENGTH))):
        return []
    known, chosen = rule_sets(hap_list), list[RuleSet]()
    for name in filter(None, map(str.strip, text.split(";"))):
        with row.checking("rules"):
            if (rules := known.named(name)) not in chosen:
                _check_no_rival(rules, chosen)
                chosen.append(rules)
    tables.findings.warnings += [
        f"{row.place('rules')}: {x.unconfirmed()}" for x in chosen if not x.confirmed
    ]
    for subpart in known.subparts:
        if len(names := [quoted(x.name) for x in chosen if x.subpart is subpart]) > 1:
            tables.findings.warnings.append(
                f"{row.place('rules')}: {listed(names)} are options of one rule, and the plant is held to each. "
                "Keep one, unless that is meant."
            )
    return chosen


def _check_no_rival(rules: RuleSet, chosen: list[RuleSet]) -> None:
    for other in chosen:
        theirs = {limit.key: limit.rule for limit in other.limits}
        if limit := next((x for x in rules.limits if theirs.get(x.key, x.rule) != x.rule), None):
            cause = f"{quoted(other.name)} and {quoted(rules.name)} differ on {quoted(limit.name)}."
            raise Problem(cause, "Keep the one that applies to the plant.")


def with_rules(permit: Permit, chosen: list[RuleSet]) -> Permit:
    limits: list[Limit] = list(permit.limits)
    for rules in chosen:
        limits += lacking(rules.limits, limits)
    said = {"waste_credit"} if any(rules.waste_credit for rules in chosen) else set()
    return replace(permit, limits=tuple(limits), unsaid=permit.unsaid - said)


def read_waste_credit(tables: Tables, chosen: list[RuleSet]) -> bool:
    """The file's own yes or no outranks its rules."""
    said = tables.installation.optional("waste_credit", YES_OR_NO.parse) if tables.installation else None
    return any(rules.waste_credit for rules in chosen) if said is None else said

"""Changes that stop something from being checked or counted. Each needs an approver and a reason."""

from collections.abc import Iterator
from dataclasses import replace

from common.faults import quoted
from common.months import Month
from common.words import name_key
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from inspection.core.moves import scope_in
from materials.core.own_chemicals import NOT_A_HAP


def removals(before: Plant, after: Plant) -> list[str]:
    """In words. A plant that arrives whole from a file had nothing to remove."""
    if not (before.permit.limits or before.records.points or before.records.materials):
        return []
    return [*_limits_removed(before, after), *_haps_removed(before, after)]


def _limits_removed(before: Plant, after: Plant) -> Iterator[str]:
    if not before.ledger.months_with_usage:  # the limits are still being copied from the permit
        return

    def start(limit: Limit) -> Month:
        return max(limit.from_month or after.records.first_month, after.records.first_month)

    were = [replace(each, scope=scope_in(after, each.scope, before)) for each in before.permit.limits]
    for limit in were:
        # An earlier limit that was there all along does not stand in for this one.
        others = {each.from_month for each in were if each.subject == limit.subject} - {limit.from_month}
        heirs = [
            each
            for each in after.permit.limits
            if each.subject == limit.subject and each.from_month not in others
        ]
        begins = min(map(start, heirs), default=None)
        if begins is None or begins > start(limit):
            since = f" from {limit.from_month.name}" if limit.from_month else ""
            until = f" before {begins.name}" if begins else ""
            yield f"The limit “{limit.name}, {limit.rule}”{since} is no longer checked{until}."


def _haps_removed(before: Plant, after: Plant) -> Iterator[str]:
    for own in after.own_chemicals:
        if own.counts_as == NOT_A_HAP and own not in before.own_chemicals:
            yield f"{quoted(own.chemical)} counts as not a HAP."
    kept = {name_key(own.chemical) for own in after.own_chemicals}
    for own in before.own_chemicals:
        if own.counts_as != NOT_A_HAP and name_key(own.chemical) not in kept:
            yield f"{quoted(own.chemical)} no longer counts as a HAP."

"""Changes that stop something from being checked or counted. Each needs an approver and a reason."""

from collections.abc import Iterator

from common.faults import quoted
from common.months import Month
from common.words import name_key
from compliance.core.limits import Limit, in_force
from compliance.core.plant import Plant
from inspection.core.renamed import limit_in
from materials.core.own_chemicals import NOT_A_HAP


def removals(before: Plant, after: Plant) -> list[str]:
    """In words. A plant that arrives whole from a file had nothing to remove."""
    if not (before.permit.limits or before.records.points or before.records.materials):
        return []
    return [*_limits_removed(before, after), *_haps_removed(before, after)]


def _limits_removed(before: Plant, after: Plant) -> Iterator[str]:
    if not before.ledger.months_with_usage:  # the limits are still being copied from the permit
        return

    were = [limit_in(after, each, before) for each in before.permit.limits]
    for limit in were:
        old, new = ([x for x in side if x.subject == limit.subject] for side in (were, after.permit.limits))
        if (unchecked := _when_unchecked(limit, old, new, after.records.first_month)) is not None:
            since = f" from {limit.from_month.name}" if limit.from_month else ""
            yield f"The limit “{limit.name}, {limit.rule}”{since} is no longer checked{unchecked}."


def _when_unchecked(limit: Limit, old: list[Limit], new: list[Limit], first: Month) -> str | None:
    """In words, which are none if it is gone altogether. `old` and `new` are the limits on its subject."""
    start = max(limit.from_month or first, first)
    turns = {
        start,
        *(x for each in old + new for x in (each.from_month, each.to_month and each.to_month + 1) if x),
    }
    months = [x for x in sorted(turns) if x >= start and limit.is_current(x)]
    months = [x for x in months if x == start or limit in in_force(old, x)]
    # An earlier limit that was there all along does not stand in for this one.
    others = {each.from_month for each in old} - {limit.from_month}

    def is_checked(month: Month) -> bool:
        heirs = [each for each in new if each.from_month not in others and each.is_current(month)]
        if len(held := in_force(old, month)) > 1 and limit in held:  # one by weight and one by volume
            return any(x in heirs and x.unit.is_volume == limit.unit.is_volume for x in in_force(new, month))
        return bool(heirs)

    lapse = next((month for month in months if not is_checked(month)), None)
    if lapse is None:
        return None
    resumes = next((month for month in months if month > lapse and is_checked(month)), None)
    ends = [f" after {(lapse - 1).name}"] * (lapse > start) + ([f" before {resumes.name}"] if resumes else [])
    return " and".join(ends)


def _haps_removed(before: Plant, after: Plant) -> Iterator[str]:
    for own in after.own_chemicals:
        if own.counts_as == NOT_A_HAP and own not in before.own_chemicals:
            yield f"{quoted(own.chemical)} counts as not a HAP."
    kept = {name_key(own.chemical) for own in after.own_chemicals}
    for own in before.own_chemicals:
        if own.counts_as != NOT_A_HAP and name_key(own.chemical) not in kept:
            yield f"{quoted(own.chemical)} no longer counts as a HAP."

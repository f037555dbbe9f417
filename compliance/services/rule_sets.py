"""Copying a rule set into a plant: its limits, its reports and its checks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.conf import settings

from common.months import Month, today
from compliance import models
from compliance.core.limits import Limit, in_force
from compliance.core.rule_duties import RuleCheck
from compliance.core.rule_sets import RuleSet, RuleSets, lacking, rule_sets
from compliance.core.subparts import ALL_OF_IT, Part, subparts_among, with_option
from compliance.services.loading import load_limits
from compliance.services.permits import edit_settings, forget_outside_points, write_limit
from compliance.services.rule_duties import add_checks, add_reports
from installations.changes import changing
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.services.loading import load_hap_list


def offered_rule_sets(hap_list: HapList) -> RuleSets:
    return rule_sets(hap_list, settings.DATA_FOLDER / "rule_sets")


def copy_rule_set(
    installation: Installation,
    rules: RuleSet,
    replacing: bool,
    start: Month | None = None,
    part: Part = ALL_OF_IT,
    also: Iterable[RuleCheck] = (),
) -> int:
    """Gives the number of limits copied. With a `start`, the months before it keep the limits they have.

    A subpart's option may be for only a `part` of the plant. `also` are checks that not every plant owes.
    """
    with changing(installation):
        were = kept = list(load_limits(installation, load_hap_list(installation)))
        if replacing:
            kept = _ended(were, installation.first_month, start)
        if rules.subpart:
            # Limits from before the first month would otherwise be left with no month at all.
            since = start if start and start > installation.first_month else None
            are = with_option(kept, rules.limits, since, part)
        else:
            copies = _starting(rules.limits, start) if start else rules.limits
            are = kept + lacking(copies, _starting(kept, start) if start else kept)
        _store(installation, were, are)
        # The credit has no date, so the months before a start would lose it too.
        if rules.waste_credit or (replacing and not kept):
            edit_settings(installation, waste_credit=rules.waste_credit)
        # Another option brings none back that the plant has renamed, or deleted as not its own.
        if rules.subpart not in subparts_among(were):
            add_reports(installation, rules.reports, start)
            if not start or start <= Month.of(today()):
                add_checks(installation, [x for x in rules.checks if not x.only_if or x in also])
    return sum(limit.pk is None for limit in are)


def _ended(limits: Sequence[Limit], first: Month, start: Month | None) -> list[Limit]:
    return [
        replace(limit, to_month=min(limit.to_month or start, start - 1))
        for limit in limits
        if start and max(limit.from_month or first, first) < start
    ]


def _starting(limits: Sequence[Limit], start: Month) -> list[Limit]:
    """Those in force then start then, and later ones as the rule dates them."""
    later = [limit for limit in limits if limit.from_month and limit.from_month > start]
    return [*(replace(limit, from_month=start) for limit in in_force(limits, start)), *later]


def _store(installation: Installation, were: Sequence[Limit], are: Sequence[Limit]) -> None:
    rows, staying = installation.limits.in_bulk(), {limit.pk for limit in are}
    for row in (row for pk, row in rows.items() if pk not in staying):
        row.delete()
    for limit in (each for each in are if each.pk is None or each not in were):
        write_limit(rows.get(limit.pk) or models.Limit(installation=installation), limit)
    # A change of option leaves the same points outside the subpart.
    if {x.scope for x in are} - {x.scope for x in were}:
        forget_outside_points(installation, were, are)

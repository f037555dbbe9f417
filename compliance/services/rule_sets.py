"""Copying a rule set's limits into a plant."""

from collections.abc import Sequence
from dataclasses import replace

from django.conf import settings

from common.months import Month
from compliance import models
from compliance.core.limits import Limit, in_force
from compliance.core.rule_sets import RuleSet, RuleSets, lacking, rule_sets
from compliance.services.loading import load_limits
from compliance.services.permits import edit_settings, write_limit
from installations.changes import changing
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.services.loading import load_hap_list


def offered_rule_sets(hap_list: HapList) -> RuleSets:
    return rule_sets(hap_list, settings.DATA_FOLDER / "rule_sets")


def copy_rule_set(
    installation: Installation, rules: RuleSet, replacing: bool, start: Month | None = None
) -> int:
    """Gives the number of limits copied. With a `start`, the months before it keep the limits they have."""
    copies = _starting(rules.limits, start) if start else rules.limits
    with changing(installation):
        rows = installation.limits.in_bulk()
        kept = list(load_limits(installation, load_hap_list(installation)))
        for limit in list(kept) if replacing else ():
            row = rows[limit.pk]
            if start and max(limit.from_month or installation.first_month, installation.first_month) < start:
                write_limit(row, replace(limit, to_month=min(limit.to_month or start, start - 1)))
            else:
                row.delete()
                kept.remove(limit)
        added = lacking(copies, _starting(kept, start) if start else kept)
        for limit in added:
            write_limit(models.Limit(installation=installation), limit)
        # The credit has no date, so the months before a start would lose it too.
        if rules.waste_credit or (replacing and not kept):
            edit_settings(installation, waste_credit=rules.waste_credit)
    return len(added)


def _starting(limits: Sequence[Limit], start: Month) -> list[Limit]:
    """Those in force then start then, and later ones as the rule dates them."""
    later = [limit for limit in limits if limit.from_month and limit.from_month > start]
    return [*(replace(limit, from_month=start) for limit in in_force(limits, start)), *later]

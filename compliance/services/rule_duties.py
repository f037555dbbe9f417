"""Giving a plant the reports and checks of its rule, none of them twice."""

from collections.abc import Iterable, Sequence

from django.dispatch import Signal

from common.months import Month, today
from common.words import name_key
from compliance.core.limits import Limit, in_force
from compliance.core.rule_duties import RuleCheck, RuleReport
from compliance.core.subparts import Subpart, subparts_among
from compliance.models import Duty
from compliance.services.duties import save_recurring_report
from installations.changes import changing
from installations.models import Installation

# Sent inside `changing`, with the `installation` and the `practices` to add, for the app that keeps the checklist.
checks_wanted = Signal()


def add_reports(installation: Installation, reports: Iterable[RuleReport], start: Month | None) -> None:
    """Each from the first period that the rule covers, so it may start out overdue."""
    start = max(start or installation.first_month, installation.first_month)
    for report in reports:
        if not installation.duties.filter(title=report.title, done_on=None).exists():
            first = report.first_term(start, today()).first
            duty = Duty(installation=installation)
            save_recurring_report(duty, report.title, report.length, report.due_rule, first, report.citation)


def add_reports_of_new_subparts(
    installation: Installation, were: Sequence[Limit], are: Sequence[Limit]
) -> None:
    """For limits that came in a plant file, which holds no duties."""
    going_on = [limit for limit in are if not limit.to_month or limit.to_month >= Month.of(today())]
    for subpart in subparts_among(going_on):
        if subpart not in subparts_among(were):
            its = (x for x in are if x.test and x.test.rule is subpart.rule)
            add_reports(
                installation, subpart.reports, min(x.from_month or installation.first_month for x in its)
            )


def add_checks(installation: Installation, checks: Iterable[RuleCheck]) -> None:
    """From today, so that none starts out missed."""
    with changing(installation):
        taken = set(map(name_key, installation.practices.values_list("name", flat=True)))
        practices = [check.starting(today()) for check in checks if name_key(check.name) not in taken]
        checks_wanted.send(Installation, installation=installation, practices=practices)


def subparts_unchecked(installation: Installation, limits: Iterable[Limit]) -> list[Subpart]:
    """Those in force of whose checks the plant has none. Having some, it has chosen among them."""
    subparts = subparts_among(in_force(limits, Month.of(today())))
    rows = installation.practices.values_list("name", "citation") if subparts else ()
    had = {name_key(words) for row in rows for words in row}
    return [
        each
        for each in subparts
        if had.isdisjoint(name_key(words) for x in each.checks for words in (x.name, x.citation))
    ]

"""A departure from the permit, in the one shape that every report lists."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from common.months import long_date
from compliance.core.logbook import Account, Practice
from compliance.core.status import Standing
from compliance.reports.wording import caveats
from periodic.core.rounds import Upkeep


class Kind(StrEnum):
    EXCEEDANCE = "exceedance"
    MISSED = "missed check"
    FAILED = "failed check"


@dataclass(frozen=True)
class Deviation:
    kind: Kind
    first: date
    last: date
    when: str
    names: tuple[str, ...]  # of the limits, or of the check
    citations: tuple[str, ...]
    description: str
    account: Account
    practice: Practice | None = None


def of_month(standing: Standing) -> list[Deviation]:
    """One for the month however many limits it is over, as it has one case."""
    if not (broken := standing.broken):
        return []
    month, limits = standing.month, dict.fromkeys(check.limit for check in broken)
    return [
        Deviation(
            Kind.EXCEEDANCE,
            month.first_day,
            month.last_day,
            month.name,
            tuple(limit.name for limit in limits),
            tuple(dict.fromkeys(limit.citation for limit in limits if limit.citation)),
            " ".join([*(check.sentence for check in broken), *caveats(standing, broken)]),
            standing.plant.logbook.accounts.get(month, Account()),
        )
    ]


def of_check(upkeep: Upkeep) -> list[Deviation]:
    practice = upkeep.practice

    def deviation(kind: Kind, first: date, last: date, when: str, description: str) -> Deviation:
        cited, account = (
            (practice.citation,) * bool(practice.citation),
            practice.accounts.get(first, Account()),
        )
        return Deviation(kind, first, last, when, (practice.name,), cited, description, account, practice)

    missed = f"The check “{practice.name}” was missed."
    found = [deviation(Kind.MISSED, each.first, each.last, each.name, missed) for each in upkeep.missed]
    for entry in upkeep.failed:
        failed = f"The check “{practice.name}” was not fine: {entry.note}"
        found.append(deviation(Kind.FAILED, entry.day, entry.day, long_date(entry.day), failed))
    return sorted(found, key=lambda each: each.last)

"""One installation, whole: its permit and its records."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from common.faults import Problem, quoted
from common.months import Month
from common.numbers import HUNDRED
from compliance.core.doubts import Worst
from compliance.core.dust import DustSource
from compliance.core.limits import Limit
from compliance.core.logbook import Logbook
from compliance.core.thresholds import MISSOURI, Threshold
from emissions.core.gauges import PLAIN, Gauge, Gauged
from emissions.core.ledger import Ledger
from emissions.core.records import Records
from emissions.core.sent_keys import SentKey
from materials.core.hap_list import HapList
from materials.core.own_chemicals import OwnChemical, extended_list

USUAL_REPORT_DAYS = 10
USUAL_WARN_PERCENT = Decimal(80)


@dataclass(frozen=True)
class Permit:
    name: str
    installation_id: str
    permit_number: str
    limits: tuple[Limit, ...] = ()
    report_days: int = USUAL_REPORT_DAYS
    report_to: str = ""
    warn_percent: Decimal = USUAL_WARN_PERCENT
    alert_emails: str = ""
    time_zone: str = ""  # empty: the computer's
    # Of a plant file: the optional columns that it left blank, whose values here are only the usual ones.
    unsaid: frozenset[str] = field(default=frozenset(), compare=False)
    employees: Decimal | None = None  # full-time equivalents, asked only once TRI needs it


def check_report_days(days: Decimal | int) -> int:
    if days != int(days) or not 1 <= days <= 365:
        raise Problem(f"{days} is not a number of days to report in.", "Give a whole number from 1 to 365.")
    return int(days)


def check_warn_percent(percent: Decimal) -> Decimal:
    if not 1 <= percent <= HUNDRED:
        raise Problem(f"A warning cannot start at {percent}% of a limit.", "Give a number from 1 to 100.")
    return percent


def parse_emails(text: str) -> str:
    addresses = [address for address in re.split(r"[;,\s]+", text) if address]
    for address in addresses:
        if not re.fullmatch(r"[\w.%+'-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*", address, re.ASCII):
            raise Problem(
                f"{quoted(address)} is not an e-mail address.", "Separate addresses with semicolons."
            )
    return "; ".join(addresses)


@dataclass(frozen=True)
class Plant:
    permit: Permit
    records: Records
    own_chemicals: tuple[OwnChemical, ...] = ()
    # By month over a limit: the day a record first showed it, and the day its report went to the agency.
    found_on: Mapping[Month, date] = field(default_factory=dict)
    sent_on: Mapping[Month, date] = field(default_factory=dict)
    dust_sources: tuple[DustSource, ...] = ()
    thresholds: tuple[Threshold, ...] = MISSOURI
    sent_keys: tuple[SentKey, ...] = ()  # only a plant file needs them, so they are loaded only for one
    # Called when a report or a plant file first asks, so that no other page reads the log of checks.
    read_logbook: Callable[[], Logbook] = field(default=Logbook, compare=False, repr=False)

    @cached_property
    def logbook(self) -> Logbook:
        return self.read_logbook()

    @cached_property
    def ledger(self) -> Ledger:
        return Ledger(self.records)

    @cached_property
    def worst(self) -> Worst:
        return Worst(self.ledger)

    @cached_property
    def _gauged(self) -> dict[Gauge, Worst]:
        return {PLAIN: self.worst}

    def through(self, gauge: Gauge) -> Worst:
        """The ledger and its worst cases in the gauge's terms."""
        if gauge not in self._gauged:
            self._gauged[gauge] = Worst(Gauged(self.ledger, gauge), self.worst.usual)
        return self._gauged[gauge]

    @property
    def hap_list(self) -> HapList:
        return extended_list(self.own_chemicals)

    @property
    def last_month_with_usage(self) -> Month:
        return max(self.ledger.months_with_usage, default=self.records.first_month)

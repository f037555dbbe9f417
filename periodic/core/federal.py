"""What 40 CFR 63.5764(c) and 63.5910 ask of a report besides its limits and deviations."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from common.months import Month, has_ended, month_runs
from common.numbers import HUNDRED, ONE, ZERO, brief, figure
from common.units import LB_PER_TON
from common.words import listed
from compliance.core.check import Check, Status
from compliance.core.limits import Limit, in_force
from compliance.core.rule_condition import RuleCondition
from compliance.core.rule_doubts import tons_before_controls
from compliance.core.status import Standing
from compliance.core.streams import Rated, rated_under
from emissions.core.answers import YES, Asked
from emissions.core.rules.rule import Group, Rule
from emissions.core.topics import Topic
from periodic.core.deviations import Kind
from periodic.core.report import Report


@dataclass(frozen=True)
class Contents:
    """Where the two rules' reports differ."""

    citation: str
    filing: str
    process_changes: bool = False
    operating_time: bool = False  # with a deviation


CONTENTS = {
    "VVVV": Contents("40 CFR 63.5764", "40 CFR 63.5765", process_changes=True),
    "WWWW": Contents("40 CFR 63.5910", "40 CFR 63.5912", operating_time=True),
}

_OF_A_LIMIT_ALONE = (Topic.EARLIER_AMOUNT, Topic.CLASS, Topic.NOT_RATED)  # no answer changes the plant's HAPs


@dataclass(frozen=True)
class Operation:
    """One operation's part in an average over all of them."""

    month: Month
    name: str
    weight: Decimal
    factor: Decimal
    limit: Decimal


class Federal:
    """One rule's part of a report."""

    def __init__(self, report: Report, rule: Rule) -> None:
        self.report, self.rule, self.contents = report, rule, CONTENTS[rule.name]
        self.plant, self.term = report.plant, report.term
        every = (each for standing in report.standings.values() for each in standing.conditions)
        self.conditions = [x for x in every if isinstance(x, RuleCondition) and x.test.rule is rule]

    @cached_property
    def broken(self) -> list[tuple[Month, Check, list[Rated]]]:
        """With the materials involved. Of a share, those are the exempt ones."""
        return [
            (each.month, check, [x for x in rated_under(each, check) if x.figure])
            for each in self.conditions
            for check in each.checks
            if check.is_broken
        ]

    @property
    def averages(self) -> dict[Limit, list[Operation]]:
        found: dict[Limit, list[Operation]] = defaultdict(list)
        for each in self.conditions:
            if each.test.is_option and each.test.group is Group.ALL:
                found[each.limit] += _operations(each)
        return {limit: rows for limit, rows in found.items() if rows}

    @property
    def on_limits(self) -> str:
        if self.broken:
            return f"There were deviations in {month_runs(sorted({x[0] for x in self.broken}))}, as listed above."
        if not self.report.is_over or any(x.status is not Status.COMPLIES for x in self.conditions):
            return "Not known. The records do not show that every limit was met."
        months = sorted({each.month for each in self.conditions})
        none = f"There were no deviations from the limits of subpart {self.rule.name} in"
        if months != self.term.months:
            return f"{none} {month_runs(months)}. The rest of the period was not tested."
        return f"{none} the period."

    @property
    def at_the_end(self) -> str:
        last = self.term.last
        found = {each.status for each in self.conditions if each.month == last}
        if Status.EXCEEDED in found:
            return f"The plant was not in compliance at the end of {last.name}."
        if found == {Status.COMPLIES} and has_ended(last):
            return f"The plant met the limits for the 12 months that ended with {last.name}."
        return f"Not known for the 12 months that end with {last.name}."

    @property
    def on_work_practices(self) -> str:
        report = self.report
        failed = any(each.kind is not Kind.EXCEEDANCE for each in report.deviations)
        said = ["There were deviations, as listed above."] * failed
        if report.unchecked:
            return " ".join([*said, report.unchecked])
        if said:
            return said[0]
        if not report.is_over or any(True for each in report.upkeep for _ in each.doubts):
            return "Not known. The records do not show that every check was done."
        names = listed(f"“{each.practice.name}”" for each in report.upkeep if each.done)
        return f"There were no deviations in the checks on record: {names}."

    @property
    def option_changes(self) -> list[str]:
        """From the limits' dates, against the month before."""

        def options(month: Month) -> list[str]:
            limits = in_force(self.plant.permit.limits, month)
            return sorted(
                x.what() for x in limits if x.test and x.test.is_option and x.test.rule is self.rule
            )

        return [
            f"From {month.name}: {listed(now) or 'no option'}, in place of {listed(before) or 'no option'}."
            for month in self.term.months
            if month > self.plant.records.first_month
            and (now := options(month)) != (before := options(month - 1))
        ]

    @property
    def point_changes(self) -> list[str]:
        """The only process changes that the records hold."""
        found = []
        for month in self.term.months:
            for point in self.plant.records.points.values():
                before, now = point.at(month - 1), point.at(month)
                if before.method != now.method:
                    found.append(f"From {month.name}, {point.code} uses {now.method}, not {before.method}.")
                if before.control_percent != now.control_percent:
                    was, percent = brief(before.control_percent), brief(now.control_percent)
                    found.append(f"From {month.name}, {point.code} has {percent}% control, not {was}%.")
        return found

    @property
    def operating_hours(self) -> dict[str, Decimal | None]:
        """Of each point that ran, where a deviation calls for them. None unless every month that it ran has them."""
        has_deviation = self.broken or any(x.kind is not Kind.EXCEEDANCE for x in self.report.deviations)
        if not (self.contents.operating_time and has_deviation):
            return {}
        ledger, months = self.plant.ledger, self.term.months
        given = {(x.point, x.month): x.hours for x in self.plant.records.operation if x.month in months}
        ran = {(x.point, month) for month in months for x in ledger.usage(month) if x.quantity}
        unknown = [x for x in months if x < ledger.records.first_month or ledger.is_missing(x)]
        found: dict[str, Decimal | None] = {}
        for code in sorted({code for code, _ in (*ran, *given)}):
            is_whole = all(
                given.get((code, x)) is not None for x in months if (code, x) in ran or x in unknown
            )
            found[code] = sum((given.get((code, x)) or ZERO for x in months), ZERO) if is_whole else None
        return found

    @property
    def has_control(self) -> bool:
        rates = (rate for each in self.conditions for rate in each.ratings)
        return self.rule.credits_control and any(rate.process.control_percent for rate in rates)

    @cached_property
    def highest_tons(self) -> tuple[Decimal, Month] | None:
        """Before controls, in any 12 months that end in the period."""
        if not self.rule.new_plant_tons:
            return None
        return max((tons_before_controls(self.plant.ledger, x), x) for x in self.report.standings)

    @property
    def on_threshold(self) -> str:
        if not (self.highest_tons and (most := self.rule.new_plant_tons)):
            return ""
        tons, month = self.highest_tons
        said = (
            f"Before add-on controls, the most that all the plant's HAPs came to in 12 months was "
            f"{figure(tons, 1, [most])} tons on record, to the end of {month.name}. "
        )
        if tons < most:
            standings = self.report.standings.values()
            is_whole = self.report.is_over and len(standings) == self.term.length
            if is_whole and all(_is_surely_under(each, most) for each in standings):
                return said + f"The plant did not reach {most} tons."
            return said + f"The records are not whole, so whether it reached {most} tons is not known."
        if self.plant.records.answers.get((Asked.EXISTING_PLANT, "")) == YES:
            return said + (
                f"The plant was begun by August 2, 2001, so the {most} tons apply only to its centrifugal casting "
                "and continuous lamination or casting (40 CFR 63.5805(a)), which are not totalled apart here."
            )
        return said + (
            f"That reaches {most} tons, which a plant begun after August 2, 2001 must report (40 CFR 63.5910(f)). "
            "The figure errs high, since the rule leaves some operations out."
        )


def federal_parts(report: Report) -> list[Federal]:
    """Empty for a plant that is under neither rule in the period."""
    rules = dict.fromkeys(limit.test.rule for limit in report.conditions if limit.test)
    return [Federal(report, rule) for rule in rules]


def _operations(condition: RuleCondition) -> Iterator[Operation]:
    rows: dict[tuple[str, Decimal], list[Rated]] = defaultdict(list)
    for each in rated_under(condition):
        assert each.rating.placed
        row = each.rating.placed.row
        # A limit that is the same by every method is the whole operation's.
        is_shared = {x.factor for x in condition.test.rule.rows if x.operation == row.operation} == {
            row.factor
        }
        rows[row.operation if is_shared else row.name, row.factor].append(each)
    for (name, limit), rated in sorted(rows.items()):
        weight = sum((each.weight for each in rated), ZERO)
        factor = sum((each.weight * each.figure for each in rated), ZERO) / weight
        yield Operation(condition.month, name, weight, factor, limit)


def _is_surely_under(standing: Standing, most: Decimal) -> bool:
    """Worst cases and opening totals are after controls, so they are taken to have passed the plant's best."""
    ledger, records = standing.plant.ledger, standing.plant.records
    doubts = [
        each
        for each in standing.open_doubts
        if not (each.topic.is_about_voc or each.topic in _OF_A_LIMIT_ALONE)
    ]
    earlier = [] if records.was_new else [x for x in standing.window if x < records.first_month]
    if standing.missing_months or not all(map(ledger.opening_totals, earlier)):
        return False
    controls = (x.at(month).control_percent for x in records.points.values() for month in standing.window)
    passes = ONE - max(controls, default=ZERO) / HUNDRED
    carried = sum((ledger.carried(month).tons() for month in earlier), ZERO)
    unsure = carried + sum((each.worst_case_lb or ZERO for each in doubts), ZERO) / LB_PER_TON
    room = most - (tons_before_controls(ledger, standing.month) - carried)
    return not any(each.is_unbounded for each in doubts) and (not unsure or unsure < room * passes)

"""Which chemicals a plant must report for a year. What the record cannot vouch for is never a "no"."""

from datetime import date
from decimal import Decimal
from functools import cached_property

from annual.core.tri import rule
from annual.core.tri.air import from_usage, given_in_pounds
from annual.core.tri.chemical import Chemical
from annual.core.tri.listing import Listing, listing_of
from annual.core.tri.parts import Part, parts_in
from annual.core.year import Year
from common.months import has_ended, long_date, month_runs
from common.numbers import brief, grouped
from common.words import listed, squashed
from compliance.core.doubts import Topic, doubts_in
from compliance.core.duties import tri_due
from compliance.core.plant import Plant
from emissions.core.records import Point

ASK_EMPLOYEES = (
    f"How many employees does the plant have? With fewer than {rule.EMPLOYEES.value} no report is due. "
    "Until that is answered, it is taken to be due."
)


def has_too_few_employees(plant: Plant) -> bool:
    return plant.permit.employees is not None and plant.permit.employees < rule.EMPLOYEES.value


def too_few_employees(employees: Decimal) -> str:
    return (
        f"No report is due: the plant has {brief(employees)} full-time employee{'s' * (employees != 1)}, "
        f"and TRI binds plants with {rule.EMPLOYEES.value} or more ({rule.EMPLOYEES.citation})."
    )


class Report:
    def __init__(self, year: Year) -> None:
        self.year, self.plant, self.records = year, year.plant, year.plant.records
        self.employees = year.plant.permit.employees
        self.is_exempt = has_too_few_employees(year.plant)
        first = self.records.first_month
        self.months_before = [] if self.records.was_new else [x for x in year.months if x < first]
        self._own_months = [month for month in year.months if month >= first]

    @property
    def due(self) -> date:
        return tri_due(self.year.number)

    @cached_property
    def parts(self) -> list[Part]:
        return parts_in(self.plant, self.year.months)

    @cached_property
    def _all(self) -> list[Chemical]:
        whole = frozenset(x for x in self._own_months if has_ended(x) and not self.year.ledger.is_missing(x))
        months_run = len(self._own_months) + len(self.months_before)
        found: dict[Listing, Chemical] = {}
        releases = (*(from_usage(part, self.year) for part in self.parts), *given_in_pounds(self.year))
        # One SDS may print a chemical's number and another only its name.
        numbered = {(squashed(x.name), x.is_listed): x for x in (y.listing for y in releases) if x.number}
        for each in releases:
            listing = each.listing
            listing = (
                listing
                if listing.number
                else numbered.get((squashed(listing.name), listing.is_listed), listing)
            )
            chemical = found.setdefault(listing, Chemical(listing, whole, months_run))
            chemical.releases.append(each)
            chemical.parts += [each.part] if each.part else []
        return list(found.values())

    @cached_property
    def chemicals(self) -> list[Chemical]:
        """Those that TRI lists or may list, the nearest to a threshold first."""
        return sorted(
            (each for each in self._all if each.listing.is_listed is not False),
            key=lambda x: (
                not x.listing.is_listed,
                -max(y.pounds / y.threshold for y in x.activities),
                x.name,
            ),
        )

    @property
    def to_file(self) -> list[Chemical]:
        """Listed, and over a threshold or on pace to be."""
        return [each for each in self.chemicals if each.listing.is_listed and each.is_expected]

    @property
    def in_question(self) -> list[Listing]:
        """Those whose listing is for a person to say, whether or not one has."""
        return [each.listing for each in self._all if each.listing.is_in_question]

    @property
    def not_listed(self) -> list[Listing]:
        sheets = {id(x.revision): x.revision for x in self.year.lines}.values()
        rows = (each for sds in sheets for each in sds.ingredients if not each.identity.haps)
        found = {*(listing_of(each, None, {}) for each in rows), *(each.listing for each in self._all)}
        return sorted(
            (each for each in found if each.is_listed is False), key=lambda each: (each.name, each.key)
        )

    def must_report(self, chemical: Chemical) -> bool | None:
        if self.is_exempt:
            return False
        if not chemical.listing.is_listed:
            return None
        if chemical.is_over:
            return True
        return None if self.gaps or chemical.lacks_percent_in else False

    @property
    def is_due(self) -> bool | None:
        """Of any chemical."""
        answers = set(map(self.must_report, self.chemicals))
        if True in answers:
            return True
        return None if None in answers or (self.gaps and not self.is_exempt) else False

    @cached_property
    def gaps(self) -> list[str]:
        """Why more may have been used than is on record."""
        year, gaps = self.year, []
        if missing := [x for x in year.missing_months if x in self._own_months and has_ended(x)]:
            gaps.append(f"Nothing is entered for {month_runs(missing)}, so the totals are too low.")
        if not has_ended(year.december):
            gaps.append(f"{year.number} has not ended.")
        if self.months_before:
            gaps.append(
                f"The records begin in {self.records.first_month.name}. "
                f"What was used in {month_runs(self.months_before)} is not known."
            )
        if blank := sorted({x.material.name for x in year.lines if not x.revision.ingredients}):
            gaps.append(f"No ingredient is on record for {listed(blank)}. Enter section 3 of the SDS.")
        doubts = doubts_in(self.plant.worst, year.months)
        return gaps + [x.question for x in doubts if x.topic not in (Topic.RUNNING, Topic.EARLIER_MONTHS)]

    @property
    def points(self) -> list[Point]:
        """Those whose stack share goes onto a form."""
        found = {
            x.point.code: x.point for each in self.to_file for x in each.releases if x.point and x.pounds
        }
        return [found[code] for code in sorted(found)]

    @property
    def questions(self) -> list[str]:
        if self.is_exempt:
            return []
        asked = (
            [ASK_EMPLOYEES] if self.employees is None and any(x.is_expected for x in self.chemicals) else []
        )
        if unknown := [each.name for each in self.chemicals if not each.listing.is_listed]:
            asked.append(
                f"Whether TRI lists {listed(unknown)} is not known. "
                "Section 15 of an SDS says, under SARA 313 or EPCRA 313."
            )
        asked += [
            f"No weight percent is on record for {each.name} in {listed(each.lacks_percent_in)}, "
            "so its pounds are too low. Ask the supplier."
            for each in self.chemicals
            if each.listing.is_listed and each.lacks_percent_in
        ]
        if unsaid := [each.code for each in self.points if each.stack_percent is None]:
            asked.append(
                f"How much of the emissions of {listed(unsaid)} leaves by a stack? Until that is answered, a point "
                "that names a stack or has an add-on control is assumed to be all stack, and any other all fugitive."
            )
        return asked

    @property
    def verdict(self) -> str:
        if self.employees is not None and self.is_exempt:
            return too_few_employees(self.employees)
        if self.is_due:
            names = listed(each.name for each in self.chemicals if self.must_report(each))
            unless = f", unless the plant has fewer than {rule.EMPLOYEES.value} employees"
            return f"Report {names} by {long_date(self.due)}{unless * (self.employees is None)}."
        if self.to_file:
            names = listed(each.name for each in self.to_file)
            return f"At this year's pace, {names} will have to be reported by {long_date(self.due)}."
        if self.is_due is None:
            return "Whether a report is due is not known. Nothing on record shows that one is."
        thresholds = (
            f"{grouped(rule.PROCESSED.value)} lb processed or {grouped(rule.OTHERWISE_USED.value)} lb"
        )
        return f"No report is needed for the materials on record: no chemical is over {thresholds} otherwise used."

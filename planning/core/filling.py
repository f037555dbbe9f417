"""A month that is being filled, under every limit that its usage will count in."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from common.months import Month
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.limits import Limit, in_force
from compliance.core.measures import Measure
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.answers import Asked
from emissions.core.records import Elsewhere, Usage
from emissions.core.weighing import with_catalyst
from materials.core.hap_list import Hap
from planning.core.splicing import spliced

Figure = tuple[Limit, Hap | None]


def is_on_material(limit: Limit) -> bool:
    return limit.measure is not Measure.HOURS


class BeingFilled(Standing):
    """That the month being filled is not whole, nor those after it, leaves nothing in doubt: their room is there."""

    def __init__(
        self, plant: Plant, month: Month, being_filled: Month, takes: Callable[[Limit], bool] | None = None
    ) -> None:
        super().__init__(plant, month)
        self.being_filled, self._takes = being_filled, takes
        self.missing_months = [each for each in self.missing_months if each < being_filled]

    @cached_property
    def conditions(self) -> list[Condition]:
        return [each for each in super().conditions if not self._takes or self._takes(each.limit)]


def _coming_into_force(limits: Sequence[Limit], month: Month) -> dict[Limit, Month]:
    """Those that start, or hold again, while the month is still in their period."""
    turns = {x.from_month for x in limits} | {x.to_month + 1 for x in limits if x.to_month}
    now, starts = in_force(limits, month), dict[Limit, Month]()
    for turn in sorted(each for each in turns if each and each > month):
        for limit in in_force(limits, turn):
            if limit not in now and is_on_material(limit) and month in limit.period.months(turn):
                starts.setdefault(limit, turn)
    return starts


class Filling:
    """Without the limits on hours, which no material uses up."""

    def __init__(self, plant: Plant, month: Month) -> None:
        self.plant, self.month = plant, month
        self.starts = _coming_into_force(plant.permit.limits, month)
        self.standing = BeingFilled(plant, month, month, is_on_material)
        self.standings = [self.standing, *map(self._later, dict.fromkeys(self.starts.values()))]

    def _later(self, start: Month) -> BeingFilled:
        return BeingFilled(self.plant, start, self.month, lambda limit: self.starts.get(limit) == start)

    @cached_property
    def conditions(self) -> dict[Limit, Condition]:
        return {each.limit: each for standing in self.standings for each in standing.conditions}

    @cached_property
    def checks(self) -> dict[Figure, Check]:
        return {(x.limit, x.hap): x for condition in self.conditions.values() for x in condition.checks}

    def with_more(self, usage: Sequence[Usage]) -> "Filling":
        """A catalyst that the month holds as a percent grows with the resin, and is not added a second time."""
        records, held = self.plant.records, self.plant.ledger.usage(self.month)
        percents = {(x.point, x.material) for x in held if x.percent_of_resin}
        more = (x for x in usage if not (x.percent_of_resin and (x.point, x.material) in percents))
        others = (each for each in records.usage if each.month != self.month)
        records = replace(records, usage=(*others, *with_catalyst([*held, *more], records.materials)))
        return Filling(spliced(self.plant, records, self.month), self.month)

    def alone(self, usage: Sequence[Usage]) -> "Filling":
        """A plant that has used only this, in the month's days and hours: its values are the usage's own."""
        records = self.plant.records
        records = replace(
            records,
            first_month=self.month,
            usage=tuple(usage),
            ssm=(),
            opening_totals=(),
            waste=(),
            elsewhere=Elsewhere(),
            ran_before=False,
            answers={
                key: said for key, said in records.answers.items() if key[0] is not Asked.EARLIER_AMOUNT
            },
        )
        return Filling(replace(self.plant, records=records), self.month)

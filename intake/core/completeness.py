"""The one question that an import asks of its ended months: are they complete?"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from itertools import pairwise
from statistics import median

from common.months import Month, has_ended, month_runs
from compliance.core.doubts import Topic, doubts_in
from intake.core.gaps import Gap, gaps_in
from intake.core.plan import Plan

YES, BUT_THE_LAST, NO = "yes", "but the last", "no"
LONG_WEEKEND_DAYS = 4


@dataclass(frozen=True)
class Completeness:
    plan: Plan
    signed: Collection[Month]

    @cached_property
    def months(self) -> list[Month]:
        """A month that was vouched for is not asked about again, unless the file alters it. A signed one never is."""
        plan, complete = self.plan, self.plan.before.records.complete
        named = {change.key[0] for change in plan.changes if plan.altered}
        asked = (month for month in named if month in plan.months or not complete.get(month))
        return sorted(month for month in asked if has_ended(month) and month not in self.signed)

    @property
    def answers(self) -> list[str]:
        is_last_short = self.stops_on or any(gap.month == self.months[-1] for gap in self.gaps)
        return [YES, BUT_THE_LAST, NO] if is_last_short and self.months[1:] else [YES, NO]

    def answered(self, answer: str) -> Plan:
        """With no answer, nothing is said of the months."""
        marks: dict[Month, bool | None] = dict.fromkeys(self.months if answer else (), answer != NO)
        if answer == BUT_THE_LAST and marks:
            marks[self.months[-1]] = False
        return replace(self.plan, marks=marks)

    @cached_property
    def absent(self) -> list[str]:
        """The usual lines that these months lack. To call them complete says that none was used."""
        unmarked = replace(self.plan, marks=dict.fromkeys(self.months)).after
        return [
            f"{doubt.about[1]} at {doubt.about[0]}"
            + f", in {month_runs(doubt.months)}" * bool(self.months[1:])
            for doubt in (doubts_in(unmarked.worst, self.months) if self.months else ())
            if doubt.topic is Topic.ABSENT_LINE
        ]

    @cached_property
    def gaps(self) -> list[Gap]:
        """Other than the one after the whole log stops."""
        found, stop = gaps_in(self.plan, self.months), self.stops_on
        return [
            gap for gap in found if not (stop and (gap.month, gap.days[0] - 1) == (Month.of(stop), stop.day))
        ]

    @cached_property
    def stops_on(self) -> date | None:
        """The last day of a log, where by its own pace another row was due before the month's end."""
        days = sorted(set[date]().union(*self.plan.days.values()))
        if not (days and self.months) or Month.of(last := days[-1]) != self.months[-1]:
            return None
        is_monthly = len({Month.of(day) for day in days}) == len(days) and (len(days) > 1 or last.day == 1)
        pace = median([(later - earlier).days for earlier, later in pairwise(days)] or [1])
        left = (self.months[-1].last_day - last).days
        return last if not is_monthly and left >= max(pace, LONG_WEEKEND_DAYS) else None

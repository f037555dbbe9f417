"""The open doubts, as alerts speak of them."""

from dataclasses import dataclass

from common.months import has_ended
from compliance.core.calendar import is_on_record, last_ended_month, present_month
from compliance.core.doubts import Doubt, Topic
from compliance.core.plant import Plant
from compliance.core.status import Standing

MOST_LISTED = 8


@dataclass(frozen=True)
class Unanswered:
    standing: Standing

    @property
    def doubts(self) -> list[Doubt]:
        """That the running month has not ended is nothing to answer, nor are its days and hours until it has."""
        return [x for x in self.standing.asked if x.topic is not Topic.OPERATION or has_ended(min(x.months))]

    @property
    def withholds(self) -> bool:
        return any(doubt.question in self.standing.doubts for doubt in self.doubts)

    @property
    def text(self) -> str:
        weighty_first = sorted(self.doubts, key=lambda doubt: doubt.question not in self.standing.doubts)
        lines = [
            caveat(self.standing),
            *(f"- {doubt.question}" for doubt in weighty_first[:MOST_LISTED]),
        ]
        more = len(weighty_first) - MOST_LISTED
        return "\n".join(filter(None, [*lines, f"- And {more} more." if more > 0 else ""]))


def unanswered(plant: Plant) -> Unanswered | None:
    """Of the present month, unless only the last one ended or entered is withheld: its report may be due."""
    months = dict.fromkeys([present_month(plant), last_ended_month(), plant.last_month_with_usage])
    found = [Unanswered(Standing(plant, month)) for month in months if is_on_record(plant, month)]
    return next((each for each in found if each.withholds), found[0] if found and found[0].doubts else None)


def caveat(standing: Standing) -> str:
    """For after a figure: why the truth may be higher."""
    return " ".join(filter(None, [*standing.gaps, standing.doubt_summary]))

"""How each doubt is answered: on the spot, or on the page that holds the record."""

from dataclasses import dataclass

from django.http import QueryDict

from accounts.models import Role
from compliance.answers import history, limits, materials, months, operation, points, rules
from compliance.answers.way import Asking, Way
from compliance.core.doubts import Doubt, Topic
from compliance.core.plant import Plant
from installations.models import Installation

WAYS: dict[Topic, tuple[type[Way], ...]] = {
    Topic.UNFINISHED: (months.Complete,),
    Topic.RUNNING: (),
    Topic.ABSENT_LINE: (months.Used, months.NoneUsed),
    Topic.UNIT: (months.FormerUnit, months.UnitIsRight),
    Topic.EARLIER_MONTHS: (history.NewPlant, history.NoneThen),
    Topic.OPENING_POINTS: (history.OpeningCounts, history.OpeningElsewhere),
    Topic.OPENING_VOC: (history.OpeningVoc,),
    Topic.INGREDIENT: (materials.Holds, materials.AllOfIt, materials.NoHap),
    Topic.STYRENE: (materials.Percents, materials.Confirm),
    Topic.FRACTIONS: (materials.Percents, materials.Confirm),
    Topic.CERTIFIED: (materials.Certified, materials.Confirm),
    Topic.FUTURE_SDS: (materials.FirstUsed, materials.Confirm),
    Topic.VOC_RANGES: (materials.VocContent, materials.Confirm),
    Topic.LOW_VOC: (materials.VocContent, materials.Confirm),
    Topic.DENSITY: (materials.Density, materials.Confirm),
    Topic.KIND: (materials.Gelcoat, materials.Confirm),
    Topic.MIX_DENSITY: (materials.MixDensity,),
    Topic.VOC_CONTENT: (materials.VocContent,),
    Topic.CONTROL: (points.Control, points.FullControl),
    Topic.OUTSIDE_LIMITS: (points.UnderLimits, points.OutsideLimits),
    Topic.CLASS: (limits.Classed,),
    Topic.NO_DENSITY: (limits.FirstDensity,),
    Topic.OPERATION: (operation.Ran,),
    Topic.UNDATED: (),
    Topic.EARLIER_AMOUNT: (history.NewPlant, limits.EarlierAmounts, limits.KeptThen),
    Topic.NOT_RATED: (rules.OutsideRule,),
    Topic.NEW_PLANT: (rules.ExistingPlant, rules.NewerPlant),
}
ANSWER = "answer"  # the field that names the way taken


@dataclass(frozen=True)
class Question:
    doubt: Doubt
    ways: list[Way]  # that this person may take
    waits_for: str  # the role needed for the others
    links: list[tuple[str, str]]  # words and address

    @property
    def is_refused(self) -> bool:
        return any(way.is_bound for way in self.ways)


def questions_for(
    installation: Installation, plant: Plant, doubts: list[Doubt], role: Role, sent: QueryDict | None = None
) -> list[Question]:
    """The weightiest first. The way that was `sent` is bound to it."""
    questions = []
    for doubt in sorted(
        doubts, key=lambda x: (x.topic is Topic.RUNNING, not x.is_unbounded, -(x.worst_case_lb or 0))
    ):
        asking = Asking(installation, plant, doubt, doubts)
        made = (
            way(asking, sent if sent and sent.get(ANSWER) == way.name_in(doubt) else None)
            for way in WAYS[doubt.topic]
        )
        offered = [way for way in made if way.is_offered]
        allowed = [way for way in offered if role.covers(way.role)]
        waits_for = offered[0].role.value if offered and not allowed else ""
        # Whoever may correct the record is led to it, though the button waits for someone else.
        links = _links(asking) if role.covers(Role.DATA_ENTRY) or not waits_for else []
        questions.append(Question(doubt, allowed, waits_for, links))
    return questions


def _links(asking: Asking) -> list[tuple[str, str]]:
    doubt, url, records = asking.doubt, asking.installation.url, asking.plant.records

    def material() -> tuple[str, str]:
        return "Open the material", url("material", records.materials[doubt.about[0]].pk)

    match doubt.topic:
        case Topic.UNFINISHED | Topic.ABSENT_LINE | Topic.UNIT:
            return [(f"Open {doubt.months[0].name}", url("month", doubt.months[0]))]
        case Topic.UNDATED:
            return [(f"Open the daily log of {doubt.months[0].name}", url("daily-log", doubt.months[0]))]
        case Topic.EARLIER_MONTHS:
            return [("Enter opening totals", url("opening-totals"))]
        case Topic.NOT_RATED:
            month = f"Open {doubt.months[0].name}", url("month", doubt.months[0])
            if rules.is_about_thinner(asking):
                return [("Add a blend", url("new-blend")), material(), month]
            return [material(), month, ("Open the limits", url("limits"))]
        case Topic.INGREDIENT | Topic.STYRENE | Topic.CERTIFIED | Topic.MIX_DENSITY | Topic.NO_DENSITY:
            return [material()]
    return []

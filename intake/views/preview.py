"""What the preview shows, for the choices made on it so far."""

from dataclasses import dataclass

from common.months import Month
from inspection.services.amending import caused_by_changes
from installations.models import Installation
from intake.core.changes import ADDED, CHANGED, KEPT, NEW, REMOVED
from intake.core.completeness import NO, YES, Completeness
from intake.core.effect import Effect, effects, questions_about
from intake.core.meeting import ADD, DAYS, REPLACE
from intake.core.plan import Offer

MOST_SHOWN = 200  # of faults, questions, and lines of one outcome
_WORDS = {
    ADD: (
        "Add to them",
        "The file is further usage. Rows that an import listed here has brought in count once.",
        "If added",
    ),
    REPLACE: ("Replace them", "The file has the whole month for these lines.", "If replaced"),
    DAYS: (
        "Replace only its days",
        "The file corrects the days it covers. Other days stay.",
        "If its days are replaced",
    ),
}


@dataclass(frozen=True)
class Option:
    way: str
    label: str
    help: str
    heading: str
    effects: list[Effect]

    @property
    def over(self) -> list[Month]:
        return sorted(each.after.month for each in self.effects if each.after.broken)


def preview_context(
    installation: Installation, offer: Offer, way: str, complete: str, signed: set[Month]
) -> dict[str, object]:
    plan = offer.plan(way)
    asking = Completeness(plan, signed)
    complete = complete if complete in asking.answers else ""
    # Until someone says that the months are complete, no status may rest on it.
    options = [
        Option(each, *_WORDS[each], effects(Completeness(offer.plan(each), signed).answered(complete or NO)))
        for each in offer.plans
    ]
    shown = next(option for option in options if offer.plan(option.way) is plan)
    # The question of completeness lists the absent lines itself.
    asked, differing = questions_about(asking.answered(YES)), offer.differing
    in_choice = {changes[0].key for changes in differing}
    lines = {
        outcome: [each for each in plan.changes if each.outcome == outcome and each.key not in in_choice]
        for outcome in (CHANGED, ADDED, REMOVED, NEW, KEPT)
    }
    return {
        "offer": offer,
        "plan": plan,
        "options": options,
        "shown": shown,
        "asking": asking,
        "complete": complete,
        "way": way or offer.proposed,
        "is_open": offer.has_choice and not (way or offer.proposed),
        "chosen_column": options.index(shown) + 1 if way or offer.proposed else 0,
        "differing": differing[::-1][:MOST_SHOWN],
        "differing_count": len(differing),
        "effects": shown.effects,
        "over": shown.over,
        "notes": plan.notes[:MOST_SHOWN],
        "questions": asked[:MOST_SHOWN],
        "question_count": len(asked),
        "lines": {
            outcome: (found[::-1][:MOST_SHOWN], len(found)) for outcome, found in lines.items() if found
        },
        "signed": [each.month for each in caused_by_changes(installation, plan.after)],
    }

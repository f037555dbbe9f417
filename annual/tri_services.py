"""The July 1 duty, and storing what a plant answers for TRI."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from annual.core.tri.outlook import outlook, years_watched
from annual.core.tri.report import has_too_few_employees
from compliance.core.duties import Owed, tri_year
from compliance.core.plant import Plant
from compliance.models import Duty
from compliance.services.permits import edit_settings
from emissions.core.answers import Asked
from emissions.services.answers import save_answer
from emissions.services.points import set_stack_percent
from installations.changes import changing
from installations.models import Installation


def add_tri_duties(plant: Plant, stored: Mapping[str, Duty], owed: list[Owed], **_: Any) -> None:
    """A duty that was raised stays while it is owed, however old its year grows."""
    if has_too_few_employees(plant):
        return
    years = {*years_watched(), *filter(None, map(tri_year, stored))}
    undone = years - {tri_year(key) for key, duty in stored.items() if duty.done_on}
    owed += [found.owed for year in sorted(undone) if (found := outlook(plant, year)) and found.is_duty]


@dataclass
class Changes:
    """Only what differs from the record. None takes an answer back."""

    settings: dict[str, Decimal | None] = field(default_factory=dict)
    stack_percents: dict[str, Decimal | None] = field(default_factory=dict)
    answers: dict[tuple[Asked, str], str | None] = field(default_factory=dict)


def save_tri_answers(installation: Installation, changes: Changes) -> None:
    with changing(installation):
        edit_settings(installation, **changes.settings)
        for point in installation.points.filter(code__in=changes.stack_percents):
            set_stack_percent(point, changes.stack_percents[point.code])
        for (asked, about), answer in changes.answers.items():
            if answer is not None:
                save_answer(installation, asked, about, answer)
            elif row := installation.answers.filter(question=asked.value, about=about).first():
                row.delete()

"""The dated checklist."""

from datetime import date

from common.faults import Problem
from common.months import long_date, today
from compliance.core.duties import USUAL_DUTIES, a_year_after, notices
from compliance.core.plant import Plant
from compliance.models import Duty
from installations.changes import assign, changing
from installations.models import Installation


def add_usual_duties(installation: Installation) -> None:
    for owed in USUAL_DUTIES:
        Duty.objects.create(installation=installation, title=owed.title, yearly=owed.yearly)


def keep_notices(installation: Installation, plant: Plant) -> None:
    """Inside `changing`. A notice that was given stays on record even if its event goes."""
    stored = {duty.key: duty for duty in installation.duties.exclude(key="")}
    for owed in notices(plant.records, installation.ssm_notice_days, installation.start_up):
        duty = stored.pop(owed.key, None) or Duty(installation=installation, key=owed.key)
        if not duty.done_on:
            assign(duty, title=owed.title, due=owed.due)
    for duty in stored.values():
        if not duty.done_on:
            duty.delete()


def save_duty(duty: Duty, **values: object) -> None:
    done_on = values.get("done_on")
    if isinstance(done_on, date) and done_on > today():
        raise Problem(f"{long_date(done_on)} is in the future.", "Give the day it was done.", "done_on")
    with changing(duty.installation):
        assign(duty, **values)
        if duty.done_on and duty.yearly:
            # The repeat passes to the next one, so that saving this one again adds no more.
            due = a_year_after(duty.due or duty.done_on)
            Duty.objects.create(installation=duty.installation, title=duty.title, due=due, yearly=True)
            assign(duty, yearly=False)


def delete_duty(duty: Duty) -> None:
    if duty.key or (duty.done_on and not duty.installation.is_demo):
        raise Problem(
            "This duty is part of the record.", "Mark it done, and say in its note why it did not apply."
        )
    with changing(duty.installation):
        duty.delete()

"""The dated checklist."""

from datetime import date

from django.dispatch import Signal

from common.faults import Problem
from common.months import Month, long_date, today
from compliance.core.duties import USUAL_DUTIES, Owed, a_year_after, notices, tri_year
from compliance.core.plant import Plant
from compliance.core.recurring import DueRule, Term, parse_due_rule
from compliance.models import Duty
from installations.changes import assign, changing
from installations.models import Installation

# Sent inside `changing`, with the `duty` whose report has just been marked as sent, for a copy to be kept.
report_sent = Signal()
# Sent with the `plant` and its `stored` duties by key. A receiver adds what else is due to the list `owed`.
finding_duties = Signal()


def add_usual_duties(installation: Installation) -> None:
    for owed in USUAL_DUTIES:
        Duty.objects.create(installation=installation, title=owed.title, yearly=owed.yearly)


def keep_notices(installation: Installation, plant: Plant) -> None:
    """Inside `changing`. A notice that was given stays on record even if its event goes."""
    stored = {duty.key: duty for duty in installation.duties.exclude(key="")}
    others: list[Owed] = []
    finding_duties.send(Duty, plant=plant, stored=stored, owed=others)
    for owed in (*notices(plant.records, installation.ssm_notice_days, installation.start_up), *others):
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
    if isinstance(done_on, date) and duty.term and done_on <= (end := duty.term.last.last_day):
        cause = f"On {long_date(done_on)} the period, {duty.term.name}, had not ended."
        raise Problem(cause, f"Send the report after {long_date(end)}.", "done_on")
    if isinstance(done_on, date) and (year := tri_year(duty.key)) and done_on.year <= year:
        cause = f"On {long_date(done_on)} the year {year} had not ended."
        raise Problem(cause, f"File its report in {year + 1}, and mark it as done then.", "done_on")
    with changing(duty.installation):
        if duty.pk and duty.term:
            duty.refresh_from_db()  # a second click must not add a second period
        was_done = bool(duty.done_on)
        assign(duty, **values)
        if duty.term:
            _keep_report(duty, duty.term, was_done)
        if duty.done_on and duty.yearly:
            # The repeat passes to the next one, so that saving this one again adds no more.
            due = a_year_after(duty.due or duty.done_on)
            Duty.objects.create(installation=duty.installation, title=duty.title, due=due, yearly=True)
            assign(duty, yearly=False)


def save_recurring_report(
    duty: Duty, title: str, length: int, due_rule: DueRule, period_from: Month | None = None, note: str = ""
) -> None:
    """With no first month, it starts at the earliest of the calendar's periods that is not overdue."""
    installation = duty.installation
    with changing(installation):
        if duty.pk:
            duty.refresh_from_db()
            if not duty.due_rule:
                raise Problem("This period's report has been sent.", "Change the next period's instead.")
        if first := duty.period_from if duty.follows_on else period_from:
            term = Term.starting(first, length)
        else:
            term = due_rule.next_owed(length, today())
            while term.last < installation.first_month:
                term = term.following
        if term.last < installation.first_month:
            cause = f"{term.name} is before the installation's first month, {installation.first_month.name}."
            raise Problem(cause, "Start with a later period.", "period_from")
        due_rule.check_fits(term)
        assign(duty, title=title, note=note, **_owed_for(term, due_rule))


def _owed_for(term: Term, rule: DueRule) -> dict[str, object]:
    return {"period_from": term.first, "period_to": term.last, "due_rule": str(rule), "due": rule.due(term)}


def _keep_report(duty: Duty, term: Term, was_done: bool) -> None:
    if not duty.done_on:
        assign(duty, copy=None)  # the file stays among the documents
        return
    if not was_done:
        report_sent.send(Duty, duty=duty)
    if duty.due_rule:
        # From the period and not from the day it was sent, so that a late report skips none.
        following = Duty(installation=duty.installation, title=duty.title, follows_on=True)
        assign(following, **_owed_for(term.following, parse_due_rule(duty.due_rule)))
        assign(duty, due_rule="")


def delete_duty(duty: Duty) -> None:
    if duty.key or (duty.done_on and not duty.installation.is_demo):
        raise Problem(
            "This duty is part of the record.", "Mark it done, and say in its note why it did not apply."
        )
    with changing(duty.installation):
        duty.delete()

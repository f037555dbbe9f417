"""When an exceedance must be reported."""

from datetime import date, timedelta

from common.faults import Problem
from common.months import Month, long_date, today
from common.words import counted


def report_due(month: Month, report_days: int) -> date:
    """So many days after the month ends: August and 10 give September 10."""
    return month.last_day + timedelta(days=report_days)


def countdown(due: date) -> str:
    days = (due - today()).days
    if days == 0:
        return "due today"
    return f"{counted(days, 'day')} left" if days > 0 else f"{counted(-days, 'day')} overdue"


def check_sent_on(month: Month, day: date) -> date:
    if not month.first_day <= day <= today():
        cause = "is in the future" if day > today() else f"is before {month.name}"
        raise Problem(
            f"{long_date(day)} {cause}.", "Give the day the report was mailed or e-mailed.", "sent_on"
        )
    return day

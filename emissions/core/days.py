"""A line's quantity by day of the month, as a daily log gave it. The text is a stored format: `6: 3079; 15: 40`."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from common.faults import Problem, quoted
from common.months import Month
from common.numbers import ZERO, grouped, parse_amount, plain
from emissions.core.records import Days, Usage


def days_of(parts: Iterable[tuple[int, Decimal]]) -> Days:
    """Each day once, in order, and none with nothing."""
    days: dict[int, Decimal] = defaultdict(Decimal)
    for day, quantity in parts:
        days[day] += quantity
    return tuple(sorted((day, quantity) for day, quantity in days.items() if quantity))


def days_text(days: Days) -> str:
    return "; ".join(f"{day}: {plain(quantity)}" for day, quantity in days)


def parse_days(text: str, month: Month) -> Days:
    parts = []
    for part in filter(str.strip, text.split(";")):
        day, _, quantity = (each.strip() for each in part.partition(":"))
        if not (day.isascii() and day.isdigit() and 1 <= int(day) <= month.last_day.day):
            raise Problem(f"{quoted(day)} is not a day of {month.name}.", 'Write it like "6: 310; 15: 280".')
        parts.append((int(day), parse_amount(quantity, f"quantity of day {day}")))
    return days_of(parts)


def undated(line: Usage) -> Decimal:
    return line.quantity - sum((quantity for _, quantity in line.days), ZERO)


def check_days(line: Usage) -> None:
    if line.days and (line.percent_of_resin is not None or undated(line) < 0):
        cause = (
            f"The days add up to {grouped(line.quantity - undated(line))}, which is more than the quantity."
        )
        raise Problem(cause, "Correct one or the other.", "by_day")

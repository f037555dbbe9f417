"""Changing some of a month's days and hours of operation, and leaving the rest as they are."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from emissions.core.records import Operation, Records

FIGURES = ("days", "hours")


def operation_in(records: Records, month: Month) -> dict[str, Operation]:
    return {each.point: each for each in records.operation if each.month == month}


def with_figures(
    records: Records, month: Month, point: str, figures: Mapping[str, Decimal | None]
) -> Operation:
    """Raises a Problem that names the figure, if the month cannot hold it."""
    stored = operation_in(records, month).get(point, Operation(month, point))
    return replace(stored, days=figures.get("days", stored.days), hours=figures.get("hours", stored.hours))

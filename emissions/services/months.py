"""Storing a month's usage lines and SSM events, and the opening totals before the first month."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from common.conflicts import Conflict, check_unchanged, digest_of
from common.faults import Problem, quoted
from common.months import Month, has_ended
from common.numbers import ZERO
from emissions import models
from emissions.core.checks import check_not_early, check_not_future
from emissions.core.days import check_days, days_text
from emissions.core.methods import Cure, method_named
from emissions.core.records import DesignRate, OpeningTotal, Operation, SsmEvent, Usage, Waste
from emissions.core.retention import check_deletable
from emissions.core.stock import stock_values
from emissions.core.usual import stays_complete
from emissions.core.weighing import as_entered, parse_line_unit
from emissions.services.completeness import mark_month, unvouch_month
from emissions.services.retention import as_limits_count
from installations.changes import assign, changing, replace_rows
from installations.models import Installation

T = TypeVar("T")


MonthChanged = Conflict


def fingerprint(installation: Installation, month: Month) -> str:
    """Of the month as stored, to notice a save made in between."""
    return digest_of(_as_stored(installation, month))


def _as_stored(installation: Installation, month: Month) -> dict[str, object]:
    lines, events = installation.usage.filter(month=month), installation.ssm.filter(date__range=_days(month))
    rows = {"lines": lines, "events": events, "operation": installation.operation.filter(month=month)}
    return {name: list(each.values_list()) for name, each in rows.items()}


def save_month(
    installation: Installation,
    month: Month,
    lines: Sequence[Usage],
    events: Sequence[SsmEvent],
    opened_at: str,
    operation: Iterable[Operation] | None = None,
) -> None:
    """With no `operation`, the days and hours on record stay."""
    check_not_early(month, installation.first_month)
    check_not_future(month)
    with changing(installation):
        stored = _as_stored(installation, month)
        check_unchanged(opened_at, stored, agreeing=stored)  # the month's page shows the other's lines itself
        was_entered = not installation.is_demo and installation.usage.filter(month=month).exists()
        if was_entered and not lines and has_ended(month):
            check_deletable(month.name, as_limits_count(installation, [month]), "Correct its lines instead.")
        writer = AmountWriter(installation)
        writer.usage(month, lines)
        writer.ssm(month, events)
        if operation is not None:
            writer.operation(month, operation)


def save_opening_totals(installation: Installation, totals: Iterable[OpeningTotal]) -> None:
    with changing(installation):
        carried = installation.opening_totals.exclude(tons=ZERO)
        had_any = carried.exists()
        AmountWriter(installation).opening_totals(totals)
        if installation.ran_before is False and (had_any or carried.exists()):
            assign(installation, ran_before=True)  # the totals show that it did


class AmountWriter:
    """Inside `changing`. Each method replaces what is stored."""

    def __init__(self, installation: Installation) -> None:
        self.installation = installation
        self._points = {row.code: row for row in installation.points.all()}
        self._materials = {row.name: row for row in installation.materials.all()}

    def usage(self, month: Month, lines: Iterable[Usage]) -> None:
        for line in (lines := list(lines)):
            check_days(line)
        wanted = [
            {
                "position": position,
                "point": _named(self._points, line.point),
                "material": _named(self._materials, line.material),
                "quantity": line.entered[0],
                "unit": line.entered[1].name,
                "method": str(line.method or ""),
                "cure": line.cure.value,
                "note": line.note,
                "by_day": days_text(line.days),
                **stock_values(line.stock),
            }
            for position, line in enumerate(lines)
        ]
        stored = list(self.installation.usage.filter(month=month).select_related("point", "material"))
        had = [_as_line(row) for row in stored]
        replace_rows(
            stored,
            wanted,
            ("point", "material"),
            lambda: models.UsageLine(installation=self.installation, month=month),
        )
        if not has_ended(month):
            mark_month(self.installation, month, False if wanted else None)
        elif not stays_complete(had, lines):
            unvouch_month(self.installation, month)

    def ssm(self, month: Month, events: Iterable[SsmEvent]) -> None:
        wanted = [
            {"point": _named(self._points, event.point)}
            | {
                name: getattr(event, name)
                for name in ("date", "chemical", "cas", "pounds", "kind", "description")
            }
            for event in events
        ]
        stored = self.installation.ssm.filter(date__range=_days(month))
        replace_rows(
            stored, wanted, ("date", "chemical"), lambda: models.SsmEvent(installation=self.installation)
        )

    def operation(self, month: Month, rows: Iterable[Operation]) -> None:
        wanted = [
            {"point": _named(self._points, x.point), "days": x.days, "hours": x.hours}
            for x in rows
            if (x.days, x.hours) != (None, None)
        ]
        stored = self.installation.operation.filter(month=month)
        replace_rows(
            stored, wanted, ("point",), lambda: models.Operation(installation=self.installation, month=month)
        )

    def shipment_values(self, shipment: Waste) -> dict[str, object]:
        return {
            "point": _named(self._points, shipment.point),
            "material": _named(self._materials, shipment.material),
            "unit": shipment.unit.name,
            **{name: getattr(shipment, name) for name in ("quantity", "percent", "manifest")},
        }

    def waste(self, month: Month, shipments: Iterable[Waste]) -> None:
        wanted = list(map(self.shipment_values, shipments))
        stored = self.installation.waste.filter(month=month)
        replace_rows(
            stored,
            wanted,
            ("point", "material"),
            lambda: models.Waste(installation=self.installation, month=month),
        )

    def opening_totals(self, totals: Iterable[OpeningTotal]) -> None:
        wanted = [
            {name: getattr(total, name) for name in ("month", "chemical", "cas", "tons")} for total in totals
        ]
        stored = self.installation.opening_totals.all()
        replace_rows(
            stored, wanted, ("month", "chemical"), lambda: models.OpeningTotal(installation=self.installation)
        )

    def design_rates(self, rates: Iterable[DesignRate]) -> None:
        wanted = [
            {
                "point": _named(self._points, rate.point),
                "kind": rate.kind.value,
                "rate": rate.rate,
                "unit": rate.unit.name,
            }
            for rate in rates
        ]
        stored = self.installation.design_rates.all()
        replace_rows(
            stored, wanted, ("point", "kind"), lambda: models.DesignRate(installation=self.installation)
        )


def _as_line(row: models.UsageLine) -> Usage:
    how = parse_line_unit(row.unit), method_named(row.method), Cure(row.cure)
    return as_entered(Usage(row.month, row.point.code, row.material.name, row.quantity, *how))


def _named(rows: dict[str, T], name: str) -> T:
    if name not in rows:
        raise Problem(f"{quoted(name)} was renamed or deleted a moment ago.", "Choose it again.")
    return rows[name]


def _days(month: Month) -> tuple[object, object]:
    return month.first_day, month.last_day

"""What an import changed, kept so that it can be taken back. Batches store it, so its shape never changes."""

from decimal import Decimal
from typing import Any

from common.faults import Fault, Refused
from common.months import Month
from common.numbers import plain
from compliance.core.plant import Plant
from emissions.core.methods import Cure, Method
from emissions.core.records import Usage
from emissions.core.stock import StockCount, stock_values
from emissions.core.weighing import as_entered, parse_line_unit
from intake.core.plan import CHANGED, Change, Key, Plan, by_key

Receipt = dict[str, Any]


def receipt_for(plan: Plan) -> Receipt:
    """Materials and points go by their keys, which outlast a new name."""
    records = plan.before.records
    lines = [
        {
            "month": str(month),
            "point": records.points[point].pk,
            "material": records.materials[material].pk,
            "before": list(map(_entry, change.before)),
            "after": list(map(_entry, change.after)),
        }
        for change in plan.altered
        for month, point, material in [change.key]
    ]
    return {"lines": lines, "first_month": [str(records.first_month), str(plan.first_month)]}


def plan_to_undo(plant: Plant, receipt: Receipt) -> Plan:
    """Refused if a line was changed since, because undoing would throw that change away."""
    records, stored = plant.records, by_key(plant.records.usage)
    codes = {point.pk: code for code, point in records.points.items()}
    names = {material.pk: name for name, material in records.materials.items()}
    changes, faults = [], []
    for line in receipt["lines"]:
        key = Month.parse(line["month"]), codes.get(line["point"], ""), names.get(line["material"], "")
        now = stored.get(key, ())
        if all(key) and list(map(_entry, now)) == line["after"]:
            changes.append(Change(key, CHANGED, now, tuple(_line(key, each) for each in line["before"])))
        elif list(map(_entry, now)) != line["before"]:
            place = f"{key[0].name}, {key[2] or 'a deleted material'} at {key[1] or 'a deleted point'}"
            remedy = "Undo the later import first, or correct the lines on the month's page."
            faults.append(Fault(place, "It was changed after this import.", remedy))
    if faults:
        raise Refused(faults)
    plan = Plan(plant, changes, records.first_month)
    was, became = map(Month.parse, receipt["first_month"])
    held = [*plan.after.ledger.months_with_usage, *(event.month for event in records.ssm)]
    return Plan(plant, changes, min([was, *held])) if records.first_month == became else plan


def _entry(line: Usage) -> list[str]:
    values = (*line.entered, line.method, line.cure, line.note, *stock_values(line.stock).values())
    return [plain(value) if isinstance(value, Decimal) else str(value or "") for value in values]


def _line(key: Key, entry: list[str]) -> Usage:
    quantity, unit, method, cure, note, opening, purchases, closing, container, size = entry
    stock = None
    if opening:
        stock = StockCount(
            Decimal(opening), Decimal(purchases), Decimal(closing), container, Decimal(size) if size else None
        )
    how = Method(method) if method else None, Cure(cure)
    return as_entered(Usage(*key, Decimal(quantity), parse_line_unit(unit), *how, note, stock=stock))

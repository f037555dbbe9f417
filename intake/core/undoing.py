"""What an import changed, kept so that it can be taken back. Batches store it, so its shape only ever grows."""

import hashlib
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Any

from common.faults import Fault, Refused, quoted
from common.months import Month
from compliance.core.plant import Plant
from emissions.core.records import Records, Usage
from intake.core.changes import CHANGED, Change
from intake.core.lines import Key, by_key, entry_of, line_of
from intake.core.plan import Plan

Receipt = dict[str, Any]


def receipt_for(plan: Plan) -> Receipt:
    """Materials and points go by their keys, which outlast a new name."""
    records = plan.before.records
    lines = [
        {
            "month": str(month),
            "point": records.points[point].pk,
            "material": records.materials[material].pk,
            "before": list(map(entry_of, change.before)),
            "after": list(map(entry_of, change.after)),
            "log": change.log.as_data,
        }
        for change in plan.altered
        for month, point, material in [change.key]
    ]
    marks = {
        str(month): {
            "before": records.complete.get(month),
            "after": plan.after.records.complete.get(month),
            "lines_before": _fingerprint(records, plan.before.ledger.usage(month)),
        }
        for month in sorted({*plan.months, *plan.marks})
    }
    return {"lines": lines, "first_month": [str(records.first_month), str(plan.first_month)], "marks": marks}


def lines_in(receipt: Receipt, records: Records) -> list[tuple[Key, dict[str, Any]]]:
    """Under today's names. That of a deleted point or material is empty."""
    codes = {point.pk: code for code, point in records.points.items()}
    names = {material.pk: name for name, material in records.materials.items()}
    return [
        ((Month.parse(line["month"]), codes.get(line["point"], ""), names.get(line["material"], "")), line)
        for line in receipt["lines"]
    ]


def plan_to_undo(plant: Plant, receipt: Receipt, signed: Collection[Month] = ()) -> Plan:
    """Refused if a line was changed since, because undoing would throw that change away."""
    records, stored = plant.records, by_key(plant.records.usage)
    changes, faults = [], []
    for key, line in lines_in(receipt, records):
        now = stored.get(key, ())
        if all(key) and list(map(entry_of, now)) == line["after"]:
            changes.append(Change(key, CHANGED, now, tuple(line_of(key, each) for each in line["before"])))
        elif list(map(entry_of, now)) != line["before"]:
            place = f"{key[0].name}, {key[2] or 'a deleted material'} at {key[1] or 'a deleted point'}"
            remedy = "Undo the later import first, or correct the lines on the month's page."
            faults.append(Fault(place, "It was changed after this import.", remedy))
    if faults:
        raise Refused(faults)
    plan = Plan(plant, changes, records.first_month)
    if faults := [*_without_method(plan), *plan.too_much_waste]:
        raise Refused(faults)
    was, became = map(Month.parse, receipt["first_month"])
    held = [*plan.after.ledger.months_with_usage, *(event.month for event in records.ssm)]
    first_month = min([was, *held]) if records.first_month == became else records.first_month
    kept = {Month.parse(month): mark for month, mark in receipt.get("marks", {}).items()}
    months = sorted({*plan.months, *kept}.difference(signed))
    marks = {month: _mark_after(plan, month, kept.get(month, {})) for month in months}
    return replace(plan, first_month=first_month, marks=marks)


def _without_method(undoing: Plan) -> Iterator[Fault]:
    for line in (line for change in undoing.changes for line in change.after):
        if line.method and not undoing.before.records.methods.get(line.method):
            yield Fault(
                f"{line.month.name}, {line.material} at {line.point}",
                f"Its method was {quoted(line.method)}, which the plant no longer has.",
                "Add that method again, or correct the line on the month's page.",
            )


def _mark_after(undoing: Plan, month: Month, kept: dict[str, Any]) -> bool | None:
    """Lines that are left count as the whole month only if someone vouched for exactly those."""
    records, left = undoing.before.records, undoing.after.ledger.usage(month)
    now = records.complete.get(month)
    before: bool | None = kept.get("before")
    is_as_before = kept.get("lines_before") == _fingerprint(records, left)
    if not left:
        return None
    if month not in undoing.months:  # the import only marked it
        return before if is_as_before and now == kept["after"] else now
    return bool(before and is_as_before and now in (True, kept["after"]))


def _fingerprint(records: Records, lines: Iterable[Usage]) -> str:
    held = [
        (records.points[line.point].pk, records.materials[line.material].pk, entry_of(line)) for line in lines
    ]
    return hashlib.sha256(repr(sorted(held)).encode()).hexdigest()[:16]

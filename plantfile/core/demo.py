"""An invented boat plant, moved in time so that its last month is the one that just ended."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from common.months import Month
from compliance.core.calendar import last_ended_month
from compliance.core.plant import Plant
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_at

FOLDER = Path(__file__).parent.parent / "demo"


def demo_plant(installation_id: str) -> Plant:
    plant = read_tables(tables_at(FOLDER)).plant
    records, shift = plant.records, last_ended_month().since(plant.last_month_with_usage)

    def moved(day: date) -> date:
        return (Month.of(day) + shift).first_day.replace(day=min(day.day, 28))

    materials = {
        name: replace(
            material,
            revisions=tuple(
                replace(sds, effective=sds.effective and moved(sds.effective)) for sds in material.revisions
            ),
        )
        for name, material in records.materials.items()
    }
    records = replace(
        records,
        first_month=records.first_month + shift,
        materials=materials,
        usage=tuple(replace(line, month=line.month + shift) for line in records.usage),
        ssm=tuple(replace(event, date=moved(event.date)) for event in records.ssm),
    )
    permit = replace(
        plant.permit,
        name="Demo Boat Works",
        installation_id=installation_id,
        permit_number="DEMO-001",
        alert_emails="",
    )
    return Plant(permit, records)

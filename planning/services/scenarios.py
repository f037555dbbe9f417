"""Saving scenarios, and reading them back against the plant as it is now."""

from dataclasses import dataclass

from common.faults import Fault, Refused, quoted, refuse, refusing_at
from common.months import Month
from emissions.core.methods import Cure
from emissions.core.records import Records
from installations.changes import assign, changing
from installations.models import Installation
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.scenario import Comparison
from planning.models import Scenario, ScenarioChange


@dataclass(frozen=True)
class Outcome:
    """A comparison, or else the faults that prevent one."""

    scenario: Scenario
    sentences: dict[int, str]  # by stored change
    comparison: Comparison | None
    faults: list[Fault]


def outcome(scenario: Scenario, forecast: Forecast) -> Outcome:
    changes, sentences, faults = [], {}, []
    for row in scenario.changes.all():
        try:
            changes.append(load_change(row, forecast.recorded.records))
            sentences[row.pk] = changes[-1].sentence
        except Refused as refusal:
            faults += refusal.faults
            sentences[row.pk] = refusal.faults[0].place
    if not sentences:
        faults.append(Fault(scenario.name, "It has no change to compare.", "Add one."))
    if not faults:
        try:
            with refusing_at(f"From {scenario.from_month.name}"):
                current = Baseline(forecast, scenario.from_month)
            return Outcome(scenario, sentences, Comparison(current, changes), [])
        except Refused as refusal:
            faults = refusal.faults
    return Outcome(scenario, sentences, None, faults)


def load_change(row: ScenarioChange, records: Records) -> Change:
    materials = {each.pk: each for each in records.materials.values()}
    material, replacement = materials.get(row.material_id or 0), materials.get(row.replacement_id or 0)
    point = next((each for each in records.points.values() if each.pk == row.point_id), None)
    sds = (
        next((each for each in replacement.revisions if each.pk == row.sds_id), None) if replacement else None
    )
    found = {"material": material, "point": point, "replacement": replacement, "sds": sds}
    for link, linked in found.items():
        if link in row.named and not linked:
            cause = f"{quoted(row.named[link])} has been deleted."
            raise refuse(
                f"The change that names {row.named[link]}", cause, "Remove this change, or add another."
            )
    if (method := records.methods.get(row.method)) is None:
        cause = f"The method {quoted(row.method)} has been deleted or renamed."
        raise refuse(f"The change that names {row.method}", cause, "Remove this change, or add another.")
    return Change(
        What(row.what),
        material.name if material else "",
        point.code if point else "",
        row.amount,
        method,
        Cure(row.cure),
        replacement.name if replacement else "",
        sds,
    )


def add_scenario(
    installation: Installation, name: str, start: Month, change: Change, records: Records
) -> Scenario:
    with changing(installation):
        scenario = Scenario.objects.create(installation=installation, name=name, from_month=start)
        add_change(scenario, change, records)
    return scenario


def edit_scenario(scenario: Scenario, name: str, start: Month) -> None:
    with changing(scenario.installation):
        assign(scenario, name=name, from_month=start)


def add_change(scenario: Scenario, change: Change, records: Records) -> None:
    named = {
        "material": change.material,
        "point": change.point,
        "replacement": change.replacement,
        "sds": change.sds.label if change.sds else "",
    }
    with changing(scenario.installation):
        ScenarioChange.objects.create(
            scenario=scenario,
            what=change.what.value,
            material_id=records.materials[change.material].pk if change.material else None,
            point_id=records.points[change.point].pk if change.point else None,
            replacement_id=records.materials[change.replacement].pk if change.replacement else None,
            sds_id=change.sds.pk if change.sds else None,
            named={link: name for link, name in named.items() if name},
            amount=change.amount,
            method=change.method.value,
            cure=change.cure.value,
        )


def remove_change(row: ScenarioChange) -> None:
    with changing(row.scenario.installation):
        row.delete()


def delete_scenario(scenario: Scenario) -> None:
    with changing(scenario.installation):
        scenario.delete()

"""Storing a plant file: all of it or none."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from django.db import models, transaction

from common.months import has_ended
from common.words import counted, name_key
from common.zones import in_zone
from compliance.core.plant import Plant
from compliance.core.thresholds import MISSOURI
from compliance.models import DustSource, Limit
from compliance.services.loading import load_limits
from compliance.services.permits import forget_outside_points, write_limit, write_permit
from compliance.services.potential_inputs import save_dust_activity, save_dust_source, write_thresholds
from compliance.services.rule_duties import add_reports_of_new_subparts
from emissions.models import EmissionPoint
from emissions.services.answers import save_answer
from emissions.services.completeness import mark_month
from emissions.services.months import AmountWriter
from emissions.services.own_factors import write_own_methods
from emissions.services.points import write_point
from installations.changes import assign, changing, replace_rows
from installations.models import Installation
from materials.models import Chemical, Material, Revision
from materials.services.loading import load_hap_list
from materials.services.materials import write_blend, write_revision
from periodic.services.checks import store_logbook
from plantfile.core.merge import differences, grouped_by_month, kept_revisions, merged
from plantfile.core.vouching import outdated_notes
from plantfile.services.sent_keys import load_plant_with_keys, store_keys

M = TypeVar("M", bound=models.Model)


@dataclass(frozen=True)
class Outcome:
    installation: Installation
    changes: list[str]  # empty if the file held nothing new
    notes: list[str] = field(default_factory=list)


class WouldChange(Exception):
    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome


@transaction.atomic
def import_plant(file: Plant, may_change: bool = True) -> Outcome:
    """The installation is found by its ID. Without `may_change`, altering a stored one raises WouldChange."""
    installation = Installation.objects.select_for_update().filter(code=file.permit.installation_id).first()
    records = file.records
    if installation is None:
        installation = write_permit(Installation(), file.permit, records.first_month, records.basis)
        _store(installation, file)
        months = counted(len(file.ledger.months_with_usage), "month")
        held = (
            f"{counted(len(records.materials), 'material')} and {counted(len(records.usage), 'usage line')}"
        )
        return Outcome(installation, [f"Added, with {held} in {months}."])
    stored = load_plant_with_keys(installation)
    plant = merged(stored, file)
    with in_zone(plant.permit.time_zone):
        outcome = Outcome(
            installation,
            differences(stored, plant),
            [*kept_revisions(stored, file), *outdated_notes(stored.records, records)],
        )
    if outcome.changes and not may_change:
        raise WouldChange(outcome)
    if outcome.changes:
        _store(installation, plant)
    return outcome


def _store(installation: Installation, plant: Plant) -> None:
    records = plant.records
    with changing(installation):
        write_permit(installation, plant.permit, records.first_month, records.basis)
        assign(installation, ran_before=records.ran_before, waste_credit=records.waste_credit)
        write_own_methods(installation, records.own_methods)
        points = _keyed(installation.points.all())
        for code, point in records.points.items():
            write_point(points.get(name_key(code)) or EmissionPoint(installation=installation), point)
        _store_materials(installation, plant)
        _store_limits(installation, plant)
        writer = AmountWriter(installation)
        for month, lines in grouped_by_month(records.usage).items():
            writer.usage(month, lines)
            if has_ended(month):
                mark_month(installation, month, records.complete.get(month))
        for month, events in grouped_by_month(records.ssm).items():
            writer.ssm(month, events)
        for month, rows in grouped_by_month(records.operation).items():
            writer.operation(month, rows)
        for month, shipments in grouped_by_month(records.waste).items():
            writer.waste(month, shipments)
        writer.opening_totals(records.opening_totals)
        writer.design_rates(records.design_rates)
        for (asked, about), answer in records.answers.items():
            save_answer(installation, asked, about, answer)
        _store_potential_inputs(installation, plant)
        store_logbook(installation, plant.logbook)
        if plant.sent_keys:
            store_keys(installation, plant.sent_keys)
        for month in sorted({*plant.found_on, *plant.sent_on}):
            row, _ = installation.cases.get_or_create(month=month)
            assign(row, found_on=plant.found_on.get(month), sent_on=plant.sent_on.get(month))


def _store_materials(installation: Installation, plant: Plant) -> None:
    wanted = [
        {"name": own.chemical, "cas": own.cas, "counts_as": own.counts_as} for own in plant.own_chemicals
    ]
    replace_rows(installation.chemicals.all(), wanted, ("name",), lambda: Chemical(installation=installation))
    stored = _keyed(installation.materials.all())
    for name, material in sorted(plant.records.materials.items(), key=lambda item: bool(item[1].blend)):
        row = stored.get(name_key(name)) or Material(installation=installation)
        if material.blend:
            write_blend(row, name, material.blend, material.retired)
            continue
        assign(
            row,
            name=name,
            kind=material.kind.value,
            material_class=material.material_class,
            filler_percent=material.filler_percent,
            retired=material.retired,
        )
        revisions = {each.effective: each for each in row.revisions.all()}
        for revision in material.revisions:
            write_revision(revisions.get(revision.effective) or Revision(material=row), revision)


def _store_limits(installation: Installation, plant: Plant) -> None:
    rows = installation.limits.in_bulk()
    were = load_limits(installation, load_hap_list(installation))
    stored = {each.key: rows[each.pk] for each in were}
    for limit in plant.permit.limits:
        write_limit(stored.pop(limit.key) if limit.key in stored else Limit(installation=installation), limit)
    if were:
        forget_outside_points(installation, were, plant.permit.limits)
    for row in stored.values():
        row.delete()
    add_reports_of_new_subparts(installation, were, plant.permit.limits)


def _store_potential_inputs(installation: Installation, plant: Plant) -> None:
    stored = _keyed(installation.dust_sources.all())
    for source in plant.dust_sources:
        save_dust_source(
            row := stored.get(name_key(source.name)) or DustSource(installation=installation), source
        )
        for year, amount in source.activity.items():
            save_dust_activity(installation, year, {row.pk: amount})
    if plant.thresholds != MISSOURI:
        write_thresholds(installation, plant.thresholds)


def _keyed(rows: Iterable[M]) -> dict[str, M]:
    return {name_key(str(row)): row for row in rows}

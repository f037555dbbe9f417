"""A plant file as a Plant, or a refusal with every fault in it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from common.faults import Refused
from common.months import Month
from common.zones import in_zone
from compliance.core.plant import Plant
from emissions.core.methods import methods_with
from emissions.core.records import Elsewhere, Records
from emissions.core.substances import ingredient_names
from emissions.core.waste import waste_problems
from materials.core.own_chemicals import extended_list
from plantfile.core.logbook import read_logbook
from plantfile.core.names import Names
from plantfile.core.read_amounts import AmountReader
from plantfile.core.read_answers import read_answers, read_months, read_ran_before
from plantfile.core.read_limits import read_limits
from plantfile.core.read_materials import read_chemicals, read_materials
from plantfile.core.read_permit import read_exceedances, read_installation
from plantfile.core.read_points import read_factors, read_points
from plantfile.core.read_potential import read_dust_sources, read_thresholds
from plantfile.core.read_rules import read_rules, read_waste_credit, with_rules
from plantfile.core.sources import Tables, tables_at, usage_file


@dataclass(frozen=True)
class Reading:
    plant: Plant
    warnings: list[str]  # parts of the file that were passed over


def read_plant(path: Path, usage: Path | None = None) -> Reading:
    return read_tables(tables_at(path, usage), has_own_usage=usage is None)


def read_tables(tables: Tables, has_own_usage: bool = True) -> Reading:
    chemicals = read_chemicals(tables)
    hap_list = extended_list(chemicals)
    materials = read_materials(tables, hap_list)
    own_methods = read_factors(tables, hap_list, ingredient_names(materials.sound.values()))
    methods = methods_with(own_methods)
    points = read_points(tables, methods)
    permit, first_month, basis = read_installation(
        tables, read_limits(tables, hap_list, points, materials, methods)
    )
    rules = read_rules(tables, hap_list)
    permit = with_rules(permit, rules) if permit else None
    with in_zone(permit.time_zone if permit else ""):
        reader = AmountReader(tables, first_month, points, materials, hap_list, methods=methods)
        amounts = (
            reader.usage(),
            tuple(reader.ssm()),
            tuple(reader.opening_totals()),
            tuple(reader.design_rates()),
        )
        ran_before, answers = read_ran_before(tables), read_answers(tables, points, materials)
        said = read_months(tables, {line.month for line in amounts[0]})
        complete = reader.unfinished | (said if has_own_usage else _unfinished(said))
        sent_keys = tuple(reader.sent_keys())
        operation, waste = tuple(reader.operation()), reader.waste(amounts[0])
        waste_credit = read_waste_credit(tables, rules)
        found_on, sent_on = read_exceedances(tables)
        dust_sources, thresholds = read_dust_sources(tables), read_thresholds(tables, hap_list)
        logbook = read_logbook(tables)
    if tables.findings.faults or not (permit and first_month):
        raise Refused(tables.findings.faults)
    if waste and not waste_credit:
        tables.findings.warnings.append(
            "waste: none is subtracted. If the permit allows it, put yes under the installation's waste_credit."
        )
    records = Records(
        first_month,
        points.sound,
        materials.sound,
        *amounts,
        basis,
        Elsewhere(),
        ran_before,
        complete,
        answers,
        own_methods=own_methods,
        operation=operation,
        waste=waste,
        waste_credit=waste_credit,
    )
    return Reading(
        Plant(
            permit,
            records,
            chemicals,
            found_on,
            sent_on,
            dust_sources,
            thresholds,
            sent_keys,
            lambda: logbook,
        ),
        tables.findings.warnings,
    )


def with_usage_from(plant: Plant, usage: Path) -> Reading:
    """A plant that was already read or stored, with the usage of another file in place of its own."""
    tables, records = Tables(usage=usage_file(usage)), plant.records
    points = Names("emission point", "emission_points", records.points)
    materials = Names("material", "materials", records.materials)
    with in_zone(plant.permit.time_zone):
        reader = AmountReader(
            tables, records.first_month, points, materials, plant.hap_list, methods=records.methods
        )
        lines = reader.usage()
    for waste, problem in (
        () if tables.findings.faults else waste_problems(records.waste, lines, records.materials)
    ):
        tables.findings.faults.append(problem.at(f"{usage.name}, {waste.month.name}"))
    if tables.findings.faults:
        raise Refused(tables.findings.faults)
    if any(line.method for line in records.usage) and not any(line.method for line in lines):
        tables.findings.warnings.append(
            f"{usage.name} names no method, so each line takes its point's. Some of the plant's own lines do not."
        )
    records = replace(records, usage=lines, complete=reader.unfinished | _unfinished(records.complete))
    return Reading(replace(plant, records=records), tables.findings.warnings)


def _unfinished(marks: Mapping[Month, bool]) -> dict[Month, bool]:
    """Whoever called a month complete did not vouch for another file's lines."""
    return {month: False for month, complete in marks.items() if not complete}

"""Rule sets as files, and by name in a plant file. Every shipped file is run against its own example."""

import tomllib
from decimal import Decimal as D

import pytest

from common.faults import Refused
from common.months import Month
from compliance.core.condition import gauge_for
from compliance.core.limits import USUAL_TONS
from compliance.core.rule_sets import SHIPPED, read_rule_set, rule_files, rule_sets
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from emissions.core.methods import Method
from materials.core.classes import CLASSES
from materials.core.own_chemicals import extended_list
from materials.core.sds import Material
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.permits.plants import files
from tests.plants import read, store

HAPS = extended_list(())
OWN = """
name = "Ohio"
title = "A state's rule"
description = "For a test."
reference = "Rule 1"
confirmed = true

[[limits]]
citation = "1(a)"
measure = "usage"
materials = "gelcoat"
comparison = "at most"
amount = 20.1
unit = "gal"
period = "month"
from_month = "2026-03"
"""


def under(rules, *limits, waste_credit="", first_month="2026-01"):
    header = "name,id,permit_number,first_month,ran_before,rules,waste_credit"
    return files(*limits, installation=f'{header}\nTubs,S-1,P-1,{first_month},no,"{rules}",{waste_credit}')


def check_example(path):
    rules = read_rule_set(path, HAPS)
    tables = tomllib.loads(path.read_text(encoding="utf-8"), parse_float=D)["example"]
    month, expected = Month.parse(tables.pop("month")), tables.pop("expected")
    first = min(row[:7] for row in tables["usage"].splitlines()[1:])
    standing = Standing(read(under(rules.name, first_month=first) | tables).plant, month)
    found = {x.limit.name: [round(x.check.value, 2), x.status] for x in standing.conditions}
    assert expected and found == expected


@pytest.mark.parametrize("path", rule_files(SHIPPED), ids=lambda path: path.stem)
def test_each_rule_set_gives_the_values_of_its_example(path):
    check_example(path)


def test_the_manuals_new_rule_needs_no_code(tmp_path, monkeypatch):
    manual = (SHIPPED.parents[1] / "docs" / "permits.md").read_text(encoding="utf-8")
    (path := tmp_path / "new.toml").write_text(manual.split("```toml")[1].split("```")[0], encoding="utf-8")
    monkeypatch.setattr("compliance.core.rule_sets.SHIPPED", tmp_path)
    check_example(path)


def test_the_shipped_files_are_sound_and_a_new_plant_starts_with_the_first():
    found = rule_sets(HAPS)
    assert not found.faults and len(found.sound) >= 5
    assert {x.pollutant: x.amount for x in found.named("10/25 tons").limits} == USUAL_TONS


@pytest.mark.parametrize("name", ["State boat caps", "State boat averages"])
def test_each_class_by_each_open_molding_method_falls_under_one_cap(name):
    limits = rule_sets(HAPS).named(name).limits
    methods = [x for x in Method if "casting" not in x and x is not Method.MASS_BALANCE]
    for kind, classes in CLASSES.items():
        for its, method in ((x, method) for x in classes for method in methods if method.fits(kind)):
            material = Material("Any", kind, (), material_class=its)
            caps = [x.amount for x in limits if gauge_for(x, limits).lines.takes(material, method)]
            is_sprayed = method in ("atomized", "controlled spray")
            resin = (30 if is_sprayed else 39) if its == "tooling" else (28 if is_sprayed else 35)
            assert caps == [resin if kind == "resin" else {"clear": 48, "tooling": 40}.get(its, 33)]


def test_a_resin_whose_sds_gives_only_its_emitted_voc_does_not_pass_a_boat_cap():
    tables = under("State boat caps")
    header, resin, *others = tables["materials"].splitlines()
    tables["materials"] = "\n".join([f"{header},voc_percent", f"{resin},8", *others])
    by_hand = Standing(read(tables).plant, Month(2026, 5)).conditions[1]
    assert (by_hand.worst, by_hand.status) == (40, "incomplete")  # its styrene


def test_a_plants_own_file_is_read_exactly(tmp_path):
    (tmp_path / "ohio.toml").write_text(OWN)
    (limit,) = rule_sets(HAPS, tmp_path).named("ohio").limits
    assert (limit.amount, limit.from_month, limit.citation) == (D("20.1"), Month(2026, 3), "1(a)")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('= "Ohio"', "= Ohio", "ohio.toml: The file is not TOML: Invalid value (at line 2"),
        ('"Ohio"', '"Texas 106.392"', "ohio.toml, name: Another rule set has the name"),
        ('reference = "Rule 1"', "", "ohio.toml, reference: It is missing."),
        ("true", '"yes"', "ohio.toml, confirmed: It is of the wrong kind. Write true or false."),
        ("true", "true\nwaste_credt = true", 'Did you mean "waste_credit"?'),
        ("true", "true\nnotes = [1]", "ohio.toml, notes: An entry is of the wrong kind."),
        ("[[limits]]", "[limits]", "ohio.toml, limits: It is of the wrong kind."),
        ("period", "perod", 'limits, row 1, column perod: "perod" is unknown here. Did you mean "period"?'),
        ('citation = "1(a)"', "", "column citation: The limit has no citation."),
        ('"gal"', '"%"', 'column unit: The unit "%" does not fit the measure usage.'),
        ('"gelcoat"', '["gelcoat"]', "column materials: It is neither text nor a number."),
        ('"gelcoat"', '"gelcoat"\npollutant = "Stirene"', 'Did you mean "Styrene"?'),
        ("20.1", "nan", "column amount"),
        ("A state's", "\udce9", "The file is not UTF-8 text."),
    ],
)
def test_a_bad_file_is_named_and_costs_only_itself(tmp_path, old, new, said):
    (tmp_path / "ohio.toml").write_text(OWN.replace(old, new), encoding="utf-8", errors="surrogateescape")
    found = rule_sets(HAPS, tmp_path)
    assert said in " ".join(map(str, found.faults))
    assert found.sound == rule_sets(HAPS).sound


def test_a_row_of_the_limits_table_outranks_the_rule():
    plant = read(under("texas 106.392; 10/25 tons;", "usage,,60,ton,calendar year,gelcoat;resin")).plant
    assert [limit.amount for limit in plant.permit.limits] == [60, 5, 10, 25]
    assert plant.records.waste_credit
    assert not read(under("Texas 106.392", waste_credit="no")).plant.records.waste_credit


@pytest.mark.parametrize(
    ("rules", "said"),
    [
        ("Texas", '"Texas" is an unknown rule set. Use 10/25 tons, State boat caps, '),
        ("Texas 106.392; Texas 106.392 no spraying", 'differ on "Resin and gelcoat"'),
    ],
)
def test_refused_rules(rules, said):
    with pytest.raises(Refused) as refusal:
        read(under(rules))
    assert str(refusal.value).startswith("installation") and "column rules" in str(refusal.value)
    assert said in str(refusal.value)


def test_an_unconfirmed_figure_says_so_wherever_it_is_cited():
    reading = read(under("Texas 106.392 no spraying"))
    assert ["not confirmed" in limit.citation for limit in reading.plant.permit.limits] == [True, False]
    assert "Not every figure" in reading.warnings[0]


def test_rules_are_stored_once_and_exported_as_limits(db):
    installation = store(under(""))
    file = read(under("Texas 106.392; State boat caps")).plant
    assert import_plant(file, may_change=True).changes
    assert not import_plant(file).changes
    stored = load_plant(installation)
    assert stored.permit.limits == file.permit.limits and stored.records.waste_credit
    tables = tables_in([("plant.xlsx", plant_workbook(stored))])
    assert read_tables(tables).plant.permit.limits == file.permit.limits
    assert not tables.installation.text("rules")

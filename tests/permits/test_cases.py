"""Four plants whose values come from a separate calculation in exact fractions."""

import json

import pytest

from compliance.core.status import Standing
from compliance.reports.as_json import report_json
from compliance.services.loading import load_plant
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.permits.plants import EXPECTED, NOVEMBER, case_files, case_plant
from tests.plants import store


def exported(plant):
    return read_tables(tables_in([("plant.xlsx", plant_workbook(plant))])).plant


@pytest.mark.django_db
@pytest.mark.parametrize("name", EXPECTED)
def test_a_plant_has_its_values_from_a_file_the_database_and_an_export(name):
    stored = load_plant(store(case_files(name)))
    for plant in (case_plant(name), stored, exported(stored)):
        report = json.loads(report_json(Standing(plant, NOVEMBER)))
        found = [{key: each[key] for key in ("name", "value", "status")} for each in report["conditions"]]
        assert found == [
            x | {"value": pytest.approx(x["value"], rel=1e-9)} for x in EXPECTED[name]["conditions"]
        ]
        assert (report["status"], report["doubts"]) == (EXPECTED[name]["status"], [])
    assert import_plant(exported(stored)).changes == import_plant(case_plant(name)).changes == []


def test_limits_lists_only_those_in_tons_over_12_months():
    report = json.loads(report_json(Standing(case_plant("closed-molding"), NOVEMBER)))
    assert [(x["hap"], x["limit_tons"]) for x in report["limits"]] == [("Styrene", 10)]

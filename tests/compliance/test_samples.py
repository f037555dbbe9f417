"""The sample plants against results from a separate calculation."""

import json
from dataclasses import replace

import pytest

from common.months import Month
from compliance.core.status import Standing
from compliance.reports.as_json import report_json
from plantfile.core.read import read_plant
from tests.plants import BOAT_PLANT_FOLDER, DATA


def expected(name):
    return json.loads((DATA / f"{name}.json").read_text())


def flat(report):
    """Each figure under a key that does not depend on names or order."""
    figures = {("combined", key): value for key, value in report["combined"].items()}
    figures |= {(hap["cas"], key): hap[key] for hap in report["haps"] for key in ("month_lb", "rolling_tons")}
    for line in report.get("lines", []):
        place = (line["emission_point"], line["material"], line["method"])
        figures |= {place: line["throughput_lb"]} | {
            (*place, hap["cas"]): hap["emitted_lb"] for hap in line["haps"]
        }
    return figures


def assert_matches(report, wanted):
    for key in ("month", "window", "status", "missing_months", "report_due"):
        assert report[key] == wanted[key]
    assert flat({key: report[key] for key in wanted}) == pytest.approx(flat(wanted), rel=1e-9)


def report(folder, month):
    plant = read_plant(folder).plant
    new = replace(plant, records=replace(plant.records, ran_before=False))  # as the samples' results assume
    return json.loads(report_json(Standing(new, Month.parse(month))))


@pytest.mark.parametrize(
    "wanted", [*expected("boat-plant.months"), expected("boat-plant.report")], ids=lambda each: each["month"]
)
def test_the_boat_plant(wanted):
    assert_matches(report(BOAT_PLANT_FOLDER, wanted["month"]), wanted)


def test_the_example_shop_of_uef_1999(tmp_path):
    assert_matches(report(DATA / "uef-table-4", "2025-12"), expected("uef-table-4.report"))
    for path in (DATA / "uef-table-4").iterdir():
        (tmp_path / path.name).write_text(path.read_text().replace(",table", ",equation"))
    assert report(tmp_path, "2025-12")["combined"]["month_lb"] == 76444.0188


def test_the_reference_samples_themselves(shared):
    samples = shared / "samples"
    months = json.loads((samples / "expected" / "boat-plant.months.json").read_text())
    assert len(months) == 29
    for wanted in months:
        assert_matches(report(samples / "boat-plant", wanted["month"]), wanted)

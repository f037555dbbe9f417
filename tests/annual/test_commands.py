import json

import openpyxl
import pytest

from tests.plants import BOAT_PLANT_FOLDER, DATA, tables, write


def test_the_county_form_of_a_plant_file_stores_nothing(hapledger, data_folder):
    done = hapledger(
        "annual", DATA / "county-examples", "--year", "2025", "--form", "maricopa", "--format", "json"
    )
    found, expected = (
        json.loads(done.stdout),
        json.loads((DATA / "county-examples.maricopa.json").read_text()),
    )
    assert [{key: line[key] for key in expected["lines"][0]} for line in found["lines"]] == expected["lines"]
    assert (found["total_lb"], done.returncode, done.stderr) == (3929, 0, "")
    assert not data_folder.exists()


def test_a_stored_installation(hapledger, tmp_path):
    hapledger("import", BOAT_PLANT_FOLDER)
    found = json.loads(hapledger("potential", "--installation", "000-0001", "--format", "json").stdout)
    gelcoat = 3.5 * 10.6 * (0.4506 * 0.33 - 0.0505)
    resin = 15.5 * 1.08 * 3.785411784 / 0.45359237 * (0.157 * 0.445 - 0.0165) * (1 - 0.45 * 0.35)
    tons = pytest.approx((gelcoat + resin + 0.13 * 7.5 * 0.95) * 4.38)
    assert found["haps"][0] == {"name": "Styrene", "cas": "100-42-5", "tons": tons}
    hapledger("annual", "--installation", "000-0001", "--year", "2025", "--output", "year.xlsx")
    assert openpyxl.load_workbook(tmp_path / "year.xlsx").sheetnames == ["Inventory 2025"]


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["potential"], "The design rate of adhesive at EP-2"),
        (["annual", "--year", "1999"], "--year: There are no records of 1999"),
        (["annual", "--year", "2026", "--format", "xlsx"], "Add --output"),
    ],
)
def test_bad_input(hapledger, tmp_path, words, said):
    done = hapledger(*words, write(tmp_path / "plant", tables(design_rates="EP-2,adhesive,1,gal")))
    assert (done.returncode, done.stdout) == (2, "")
    assert said in done.stderr

"""What each release wrote opens whole in this one. If a test here fails, mend the product, not the kept files."""

import gzip
import json
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest

from tests.releases.keep import DOCUMENT

pytestmark = pytest.mark.parametrize(
    "release",
    sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip")),
    ids=lambda path: path.name,
)

# In the 12 months through March 2026. By hand lay-up, 40% resin emits 0.286 × 0.40 − 0.0529 = 0.0615 lb/lb.
POUNDS = {
    "Styrene": 2000  # the opening total
    + (2.5 + 10 - 4) * 55 * 9 * 0.0615  # drums, by the stock count
    + 400 * (0.286 * 0.46 - 0.0529)  # 1,000 lb of the blend hold 400 lb of resin and styrene, at 46%
    + 5  # the SSM event
    + (1000 + 200) * 0.0615,  # imported, and sent by the API, at the certified 40%
    "Toluene": 10 * 7 + 21000,
    "Dimethyl phthalate": (4207.5 + 400) * 0.02 * 0.40,  # catalyst, as 2% of January's resin
}
USE_IT = """
from accounts.models import User
from installations.models import Installation
from tests.api.programs import Program, line, outcomes
from tests.pages import words
from tests.releases.keep import TOKEN_DIGITS, signed_in
plant, browser, program = Installation.objects.get(), signed_in(User.objects.get()), Program("hap_" + TOKEN_DIGITS)
def get(name, *rest):
    response = browser.get(plant.url(name, *rest))
    assert response.status_code == 200, name
    return response
for version in plant.versions.all():
    assert version.digest in words(get("version", version.pk))
assert "Half as much again" in words(get("scenario", plant.scenarios.get().pk))
assert outcomes(program.add(line(), line("T-2"))) == ["unchanged", "added"]
browser.post(plant.url("undo-batch", plant.batches.get().pk))
assert program.amounts("2026-03") == []
print(get("download-document", plant.documents.get(kind="permit").pk).content.hex())
"""


def rows_in(backup):
    with zipfile.ZipFile(backup) as archive:

        def value(written):
            return archive.read(written) if str(written).startswith("bytes/") else written

        return {
            table: [
                {column: value(written) for column, written in json.loads(line).items()}
                for line in archive.read(table).splitlines()
            ]
            for table in archive.namelist()
            if table.startswith("tables/")
        }


def cells_in(workbook):
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(workbook)}
    return {
        name: [dict(zip(header, row, strict=True)) for row in rows]
        for name, (header, *rows) in sheets.items()
    }


def assert_nothing_is_lost(then, now):
    """Tables and columns may have been added."""
    for table, rows in then.items():
        assert rows, f"{table} was kept empty, so it proves nothing"
        assert [{column: row[column] for column in rows[0]} for row in now[table]] == rows, table


def assert_the_totals(hapledger, *source):
    done = hapledger("report", *source, "--month", "2026-03", "--format", "json")
    report = json.loads(done.stdout)
    assert {each["name"]: each["rolling_tons"] * 2000 for each in report["haps"]} == pytest.approx(
        POUNDS, abs=1e-9
    )
    assert (report["status"], report["report_due"]) == ("exceeded", "2026-04-15")


@pytest.fixture
def assert_whole(release, hapledger, python, tmp_path):
    def check():
        assert hapledger("backup", "again.zip").returncode == 0
        assert_nothing_is_lost(rows_in(release / "backup.zip"), rows_in(tmp_path / "again.zip"))
        assert_the_totals(hapledger, "--installation", "S-1")
        assert "Tübs & Tanks (S-1): 2 signed versions, all as signed." in hapledger("verify").stdout
        used = python(USE_IT, PYTHONPATH=str(Path(__file__).parents[2]))
        assert used.stdout.strip() == DOCUMENT.hex(), used.stderr

    return check


def test_the_database(release, assert_whole, hapledger, environment, data_folder):
    data_folder.mkdir()
    with (
        gzip.open(release / "hapledger.sqlite3.gz") as kept,
        (data_folder / "hapledger.sqlite3").open("wb") as copy,
    ):
        shutil.copyfileobj(kept, copy)
    if environment.get("DATABASE_URL"):  # it moves to PostgreSQL as the manual says
        assert hapledger("backup", "moving.zip", DATABASE_URL="").returncode == 0
        assert hapledger("restore", "moving.zip").returncode == 0
    assert_whole()


def test_the_backup(release, assert_whole, hapledger):
    assert hapledger("restore", release / "backup.zip").returncode == 0
    assert_whole()


def test_the_plant_file(release, hapledger, tmp_path):
    assert_the_totals(hapledger, release / "plant.xlsx")
    imported = hapledger("import", release / "plant.xlsx")
    assert (imported.returncode, imported.stderr) == (0, "")
    assert_the_totals(hapledger, "--installation", "S-1")
    hapledger("export", "--installation", "S-1", "--output", "again.xlsx")
    then, now = cells_in(release / "plant.xlsx"), cells_in(tmp_path / "again.xlsx")
    del now["exceedances"][len(then["exceedances"]) :]  # the months since then are over the limit too
    assert_nothing_is_lost(then, now)

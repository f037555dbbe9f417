import shutil

import pytest

from benchmarks.plants import grown
from benchmarks.spreadsheet import recalculate, write_workbook
from benchmarks.totals import every_rolling_total
from emissions.core.voc import VOC
from materials.core.hap_list import MMA, STYRENE


def test_the_benchmarks_spreadsheet_gives_the_ledgers_totals(tmp_path):
    if not (soffice := shutil.which("soffice")):
        pytest.skip("needs LibreOffice (soffice)")
    plant = grown("plant", years=2)
    tallies = every_rolling_total(plant.records)
    haps = list(dict.fromkeys([STYRENE, MMA, *tallies[-1].haps]))
    write_workbook(plant, haps, tmp_path / "ledger.xlsx")
    _, totals = recalculate(soffice, tmp_path / "ledger.xlsx", runs=1)
    assert [float(each.tons(hap)) for each in tallies for hap in (*haps, None, VOC)] == pytest.approx(totals)

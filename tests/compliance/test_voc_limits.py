import pytest

from compliance.reports.as_json import report_data
from compliance.reports.as_text import report_text
from tests.pages import words
from tests.plants import december_only, standing, store, tables


def wash(tons, voc="100", limit="VOC,5,less than", ingredients="Wash,Ethanol,,100", **rows):
    return {
        "limits": f"each HAP,1,less than\ncombined HAP,1,less than\n{limit}",
        "materials": f"Wash,cleaner,,,,,{voc}",
        "ingredients": ingredients,
        "usage": f"2026-01,EP-2,Wash,{tons},ton",
    } | rows


@pytest.mark.parametrize(
    ("rows", "status"),
    [
        (wash("4.999"), "complies"),
        (wash(5), "exceeded"),
        (wash(5, limit="VOC,5,at most"), "complies"),
        (wash(9, limit="VOC,5,less than,,EP-1\nVOC,10,less than,,EP-2"), "complies"),
        (wash(9, limit="VOC,5,less than,,EP-1"), "incomplete"),
        (wash(9, limit="VOC,5,less than,,EP-2"), "exceeded"),
        (wash(4, voc=""), "complies"),
        (wash(6, voc=""), "incomplete"),
        (wash(6, voc="", ingredients="Wash,Trade secret,,>90"), "incomplete"),
        (wash(6, voc="", ingredients="Wash,Acetone,,50\nWash,Water,,50"), "complies"),
        (wash("0.37", opening_totals=december_only("Styrene", 0.5)), "complies"),
        (wash("0.375", opening_totals=december_only("Styrene", 0.5)), "incomplete"),
        (wash("4.5", opening_totals="2025-12,Styrene,,0.5"), "exceeded"),
    ],
)
def test_a_voc_limit(rows, status):
    month = standing(**rows)
    assert month.status == status
    assert [check.limit.pollutant for check in month.broken] == ["VOC"] * (status == "exceeded")


def test_an_unsafe_estimate_names_its_material_and_the_remedy():
    [doubt] = standing(**wash(6, voc="")).doubts
    assert "other ingredients of Wash" in doubt
    assert "section 9" in doubt


def test_the_report_gives_voc_apart_and_marks_an_estimate():
    month = standing(limits="VOC,0.05,less than")
    report = report_data(month)
    assert report["voc"] == {"month_lb": 131.5, "rolling_tons": month.rolling.voc / 2000, "estimate": True}
    assert [hap["name"] for hap in report["haps"]] == ["Toluene", "Styrene"]
    assert [line["voc"]["emitted_lb"] for line in report["lines"]] == [61.5, 70]
    assert "VOC: an estimated 0.07 tons in 12 months, 0.02 tons over" in report_text(month)


def test_an_exceedance_of_voc_reaches_the_pages_the_case_and_the_alerts(signed_in):
    installation = store(tables(**wash(6)))
    assert "VOC: 6.00 tons in 12 months" in installation.cases.first().figures
    assert installation.alerts.filter(headline="VOC exceeded a limit in January 2026").exists()
    assert "What adds most to VOC" in words(signed_in.get(installation.url("standing", "2026-01")))
    sources = signed_in.get(installation.url("sources") + "?first=2026-01&last=2026-01&hap=VOC")
    assert "6.000 tons (12,000.0 lb) of VOC" in words(sources)
    line = signed_in.get(installation.url("line", installation.usage.get().pk))
    assert "12,000.00 lb × 1 lb/lb" in words(line)

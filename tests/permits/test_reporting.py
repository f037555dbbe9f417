"""The exceedance letter, the case pages and the text report say each limit in its own terms."""

import pytest

from compliance.reports.as_text import report_text
from tests.compliance.test_cases import pdf_words
from tests.pages import soup, words
from tests.permits.plants import files, standing, usual_months
from tests.plants import store, stored_standing


@pytest.fixture
def over(db):
    """The resin's 2,000 lb of the quarter to May, and the gelcoat's 30%. February is missing, but in neither."""
    limits = (
        "name,citation,measure,pollutant,amount,unit,period,materials,comparison\n"
        "Resin cap,Condition 3 <b>,usage,,1500,lb,quarter,resin,at most\n"
        ",,content,each HAP,30,%,month,gelcoat,less than\n"
        ",,emissions,each HAP,10,ton,,,less than"
    )
    return store(files(usage=usual_months(instead={2: ()})) | {"limits": limits})


def test_the_letter(signed_in, over):
    text = pdf_words(signed_in.get(over.url("letter", "2026-05")).content)
    assert "exceedance of permit limits in May 2026" in text
    assert (
        "Resin cap Usage of resin: at most 1,500 lb per quarter. Condition 3 <b> April 2026 to May 2026 "
        "2,000 lb in the quarter to date 500 lb"
    ) in text
    assert "less than 30%. May 2026 30.0% of Styrene in the month (White) Equal to the limit" in text
    assert not any(word in text for word in ("tons", "12 months", "February"))


def test_the_case_pages(signed_in, over):
    page = signed_in.get(over.url("exceedance", "2026-05"))
    assert "Usage of resin: at most 1,500 lb per quarter. Citation: Condition 3 <b>." in words(page, ".to-do")
    link = soup(page).select_one(".to-do a")["href"]
    assert link == over.url("condition", "2026-05", over.limits.first().pk)
    listed = words(signed_in.get(over.url("exceedances")), "main")
    assert "500 lb over the limit (at most 1,500 lb). Condition 3 <b>" in listed
    assert "12-month" not in listed


def test_the_text_report(over):
    assert (
        "  Resin cap: 2,000 lb in the quarter to date, 500 lb over the limit (at most 1,500 lb).\n"
        "    Usage of resin: at most 1,500 lb per quarter. Citation: Condition 3 <b>.\n"
    ) in report_text(stored_standing(over, "2026-05"))


def test_a_limit_under_which_nothing_was_used_is_still_reported():
    assert "none used in the month" in report_text(standing("content,each HAP,30,%,month,,filament"))


def test_a_closed_case_gives_the_value_that_was_over(db):
    limits = ("emissions,each HAP,10,ton", "usage,,1500,lb,month,resin")
    store(files(*limits, usage=["2026-01,EP-1,Lay-up resin,2000,lb"]))
    plant = store(files(*limits, usage=["2026-01,EP-1,Lay-up resin,200,lb"]))
    assert plant.cases.get().closed_because.endswith(
        "200 lb in the month, 1,300 lb under the limit (at most 1,500 lb)."
    )

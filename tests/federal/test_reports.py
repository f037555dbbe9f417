"""The limit's own page, the recurring report, the letter and the text report under a rule's tests.

By Table 1, the resin's factor is 80.04 lb/ton against 88, and the gelcoat's 284.8 against 267.
"""

import json
from datetime import date

import pypdfium2
import pytest

from common.months import Month
from common.sheets.text import sheet_text
from common.sheets.xlsx import write_sheets
from compliance.core.exceedances import Exceedance
from compliance.core.recurring import Term
from compliance.reports.as_text import report_text
from compliance.reports.letter import Account, letter
from periodic.core.as_json import periodic_data
from periodic.core.report import Report
from periodic.core.sheet import periodic_sheet
from tests.federal import works, yard
from tests.federal.works import Use
from tests.pages import words
from tests.periodic.plants import half_year
from tests.plants import december_only, read, store
from tests.workbooks import unlike_formulas, unmerged

HALF = tuple(range(1, 7))
JANUARY, JUNE = Month(2025, 1), Month(2025, 6)
RESIN = Use("production resin", 36, "non-atomized", 10_000, "Resin", months=HALF)
GELCOAT = Use("white gelcoat", {"Styrene": 28, "MMA": 4}, "gelcoat atomized", 1000, "Gelcoat", months=HALF)
LEAN = RESIN._replace(content=32)
CHECKS = {
    "checks": "name,frequency,first_date\nCovers,month,2025-01-01",
    "check_log": "check,date,result\n" + "\n".join(f"Covers,2025-0{n}-10,fine" for n in HALF),
}
CARRIED = {
    "ran_before": "yes",
    "opening_totals": "month,chemical,cas,tons\n" + december_only("Styrene", 60).replace("2025", "2024"),
}


def report(files, first=JANUARY, last=JUNE):
    return Report(read(files).plant, Term(first, last))


def data(files, **term):
    return json.loads(json.dumps(periodic_data(report(files, **term)), default=float))


def federal(rules, *uses, **more):
    [part] = data(works.files(rules, *uses, **more))["federal"]
    return part


def dated(*rows):
    return works.files("", RESIN, GELCOAT) | {
        "limits": "\n".join(["measure,from_month,to_month,pollutant,tons,comparison", *rows])
    }


def shown(files):
    return " ".join(sheet_text(periodic_sheet(report(files))).split())


def test_a_plant_under_neither_rule_sees_none_of_it():
    found = report(half_year(), Month(2026, 1), Month(2026, 6))
    assert (periodic_data(found)["federal"], found.status) == ([], "complies")
    assert not {"CEDRI", "address", "work-practice"} & set(sheet_text(periodic_sheet(found)).split())


def test_each_operation_has_its_own_limit_in_each_month():
    text = shown(works.files("WWWW b", RESIN, GELCOAT))
    assert "Jun 2025 white gelcoat 284.8 at most 267.0 lb/ton NO" in text
    assert text.count("80.0 at most 88.0 lb/ton Yes") == 6
    assert text.count("WWWW cleaners") == 1
    assert "CEDRI" in text and "not confirmed" in text


def test_an_average_of_all_also_gives_each_operation():
    sprayed = Use("production resin", 28, "atomized", 10_000, "Sprayed", months=HALF)
    *_, last = federal("VVVV averaging", LEAN, sprayed)["operations"]
    assert (last["month"], last["operation"], last["amount"]) == ("2025-06", "production resin", 46)
    assert last["value"] == pytest.approx(0.014 * (32**2.275 + 28**2.425) / 2)
    assert last["weight_lb"] == pytest.approx(120_000 / 0.45359237)


def test_with_no_check_on_record_it_never_says_that_there_was_no_deviation():
    found = data(works.files("VVVV averaging", LEAN))
    [part] = found["federal"]
    assert found["status"] == "incomplete"
    assert part["work_practices"].startswith(
        "No work-practice check is on record for January 2025 to June 2025"
    )
    assert found["cannot_vouch_for"] == [part["work_practices"]]
    assert (
        part["emission_limits"] == "There were no deviations from the limits of subpart VVVV in the period."
    )


@pytest.mark.parametrize(
    ("change", "status", "said"),
    [
        (("", ""), "complies", "There were no deviations in the checks on record: “Covers”."),
        (("Covers,2025-03-10,fine\n", ""), "deviated", "There were deviations"),
    ],
)
def test_work_practices_go_by_the_checks(change, status, said):
    found = data(works.files("VVVV averaging", LEAN, **{k: v.replace(*change) for k, v in CHECKS.items()}))
    assert found["status"] == status
    assert found["federal"][0]["work_practices"].startswith(said)


@pytest.mark.parametrize(
    ("check", "months"),
    [("month,2025-04-01", "January 2025 to March 2025"), ("year,2025-01-01", "January 2025 to June 2025")],
)
def test_a_check_that_began_late_or_is_not_yet_owed_vouches_for_nothing(check, months):
    part = federal("VVVV averaging", LEAN, checks=f"name,frequency,first_date\nCovers,{check}")
    assert f"No work-practice check is on record for {months}," in part["work_practices"]


def test_a_deviation_has_its_materials_and_the_hours_that_are_on_record():
    hours = [f"2025-0{n},non-atomized,100" for n in HALF] + ["2025-01,gelcoat atomized,40"]
    part = federal("WWWW b", RESIN, GELCOAT, operation="\n".join(["month,emission_point,hours", *hours]))
    last = part["deviation_materials"][-1]
    assert len(part["deviation_materials"]) == 6
    assert (last["operation"], last["method"], last["organic_hap_percent"]) == (
        "white gelcoat",
        "gelcoat atomized",
        32,
    )
    assert last["used_lb"] == pytest.approx(6000 / 0.45359237)
    assert part["operating_hours"] == {"gelcoat atomized": None, "non-atomized": 600}
    assert part["at_the_end"] == "The plant was not in compliance at the end of June 2025."


def test_a_change_of_option_is_worked_out_from_the_limits_dates():
    files = dated("WWWW b,,2025-03", "WWWW c,2025-04,")
    [part] = data(files)["federal"]
    assert part["option_changes"] == ["From April 2025: WWWW c, in place of WWWW b."]
    assert part["at_the_end"].startswith("The plant met the limits")
    assert data(files, first=Month(2025, 4))["federal"][0]["option_changes"] == part["option_changes"]
    assert data(files, first=Month(2025, 5))["federal"][0]["option_changes"] == []


def test_months_before_the_rule_are_not_spoken_for():
    [part] = data(dated("WWWW c,2025-04,"))["federal"]
    assert part["emission_limits"].endswith("April 2025 to June 2025. The rest of the period was not tested.")


@pytest.mark.parametrize(
    ("use", "more", "said"),
    [
        (RESIN, {}, "did not reach 100 tons"),
        (RESIN._replace(months=(1, 2, 3, 5, 6)), {}, "is not known"),
        (RESIN, {"ran_before": "yes"}, "is not known"),
        # Opening totals of 60 tons may be 120 before a control of 50%.
        (RESIN, CARRIED, "did not reach 100 tons"),
        (RESIN, CARRIED | {"control": 50}, "is not known"),
        # 6 × 400 Mg is 2,645.5 tons, and × 0.04002 is 105.9, of which the control leaves half.
        (
            RESIN._replace(kg=400_000),
            {"control": 50},
            "105.9 tons on record, to the end of June 2025. That reaches 100",
        ),
    ],
)
def test_the_100_tons_are_before_controls_and_never_denied_on_part_of_a_record(use, more, said):
    assert said in federal("WWWW c", use, **more)["threshold"]


def test_the_reports_verdicts_recalculate(recalculate):
    patchy = [*yard.USAGE, "2026-03,BOAT,Odd,50,lb"]
    found = [report(yard.files(usage=x), Month(2026, 1), Month(2026, 5)) for x in (yard.USAGE, patchy)]
    found += [report(works.files("VVVV averaging", LEAN, **more)) for more in ({}, CHECKS)]
    sheets = list(map(periodic_sheet, found))
    for number, sheet in enumerate(sheets):
        sheet.name = str(number)
    checked, unlike = unlike_formulas(unmerged(write_sheets(sheets)), recalculate)
    assert (checked > 100, unlike) == (True, [])
    assert "From March 2026, TUBS has 25% control, not 10%." in " ".join(sheet_text(sheets[0]).split())


def test_the_letter_names_the_operation_and_its_own_limit():
    exceedance = Exceedance(works.standing("WWWW b", RESIN, GELCOAT))
    pdf = pypdfium2.PdfDocument(letter(exceedance, Account("", "", date(2025, 2, 3))))
    text = " ".join(pdf[0].get_textpage().get_text_range().split())
    assert "under permit P-1 and 40 CFR 63 subpart WWWW" in text
    assert "(white gelcoat): at most 267 lb/ton" in text
    assert "284.8 lb/ton" in text and "17.8 lb/ton" in text and "not confirmed" in text


def test_the_text_report_gives_unused_tests_one_line():
    text = report_text(works.standing("VVVV averaging", RESIN._replace(filler=30)))
    assert "Uses the formula for filled resin: not confirmed." in text
    [line] = [x for x in text.splitlines() if "VVVV skin coat" in x or "VVVV carpet" in x]
    assert line.startswith("  Nothing on record counts under VVVV repair gelcoat, ")


def test_a_limits_page_works_out_each_group(signed_in):
    installation = store(works.files("WWWW b", RESIN, GELCOAT))
    address = installation.url("condition", Month(2025, 6), installation.limits.get(measure="WWWW b").pk)

    worst, other = (
        words(signed_in.get(address, query)) for query in ({}, {"hap": "non-CR/HS resin, mechanical"})
    )

    assert "28 Styrene + 4 MMA 32%" in worst
    assert "0.445 × 32 ÷ 100) × 2000 284.8 lb/ton" in worst
    # 6,000 kg is 13,228 lb, which at 284.8 and 267 lb/ton gives these.
    assert "In all 13,228 1,883.6 1,765.9 Over the weight, lb/ton 284.8 267" in worst
    assert "80.04 lb/ton" in other and "28 Styrene" not in other
    assert "not confirmed" in worst


def test_every_tests_page_opens(signed_in):
    installation = store(yard.files(usage=[*yard.USAGE, "2026-03,BOAT,Odd,50,lb"]))
    for limit in installation.limits.all():
        for month in (Month(2026, 3), Month(2026, 5)):
            assert "How it is worked out" in words(
                signed_in.get(installation.url("condition", month, limit.pk))
            )

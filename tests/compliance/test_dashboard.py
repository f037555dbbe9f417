from datetime import datetime

from materials.models import Ingredient
from tests.asking import agree
from tests.pages import follow, submit, words
from tests.plants import store, tables


def test_august_is_exceeded(signed_in, boats):
    page = signed_in.get(boats.url("standing", "2026-08"))
    assert "Exceeded Styrene: 10.04 tons in 12 months, 0.04 tons over" in words(page, ".answer")
    assert "Report due September 10, 2026" in words(page, ".answer")
    assert words(page, ".shares tr:nth-child(2) th") == "Laminating resin EP-02 Hull lamination"


def test_a_month_goes_missing_when_it_ends_though_nobody_opened_it(signed_in, boats, clock):
    assert "Complies" in words(signed_in.get(boats.url("dashboard")), ".big")
    clock.move_to(datetime(2027, 1, 1, 8).astimezone())
    page = signed_in.get(boats.url("dashboard"))
    assert words(page, ".big") == "Incomplete"
    assert "1 month missing December 2026" in words(page, ".due")


def test_three_clicks_from_a_total_to_the_sds(signed_in, boats):
    lines = follow(signed_in, signed_in.get(boats.url("standing", "2026-08")), "10.04 tons")
    assert "10.041 tons (20,081.3 lb)" in words(lines)
    assert "Resin hose burst" in words(lines)
    working = follow(signed_in, lines, "Laminating resin")
    assert "0.157 × 0.38 − 0.0165" in words(working)
    assert "2,602 gal × 9.1000 lb/gal" in words(working)
    assert "UEF 2001" in words(working)
    assert "Styrene 100-42-5 35 - 38 38" in words(follow(signed_in, working, "SDS of November 1, 2023"))


def test_the_lines_filter(signed_in, small):
    def total(**query):
        return words(signed_in.get(small.url("sources"), query), ".sum")

    assert "(131.5 lb)" in total()
    assert "(70.0 lb)" in total(point="EP-2")
    assert "(61.5 lb)" in total(material="Resin")
    assert "(0.0 lb)" in total(hap="Styrene", first="2026-02")


def test_the_months_filter(signed_in, boats):
    assert (
        words(signed_in.get(boats.url("months"), {"status": "exceeded"}), "tbody td:first-child")
        == "August 2026"
    )
    assert "December 2024 Complies Idle" in words(
        signed_in.get(boats.url("months"), {"year": "2024"}), "tbody"
    )


def test_the_banner_counts_down_and_gives_the_later_reading(signed_in, db, clock):
    clock.move_to(datetime(2026, 2, 3, 8).astimezone())
    plant = store(tables(usage="2026-01,EP-2,Thinner,10.5,ton"))
    banner = words(signed_in.get(plant.url("hap-list")), ".banner.exceeded")
    assert "Toluene: 10.50 tons in 12 months, 0.50 tons over" in banner
    assert "Report due February 10, 2026: 7 days left" in banner
    assert "would be due March 10, 2026" in words(signed_in.get(plant.url("exceedance", "2026-01")))


def test_a_correction_to_an_old_month_reaches_every_window(signed_in, boats):
    def over():
        return words(signed_in.get(boats.url("exceedances")), ".sheet-of-rows:not(.closed) td:first-child")

    # January 2026 has 1,637 gal of resin, at 0.392756 lb/gal. 1,000 more add 0.196 tons; 1,000 fewer take them off.
    submit(signed_in, boats.url("month", "2026-01"), {"line-3-quantity": "2637"})
    assert over() == "November 2026 October 2026 September 2026 August 2026"
    submit(signed_in, boats.url("month", "2026-01"), {"line-3-quantity": "637"})
    assert over() == ""


def test_a_plant_with_nothing_in_it_says_what_to_do(signed_in, db):
    plant = store(tables(emission_points="", materials="", ingredients="", usage="", limits=""))
    page = signed_in.get(plant.url("dashboard"))
    assert words(page, ".big") == "Incomplete"
    assert "Finish the set-up" in words(page)


def test_what_a_newer_hap_list_cannot_calculate_claims_nothing_and_can_be_corrected(signed_in, small):
    Ingredient.objects.update(percent=">30")
    for material in small.materials.all():
        page = signed_in.get(small.url("standing", "2026-01"))
        assert words(page, ".big") == "Incomplete"
        assert f"{material.name}: " in words(page, ".doubts")
        assert "in question" in words(signed_in.get(material.get_absolute_url()), "tbody")
        address = small.url("edit-revision", material.revisions.get().pk)
        agree(signed_in, submit(signed_in, address, {"ingredient-0-percent": "40"}))
    assert words(signed_in.get(small.url("standing", "2026-01")), ".big") == "Complies"


def test_records_that_cannot_be_calculated_say_why(signed_in, boats):
    boats.ssm.update(chemical="Caprolactam", cas="")
    page = words(signed_in.get(boats.url("dashboard")))
    assert '"Caprolactam" is not a HAP' in page
    assert "Complies" not in page


def test_the_running_month_complies_only_so_far(signed_in):
    usage = "2026-11,EP-1,Resin,10,lb\n2026-12,EP-1,Resin,10,lb"
    plant = store(tables(installation="Tubs,S-1,P-1,2026-11", usage=usage))
    assert words(signed_in.get(plant.url("months")), "td .status") == "Complies so far Complies"
    assert words(signed_in.get(plant.url("month", "2026-12")), "#totals .status") == "Complies so far"

import pytest

from tests.pages import follow, words
from tests.permits.plants import changed, files
from tests.plants import store

pytestmark = pytest.mark.django_db

GELCOAT_CAP = "usage,,25,gal,month,gelcoat"


def test_a_usual_months_share_is_named_with_its_own_limit(signed_in):
    plant = store(files(GELCOAT_CAP, "usage,,9000,lb,month,resin"))
    resin = {
        "material": plant.materials.get(name="Lay-up resin").pk,
        "point": plant.points.get(code="EP-1").pk,
    }
    own, mix = words(signed_in.get(plant.url("room"), resin), ".verdict-card").split("Or, of all materials")
    assert "The first limit reached is Usage of resin per month" in own
    assert "125% of a usual month" in mix  # 25 ÷ 20 gal
    assert "set by another limit: Usage of gelcoat per month" in mix


def test_the_dashboard_names_the_resin_beside_a_tighter_gelcoat_cap(signed_in):
    plant = store(files(GELCOAT_CAP, "usage,,9000,lb,month,resin"))
    outlook = words(signed_in.get(plant.url("standing", "2026-05")), ".outlook")
    assert "25 more gal of White" in outlook
    assert "9,000 more lb (1,000 gal) of Lay-up resin" in outlook  # at 9 lb/gal


def test_a_new_small_plant_with_no_density_is_told_so_in_plain_words(signed_in):
    plant = store(files(",each HAP,10,ton", **changed("materials", "production,9,lb/gal", "production,,")))
    page = signed_in.get(plant.url("room"))
    assert "more than ten times a usual month" in words(page)  # 88.2 lb a month, of 20,000
    assert "June 2025" not in words(page) and "Jun 2025" not in words(page)
    assert "lb No density" in words(page, "tbody")
    assert words(follow(signed_in, page, "Lay-up resin"), "h1").startswith("Lay-up resin")


def test_the_month_page_keeps_the_two_limits_apart(signed_in):
    limits = ("usage,,25,gal,month,white gelcoat", "usage,,9000,lb,month,resin")
    plant = store(files(*limits, **changed("materials", "gelcoat,white", "gelcoat,")))
    own, mix = words(signed_in.get(plant.url("month", "2026-05")), ".month-room").split(
        "Or, of all materials"
    )
    assert "8,000 more lb" in own and "reaches is Usage of resin per month" in own
    assert "25% of a usual month" in mix  # 5 gal left, of a usual 20
    assert "set by another limit: Usage of white gelcoat per month" in mix

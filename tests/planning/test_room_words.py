import pytest

from tests.pages import words
from tests.permits.plants import files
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

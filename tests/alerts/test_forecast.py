import pytest

from alerts.models import Alert
from alerts.services.raising import check_calendar
from tests.pages import submit
from tests.planning.plants import past
from tests.plants import store, tables

pytestmark = pytest.mark.django_db


def told():
    return [alert.headline for alert in Alert.objects.filter(kind="forecast", withdrawn=False)]


def thinner(quantities):
    return store(tables(**past(quantities, first="2025-06", line="EP-2,Thinner,{},lb")))


def test_a_month_expected_over_is_told_once(signed_in):
    # 17,400 lb in 12 months, growing by 0.7 × 1,200 = 840 a month.
    plant = thinner([*[1000] * 6, *[1200] * 6, *[1700] * 6])
    (alert,) = Alert.objects.filter(kind="forecast")
    assert alert.headline == "Toluene is expected to go over its limit in March 2027"
    assert "estimate, not a record" in alert.text
    submit(signed_in, plant.url("month", "2026-11"), {"line-0-quantity": "1701"})
    check_calendar()
    assert told() == [alert.headline]
    assert not plant.cases.exists()


def test_a_plan_raises_it_and_a_lower_plan_withdraws_it(signed_in):
    plant = thinner([1000] * 18)
    assert told() == []
    submit(signed_in, plant.url("plan"), {"2027-01": "9000"})
    assert told() == ["Toluene is expected to go over its limit in January 2027"]
    submit(signed_in, plant.url("plan"), {"2027-01": "8999"})
    assert told() == []


def test_a_total_that_is_over_already_is_not_also_forecast():
    thinner([2000] * 18)
    assert told() == []

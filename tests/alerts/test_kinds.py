"""Alerts about limits that are not tons in 12 months."""

import hashlib

import pytest

from alerts.models import Alert
from alerts.services.raising import check_calendar
from tests.pages import submit
from tests.permits.plants import files, usual_months
from tests.planning.plants import operation
from tests.plants import store, tables

pytestmark = pytest.mark.django_db


def told(kind):
    return [alert.headline for alert in Alert.objects.filter(kind=kind).exclude(mail=None)]


def month_by_month(on, limits, gallons):
    """Imports the plant afresh as each month of gelcoat ends."""
    for last in range(1, len(gallons) + 1):
        on(last + 1, 2)
        usage = [f"2026-{n:02},EP-2,White,{each},gal" for n, each in enumerate(gallons[:last], 1)]
        plant = store(files(*limits, usage=usage))
    return plant


def test_each_limit_is_named_in_its_own_unit_and_has_its_own_alert(on):
    month_by_month(
        on,
        ["usage,,22,gal,month,gelcoat", "usage,,210,lb,month,gelcoat", "usage,,19,gal,quarter,,,,,,Cap"],
        [20],
    )
    assert told("exceeded") == [f"The limit “Cap” was exceeded in {x} 2026" for x in ("February", "January")]
    assert told("near") == ["The limit “Usage of gelcoat per month” is near in January 2026"] * 2
    texts = " ".join(Alert.objects.values_list("text", flat=True))
    assert "20.0 gal in the month, 2.0 gal under the limit (at most 22 gal)" in texts
    assert "200.0 lb in the month" in texts
    assert "tons" not in texts


def test_a_monthly_limit_is_near_once_for_each_spell_and_a_cap_on_content_never(on):
    month_by_month(
        on, ["usage,,22,gal,month", "content,Styrene,31,%,month"], [20, 20, 2, 23, 20, 2, 2, 2, 2, 20]
    )
    assert [each.split(" in ")[-1] for each in told("near")] == ["January 2026", "October 2026"]


def test_a_calendar_period_is_near_once(on):
    month_by_month(on, ["usage,,100,gal,quarter"], [80, 5, 5, 10, 75])
    assert [each.split(" in ")[-1] for each in told("near")] == ["January 2026", "May 2026"]


def test_an_exceedance_expected_in_every_month_is_told_once(signed_in, on):
    limits = ["usage,,22,gal,month", "usage,,130,gal,calendar year"]
    plant = month_by_month(on, limits, [10])
    submit(signed_in, plant.url("plan"), {f"2026-{n:02}": "250" for n in range(2, 13)})
    assert [each.split("” ")[1] for each in told("forecast")] == [
        "is expected to be exceeded in February 2026",
        "is expected to be exceeded in June 2026",
    ]
    assert "about 135.0 gal in the calendar year to date" in Alert.objects.filter(kind="forecast").last().text
    month_by_month(on, limits, [10, 21, 23, 21])
    [monthly] = [each for each in told("forecast") if "per month" in each]
    assert monthly.endswith("May 2026")


def test_the_running_months_hours_are_not_asked_for_until_it_ends(on):
    on(6, 10)
    store(files("emissions,Styrene,9,lb,average hour", usage=usual_months(6), operation=operation(5)))
    assert told("doubts") == []
    on(7, 1)
    assert (
        "How many hours did EP-1 and EP-2 run in June 2026?"
        in Alert.objects.filter(kind="doubts").last().text
    )


def test_two_limits_on_one_hap_have_two_keys_and_a_released_alert_stands_for_both(on):
    on(2, 1)
    store(tables(usage="2026-01,EP-2,Thinner,8.5,ton", limits="each HAP,10,less than\nToluene,9,less than"))
    first, second = Alert.objects.filter(kind="near")
    second.delete()
    first.key = f"near 2026-01 {hashlib.sha256(b'Toluene').hexdigest()[:16]}"
    first.save()
    check_calendar()
    check_calendar()
    assert len(told("near")) == 1
    assert not Alert.objects.exclude(ended_at=None).exists()

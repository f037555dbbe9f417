"""A shop that used thinner, all toluene, and a little resin in January, February and March 2026."""

import pytest

from alerts.services.sending import send_unsent
from common.months import Month
from emissions.services.completeness import mark_month
from tests.pages import submit, words
from tests.plants import store, tables

pytestmark = pytest.mark.django_db

ABSENT = "April 2026 has no line for Thinner at EP-2"


def shop(tons, *later, **rows):
    lines = (f"EP-2,Thinner,{tons},ton", "EP-1,Resin,100,lb")
    usage = [f"2026-0{month},{line}" for month in (1, 2, 3) for line in lines] + list(later)
    return store(tables(installation="Tubs,S-1,P,2026-01,,,,a@example.com", usage="\n".join(usage), **rows))


def test_doubts_that_withhold_complies_are_mailed_and_reminded_of_until_answered(mail_server, on):
    on(5, 1)
    plant = shop(2.6, "2026-04,EP-1,Resin,100,lb")
    send_unsent()
    [message] = mail_server.messages
    body = message.get_content()
    assert "April 2026 could be over a limit: 1 open question" in body
    assert "Toluene: 7.80 tons on record, up to 10.40 until one question is answered." in body
    assert body.count(ABSENT) == 1 and plant.url("questions") in body
    assert [on(5, day) for day in (3, 4, 5)] == [[], ["April 2026 still has 1 open question"], []]
    mark_month(plant, Month(2026, 4), True)
    assert on(5, 11) == []
    mark_month(plant, Month(2026, 4), False)
    assert plant.alerts.filter(kind="doubts").exclude(mail=None).count() == 2


def test_far_below_the_limit_they_are_shown_and_not_mailed(mail_server, client_for, on):
    on(5, 1)
    plant = shop(0.1, "2026-04,EP-1,Resin,100,lb")
    assert (on(5, 4), send_unsent(), plant.mails.count()) == ([], 0, 0)
    viewer = client_for("viewer", plant)
    assert ABSENT in words(viewer.get(plant.url("alerts")))
    mark_month(plant, Month(2026, 4), False)
    assert "Is April 2026 complete?" in words(viewer.get(plant.url("alerts")))
    mark_month(plant, Month(2026, 4), True)
    assert "No alerts so far" in words(viewer.get(plant.url("alerts")))


def test_a_running_month_is_no_alert_until_it_has_ended(on):
    on(4, 16)
    plant = shop(2.6, "2026-04,EP-1,Resin,100,lb")
    on(4, 30)
    assert not plant.alerts.filter(kind="doubts").exists()
    assert "April 2026 could be over a limit: 1 open question" in on(5, 1)


def test_a_total_near_its_limit_does_not_read_as_vouched_for(on):
    on(5, 1)
    plant = shop(3, "2026-04,EP-1,Resin,100,lb")
    assert "9.00 tons on record, up to 12.00" in plant.alerts.get(kind="near").text


def test_nor_does_an_exceedance_that_went_away(client_for, on):
    on(5, 1)
    plant = shop(3, "2026-04,EP-1,Resin,100,lb", "2026-04,EP-2,Thinner,3,ton")
    submit(client_for("data entry", plant), plant.url("month", "2026-04"), {"line-1-DELETE": "on"})
    assert "up to 12.00" in plant.alerts.get(kind="closed", headline__startswith="April").text


def test_a_later_month_that_is_missing_does_not_silence_them(on):
    on(6, 20)
    plant = shop(2.6, "2026-04,EP-1,Resin,100,lb")
    assert plant.alerts.get(kind="doubts").text.startswith("Nothing is entered for May 2026")
    assert plant.alerts.get(kind="doubts").mail

"""What stops being true and comes back is raised again, whether or not it was mailed the first time."""

import pytest

from alerts.services.sending import send_unsent
from tests.pages import submit, words
from tests.plants import store, tables

pytestmark = pytest.mark.django_db

MAILED = "Tubs,S-1,P,2026-01,,,,a@example.com"


def enter(client, plant, line, *quantities):
    for quantity in quantities:
        submit(client, plant.url("month", "2026-01"), {f"line-{line}-quantity": quantity})


@pytest.mark.parametrize("was_mailed", [False, True])
def test_a_second_hap_that_goes_over_again(mail_server, client_for, on, was_mailed):
    on(2, 1)
    plant = store(tables(installation=MAILED, usage="2026-01,EP-1,Resin,1,ton\n2026-01,EP-2,Thinner,11,ton"))
    clerk = client_for("data entry", plant)
    enter(clerk, plant, 0, "170")  # × 0.0615 = 10.455 tons of styrene
    if was_mailed:
        send_unsent()
    enter(clerk, plant, 0, "1")
    send_unsent()
    enter(clerk, plant, 0, "170")
    assert send_unsent() == 1
    assert "Styrene and Toluene exceeded a limit in January 2026" in mail_server.messages[-1].get_content()


def test_a_total_that_is_near_its_limit_again(mail_server, client_for, on):
    on(2, 1)
    plant = store(tables(installation=MAILED, usage="2026-01,EP-2,Thinner,9,ton"))
    clerk = client_for("data entry", plant)
    for quantity in ("9.1", "1", "9", "9.2"):
        enter(clerk, plant, 0, quantity)
        send_unsent()
    assert mail_server.subjects == ["Tubs: Toluene is near its limit in January 2026"] * 2
    assert words(clerk.get(plant.url("alerts"))).count("no longer current") == 1


def test_what_comes_back_before_its_mail_goes_is_in_it_once(mail_server, client_for, on):
    on(2, 1)
    plant = store(tables(installation=MAILED, usage="2026-01,EP-2,Thinner,9,ton"))
    enter(client_for("data entry", plant), plant, 0, "1", "9.5")
    send_unsent()
    [message] = mail_server.messages
    assert message.get_content().count("is near its limit") == 1
    assert "9.50 tons" in message.get_content()

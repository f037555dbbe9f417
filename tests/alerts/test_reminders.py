import pytest

from alerts.services.sending import send_unsent
from compliance.services.duties import save_duty
from tests.pages import submit
from tests.plants import store, tables

pytestmark = pytest.mark.django_db

MAILED = "Tubs,S-1,P,2026-01,,,,a@example.com"


def through(on, month, days):
    return {day: told for day in days if (told := on(month, day))}


def test_a_month_not_entered_is_reminded_of_each_week_until_it_is(client_for, on):
    on(2, 1)
    plant = store(tables())
    still = ["February 2026 is still not entered"]
    # March 9 and 16 are Mondays.
    assert through(on, 3, range(1, 18)) == {6: ["February 2026 is not entered"], 9: still, 16: still}
    quantities = {"line-0-quantity": "1000", "line-1-quantity": "10"}
    submit(client_for("data entry", plant), plant.url("month", "2026-02"), quantities)
    assert on(3, 23) == []


def test_an_ssm_notice_is_reminded_of_until_it_is_given(on):
    on(2, 2)
    plant = store(tables(ssm="2026-02-02,EP-1,Styrene,100-42-5,5"))
    title = "Notify the agency of the SSM event at EP-1 on February 2, 2026"
    assert through(on, 2, range(2, 11)) == {
        4: [f"{title}: due today"],
        5: [f"{title}: 1 day overdue"],
        9: [f"{title}: 5 days overdue"],
    }
    duty = plant.duties.get(title=title)
    save_duty(duty, done_on=duty.due)
    assert on(2, 16) == []
    save_duty(duty, done_on=None)
    assert plant.alerts.exclude(mail=None).last().headline == title


def test_all_that_is_overdue_makes_one_short_mail_a_week(mail_server, on):
    on(12, 8)
    store(
        tables(installation=MAILED, ssm="\n".join(f"2026-01-{day},EP-1,Styrene,,5" for day in range(10, 30)))
    )
    for day in range(8, 21):
        on(12, day)
        send_unsent()
    assert mail_server.subjects[1:] == [
        "Tubs: February 2026 to November 2026 are still not entered (and 1 more)"
    ]
    body = mail_server.messages[1].get_content()
    assert "20 duties are not done" in body and "15 more" in body


def test_a_reminder_that_waits_names_only_what_is_still_owed(mail_server, client_for, on):
    on(4, 7)
    plant = store(tables(installation=MAILED))
    send_unsent()
    assert on(4, 13) == ["February 2026 and March 2026 are still not entered"]
    quantities = {"line-0-quantity": "1000", "line-1-quantity": "10"}
    submit(client_for("data entry", plant), plant.url("month", "2026-02"), quantities)
    send_unsent()
    assert mail_server.subjects[1:] == ["Tubs: March 2026 is still not entered"]

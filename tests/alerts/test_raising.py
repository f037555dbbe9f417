import pytest

from alerts.models import Alert, Mail
from alerts.services.raising import check_calendar
from common.faults import Refused
from compliance.services.review import reviewed
from tests.pages import submit, words
from tests.plants import store, tables

pytestmark = pytest.mark.django_db

# Opening totals that leave the window after January, so that one month alone is over.
OVER_IN_JANUARY = {
    "opening_totals": "2025-02,Toluene,,9.99\n" + "\n".join(f"2025-{n:02},Toluene,,0" for n in range(3, 13))
}


def test_an_exceedance_saved_in_the_browser(client_for, on):
    on(2, 2)
    plant = store(tables())
    assert not Alert.objects.exists()
    submit(client_for("data entry", plant), plant.url("month", "2026-01"), {"line-1-quantity": "3000"})
    alert = Alert.objects.first()
    assert alert.headline == "Toluene exceeded a limit in February 2026"  # 10.5 tons stay in the window
    january = Alert.objects.get(headline="Toluene exceeded a limit in January 2026")
    assert "10.50 tons" in january.text
    assert "less than 10 tons" in january.text
    assert "due February 10, 2026 (8 days left)" in january.text
    assert Mail.objects.count() == 1


def test_reminders_go_on_until_the_report_is_filed(client_for, on):
    on(2, 1)
    plant = store(tables(**OVER_IN_JANUARY))
    told = {day: on(2, day) for day in range(1, 24)}
    assert {day: headlines[0].split(": ")[1] for day, headlines in told.items() if headlines} == {
        5: "5 days left",
        8: "2 days left",
        10: "due today",
        11: "1 day overdue",
        16: "6 days overdue",
        23: "13 days overdue",
    }
    client_for("approver", plant).post(
        plant.url("file-report", "2026-01"), {"sent_on": "2026-02-23", "sent_how": "mail"}
    )
    assert on(3, 2) == []


def test_a_month_not_entered_by_the_chosen_day(on, client_for):
    on(2, 1)
    plant = store(tables())
    submit(client_for("administrator", plant), plant.url("alert-settings"), entry_day="3")
    assert [on(3, day) for day in (3, 4, 5)] == [[], ["February 2026 is not entered"], []]


def test_nearing_a_limit_is_told_once_a_month(client_for, on):
    on(2, 1)
    plant = store(tables(usage="2026-01,EP-2,Thinner,8,ton"))
    submit(client_for("data entry", plant), plant.url("month", "2026-01"), {"line-0-quantity": "9"})
    assert [alert.headline for alert in Alert.objects.exclude(kind="tri")] == [
        "Toluene is near its limit in January 2026"
    ]


def test_years_of_history_make_one_mail_and_a_repeat_none():
    usage = "\n".join(
        f"{year}-{month:02},EP-2,Thinner,1,ton" for year in range(2021, 2026) for month in range(1, 13)
    )
    for _ in range(2):
        store(tables(installation="Tubs,S-1,P,2021-01", usage=usage))
        check_calendar()
    assert Mail.objects.count() == 1
    assert Alert.objects.filter(kind="exceeded").count() == 53  # October 2021 to February 2026


def test_an_alert_is_undone_with_the_change_that_caused_it(small):
    def fail(**_):
        assert Alert.objects.filter(kind="exceeded").exists()
        raise Refused([])

    reviewed.connect(fail)
    try:
        with pytest.raises(Refused):
            store(tables(usage="2026-01,EP-2,Thinner,11,ton"))
    finally:
        reviewed.disconnect(fail)
    assert not Alert.objects.filter(kind="exceeded").exists()


def test_with_no_mail_the_app_says_so_and_still_alerts(signed_in, boats):
    assert "No mail server is set up" in words(signed_in.get(boats.url("dashboard")))
    assert "Styrene exceeded a limit in August 2026" in words(signed_in.get(boats.url("alerts")))

"""At 06:30 UTC on October 1, 2026, it is 2:30 that morning in New York and still September 30 in Los Angeles."""

import json
from datetime import UTC, date, datetime, timedelta

import pytest

from alerts.services.sending import send_unsent
from api.services.tokens import make_token
from common.faults import Refused
from common.months import today
from compliance.services.loading import load_plant
from hapledger.chores import Chores
from hapledger.cli import main
from installations.models import Installation
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.api.programs import Program
from tests.api.programs import read as answer
from tests.pages import fields, soup, submit, words
from tests.plants import read, store, tables, write

pytestmark = pytest.mark.django_db

# 21,000 lb of toluene are 10.5 tons. August's report is due on September 10.
OVER_IN_AUGUST = "2026-08,EP-2,Thinner,21000,lb"


@pytest.fixture(autouse=True)
def the_turn_of_the_month(clock):
    clock.move_to(datetime(2026, 10, 1, 6, 30, tzinfo=UTC).timestamp())


def files(zone, usage="2026-08,EP-2,Thinner,10,lb", code=""):
    row = f"{zone} Tubs,{code or zone},P-1,2026-08,a@example.com,{zone},no"
    header = "name,id,permit_number,first_month,alert_emails,time_zone,ran_before"
    return tables(usage=usage) | {"installation": f"{header}\n{row}\n"}


def both(**more):
    return store(files("Eastern", **more)), store(files("Pacific", **more))


@pytest.mark.parametrize(
    ("written", "zone"),
    [("central", "America/Chicago"), ("america/new york", "America/New_York"), ("UTC", "UTC"), ("", "")],
)
def test_the_plant_file_reads_and_writes_the_zone(written, zone):
    stored = load_plant(store(files(written, code="S-1")))
    again = read_tables(tables_in([("plant.xlsx", plant_workbook(stored))])).plant
    assert stored.permit.time_zone == again.permit.time_zone == zone


@pytest.mark.parametrize("written", ["Chicago", "EST", "America", "../UTC", "localtime"])
def test_a_bad_name_is_refused_in_its_place(written):
    with pytest.raises(Refused) as refusal:
        read(files(written))
    [fault] = map(str, refusal.value.faults)
    assert "row 2, column time_zone" in fault and "is not a time zone" in fault and "America/Chicago" in fault


def test_a_file_changes_the_zone_only_if_it_names_one():
    store(files("Pacific", code="S-1"))
    assert store(files("", code="S-1")).time_zone == "America/Los_Angeles"
    outcome = import_plant(read(files("Central", code="S-1")).plant)
    assert 'The time zone goes from "America/Los_Angeles" to "America/Chicago".' in outcome.changes
    assert Installation.objects.get().time_zone == "America/Chicago"


def test_the_form_offers_the_computers_zone_and_judges_the_first_month_by_the_chosen_one(signed_in, settings):
    page = signed_in.get("/plants/new/")
    assert fields(page)["time_zone"] == ""
    assert settings.TIME_ZONE in soup(page).select_one("[name=time_zone] option").text
    typed = {
        "name": "Tubs",
        "code": "S-1",
        "permit_number": "P-1",
        "first_month": "2026-10",
        "ran_before": "no",
    }
    refused = submit(signed_in, "/plants/new/", typed, time_zone="America/Los_Angeles")
    assert "October 2026 is in the future" in words(refused)
    submit(signed_in, "/plants/new/", typed, time_zone="America/New_York")
    assert (
        fields(signed_in.get(Installation.objects.get().url("installation")))["time_zone"]
        == "America/New_York"
    )


def test_a_change_of_zone_is_recorded_and_takes_effect_at_once(signed_in):
    plant = store(files("Pacific", OVER_IN_AUGUST))
    submit(signed_in, plant.url("installation"), time_zone="America/New_York")
    assert plant.history.filter(sentence__contains="from America/Los_Angeles to America/New_York").exists()
    assert plant.cases.get(month="2026-10").found_on == date(2026, 10, 1)


def test_each_plant_has_its_own_today_and_shows_its_own_times(signed_in):
    east, west = both(usage=f"{OVER_IN_AUGUST}\n2026-09,EP-2,Thinner,0,lb")
    assert [each.cases.first().found_on for each in (east, west)] == [date(2026, 10, 1), date(2026, 9, 30)]
    assert "21 days overdue" in words(signed_in.get(east.url("dashboard")))
    assert "20 days overdue" in words(signed_in.get(west.url("dashboard")))
    assert "2:30 AM" in words(signed_in.get(east.url("history")))
    assert "11:30 PM" in words(signed_in.get(west.url("history")))
    assert "September 2026 has not ended" in words(signed_in.get(west.url("sign-off", "2026-09")))
    submit(signed_in, east.url("sign-off", "2026-09"))
    assert east.versions.count() == 1


def test_no_plants_zone_outlasts_its_request(signed_in):
    for plant in both():
        signed_in.get(plant.url("dashboard"))
        assert today() == date.today()


def test_the_overview_shows_each_plant_by_its_own_clock(signed_in):
    both()
    store(files("Central", OVER_IN_AUGUST))
    store(files("Hawaii", OVER_IN_AUGUST))
    rows = {row.a.text: row.get_text(" ") for row in soup(signed_in.get("/plants/")).select("tbody tr")}
    assert "September 2026" in rows["Eastern Tubs"] and "1 missing" in rows["Eastern Tubs"]
    assert "August 2026" in rows["Pacific Tubs"] and "missing" not in rows["Pacific Tubs"]
    assert "21 days overdue" in rows["Central Tubs"] and "20 days overdue" in rows["Hawaii Tubs"]


def test_the_api_gives_each_plants_own_month(django_user_model):
    both()
    program = Program(make_token(django_user_model.objects.create_superuser("administrator"), "ERP"))
    said = [answer(program.get(f"/api/v1/installations/{code}/status")) for code in ("Eastern", "Pacific")]
    assert [(each["month"], each["status"]) for each in said] == [
        ("2026-09", "incomplete"),
        ("2026-08", "complies"),
    ]


def test_send_alerts_reminds_each_plant_after_its_own_entry_day(mail_server, clock, monkeypatch):
    monkeypatch.setattr("hapledger.commands.send_alerts.open_database", lambda: None)
    both()
    clock.shift(timedelta(days=5))  # the 6th in New York, the 5th in Los Angeles
    main(["send-alerts"])
    assert mail_server.subjects == ["Eastern Tubs: September 2026 is not entered"]
    clock.shift(timedelta(hours=1))
    main(["send-alerts"])
    assert mail_server.subjects[1:] == ["Pacific Tubs: September 2026 is not entered"]


def test_a_mail_is_dated_at_the_plant(mail_server):
    both(usage=OVER_IN_AUGUST)
    send_unsent()
    east, west = (message.get_content() for message in mail_server.messages)
    assert "As of October 1, 2026" in east and "As of September 30, 2026" in west


def test_the_server_checks_the_calendar_at_each_plants_midnight(clock, settings, tmp_path):
    settings.DATA_FOLDER, chores, plants = tmp_path, Chores(), both()
    for wait, reminded in ((timedelta(days=5), [1, 0]), (timedelta(hours=1), [1, 1])):
        clock.shift(wait)
        chores.do_round()
        assert [each.alerts.filter(kind="missing").count() for each in plants] == reminded


def test_the_command_line_goes_by_the_plant_files_zone(tmp_path, capsys):
    def report(zone, usage):
        status = main(["report", str(write(tmp_path / zone, files(zone, usage))), "--format", "json"])
        return status, capsys.readouterr()

    september, october = "2026-09,EP-2,Thinner,1,lb", "2026-10,EP-2,Thinner,1,lb"
    assert "September 2026 has not ended." in json.loads(report("Pacific", september)[1].out)["warnings"]
    assert "September 2026 has not ended." not in json.loads(report("Eastern", september)[1].out)["warnings"]
    assert report("Eastern", october)[0] == 0
    status, said = report("Pacific", october)
    assert (status, "October 2026 is in the future" in said.err) == (2, True)

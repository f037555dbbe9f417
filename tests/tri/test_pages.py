"""The notice, the duty and the answers of a stored plant. Today is December 21, 2026."""

import io
from datetime import date, datetime
from decimal import Decimal as D

import openpyxl
import pytest

from alerts.services.raising import check_calendar
from compliance.services.loading import load_plant
from compliance.services.permits import edit_settings
from emissions.core.answers import Asked
from plantfile.core.read import read_plant
from plantfile.core.write import plant_workbook
from tests.pages import fields, follow, soup, words
from tests.plants import store
from tests.tri.plants import EXAMPLE, every_month, files, once

pytestmark = pytest.mark.django_db


def duties(installation):
    return {x.key: x.due for x in installation.duties.filter(key__startswith="tri", done_on=None)}


def alerts(installation):
    return {x.key: bool(x.mail_id) for x in installation.alerts.filter(kind="tri", ended_at=None)}


def answer(client, installation, typed):
    """`typed` is by the start of each label."""
    address = installation.url("tri-answers") + "?year=2025"
    page = client.get(address)
    labels = {x.get_text(): x["for"].removeprefix("id_") for x in soup(page).select("main label[for]")}
    names = {next(name for text, name in labels.items() if text.startswith(x)): y for x, y in typed.items()}
    return client.post(address, fields(page) | names, follow=True)


def test_the_boat_plant_shows_its_duty_unasked(boats, signed_in):
    said = words(signed_in.get(boats.url("dashboard")), "#tri")
    assert "A TRI threshold is passed for 2025" in said
    assert "The report is due July 1, 2027" in said
    assert "Say how many the plant has" in said
    assert duties(boats) == {"tri 2025": date(2026, 7, 1), "tri 2026": date(2027, 7, 1)}
    assert "(TRI) report for 2026" in words(signed_in.get(boats.url("duties")))
    assert b"DTSTART;VALUE=DATE:20270701" in signed_in.get(boats.url("calendar")).content
    assert (alerts(boats), boats.mails.count()) == ({"tri 2026 running": False}, 1)


def test_the_duty_leads_to_its_years_worksheet(boats, signed_in):
    links = soup(signed_in.get(boats.url("duties"))).find_all("a", string="Open its worksheet")
    assert [x["href"] for x in links] == [f"{boats.url('tri')}?year={year}" for year in (2025, 2026)]


def test_a_percent_sign_is_taken_only_in_a_percent_box(signed_in):
    plant = store(files())
    assert "not a number" in words(answer(signed_in, plant, {"EP-1": "%"}))
    page = answer(signed_in, plant, {"Full-time": "40%"})
    assert "not a number" in words(page) and "pounds of waste" not in words(page)
    answer(signed_in, plant, {"EP-1": "90 %"})
    assert load_plant(plant).records.points["EP-1"].stack_percent == 90


def test_the_air_adds_up_as_shown(signed_in):
    # 12,000.1 lb of toluene, half by a stack: to one decimal the halves would come to 12,000.2.
    toluene = {"materials": "Cleaner,cleaner", "ingredients": "Cleaner,Toluene,108-88-3,100"}
    plant = store(files(**toluene, usage=once("EP-2,Cleaner,12000.1,lb")))
    said = words(answer(signed_in, plant, {"Full-time": "40", "EP-2": "50"}))
    assert said.count("air, lb 6,000.05 ") == 2
    assert "releases, lb 12,000.10 " in said and "12,000.10 lb went to the air" in said


def test_a_small_plant_hears_nothing(small, signed_in):
    assert "TRI" not in words(signed_in.get(small.url("dashboard")), "main")
    assert (duties(small), alerts(small)) == ({}, {})
    assert "employees" not in words(signed_in.get(small.url("tri-answers")), "main form")


def test_long_past_years_raise_nothing_but_a_raised_duty_stays(clock, signed_in):
    usage = "\n".join(every_month("EP-1,Resin,9000,lb", year=year) for year in range(2019, 2026))
    plant = store(files(installation="Tubs,T-1,P-1,2019-01", usage=usage))
    assert list(duties(plant)) == ["tri 2025"]
    assert "passed for 2025" in words(signed_in.get(plant.url("standing", "2026-11")), "#tri")
    assert not soup(signed_in.get(plant.url("standing", "2020-03"))).select("#tri")
    clock.move_to(datetime(2028, 2, 1, 12).astimezone())
    check_calendar()
    assert list(duties(plant)) == ["tri 2025"]


def test_the_pace_gives_a_notice_and_no_mail(clock, signed_in):
    clock.move_to(datetime(2025, 4, 2, 12).astimezone())
    plant = store(files(usage=every_month("EP-1,Resin,7000,lb", months=[1, 2, 3])))
    said = words(signed_in.get(plant.url("dashboard")), "#tri")
    assert "7,350 lb processed on record, and 29,400 lb at that pace, against 25,000 lb" in said
    assert (duties(plant), alerts(plant)) == ({}, {"tri 2025 running": False})
    clock.move_to(datetime(2026, 1, 2, 12).astimezone())
    check_calendar()
    assert plant.duties.get(key="tri 2025").title.startswith("Check whether")
    assert alerts(plant) == {"tri 2025 ended": True}


def test_a_late_report_is_chased_once_the_employees_are_known():
    plant = store(files())
    mailed = plant.alerts.filter(headline__contains="TRI").exclude(mail=None)
    assert (plant.alerts.filter(headline__contains="TRI").count(), mailed.count()) == (1, 0)
    edit_settings(plant, employees=D(40))
    assert mailed.get().headline.endswith("report for 2025: 173 days overdue")


def test_under_ten_employees_there_is_no_duty_and_it_says_why(boats, signed_in):
    assert "the plant has 8 full-time employees" in words(answer(signed_in, boats, {"Full-time": "8"}))
    assert (duties(boats), alerts(boats)) == ({}, {})
    assert "No report is due: the plant has 8" in words(signed_in.get(boats.url("dashboard")))
    edit_settings(boats, employees=D(10))
    assert len(duties(boats)) == 2


def test_a_year_is_marked_done_only_once_it_has_ended(boats, signed_in):
    for duty in boats.duties.filter(key__startswith="tri").order_by("due"):
        done = signed_in.post(boats.url("finish-duty", duty.pk), follow=True)
    assert "the year 2026 had not ended" in words(done)
    assert list(duties(boats)) == ["tri 2026"]
    assert "2025" not in words(signed_in.get(boats.url("dashboard")), "#tri")


def test_answers_reach_the_worksheet_and_the_plant_file(signed_in, tmp_path):
    plant = store(files(ingredients=EXAMPLE["ingredients"] + "\nCleaner,Zorbitol,,5"))
    typed = {"Full-time": "40", "EP-1": "80", "Cleaner": "processed", "Zorbitol": "no"}
    said = words(answer(signed_in, plant, typed))
    assert "Report Styrene by July 1, 2026." in said
    assert "Stack or point air, lb 6,152.0" in said
    (path := tmp_path / "plant.xlsx").write_bytes(plant_workbook(load_plant(plant)))
    expected = {(Asked.TRI_USE, "Cleaner"): "processed", (Asked.TRI_LISTED, "Zorbitol"): "no"}
    assert read_plant(path).plant.records.answers == expected
    assert "Is Zorbitol on the TRI list? No." in words(signed_in.get(plant.url("questions")))
    said = words(answer(signed_in, plant, {"Cleaner": "otherwise used", "Zorbitol": ""}))
    assert "Report Styrene and Toluene" in said
    assert not plant.answers.exists()


@pytest.mark.parametrize(
    ("typed", "said"), [({"EP-01": "120"}, "from 0 to 100"), ({"Full-time": "many"}, "is not a number")]
)
def test_a_bad_answer_saves_nothing(boats, signed_in, typed, said):
    assert said in words(answer(signed_in, boats, {"Mold sealer": "processed"} | typed))
    assert not boats.answers.exists()


def test_the_worksheet_and_its_workbook(boats, client_for):
    client = client_for("viewer", boats)
    page = follow(client, client.get(boats.url("dashboard")), "passed for 2026")
    assert "2026 has not ended" in words(page)
    assert "do not file these figures yet" in words(page)
    book = client.get(boats.url("tri-workbook"), {"year": "2025"}).content
    assert openpyxl.load_workbook(io.BytesIO(book)).sheetnames == ["TRI 2025"]
    assert client.get(boats.url("tri"), {"year": "1999"}).status_code == 400

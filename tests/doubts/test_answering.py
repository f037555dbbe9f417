from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from common.months import Month
from compliance import models
from compliance.core.limits import Limit, Pollutants
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from compliance.services.permits import edit_settings, save_limit
from emissions.services.loading import load_point
from emissions.services.points import save_point
from inspection.services.verifying import mismatches
from installations.models import Installation
from intake.core.answers import START_EARLIER
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from tests.asking import asks
from tests.doubts.shop import GELCOAT, LAST, RESIN, found, shop_files, with_row
from tests.intake.test_importing import go_on, preview
from tests.pages import fields, soup, submit, words
from tests.plants import sign, store, stored_standing

pytestmark = pytest.mark.django_db

HALF = ("EP-1,Resin,10000,lb", "EP-3,White,1700,lb")
IDLE = ["EP-1,Resin,0,lb"]
FRACTION = with_row("ingredients", "Resin,Styrene,,40\nW", "Resin,Styrene,,0.4\nW")
GRAVITY = with_row("materials", ",9,", ",1.1,") | {"usual": ["EP-1,Resin,1000,gal"]}
CONTROL = with_row("emission_points", "gelcoat atomized", "gelcoat atomized,100")
FOAM = with_row("ingredients", "Toluene,,100", "Polymeric MDI,9016-87-9,100") | {
    "usual": ["EP-2,Thinner,1,ton"]
}
NAMED = {
    "materials": "Gelcoat,resin",
    "ingredients": "Gelcoat,Styrene,,30",
    "usual": ["EP-1,Gelcoat,1000,lb"],
}
IN_POUNDS = {
    "usual": ["EP-1,Resin,2000,gal"],
    "instead": {"2026-11": ["EP-1,Resin,2000,lb"]},
    "months": "2026-11,yes",
}
NO_DENSITY = {
    "usual": ["EP-1,Resin,2000,gal", GELCOAT],
    "instead": {"2026-11": [GELCOAT]},
    "materials": "Resin,resin,,9,lb/gal\nResin,resin,2026-11-01\nWhite,gelcoat",
    "ingredients": "Resin,Styrene,,40\nResin,Styrene,,40,2026-11-01\nWhite,Styrene,,30",
}
SCOPED = {"limits": "each HAP,10,less than,,EP-1\neach HAP,9,less than,2026-06,EP-1"}
YOUNG = {"first": Month(2026, 9), "ran_before": ""}
CARRIED = {"first": Month(2026, 9), "usual": [RESIN], "opening_totals": "2026-08,Styrene,,1"}
ALL_CARRIED = CARRIED | {
    "opening_totals": "\n".join(f"{LAST - n},Styrene,,{int(n == 3)}" for n in range(3, 12))
}
WASH = {"usual": ["EP-2,Thinner,1,ton"], "limits": "VOC,20,less than", "ingredients": "Thinner,Ethanol,,100"}


def answer(client, address, label, typed=None):
    """Presses the answer's button, and agrees to the before and after if that is shown."""
    page = client.get(address)
    form = next(each for each in soup(page).select(".ways form") if each.button.text.startswith(label))
    name = form.select_one("[name=answer]")["value"]
    data = fields(page, f'form:has([value="{name}"])') | {
        f"{name}-{box}": text for box, text in (typed or {}).items()
    }
    response = client.post(form["action"], data, follow=True)
    if soup(response).select("[name=amendment-digest]"):
        data = fields(response) | {"amendment-reason": "The supplier says so"}
        response = client.post(form["action"], data, follow=True)
    return response


def now(installation):
    return stored_standing(installation, str(LAST))


@pytest.mark.parametrize(
    ("rows", "label", "typed", "tons"),
    [
        ({"instead": {"2026-11": [RESIN]}}, "Save", {"2026-11": "3,400"}, "10.1034"),
        ({"instead": {"2026-11": [RESIN]}}, "None was used", {}, "9.87645"),
        ({"instead": {"2026-11": HALF}, "months": "2026-11,no"}, "Yes, it is complete", {}, "9.682425"),
        ({"months": "2026-10,no\n2026-11,no"}, "Yes, these are complete", {}, "10.1034"),
        (YOUNG, "No, it was new", {}, "2.52585"),
        (CARRIED | {"ran_before": "yes"}, "There was none", {}, "2.845"),
        (FRACTION, "Correct it", {"row-0": "35-40"}, "10.1034"),
        (FRACTION, "Confirm its styrene", {}, "2.78388"),
        (GRAVITY, "Correct it", {"density_unit": "specific gravity"}, "3.385206"),
        (GRAVITY, "Confirm its density", {}, "0.4059"),
        (CONTROL, "Correct it", {"control_percent": "0"}, "10.1034"),
        (CONTROL, "100% is right", {}, "7.38"),
        (NAMED, "It is a gelcoat", {"method": "gelcoat atomized"}, "0.801"),
        (NAMED, "Confirm that it is a resin", {}, "0.2268"),
        (FOAM, "Add a row for", {"percent": "45"}, "5.4"),
        (FOAM, "All of it is", {}, "12"),
        (FOAM, "It holds no HAP", {}, "0"),
        (SCOPED, "Add it to these", {"limits": "Each HAP at EP-1"}, "10.1034"),
        (SCOPED, "None of them covers it", {}, "7.38"),
        (ALL_CARRIED | SCOPED, "Yes, count them all", {}, "2.845"),
        (ALL_CARRIED | SCOPED, "No, none of them", {}, "1.845"),
        (WASH, "Save", {"voc_percent": "100"}, "12"),
        (WASH | {"materials": "Thinner,cleaner,,,,,6.6"}, "Save", {"voc_percent": "100"}, "12"),
        (WASH | {"materials": "Thinner,cleaner,,,,,50"}, "Confirm its VOC content", {}, "6"),
        (FOAM | with_row("ingredients", "Toluene,,100", "Toluene,,0.95"), "Correct it", {"row-0": "95"}, "11.4"),
        (IN_POUNDS, "It is in gal", {}, "6.642"),
        (IN_POUNDS, "The unit is right", {}, "6.15"),
        (NO_DENSITY, "None was used", {}, "8.8119"),
        (ALL_CARRIED | WASH | {"materials": "Thinner,cleaner,,,,,100"}, "Save", {"tons": "2"}, "22"),
        ({"usual": ["EP-1,Mix,100,gal"], "blends": "Mix,Resin,50,0,50,mix,30,lb/gal"}, "It is right", {}, "0.5535"),
    ],
)  # fmt: skip
def test_each_doubt_is_answered_on_the_dashboard_and_the_answer_is_kept(signed_in, rows, label, typed, tons):
    installation = store(shop_files(**rows))
    assert len(now(installation).open_doubts) == 1
    entries = installation.history.count()
    page = answer(signed_in, installation.url("dashboard"), label, typed)
    assert page.request["PATH_INFO"] == installation.url("dashboard")
    assert not soup(page).select(".doubts")
    said = installation.history.all()[: installation.history.count() - entries]
    assert said and {(each.who, each.source[:12]) for each in said} == {("administrator", "an answer to")}
    exported = read_tables(tables_in([("plant.xlsx", plant_workbook(load_plant(installation)))])).plant
    for standing in (now(installation), Standing(exported, LAST)):
        assert standing.open_doubts == []
        assert max(check.tons for check in standing.checks) == Decimal(tons)


def test_every_page_and_the_api_show_the_same_doubt(signed_in):
    installation = store(shop_files({"2026-11": [RESIN]}))
    addresses = [installation.url(name, LAST) for name in ("standing", "month", "sign-off")]
    for address in (*addresses, installation.url("questions"), installation.url("form")):
        page = words(signed_in.get(address))
        assert "November 2026 has no line for White at EP-3" in page, address
        assert "9.88 tons" in page and "up to 10.10" in page, address


def test_the_dashboard_and_the_sign_off_ask_about_a_likely_slip(signed_in):
    installation = store(shop_files({"2026-11": ["EP-1,Resin,2000,lb", GELCOAT]}))
    for name in ("standing", "sign-off"):
        assert "only 10% of the usual 20,000 lb" in words(signed_in.get(installation.url(name, LAST)))


def test_a_faulty_answer_is_kept_in_its_box_and_stores_nothing(signed_in):
    installation = store(shop_files({"2026-10": [RESIN], "2026-11": [RESIN]}))
    page = answer(signed_in, installation.url("dashboard"), "Save", {"2026-10": "3400", "2026-11": "lots"})
    assert '"lots" is not a number' in words(page)
    assert [box.get("value") for box in soup(page).select(".ways input.amount")] == ["3400", "lots"]
    page = answer(signed_in, installation.url("dashboard"), "Save", {"2026-10": "0"})
    assert "Type the quantity, or 0." in words(page)
    assert found(now(installation)) == [("absent line", 2, 907.8)]


def test_an_answer_to_a_question_that_has_changed_is_not_taken(signed_in):
    installation = store(shop_files(months="2026-11,no"))
    stale = fields(signed_in.get(installation.url("dashboard")), ".ways form")
    installation.month_marks.create(month=Month(2026, 10), complete=False)
    page = signed_in.post(installation.url("questions"), stale, follow=True)
    assert "That question has changed" in words(page)
    assert not installation.month_marks.filter(complete=True).exists()


def test_only_the_roles_that_may_change_a_record_may_answer_for_it(client_for, signed_in):
    installation = store(shop_files(**YOUNG))
    sent = fields(signed_in.get(installation.url("dashboard")), ".ways form")
    entry = client_for("data entry", installation)
    assert "waits for someone with the role “administrator”" in words(
        entry.get(installation.url("dashboard"))
    )
    entry.post(installation.url("questions"), sent)
    assert now(installation).status == "incomplete"


def test_an_answer_can_be_taken_back_and_a_confirmation_lapses_with_its_figures(signed_in):
    installation = store(shop_files(**FRACTION))
    answer(signed_in, installation.url("dashboard"), "Confirm")
    revision = installation.materials.get(name="Resin").revisions.get()
    signed_in.post(installation.url("take-answer-back"), {"given": f"sds-{revision.pk}"})
    assert now(installation).status == "incomplete"
    answer(signed_in, installation.url("dashboard"), "Confirm")
    for typed, doubts in (({"manufacturer": "Resins Inc"}, 0), ({"density": "1.1"}, 2)):
        address = installation.url("edit-revision", revision.pk)
        data = fields(signed_in.get(address)) | typed | {"is_correction": "on"}
        assert signed_in.post(address, data).status_code == 302
        assert len(now(installation).open_doubts) == doubts


def test_a_month_with_a_doubt_in_its_window_cannot_be_signed_and_signing_marks_it_complete(signed_in):
    installation = store(shop_files({"2026-05": HALF[:1]}, usual=HALF))
    address = installation.url("sign-off", LAST)
    assert "have 1 open question. Answer it first." in words(submit(signed_in, address))
    answer(signed_in, address, "None was used")
    assert "is signed off" in words(submit(signed_in, address))
    assert load_plant(installation).records.complete == {LAST: True}


def enter(client, installation, *quantities, action="save", month=LAST):
    typed = {f"line-{n}-quantity": quantity for n, quantity in enumerate(quantities)}
    return submit(client, installation.url("month", month), typed, action=action)


@pytest.fixture
def to_october(db):
    return store(
        shop_files(
            last=LAST - 1,
            materials="Resin,resin\nWhite,gelcoat",
            ingredients="Resin,Styrene,,40\nWhite,Styrene,,30",
        )
    )


def test_an_ordinary_month_is_finished_by_its_one_save(signed_in, to_october):
    page = enter(signed_in, to_october, "15000", "3400")
    assert (page.request["PATH_INFO"], found(now(to_october))) == (to_october.url("standing", LAST), [])
    assert now(to_october).status == "complies"


@pytest.mark.parametrize(
    ("typed", "action", "worst"), [(("10000", "1700"), "save", 1262.925), (("", ""), "idle", 2104.875)]
)
def test_a_month_saved_before_it_ended_is_a_doubt_until_it_is_finished(
    signed_in, clock, typed, action, worst, django_user_model
):
    clock.move_to(datetime(2026, 11, 16, 12).astimezone())
    installation = store(
        shop_files(
            last=LAST - 1,
            materials="Resin,resin\nWhite,gelcoat",
            ingredients="Resin,Styrene,,40\nWhite,Styrene,,30",
        )
    )
    enter(signed_in, installation, *typed, action=action)
    clock.move_to(datetime(2026, 12, 2, 12).astimezone())
    signed_in.logout()
    signed_in.force_login(django_user_model.objects.get())
    assert (found(now(installation)), now(installation).status) == (
        [("unfinished month", 1, worst)],
        "incomplete",
    )
    assert "Finish November 2026" in words(signed_in.get(installation.url("month", LAST)))
    enter(signed_in, installation, "15000", "3400", action="save")
    assert (found(now(installation)), now(installation).status) == ([], "complies")


def test_part_of_a_month_can_be_saved_and_its_other_lines_are_offered_again(signed_in, to_october):
    assert "Save the rest; more is to come" in words(enter(signed_in, to_october, "20000", ""))
    enter(signed_in, to_october, "20000", "", action="part")
    assert found(now(to_october)) == [("unfinished month", 1, 874.875)]
    enter(signed_in, to_october, "20000", "3400")
    assert now(to_october).status == "exceeded"


def test_a_line_that_was_forgotten_once_is_offered_again(signed_in):
    installation = store(shop_files({"2026-10": [RESIN]}, last=LAST - 1))
    assert "White" in words(signed_in.get(installation.url("month", LAST)), "#line-rows .what")


def test_retiring_a_point_does_not_excuse_the_month_that_lacks_its_line(signed_in, to_october):
    to_october.points.filter(code="EP-3").update(retired=True)
    enter(signed_in, to_october, "20000")
    assert (found(now(to_october)), now(to_october).status) == ([("absent line", 1, 453.9)], "incomplete")
    answer(signed_in, to_october.url("dashboard"), "Save", {"2026-11": "3400"})
    assert now(to_october).status == "exceeded"


def test_a_complete_month_that_loses_a_line_is_asked_about_again(signed_in):
    installation = store(shop_files(months="2026-11,yes"))
    address = installation.url("month", LAST)
    signed_in.post(address, fields(signed_in.get(address)) | {"line-1-DELETE": "on", "is_correction": "on"})
    assert found(now(installation)) == [("absent line", 1, 453.9)]


def test_set_up_asks_whether_the_plant_ran_before_with_no_default(signed_in):
    typed = {"name": "Tubs", "code": "T-1", "permit_number": "P-1", "first_month": "2026-09"}
    assert "Choose one." in words(submit(signed_in, "/plants/new/", typed))
    assert not Installation.objects.exists()
    submit(signed_in, "/plants/new/", typed, ran_before="yes")
    assert Installation.objects.get().ran_before is True


def opening_box(page, month):
    return soup(page).find("label", string=f"Styrene, {month}, tons").find_next("input")["name"]


def test_opening_totals_that_look_like_pounds_are_saved_only_once_confirmed(signed_in):
    installation = store(shop_files(**YOUNG))
    address = installation.url("opening-totals")
    page = submit(signed_in, address, {opening_box(signed_in.get(address), "August 2026"): "1,700"})
    assert "Are they pounds?" in words(page)
    assert not installation.opening_totals.exists()
    agreed = soup(page).select_one("[type=checkbox][name=agreed]")["value"]
    signed_in.post(address, fields(page) | {"agreed": ["", agreed], "is_correction": "on"})
    assert installation.opening_totals.get().tons == 1700


def test_two_people_entering_opening_totals_do_not_overwrite_each_other(signed_in):
    installation = store(shop_files(**YOUNG))
    address = installation.url("opening-totals")
    opened = signed_in.get(address)
    box, blank = opening_box(opened, "August 2026"), fields(opened) | {"is_correction": "on"}
    signed_in.post(address, blank | {box: "0.9"})
    page = signed_in.post(address, blank | {box: "0.1"})
    assert "It now has Styrene, August 2026, tons: 0.9." in words(page)
    assert (fields(page)[box], installation.opening_totals.get().tons) == ("0.1", Decimal("0.9"))


def test_a_doubt_raised_after_signing_shows_but_breaks_no_signature(signed_in):
    installation = store(shop_files(first=Month(2026, 9)))
    sign(signed_in, installation, LAST)
    edit_settings(installation, ran_before=None)  # as a plant stored before set-up asked
    assert (now(installation).status, mismatches(installation)) == ("incomplete", [])
    answer(signed_in, installation.url("dashboard"), "No, it was new")
    assert (now(installation).status, installation.versions.count()) == ("complies", 1)


def test_that_the_plant_was_new_lapses_when_its_first_month_moves(signed_in):
    installation = store(shop_files(first=LAST))
    sheet = "Month,EP,Material,Qty,Unit\n2026-10,EP-1,Resin,20000,lb"
    page = go_on(signed_in, preview(signed_in, installation, sheet), earlier=START_EARLIER)
    go_on(signed_in, page, complete="yes")
    assert (now(installation).plant.records.first_month, now(installation).plant.records.ran_before) == (
        LAST - 1,
        None,
    )
    for move in (
        lambda: signed_in.post(installation.url("undo-batch", installation.batches.get().pk)),
        lambda: submit(
            signed_in, installation.url("installation"), first_month="2026-10", is_correction="on"
        ),
        lambda: store(shop_files(first=LAST - 2, ran_before="")),
    ):
        edit_settings(installation, ran_before=False)
        move()
        assert now(installation).plant.records.ran_before is None


def test_a_plant_file_finishes_a_month_only_by_saying_so():
    installation = store(shop_files({"2026-11": HALF}, months="2026-11,no"))
    corrected = {"2026-11": ["EP-1,Resin,10001,lb", HALF[1]]}
    store(shop_files(corrected))
    assert now(installation).status == "incomplete"
    store(shop_files(corrected, months="2026-11,yes"))
    assert now(installation).status == "complies"


@pytest.mark.parametrize(
    ("stored", "file", "topic"),
    [
        (
            {"months": "2026-11,yes"},
            {"months": "2026-11,yes", "instead": {"2026-11": [RESIN]}},
            "absent line",
        ),
        (
            {"months": "2026-11,yes", "instead": {"2026-11": IDLE}},
            {"instead": {"2026-11": [RESIN]}},
            "absent line",
        ),
        ({"first": LAST}, {"first": LAST - 2}, "earlier months"),
        (
            {"first": LAST},
            {"first": LAST, "ran_before": "", "opening_totals": "2026-10,Styrene,,0.84"},
            "earlier months",
        ),
    ],
)
def test_an_answer_lapses_when_a_plant_file_outdates_it(stored, file, topic):
    installation = store(shop_files(**stored))
    store(shop_files(**file))
    assert ([x.topic for x in now(installation).open_doubts], now(installation).status) == (
        [topic],
        "incomplete",
    )


def test_an_idle_month_that_gains_usage_is_no_longer_vouched_for(signed_in):
    installation = store(shop_files({"2026-11": IDLE}, months="2026-11,yes"))
    enter(signed_in, installation, "20000")
    assert found(now(installation)) == [("absent line", 1, 453.9)]


def test_an_answer_does_not_pass_to_the_point_that_takes_an_id():
    installation = store(shop_files(answers="100% control,EP-3,yes", **CONTROL))
    for code, values in (
        ("EP-3", {"code": "EP-4"}),
        ("EP-1", {"code": "EP-3", "control_percent": Decimal(100)}),
    ):
        row = installation.points.get(code=code)
        save_point(row, replace(load_point(row), **values))
    assert sorted(x.about for x in now(installation).open_doubts) == [("EP-3",), ("EP-4",)]


def test_a_quantity_for_an_older_month_shows_what_it_does_and_one_for_the_latest_takes_one_step(signed_in):
    installation = store(shop_files({"2026-06": [GELCOAT], "2026-11": [RESIN]}))
    for month, is_shown in (("2026-06", True), ("2026-11", False)):
        data = fields(signed_in.get(installation.url("dashboard")), f'form:has([name$="-{month}"])')
        page = signed_in.post(installation.url("questions"), data | {f"{data['answer']}-{month}": "3000"})
        assert asks(page) == is_shown


def test_a_forgotten_line_may_be_left_blank_and_is_still_asked_about(signed_in):
    installation = store(shop_files({"2026-11": [RESIN]}))
    assert "is saved" in words(enter(signed_in, installation, "19000"))
    assert found(now(installation)) == [("absent line", 1, 453.9)]


def test_that_no_limit_covers_a_point_is_asked_again_for_a_new_limit(signed_in):
    installation = store(shop_files(limits="VOC,50,less than,,EP-1"))
    answer(signed_in, installation.url("dashboard"), "None of them covers it")
    save_limit(
        models.Limit(installation=installation),
        Limit(Pollutants.EACH, Decimal(10), scope=frozenset(["EP-1"])),
    )
    assert (found(now(installation)), now(installation).status) == (
        [("point outside limits", 12, 5446.8)],
        "incomplete",
    )

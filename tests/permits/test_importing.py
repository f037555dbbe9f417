"""Importing a daily log, own methods and usage that waste depends on."""

import io

import openpyxl
import pytest

from tests.intake.test_importing import FORM, go_on, preview, upload
from tests.intake.test_second_import import log, offered, take, undo_latest
from tests.pages import fields, words
from tests.permits.entering import (
    DAILY,
    LOGGED,
    MONTHLY,
    OWN_FACTORS,
    WASTE,
    WITH_CREDIT,
    lines,
    stored_plant,
)
from tests.permits.plants import TABLES

pytestmark = pytest.mark.django_db
FEBRUARY = "2026-02"


def days(*rows):
    return log(*rows, material="Lay-up resin")


def total(month, quantity, material="Lay-up resin"):
    return f"Month,EP,Material,Qty,Unit\n{month},EP-1,{material},{quantity},lb"


def test_dates_last_through_adding_replacing_and_undoing(signed_in):
    plant = stored_plant(DAILY)
    page = preview(signed_in, plant, days((2, 100), (9, 200)))
    # 200 lb × 0.0615.
    assert "300 lb on 2 days" in words(page) and "12.3 lb" in words(page, "#effects")
    assert "tons" not in words(page, "#effects")
    go_on(signed_in, page)
    take(signed_in, plant, days((16, 400), (23, 800)))
    both = [(300, {2: 100, 9: 200}), (1200, {16: 400, 23: 800})]
    assert lines(plant, FEBRUARY) == both
    take(signed_in, plant, days((16, 50), (23, 60)), way="days")
    assert lines(plant, FEBRUARY) == [both[0], (110, {16: 50, 23: 60})]
    undo_latest(signed_in, plant)
    assert lines(plant, FEBRUARY) == both
    undo_latest(signed_in, plant)
    take(signed_in, plant, days((3, 100), (9, 200)), way="replace")
    assert lines(plant, FEBRUARY) == [(300, {3: 100, 9: 200})]


@pytest.mark.parametrize(("limit", "dated"), [(DAILY, {5: 400, 6: 600}), (MONTHLY, {})])
def test_a_log_dates_a_total_on_record_only_where_a_limit_reads_dates(signed_in, limit, dated):
    plant = stored_plant(limit)
    page = preview(signed_in, plant, days((5, 400), (6, 600)).replace("2026-02", "2026-01"))
    assert ("only the dates change" in words(page)) == bool(dated)
    signed_in.post(page.request["PATH_INFO"], fields(page, "#confirm"))
    assert lines(plant) == [(1000, dated)]


@pytest.mark.parametrize(("quantity", "dated"), [(450, {5: 100, 6: 300}), (350, {})])
def test_a_monthly_total_keeps_the_dates_that_fit_it(signed_in, quantity, dated):
    plant = stored_plant(DAILY, usage=LOGGED)
    page = go_on(signed_in, upload(signed_in, plant, total("Jan-26", quantity)))
    assert ("dates on record will be dropped" in words(page)) == (not dated)
    go_on(signed_in, page, way="replace")
    assert lines(plant) == [(quantity, dated)]


def test_days_that_no_import_brought_in_can_be_replaced(signed_in):
    plant = stored_plant(DAILY, usage=LOGGED)
    page = preview(signed_in, plant, days((6, 30), (7, 40)).replace("2026-02", "2026-01"))
    assert offered(page) == (["add", "replace", "days"], None)
    go_on(signed_in, page, way="days")
    assert lines(plant) == [(100, {5: 100}), (70, {6: 30, 7: 40})]


@pytest.mark.parametrize(
    ("heading", "cell", "role"), [("Date", "2026-02-04", "date"), ("by_day", "4: 70", "by_day")]
)
def test_a_column_of_dates_beside_the_month_is_shown_and_read(signed_in, heading, cell, role):
    plant = stored_plant(MONTHLY)
    page = upload(
        signed_in, plant, f"Month,{heading},EP,Material,Qty,Unit\nFeb-26,{cell},EP-1,Lay-up resin,70,lb"
    )
    assert fields(page, FORM)["column-0-1"] == role
    go_on(signed_in, go_on(signed_in, page))
    assert lines(plant, FEBRUARY) == [(70, {4: 70})]


def test_own_methods_are_read_carried_on_and_in_the_template(signed_in):
    plant = stored_plant(DAILY, factors=OWN_FACTORS)
    take(signed_in, plant, "Month,EP,Material,Qty,Unit,Method\nFeb-26,EP-1,Wash,9,lb,Wiped")
    take(signed_in, plant, total("Mar-26", 8, "Wash"))
    assert [x.method for x in plant.usage.filter(material__name="Wash")] == ["wiped", "wiped"]
    book = openpyxl.load_workbook(io.BytesIO(signed_in.get(plant.url("usage-template")).content))
    assert {"infusion", "wiped", "manual"} <= {cell for row in book["lists"].values for cell in row}
    header, first, *_ = book["usage"].values
    assert dict(zip(header, first, strict=True)).items() >= {("Date", None), ("Material", "Wash")}


def test_a_method_is_compared_with_the_points_in_that_month(signed_in):
    points = (
        TABLES["emission_points"].replace("method", "method,effective")
        + "\nEP-1,Lay-up,non-atomized,2026-02-01"
    )
    # A line that only repeated its point's method follows the point; one with another keeps it.
    for method, is_kept in (("manual", False), ("atomized", True)):
        plant = stored_plant(
            MONTHLY, usage=[f"2026-01,EP-1,Lay-up resin,1000,lb,{method}"], emission_points=points
        )
        said = words(preview(signed_in, plant, total("Feb-26", 5)))
        assert (f"counts as {method}, as in January 2026" in said) is is_kept


def test_no_choice_or_undo_leaves_more_waste_than_usage(signed_in):
    plant = stored_plant(MONTHLY, waste=WASTE + "2026-01,EP-1,Lay-up resin,900,lb,100,M-1", **WITH_CREDIT)
    page = go_on(signed_in, preview(signed_in, plant, total("Jan-26", 500)), way="replace")
    assert "more waste than usage. The waste holds 900 lb" in words(page)
    assert lines(plant) == [(1000, {})]
    go_on(signed_in, page, way="add")
    plant.waste.update(quantity=1200)
    assert "more waste than usage" in words(undo_latest(signed_in, plant), "#undo")
    assert lines(plant) == [(1000, {}), (500, {})]

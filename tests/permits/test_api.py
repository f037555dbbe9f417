"""Dates, own methods, days, hours and waste through the API."""

import json
from datetime import date
from decimal import Decimal

import pytest

from plantfile.services.importing import import_plant
from plantfile.services.sent_keys import load_plant_with_keys
from tests.api.conftest import program_for  # noqa: F401
from tests.api.programs import faults, line, outcomes, read
from tests.permits.entering import (
    BY_THE_HOUR,
    DAILY,
    MONTHLY,
    OWN_FACTORS,
    WITH_CREDIT,
    lines,
    operation,
    stored_plant,
)
from tests.permits.plants import TABLES
from tests.permits.test_cases import exported

FEBRUARY = "2026-02"


@pytest.fixture
def at(program_for, db):  # noqa: F811
    def make(*limits, **tables):
        plant = stored_plant(*limits, **tables)
        return plant, program_for("data entry", plant)

    return make


def ticket(key="T-1", **fields):
    return line(key, **{"material": "Lay-up resin"} | fields)


def put(erp, what, month="2026-01", **body):
    return erp.put(f"/api/v1/installations/S-1/{what}?month={month}", json.dumps(body), "application/json")


def test_tickets_alike_are_told_apart_by_their_dates_also_after_an_export(at):
    plant, erp = at(DAILY)
    sent = ticket(date="2026-02-03"), ticket("T-2", date="2026-02-04", month=None)
    [condition] = read(erp.add(*sent))["months"][0]["conditions"]
    assert (condition["value"], condition["unit"], condition["set_by"]) == (
        Decimal("12.3"),
        "lb",
        "February 3, 2026",
    )
    assert outcomes(erp.add(*sent)) == ["unchanged"] * 2
    assert faults(erp.add(ticket(date="2026-02-05")), 409, "key_conflict") == [(1, "key")]
    contents = list(plant.line_keys.values_list("content", flat=True))
    copy = exported(load_plant_with_keys(plant))
    plant.line_keys.all().delete()
    import_plant(copy)
    assert list(plant.line_keys.values_list("content", flat=True)) == contents
    read(erp.remove("T-2"))
    [left] = erp.see("usage", month=FEBRUARY)["lines"]
    assert (left["key"], left["days"]) == ("T-1", [{"date": "2026-02-03", "quantity": 200}])


def test_a_line_sent_undated_keeps_its_key_and_the_dates_that_fit_it(at):
    plant, erp = at(DAILY)
    read(erp.add(ticket(month="2026-02-19")))
    assert lines(plant, FEBRUARY) == [(200, {})]
    plant.usage.filter(month=FEBRUARY).update(by_day="3: 150")
    assert outcomes(erp.add(ticket())) == ["unchanged"]
    assert read(erp.correct(ticket(quantity=160)))["notes"] == []
    assert lines(plant, FEBRUARY) == [(160, {3: 150})]
    assert read(erp.correct(ticket(quantity=140)))["notes"] == [
        'The dates of the line "T-1" were dropped: its days add up to 150 lb.'
    ]
    assert lines(plant, FEBRUARY) == [(140, {})]


def test_a_bad_date_is_named(at):
    _, erp = at(DAILY)
    bad = ["2026-03-01", "2/3/2026", "2026-02-30", "2026-12-22", "2025-12-31"]
    sent = [ticket(day, date=day, month=FEBRUARY if day == bad[0] else None) for day in bad]
    assert faults(erp.add(*sent, ticket(month=None)), 422, "invalid") == [
        *((n, "date") for n in range(1, 6)),
        (6, "month"),
    ]


def test_own_methods_changes_classes_and_limits_are_listed(at):
    points = TABLES["emission_points"].replace("method", "method,effective")
    points += "\nEP-1,Lay-up,infusion,2026-06-01"
    plant, erp = at(
        MONTHLY, "usage,,75,ton,calendar year,resin,,,2027-01", factors=OWN_FACTORS, emission_points=points
    )
    plant.points.first().refits.create(effective=date(2027, 3, 1), method="atomized", control_percent=0)
    read(erp.add(ticket(method="Infusion")))
    assert erp.see("usage", month=FEBRUARY)["lines"][0]["method"] == "infusion"
    assert erp.see("totals", month=FEBRUARY)["combined"]["month_lb"] == Decimal("0.8")  # 200 × 40% × 1%
    assert next(x for x in erp.see("methods") if x["own"])["factors"] == [
        {"pollutant": "Styrene", "factor": 1, "unit": "% of the chemical", "source": "Permit 3.a"}
    ]
    point = erp.see("emission-points")[0]
    assert point["method"] == "infusion"
    assert [(x["effective"], x["method"]) for x in point["changes"]] == [
        (None, "manual"),
        ("2026-06-01", "infusion"),
        ("2027-03-01", "atomized"),
    ]
    assert {x["name"]: x["class"] for x in erp.see("materials")} == {
        "Lay-up resin": "production",
        "White": "white",
        "Wash": None,
    }
    assert [
        (x["amount"], x["unit"], x["period"], x["from_month"], x["in_force"]) for x in erp.see("limits")
    ] == [(100, "lb", "month", None, True), (75, "ton", "calendar year", "2027-01", False)]


def test_hours_are_set_and_a_figure_left_out_stays(at):
    plant, erp = at(BY_THE_HOUR)
    assert erp.see("operation", month="2026-01")["status"]["status"] == "incomplete"
    status = read(put(erp, "operation", points=[{"emission_point": "ep-1", "hours": 123}]))["status"]
    assert (status["status"], status["conditions"][0]["value"]) == ("complies", Decimal("0.5"))  # 61.5 / 123
    answer = read(put(erp, "operation", points=[{"emission_point": "EP-1", "days": 20}]))
    assert answer["points"] == [{"emission_point": "EP-1", "days": 20, "hours": 123}]
    bad = [
        {"emission_point": "EP-1", "days": 2},
        {"emission_point": "EP-2", "days": 32},
        {"emission_point": "EP-9"},
    ]
    assert faults(put(erp, "operation", points=bad), 422, "invalid") == [
        (1, "hours"),
        (2, "days"),
        (3, "emission_point"),
    ]
    read(erp.add(ticket(month="2026-01")))
    assert operation(plant) == {("2026-01", "EP-1"): (20, 123)}
    read(put(erp, "operation", points=[{"emission_point": "EP-1", "days": None, "hours": None}]))
    assert operation(plant) == {}


def test_waste_is_set_and_never_more_than_the_usage(at):
    plant, erp = at(MONTHLY, **WITH_CREDIT)
    drum = {
        "emission_point": "EP-1",
        "material": "Lay-up resin",
        "quantity": 50,
        "unit": "gal",
        "percent": 80,
        "manifest": "M-1",
    }
    for _ in range(2):
        assert read(put(erp, "waste", shipments=[drum]))["shipments"] == [drum]
    [worked] = erp.see("totals", month="2026-01")["lines"]
    # 50 gal × 9 lb/gal × 80%, and the other 640 lb × 0.0615.
    assert (worked["waste_lb"], worked["haps"][0]["emitted_lb"]) == (360, Decimal("39.36"))
    bad = [drum | {"percent": 101}, drum | {"quantity": 200}, drum | {"percent": None}]
    assert faults(put(erp, "waste", shipments=bad), 422, "invalid") == [
        (1, "percent"),
        (2, "quantity"),
        (3, "percent"),
    ]
    assert faults(put(erp, "waste"), 422, "invalid") == [(None, "shipments")]
    assert plant.waste.count() == 1
    assert read(put(erp, "waste", shipments=[]))["shipments"] == []

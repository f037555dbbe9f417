import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from installations.changes import assign
from tests.api.programs import USAGE, faults, line, outcomes, read
from tests.plants import store, tables


def with_quantity(text):
    return json.dumps({"lines": [line(quantity="?")]}).replace('"?"', text)


@pytest.mark.parametrize("sent", ["0.1", '"0.1"', "123456789.123456789012", "1.5e3", "0"])
def test_a_quantity_is_kept_digit_for_digit(erp, small, sent):
    read(erp.send(with_quantity(sent)))
    assert small.usage.last().quantity == Decimal(sent.strip('"'))
    assert erp.amounts() == [("T-1", Decimal(sent.strip('"')))]


@pytest.mark.parametrize(
    "sent",
    [
        "NaN",
        "Infinity",
        "-Infinity",
        '"nan"',
        "-1",
        "1e400",
        "1e12",
        "true",
        "null",
        '""',
        '"1,250"',
        "[1]",
        "9" * 5000,
    ],
    ids=lambda sent: sent[:9],
)
def test_what_is_not_plainly_an_amount_is_refused(erp, sent):
    assert faults(erp.send(with_quantity(sent)), 422, "invalid") == [(1, "quantity")]


def test_every_fault_is_named_at_once_and_nothing_is_kept(erp, small):
    history = small.history.count()
    response = erp.add(
        line("good"),
        line("a", material="Resn", unit="drums", quantity=None),
        line("b", month="2027-01"),
        line("c", month="2025-12"),
        line("d", month="3/4/2026"),
        line("e", month="2026-02-30"),
        line("f", method="gelcoat atomized", cure="baked"),
        line("good", metod="manual"),
        line(None, emission_point="EP-9"),
        line("g", note="a\0b"),
        line("\ud800", note="x" * 2001),
        7,
        reson="typo",
    )
    assert faults(response, 422, "invalid") == [
        (None, "reson"),
        *[(2, "material"), (2, "quantity"), (2, "unit")],
        *[(3, "month"), (4, "month"), (5, "month"), (6, "month")],
        *[(7, "cure"), (7, "method"), (8, "metod"), (8, "key"), (9, "key"), (9, "emission_point")],
        *[(10, "note"), (11, "key"), (11, "note"), (12, None)],
    ]
    assert 'Did you mean "Resin"?' in read(response, 422)["faults"][1]["remedy"]
    assert (small.usage.count(), small.line_keys.count(), small.history.count()) == (2, 0, history)


def test_a_volume_needs_a_density(program_for, db):
    plant = store(tables(materials="Resin,resin\nThinner,cleaner,,7,lb/gal"))
    assert faults(program_for("data entry", plant).add(line(unit="gal")), 422, "invalid") == [(1, "unit")]


def test_what_is_retired_is_taken_only_in_a_month_that_uses_it(erp, small):
    assign(small.materials.get(name="Resin"), retired=True)
    assign(small.points.get(code="EP-1"), retired=True)
    assert faults(erp.add(line()), 422, "invalid") == [(1, "emission_point"), (1, "material")]
    assert outcomes(erp.add(line(month="2026-01"))) == ["added"]


def test_method_and_cure_reach_the_factor(erp):
    # (0.714 × 0.40 − 0.18) × 0.85 × 200
    erp.add(line(method="Chopper gun", cure="covered after roll-out"))
    assert erp.see("totals", month="2026-02")["combined"]["month_lb"] == Decimal("17.952")


@pytest.mark.parametrize(
    ("body", "status", "error"),
    [
        (b" ", 400, "malformed"),
        (b'{"lines": [', 400, "malformed"),
        (b'{"lines": "\xff"}', 400, "malformed"),
        (b'{"lines": [], "lines": []}', 400, "malformed"),
        (b"[" * 100_000, 400, "malformed"),
        (b"[]", 422, "invalid"),
        (b'{"lines": []}', 422, "invalid"),
        (b'{"lines": "x"}', 422, "invalid"),
        (b" " * 3_000_000, 413, "too_large"),
        (json.dumps({"lines": [{}] * 2001}), 413, "too_large"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_body_that_cannot_be_read(erp, body, status, error):
    faults(erp.send(body), status, error)


def test_a_form_is_not_json(erp):
    faults(erp.post(USAGE, line()), 415, "not_json")


def test_any_json_gets_a_result_or_a_named_fault(erp):
    leaves = st.none() | st.booleans() | st.floats() | st.integers() | st.text(st.characters())
    values = st.recursive(
        leaves, lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner), max_leaves=4
    )

    @given(st.dictionaries(st.sampled_from([*line(), "method", "cure", "note"]), values, max_size=2))
    def check(fields):
        response = erp.correct(line() | fields)
        if response.status_code != 200:
            named = set(faults(response, 422, "invalid"))
            assert named <= {(1, field) for field in fields}

    check()


def test_a_blend_gives_its_recipe_and_what_a_gallon_of_it_weighs(db, program_for):
    program = program_for("viewer", store(tables(blends="Matrix,Resin,90,10,300,mix,15,lb/gal")))
    found = {each["name"]: each for each in program.see("materials")}
    assert found["Resin"]["recipe"] is None and found["Matrix"]["recipe"].startswith("90 lb Resin + 10 lb")
    [sds] = found["Matrix"]["revisions"]
    assert (sds["density_lb_per_gal"], sds["neat_lb_per_lb"] * 4, sds["haps"][0]["percent"]) == (15, 1, 46)

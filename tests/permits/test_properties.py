"""Random plants and limits against a model in exact fractions, which shares no code with the product."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.permits.plants import standing

# Point, styrene content, pounds of it emitted per pound, and density.
MATERIALS = {
    "Lay-up resin": ("EP-1", F("0.4"), F("0.0615"), 9),
    "White": ("EP-2", F("0.3"), F("0.1335"), 10),
    "Wash": ("EP-1", 0, 0, 7),
}
CHOSEN = {"": list(MATERIALS), "resin": ["Lay-up resin"], "pigmented gelcoat;Wash": ["White", "Wash"]}
MONTHS = {
    "month": [5],
    "quarter": [4, 5],
    "3 months": [3, 4, 5],
    "calendar year": [1, 2, 3, 4, 5],
    "day": [5],
}
UNITS = {"emissions": "lb", "usage": "gal", "content": "%", "average content": "%", "emission rate": "lb/ton"}
PLACES = [(month, name) for month in range(1, 6) for name in MATERIALS]

logs = st.fixed_dictionaries(
    {
        place: st.dictionaries(st.sampled_from([5, 15, 25]), st.integers(1, 900), min_size=1)
        for place in PLACES
    }
)
limits = st.tuples(*map(st.sampled_from, map(list, (UNITS, MONTHS, CHOSEN))))


def measured(measure, lines):
    weight = sum(pounds for _, pounds in lines)
    content, emitted = (sum(MATERIALS[name][i] * pounds for name, pounds in lines) for i in (1, 2))
    return {
        "emissions": emitted,
        "usage": sum(F(pounds, MATERIALS[name][3]) for name, pounds in lines),
        "content": max((MATERIALS[name][1] for name, _ in lines), default=0) * 100,
        "average content": weight and F(content) / weight * 100,
        "emission rate": weight and F(emitted) / weight * 2000,
    }[measure]


def model(log, measure, period, chosen):
    rows = [
        (day, name, lb)
        for (month, name), days in log.items()
        if month in MONTHS[period]
        for day, lb in days.items()
    ]
    groups = [[5], [15], [25]] if period == "day" else [[5, 15, 25]]
    return max(
        measured(measure, [x[1:] for x in rows if x[0] in days and x[1] in CHOSEN[chosen]]) for days in groups
    )


def check(log, measure, period, chosen):
    usage = [
        f"2026-0{month}-{day:02},{MATERIALS[name][0]},{name},{pounds},lb"
        for (month, name), days in log.items()
        for day, pounds in days.items()
    ]
    limit = f"{measure},{'Styrene' * (measure != 'usage')},50,{UNITS[measure]},{period},{chosen}"
    return standing(limit, usage=usage).conditions[0].check


@settings(max_examples=60)
@given(logs, limits)
def test_every_value_is_the_models(log, limit):
    assert float(check(log, *limit).value) == pytest.approx(float(model(log, *limit)), rel=1e-12)


@settings(max_examples=60)
@given(logs, limits, st.sampled_from(list(MATERIALS)))
def test_the_worst_case_covers_a_forgotten_line_that_was_no_higher_than_before(log, limit, name):
    highest = max((log[month, name] for month in range(1, 5)), key=lambda days: sum(days.values()))
    truth, recorded = (
        log | {(5, name): highest},
        {place: days for place, days in log.items() if place != (5, name)},
    )
    assert float(check(recorded, *limit).worst) >= float(model(truth, *limit)) * (1 - 1e-12)

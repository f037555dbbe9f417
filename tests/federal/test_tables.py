"""Each cell of the two subparts' tables, typed here from the rule and met through a plant."""

import pytest

from tests.federal.works import Use, standing, under

AFTER, WITHOUT = "covered after roll-out", "covered without roll-out"
SPRAYED = "gelcoat atomized"


def check(rules, use, **more):
    return under(standing(rules, use, **more), rules).check


@pytest.mark.parametrize(
    ("sort", "method", "content", "kg_per_mg"),
    [
        ("production resin", "atomized", 28, 46),
        ("production resin", "controlled spray", 28, 46),
        ("production resin", "non-atomized", 35, 46),
        ("production resin", "manual", 35, 46),
        ("low flame resin", "manual", 35, 46),
        ("tooling resin", "atomized", 30, 54),
        ("tooling resin", "non-atomized", 39, 54),
        ("pigmented gelcoat", SPRAYED, 33, 159),
        ("white gelcoat", "gelcoat non-atomized", 33, 159),
        ("clear gelcoat", SPRAYED, 48, 291),
        ("tooling gelcoat", SPRAYED, 40, 214),
    ],
)
def test_vvvv_table_2_and_the_limits_for_averaging(sort, method, content, kg_per_mg):
    at, over = (check("VVVV compliant materials", Use(sort, x, method)) for x in (content, content + 0.01))
    assert (at.amount, at.status, over.status) == (content, "complies", "exceeded")
    assert check("VVVV averaging", Use(sort, content, method, 1000)).amount == kg_per_mg


@pytest.mark.parametrize(
    ("sort", "method", "cure", "times", "power"),
    [
        ("production resin", "atomized", "", 0.014, 2.425),
        ("production resin", "atomized", AFTER, 0.01185, 2.425),
        ("production resin", "atomized", WITHOUT, 0.00945, 2.425),
        ("tooling resin", "non-atomized", "", 0.014, 2.275),
        ("tooling resin", "manual", AFTER, 0.0110, 2.275),
        ("tooling resin", "non-atomized", WITHOUT, 0.0076, 2.275),
        ("clear gelcoat", SPRAYED, "", 0.445, 1.675),
        ("clear gelcoat", "gelcoat non-atomized", "", 0.445, 1.675),
    ],
)
def test_vvvv_table_3_gives_no_credit_for_a_suppressant_or_a_control(sort, method, cure, times, power):
    use = Use(sort, 35, method, 1000, cure=cure, suppressant=0.5 if "resin" in sort else "")
    assert float(check("VVVV averaging", use, control=50).value) == pytest.approx(times * 35**power)


WWWW_TABLE_3 = {
    "corrosion-resistant resin": (113, 171, 123),
    "high-strength resin": (113, 171, 123),
    "production resin": (88, 188, 87),
    "tooling resin": (254, None, 157),
    "low flame resin": (497, 270, 238),
    "shrinkage controlled resin": (354, 215, 180),
}
COLUMNS = {"atomized": 0, "non-atomized": 0, "filament": 1, "manual": 2}
GELCOATS = {
    "tooling": 440, "white": 267, "pigmented": 377, "corrosion-resistant": 605, "fire retardant": 854, "clear": 522,
}  # fmt: skip


@pytest.mark.parametrize(
    ("sort", "method", "limit"),
    [(sort, method, row[column]) for sort, row in WWWW_TABLE_3.items() for method, column in COLUMNS.items()]
    + [(f"{name} gelcoat", SPRAYED, limit) for name, limit in GELCOATS.items()],
)
def test_wwww_table_3(sort, method, limit):
    for option in ("WWWW a", "WWWW b", "WWWW c"):
        found = check(option, Use(sort, 20, method))
        assert (found.amount, found.status) == ((limit, "complies") if limit else (0, "incomplete"))


@pytest.mark.parametrize(
    ("method", "content", "more", "lb_per_ton"),
    [
        ("manual", 30, {}, 75.6),
        ("manual", 45.9, {}, 156.748),
        ("manual", 33, {}, 82.96),  # from the step on: (0.286 × 0.33 − 0.0529) × 2,000
        ("atomized", 30, {}, 101.4),
        ("atomized", 50, {}, 354),
        ("controlled spray", 50, {}, 354),
        ("non-atomized", 30, {}, 64.2),
        ("non-atomized", 46.4, {}, 112.696),
        ("filament", 30, {}, 110.4),
        ("filament", 42, {}, 171.064),
        ("filament", 30, {"suppressant": 0.5}, 72),
        ("filament", 42, {"suppressant": 0.5}, 171.064 * 0.65),
        ("manual", 30, {"suppressant": 0.5}, 75.6 * 0.75),
        ("atomized", 50, {"suppressant": 0.4}, 354 * 0.82),
        ("non-atomized", 30, {"suppressant": 0.4}, 64.2 * 0.82),
        ("manual", 30, {"cure": AFTER, "suppressant": 0.5}, 75.6 * 0.8),
        ("manual", 30, {"cure": WITHOUT}, 75.6 * 0.5),
        ("atomized", 50, {"cure": AFTER}, 354 * 0.85),
        ("atomized", 50, {"cure": WITHOUT}, 354 * 0.55),
        ("non-atomized", 30, {"cure": AFTER}, 64.2 * 0.85),
        ("non-atomized", 30, {"cure": WITHOUT}, 64.2 * 0.55),
        (SPRAYED, 30, {}, 267),
        (SPRAYED, 48, {}, 605.0016),
        ("gelcoat controlled spray", 30, {}, 267),
        ("gelcoat non-atomized", 18, {}, 66.6),
        ("gelcoat non-atomized", 30, {}, 169.36),
    ],
)
def test_wwww_table_1(method, content, more, lb_per_ton):
    use = Use("clear gelcoat" if "gelcoat" in method else "production resin", content, method, **more)
    assert float(check("WWWW a", use).value) == pytest.approx(lb_per_ton)
    assert float(check("WWWW b", use, control=25).value) == pytest.approx(lb_per_ton * 0.75)


@pytest.mark.parametrize(
    ("sort", "beside", "method", "content"),
    [
        ("corrosion-resistant resin", "non-atomized", "filament", 46.4),
        ("high-strength resin", "non-atomized", "manual", 46.4),
        ("corrosion-resistant resin", "filament", "manual", 42),
        ("production resin", "filament", "non-atomized", 45),
        ("production resin", "filament", "manual", 45),
        ("production resin", "non-atomized", "manual", 38.5),
        ("tooling resin", "non-atomized", "manual", 91.4),
        ("tooling resin", "manual", "atomized", 45.9),
    ],
)
def test_wwww_table_7(sort, beside, method, content):
    for percent, status in ((content, "complies"), (round(content + 0.01, 2), "exceeded")):
        found = standing("WWWW d", Use(sort, percent, beside), Use(sort, percent, method))
        assert [(float(x.amount), x.status) for x in under(found, "WWWW d").checks] == [(content, status)] * 2
        assert under(found, "WWWW b").checks == []

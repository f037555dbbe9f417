"""Random plants, against the rules' arithmetic written out again in floats."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.federal.works import Use, standing, under

# By sort and method: VVVV's times, power and limit; WWWW's low, slope, intercept and limit.
WAYS = {
    ("production resin", "manual"): ((0.014, 2.275, 46), (0.126, 0.286, 0.0529, 87)),
    ("production resin", "atomized"): ((0.014, 2.425, 46), (0.169, 0.714, 0.18, 88)),
    ("tooling resin", "non-atomized"): ((0.014, 2.275, 54), (0.107, 0.157, 0.0165, 254)),
    ("white gelcoat", "gelcoat atomized"): ((0.445, 1.675, 159), (0.445, 1.03646, 0.195, 267)),
    ("clear gelcoat", "gelcoat atomized"): ((0.445, 1.675, 291), (0.445, 1.03646, 0.195, 522)),
}
MONTHS = (1, 2, 3, 4, 5)
plants = st.lists(
    st.tuples(st.sampled_from(list(WAYS)), st.integers(24, 46), st.integers(100, 9000)),
    min_size=1,
    max_size=5,
).map(
    lambda lines: [
        Use(sort, content, method, kg, f"Material {n}", months=MONTHS)
        for n, ((sort, method), content, kg) in enumerate(lines)
    ]
)


@settings(max_examples=30)
@given(plants)
def test_the_weighted_tests_follow_their_formulas(uses):
    points = limits = factors = allowed = weight = 0
    for use in uses:
        (times, power, limit), (low, slope, intercept, lb) = WAYS[use.sort, use.method]
        mg, s = use.kg * len(MONTHS) / 1000, use.content / 100
        points, limits = points + mg * times * use.content**power, limits + mg * limit
        factors += mg * 2000 * (low * s if use.content < 33 else slope * s - intercept)
        allowed, weight = allowed + mg * lb, weight + mg
    for rules, expected in (
        ("VVVV averaging", (points, limits)),
        ("WWWW c", (factors / weight, allowed / weight)),
    ):
        check = under(standing(rules, *uses, month=5), rules).check
        assert (float(check.value), float(check.amount)) == approx(expected)


@settings(max_examples=60)
@given(
    plants,
    st.sampled_from(["VVVV averaging", "VVVV compliant materials", "WWWW a", "WWWW b", "WWWW c", "WWWW d"]),
    st.data(),
)
def test_leaving_out_a_usual_line_or_a_class_never_makes_a_failing_plant_comply(uses, rules, data):
    assume(len(uses) > 1 and standing(rules, *uses, month=5).status == "exceeded")
    one = data.draw(st.sampled_from(uses))
    damaged = data.draw(
        st.sampled_from([one._replace(months=MONTHS[:-1]), one._replace(sort=one.sort.split()[-1])])
    )
    assert standing(rules, *(damaged if x is one else x for x in uses), month=5).status != "complies"

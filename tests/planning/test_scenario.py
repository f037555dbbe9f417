from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Problem, Refused
from emissions.core.methods import Cure, Method
from emissions.core.voc import VOC
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison
from planning.core.totals import Total
from tests.planning.plants import M, plant_with
from tests.plants import BOAT_PLANT, read

SHELF = {
    "materials": "Resin,resin,,9,lb/gal\nLean,resin,,10,lb/gal\nUnweighed,resin\nThinner,cleaner,,7,lb/gal",
    "ingredients": "Resin,Styrene,,40\nLean,Styrene,,30\nUnweighed,Styrene,,30\nThinner,Toluene,,100",
}


def baseline(start="2025-02", gallons=(1000, 1000), **rows):
    tubs = plant_with(list(gallons), line="EP-1,Resin,{},gal", **SHELF | rows)
    return Baseline(Forecast(tubs), M(start))


@pytest.mark.parametrize(
    ("changes", "pounds"),
    [
        ([Change(What.MATERIAL, "Resin", replacement="Lean")], "378"),  # 10,000 lb × 0.126 × 0.30
        ([Change(What.STYRENE, "Resin", amount=D(35))], "424.8"),  # 9,000 lb × (0.286 × 0.35 − 0.0529)
        ([Change(What.METHOD, method=Method.NON_ATOMIZED)], "416.7"),  # × (0.157 × 0.40 − 0.0165)
        ([Change(What.SUPPRESSANT, amount=D("0.6"))], "387.45"),  # 553.5 × 0.70
        ([Change(What.CURE, cure=Cure.WITHOUT_ROLL_OUT)], "276.75"),
        ([Change(What.CONTROL, point="EP-1", amount=D(80))], "110.7"),
        ([Change(What.PRODUCTION, amount=D(120))], "664.2"),
        ([Change(What.STYRENE, "Resin", amount=D(35)), Change(What.CURE, "Resin")], "339.84"),
        ([Change(What.MATERIAL, "Resin", replacement="Lean"), Change(What.CURE, "Lean")], "302.4"),
    ],
)
def test_each_change_counts_from_its_month_and_not_before(changes, pounds):
    comparison = Comparison(baseline(), changes)
    ledger = comparison.plant.ledger
    assert [ledger.total(M(month)).pounds() for month in ("2025-01", "2025-02")] == [D("553.5"), D(pounds)]
    assert comparison.saved_tons(comparison.total) * 2000 == D("553.5") - D(pounds)


def test_a_control_on_one_point_reaches_that_points_limit_alone():
    current = baseline(more="2025-02,EP-2,Thinner,100,lb", limits="combined HAP,0.5,less than,,EP-1")
    comparison = Comparison(current, [Change(What.CONTROL, point="EP-1", amount=D(50))])
    assert comparison.plant.ledger.total(M("2025-02")).pounds() == D("376.75")
    assert comparison.verdict == "The exceedance goes away: February 2025 would be within every limit."


def test_styrene_taken_out_does_not_turn_into_other_voc():
    current = baseline(materials="Resin,resin,,9,lb/gal,,42", ingredients="Resin,Styrene,,40")
    comparison = Comparison(current, [Change(What.STYRENE, "Resin", amount=D(35))])
    assert comparison.tons(Total(hap=VOC))[1] * 2000 == D("424.8") + 180  # the other 2% of 9,000 lb


def test_the_boat_plants_august_replayed_with_the_new_resin():
    boats = read(BOAT_PLANT).plant
    newer = boats.records.materials["Laminating resin"].revisions[-1]
    change = Change(What.MATERIAL, "Laminating resin", replacement="Laminating resin", sds=newer)
    comparison = Comparison(Baseline(Forecast(boats), M("2026-08")), [change])
    saved = (2602 + 477 * D("0.85")) * (D("9.1") * D("0.04316") - D("9.174") * D("0.107") * D("0.32"))
    assert round(comparison.saved_tons(comparison.total) * 2000, 9) == round(saved, 9)
    assert M("2026-08") in comparison.current.over
    assert M("2026-08") not in comparison.over


def test_later_months_use_the_forecast():
    comparison = Comparison(baseline("2025-12", [1000] * 12), [Change(What.PRODUCTION, amount=D(0))])
    assert comparison.saved_tons(comparison.total) * 2000 == D("553.5") * 13


def test_the_verdicts():
    def verdict(percent, gallons):
        return Comparison(baseline(gallons=gallons), [Change(What.PRODUCTION, amount=D(percent))]).verdict

    assert verdict(99, [20000, 20000]) == "Still over a limit in February 2025."
    assert verdict(500, [10000, 10000]) == "It would put the plant over a limit in February 2025."
    assert verdict(10, [20000, None, 20000]) == "Whether the limits would be kept is not known."


@pytest.mark.parametrize(
    ("change", "why"),
    [
        (
            Change(What.MATERIAL, "Resin", replacement="Unweighed"),
            '"Unweighed" is given in gal, but its undated SDS',
        ),
        (Change(What.MATERIAL, "Resin", replacement="Thinner"), '"Thinner" is of the kind cleaner'),
        (Change(What.METHOD, "Resin", method=Method.GELCOAT_ATOMIZED), "cannot be applied by"),
        (
            Change(What.METHOD, method=Method.GELCOAT_NON_ATOMIZED),
            "No open-molded gelcoat is used in February",
        ),
        (Change(What.CURE, "Lean"), 'No "Lean" is used in February 2025'),
        (Change(What.CURE, "Thinner"), 'which "Thinner" is not'),
        (Change(What.SUPPRESSANT, point="EP-2", amount=D(1)), "is used at EP-2"),
        (Change(What.STYRENE, "Thinner", amount=D(5)), '"Thinner" has no styrene'),
    ],
)
def test_a_change_that_cannot_be_worked_out_is_named_and_never_zero(change, why):
    with pytest.raises(Refused) as refusal:
        Comparison(baseline(more="2025-02,EP-2,Thinner,1,lb"), [change])
    assert why in str(refusal.value)
    assert refusal.value.faults[0].place == change.sentence


@pytest.mark.parametrize(
    ("start", "why"), [("2024-12", "before the installation's"), ("2025-03", "too little")]
)
def test_a_month_with_nothing_to_change(start, why):
    with pytest.raises(Problem, match=why):
        baseline(start)


def test_the_ranking():
    best = Ranking(baseline(emission_points="EP-1,,atomized\nEP-2,,mass balance"))
    # Spraying 9,000 lb at 40% emits 950.4 lb.
    assert [(each.change.sentence, each.saved_tons * 2000) for each in best.best[:3]] == [
        ("Flow coater for Resin at EP-1", D("533.7")),
        ("Add-on control of 50% at EP-1", D("475.2")),
        ("Lean in place of Resin", D("443.4")),
    ]
    assert '"Unweighed" is given in gal' in best.not_worked_out[0]


@given(st.integers(0, 300), st.lists(st.integers(1, 5000), min_size=2, max_size=14))
def test_production_scales_emissions_and_leaves_the_records_alone(percent, gallons):
    current = baseline(gallons=gallons)
    before = current.forecast.recorded.records.usage
    now, then = Comparison(current, [Change(What.PRODUCTION, amount=D(percent))]).tons(Total())
    assert abs(then - now * percent / 100) < D("1e-15")
    assert [line.quantity for line in before] == gallons

from datetime import date

import pytest

from common.months import Month
from compliance.core.calendar import months_owed, present_month
from compliance.core.deadlines import countdown
from compliance.core.exceedances import exceedances
from tests.plants import december_only, plant, standing


def toluene(*amounts):
    """One line a month from January 2026."""
    return "\n".join(
        f"2026-{number:02},EP-2,Thinner,{amount}" for number, amount in enumerate(amounts, 1) if amount
    )


@pytest.mark.parametrize(
    ("comparison", "amount", "status"),
    [
        ("less than", "19999.999999,lb", "complies"),
        ("less than", "10,ton", "exceeded"),
        ("at most", "10,ton", "complies"),
        ("not to exceed", "20000.000001,lb", "exceeded"),
    ],
)
def test_at_the_limit(comparison, amount, status):
    assert standing(limits=f"each HAP,10,{comparison}", usage=toluene(amount)).status == status


@pytest.mark.parametrize(("comparison", "status"), [("less than", "exceeded"), ("at most", "complies")])
@pytest.mark.parametrize("first", range(1, 8))
def test_kilograms_that_add_up_to_exactly_the_limit(comparison, status, first):
    lines = [f"2026-01,EP-2,Thinner,{kg},kg" for kg in (first, 3000 - first, 3000, "3071.8474")]
    assert standing(limits=f"each HAP,10,{comparison}", usage="\n".join(lines)).status == status


def test_a_complying_figure_is_not_shown_as_its_limit():
    [check, _] = standing(usage=toluene("19999,lb")).checks
    assert (
        check.sentence
        == "Toluene: 9.9995 tons in 12 months, 0.0005 tons under the limit (less than 10 tons)."
    )


def test_the_combined_limit_can_break_alone():
    month = standing(opening_totals="2025-12,Xylene,,9\n2025-12,Methanol,,9", usage=toluene("7,ton"))
    assert [check.name for check in month.broken] == ["Combined HAPs"]


def test_a_missing_month_is_not_zero_and_an_idle_one_is():
    assert standing("2026-03", usage=toluene("1,lb", None, "1,lb")).status == "incomplete"
    assert standing("2026-03", usage=toluene("1,lb", "0,lb", "1,lb")).status == "complies"


def test_an_ssm_event_does_not_fill_a_month():
    assert standing("2026-02", ssm="2026-02-03,EP-1,Styrene,,5").missing_months == [Month(2026, 2)]


def test_exceeded_outranks_incomplete():
    month = standing("2026-02", usage=toluene("11,ton"))
    assert (month.status, month.missing_months, month.report_due) == (
        "exceeded",
        [Month(2026, 2)],
        date(2026, 3, 10),
    )


def test_a_gap_after_the_earliest_opening_total_is_missing():
    assert standing(opening_totals="2025-10,Styrene,,1\n2025-12,Styrene,,0").missing_months == [
        Month(2025, 11)
    ]


@pytest.mark.parametrize(
    ("limits", "doubt"),
    [
        ("", "No limit is on record"),
        ("each HAP,10,less than,2026-02", "No limit is on record"),
    ],
)
def test_with_nothing_to_check_against_there_is_no_claim(limits, doubt):
    month = standing(limits=limits)
    assert month.status == "incomplete"
    assert doubt in month.warnings[0]


def test_a_later_limit_replaces_its_like_and_no_other():
    rows = {
        "limits": "each HAP,3,less than,2026-02\neach HAP,1,less than\n108-88-3,2.5,less than",
        "usage": toluene("2,ton", "0,lb", "0.6,ton"),
    }
    broken = [
        [check.limit.name for check in standing(f"2026-0{number}", **rows).broken] for number in (1, 2, 3)
    ]
    assert broken == [["Each HAP"], [], ["Toluene"]]


def test_a_limit_on_some_points_counts_their_usage_and_ssm_alone():
    rows = {
        "limits": "combined HAP,0.05,less than,,EP-1\nToluene,9,less than,,EP-2",
        "usage": "2026-01,EP-1,Resin,1000,lb\n2026-01,EP-2,Thinner,5,ton",
    }
    assert standing(**rows, ssm="2026-01-02,EP-2,Styrene,,38.5").status == "complies"
    assert standing(**rows, ssm="2026-01-02,EP-1,Styrene,,38.5").status == "exceeded"  # 61.5 + 38.5 = 100 lb


@pytest.mark.parametrize(
    ("points", "tons", "status"),
    [("EP-1", "0.5", "complies"), ("EP-1", "1", "incomplete"), ("EP-1; EP-2", "1", "exceeded")],
)
def test_opening_totals_name_no_point(points, tons, status):
    assert (
        standing(
            limits=f"Styrene,1,less than,,{points}", opening_totals=december_only("Styrene", tons)
        ).status
        == status
    )


@pytest.mark.parametrize(
    ("warn", "amount", "near"), [("", "8,ton", True), ("", "15999,lb", False), ("50", "5,ton", True)]
)
def test_the_warning_level(warn, amount, near):
    assert bool(standing(installation=f"Tubs,S-1,P-1,2026-01,,,{warn}", usage=toluene(amount)).near) is near


def test_every_month_over_is_its_own_report_with_the_permits_days():
    over = exceedances(
        plant(
            installation="Tubs,S-1,P-1,2026-01,,30",
            opening_totals="2025-04,Toluene,,9",
            usage=toluene("0.5,ton", "0.5,ton"),
        )
    )
    assert [each.due for each in over] == [date(2026, 3, 30), date(2026, 4, 30)]


@pytest.mark.parametrize(
    ("day", "said"), [(31, "10 days left"), (22, "1 day left"), (21, "due today"), (19, "2 days overdue")]
)
def test_countdown(day, said):
    assert countdown(date(2026, 12, day)) == said


def test_months_that_have_ended_are_owed_and_the_running_one_is_not():
    nine_months = plant(usage=toluene(*["1,lb"] * 9))
    assert months_owed(nine_months) == [Month(2026, 10), Month(2026, 11)]
    assert present_month(nine_months) == Month(2026, 11)


def test_the_running_month_speaks_once_an_event_breaks_a_limit():
    assert present_month(plant(ssm="2026-12-02,EP-1,Styrene,,20000")) == Month(2026, 12)


@pytest.mark.parametrize(
    ("resin", "status", "styrene"),
    [
        ("Resin,Styrine,,40", "incomplete", 0),
        ("Resin,Styrine monomer,,40", "incomplete", 0),
        ("Resin,Polyester resin in styrene,,100", "incomplete", 0),
        ("Resin,Styrene 100-42-5,,40", "complies", 61.5),
        ("Resin,Styrene,,40\nResin,Styrene-butadiene copolymer,,5", "complies", 61.5),
    ],
)
def test_an_ingredient_that_is_probably_a_hap_does_not_pass_as_nothing(resin, status, styrene):
    month = standing(ingredients=resin, usage="2026-01,EP-1,Resin,1000,lb", limits="each HAP,0.04,less than")
    assert (month.status, month.rolling.pounds()) == (status, styrene)

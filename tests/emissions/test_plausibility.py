import pytest

from common.months import Month
from emissions.core.plausibility import Questions
from tests.plants import plant, standing

USUAL = "\n".join(f"2026-0{n},EP-1,Resin,{amount},lb" for n, amount in ((1, 800), (2, 900), (3, 1100)))


def asked(april, before=USUAL):
    return Questions(plant(usage=f"{before}\n{april}").ledger, Month(2026, 4)).all


@pytest.mark.parametrize(
    ("april", "question"),
    [
        ("2026-04,EP-1,Resin,9000,lb", "This is 10 times the usual 900 lb a month"),
        ("2026-04,EP-1,Resin,90,lb", "This is only 10% of the usual 900 lb a month"),
        ("2026-04,EP-1,Resin,100,gal", "This is in gal, and in March 2026 it was in lb"),
        ("2026-04,EP-1,Resin,500,lb\n2026-04,EP-1,Resin,500,lb", "Is this one a duplicate?"),
        ("2026-04,EP-2,Thinner,1,gal", "April 2026 has no line for Resin"),
    ],
)
def test_a_likely_slip_is_asked_about_once(april, question):
    [found] = asked(april)
    assert question in found


@pytest.mark.parametrize(
    "april",
    [
        "2026-04,EP-1,Resin,2000,lb",
        "2026-04,EP-1,Resin,0,lb",
        "2026-04,EP-1,Resin,100,lb\n2026-04,EP-1,Resin,700,lb",
    ],
)
def test_an_ordinary_month_is_not(april):
    assert asked(april) == []


def test_a_month_that_repeats_the_last_and_a_method_that_fell_away_are_asked_about():
    march = "2026-03,EP-1,Resin,5,lb\n2026-03,EP-1,Resin,6,lb\n2026-03,EP-2,Thinner,7,gal"
    assert "Was it copied?" in asked(march.replace("-03", "-04"), march)[0]
    assert (
        "in March 2026 it was atomized"
        in asked("2026-04,EP-1,Resin,5,lb", "2026-03,EP-1,Resin,6,lb,atomized")[0]
    )


@pytest.mark.parametrize(("dated", "is_old"), [("2021-01-30", True), ("2021-02-01", False)])
def test_an_sds_over_five_years_old_is_mentioned(dated, is_old):
    warnings = standing(materials=f"Resin,resin,{dated}\nThinner,cleaner,,7,lb/gal").warnings
    assert any("over 5 years old" in each for each in warnings) == is_old


@pytest.mark.parametrize(("pounds", "questions"), [(95_000, 1), (950, 1), (38_000, 0)])
def test_a_digit_too_many_or_too_few_is_asked_about_in_the_second_month(pounds, questions):
    assert len(asked(f"2026-04,EP-1,Resin,{pounds},lb", "2026-03,EP-1,Resin,9500,lb")) == questions

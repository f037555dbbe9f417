"""Worst cases where the usual guide is lacking: no earlier whole month, or one name for two HAPs."""

import pytest

from common.months import Month
from tests.doubts.shop import GELCOAT, found, shop


def test_a_first_few_unfinished_months_go_by_the_later_ones():
    early = [str(x) for x in Month(2025, 12).through(Month(2026, 2))]
    standing = shop(
        dict.fromkeys(early, (GELCOAT,)), first=Month(2025, 12), months="\n".join(f"{x},no" for x in early)
    )
    assert (standing.status, found(standing)) == ("incomplete", [("unfinished month", 3, 3 * 1230)])


def wash(name, cas, more=""):
    """The thinner is 9 tons of toluene a year, and the wash weighs 6 tons."""
    return shop(
        usual=["EP-2,Thinner,1500,lb", "EP-2,Wash,1000,lb"],
        materials="Thinner,cleaner\nWash,cleaner",
        ingredients=f'Thinner,Toluene,,100\nWash,"{name}",{cas},50-100{more}',
    )


@pytest.mark.parametrize(
    ("name", "cas"),
    [
        ("Xylene and toluene blend", "1330-20-7"),
        ("Toluene/xylene", ""),
        ("Methanol (contains toluene)", ""),
        ("Acetone, toluene", "67-64-1"),
        ("Methanol and toluene blend", ""),
    ],
)
def test_a_second_hap_in_a_name_is_asked_about(name, cas):
    assert wash(name, cas).status == "incomplete"


def test_a_row_of_its_own_answers_for_it():
    assert wash("Xylene and toluene blend", "1330-20-7", "\nWash,Toluene,,<10").status == "complies"


@pytest.mark.parametrize(
    ("name", "cas"), [("Benzene, ethenyl-", "100-42-5"), ("Xylene (Benzene, dimethyl-)", "1330-20-7")]
)
def test_a_chemists_name_is_no_mixture(name, cas):
    assert found(wash(name, cas)) == []

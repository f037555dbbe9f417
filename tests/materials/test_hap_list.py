import csv
from collections import Counter
from pathlib import Path

import pytest

from common.words import squashed
from materials.core.cas import parse_cas
from materials.core.hap_list import MMA, STYRENE, shipped_list
from materials.core.recognition import recognise


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_list_is_whole():
    # The statute's 189, less caprolactam and MEK, plus 1-bromopropane, less three xylenes and three cresols.
    assert len(shipped_list().haps) == 189 - 2 + 1 - 6
    assert {STYRENE, MMA} <= set(shipped_list().haps)


def test_every_number_is_valid_and_nothing_stands_in_two_rows():
    chemicals = shipped_list().chemicals
    numbers = [number for each in chemicals for number in each.numbers]
    assert [parse_cas(number) for number in numbers] == numbers
    names = [key for each in chemicals for key in {squashed(name) for name in (each.name, *each.synonyms)}]
    assert [key for key, times in Counter(numbers + names).items() if times > 1] == []


def test_every_number_of_the_epa_crosswalk_is_a_hap_or_a_stated_exception(shared):
    exceptions = {row["cas"] for row in rows(Path(__file__).parent / "reference_exceptions.csv")}
    reference = rows(shared / "data" / "hap-reference.csv")
    assert len(reference) > 500
    assert {
        row["cas"] for row in reference if not recognise(shipped_list(), "", row["cas"]).haps
    } == exceptions


def test_no_name_of_the_crosswalk_is_refused_beside_its_number(shared):
    exceptions = {row["cas"] for row in rows(Path(__file__).parent / "reference_exceptions.csv")}
    for row in rows(shared / "data" / "hap-reference.csv"):
        assert row["cas"] in exceptions or recognise(shipped_list(), row["chemical"], row["cas"]).haps


@pytest.mark.parametrize("query", ["styrene", "Vinyl benzene", "100-42-5", "100425"])
def test_search(query):
    assert shipped_list().search(query)[0].name == "Styrene"

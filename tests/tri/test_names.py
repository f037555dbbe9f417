"""One chemical under several names is added up, and a name that says little is not taken as unlisted."""

import pytest

from tests.tri.plants import answers, named, once, one_material, report


def two_materials(first, second):
    """15,000 lb of each: under the threshold apart, and over it together."""
    return report(
        materials="One,additive\nTwo,additive",
        ingredients=f"One,{first},50\nTwo,{second},50",
        usage=once("EP-2,One,30000,lb", "EP-2,Two,30000,lb"),
    )


@pytest.mark.parametrize(
    ("first", "second", "name"),
    [
        ("Zinc stearate,", "Zinc borate,1332-07-6", "Zinc compounds"),
        ("Cuprous oxide,", "Copper thiocyanate,", "Copper compounds"),
        ("Nonylphenol ethoxylate,9016-45-9", "Nonoxynol-9,", "Nonylphenol Ethoxylates"),
        ("Toluene diisocyanate,26471-62-5", "Toluene diisocyanate,", "Toluene diisocyanate (mixed isomers)"),
    ],
)
def test_two_names_of_one_listing_are_added_up(first, second, name):
    found = two_materials(first, second)
    assert (answers(found), named(found, name).processed.pounds) == ({name: True}, 30000)


def test_an_unknown_chemical_is_one_with_its_number_or_without():
    [chemical] = two_materials("Trimethylbenzene,25551-13-7", "Trimethylbenzene,").chemicals
    assert chemical.processed.pounds == 30000


@pytest.mark.parametrize("row", ["Acetone and N-methyl-2-pyrrolidone blend,67-64-1", "Solvent for resin,"])
def test_a_name_that_may_hide_a_listed_chemical_is_not_known(row):
    assert one_material("cleaner", 12000, f"{row},95").is_due is None


@pytest.mark.parametrize("name", ["None listed", "Non-hazardous ingredients", "No hazardous components"])
def test_a_sheet_that_lists_nothing_raises_no_question(name):
    assert one_material("mold release", 12, f"{name},,").is_due is False


def test_a_pigment_in_a_coating_is_processed():
    found = one_material("coating", 21000, "Cuprous oxide,1317-39-1,50")
    assert (answers(found), found.chemicals[0].processed.pounds) == ({"Copper compounds": False}, 10500)

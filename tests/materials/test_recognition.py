import pytest

from common.faults import Problem
from materials.core.hap_list import shipped_list
from materials.core.own_chemicals import extended_list, own_chemical
from materials.core.recognition import recognise


def verdict(name, cas="", hap_list=None):
    return recognise(hap_list or shipped_list(), name, cas).verdict


@pytest.mark.parametrize(
    ("name", "cas", "expected"),
    [
        ("Reactive diluent", "100-42-5", "Styrene"),
        ("", "100425", "Styrene"),
        ("", "CAS# 000100‑42‑5", "Styrene"),
        ("STYRENE MONOMER (stabilized)", "", "Styrene"),
        ("Styrene, inhibited", "Proprietary", "Styrene"),
        ("MMA", "", "Methyl methacrylate"),
        ("m-Xylene", "108-38-3", "Xylenes"),
        ("Xylene", "106-42-3", "Xylenes"),
        ("o-Cresol", "95-48-7", "Cresols"),
        ("n-Propyl bromide", "106-94-5", "1-Bromopropane"),
        ("Cobalt octoate", "136-52-7", "Cobalt compounds"),
        ("Methyl ethyl ketone", "78-93-3", "not a HAP"),
        ("2-Butoxyethanol", "111-76-2", "not a HAP"),
        ("Ethylene glycol monobutyl ether", "", "not a HAP"),
        ("Caprolactam", "105-60-2", "not a HAP"),
        ("Acetone", "67-64-1", "not a HAP"),
        ("alpha-Methylstyrene", "98-83-9", "not a HAP"),
        ("Polyester resin", "Proprietary", "not on the HAP list"),
        ("Cobalt-free promoter", "Mixture", "not on the HAP list"),
        ("Polymeric isocyanate", "NJTSRN 800963-5000", "not on the HAP list"),
    ],
)
def test_by_number_else_by_name(name, cas, expected):
    assert verdict(name, cas) == expected


def test_a_compound_can_be_in_two_groups():
    assert {hap.name for hap in recognise(shipped_list(), "", "7758-97-6").haps} == {
        "Lead compounds",
        "Chromium compounds",
    }


@pytest.mark.parametrize(
    ("name", "group"),
    [("Proprietary cobalt salt", "Cobalt compounds"), ("Aromatic solvent with xylenes", "Xylenes")],
)
def test_a_name_that_suggests_a_group_counts_with_a_warning(name, group):
    identity = recognise(shipped_list(), name, "Mixture")
    assert identity.verdict == group
    assert "because of its name" in identity.warning


def test_a_misspelt_hap_is_questioned():
    assert 'Did you mean "Styrene"' in recognise(shipped_list(), "Styrine", "").warning


@pytest.mark.parametrize(
    ("name", "cas", "cause"),
    [
        ("Styrene", "100-42-6", "check digit"),
        ("Talc", "14807-96-7", "check digit"),
        ("Styrene", "100-42", "not a CAS number"),
        ("Styrene", "67-64-1", "number of Acetone"),
        ("Toluene", "100-42-5", "number of Styrene"),
        ("Acetone", "78-93-3", "but the name"),
        ("Solvents", "108-88-3 / 1330-20-7", "several"),
        ("Dichloromethane", "1975-09-02", "looks like a date"),
    ],
)
def test_refusals(name, cas, cause):
    with pytest.raises(Problem, match=cause):
        verdict(name, cas)


def test_a_plant_can_add_chemicals_but_not_take_one_off():
    own = [
        own_chemical("Promoter 12", "", "cobalt compounds", []),
        own_chemical("Ammonia", "7664-41-7", "its own HAP", []),
    ]
    assert verdict("promoter 12", hap_list=extended_list(own)) == "Cobalt compounds"
    assert verdict("", "7664-41-7", extended_list(own)) == "Ammonia"
    with pytest.raises(Problem, match='already known, as "Styrene"'):
        own_chemical("Diluent", "100-42-5", "not a HAP", [])

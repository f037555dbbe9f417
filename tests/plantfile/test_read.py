import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Refused
from common.months import Month
from compliance.core.status import Standing
from compliance.reports.permit_form import permit_form
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from tests.compliance.test_permit_form import awkward
from tests.plants import BOAT_PLANT, SMALL_PLANT, plant, read, tables


def faults(files):
    with pytest.raises(Refused) as refusal:
        read(files)
    return refusal.value.faults


@pytest.mark.parametrize(
    ("rows", "place", "cause"),
    [
        ({"usage": "2026-01,EP-1,Resin,-5,lb"}, "usage, row 2, column quantity", "negative"),
        ({"usage": "2026-01,EP-1,Resin,,lb"}, "usage, row 2, column quantity", "blank"),
        ({"usage": "2026-01,EP-1,Resin,lots,lb"}, "usage, row 2, column quantity", '"lots" is not a number'),
        (
            {"usage": "2026-01,EP-1,Resn,5,lb"},
            "usage, row 2, column material",
            '"Resn" is an unknown material. Did you mean "Resin"?',
        ),
        (
            {"usage": "2026-01,EP-9,Resin,5,lb"},
            "usage, row 2, column emission_point",
            '"EP-9" is an unknown emission point',
        ),
        ({"usage": "2026-01,EP-1,Resin,5,drum"}, "usage, row 2, column unit", '"drum" is an unknown unit'),
        (
            {"usage": "2026-01,EP-1,Resin,5,lb,dipped"},
            "usage, row 2, column method",
            '"dipped" is an unknown method',
        ),
        (
            {"usage": "2026-01,EP-1,Resin,5,lb,gelcoat atomized"},
            "usage, row 2, column method",
            "is a resin and cannot be applied",
        ),
        ({"usage": "2026-01,EP-1,Resin,5,lb,,baked"}, "usage, row 2, column cure", "unknown cure"),
        (
            {"usage": "2025-12,EP-1,Resin,5,lb"},
            "usage, row 2, column month",
            "before the installation's first month",
        ),
        ({"usage": "2027-01,EP-1,Resin,5,lb"}, "usage, row 2, column month", "in the future"),
        ({"materials": "Resin,resin\nThinner,cleaner"}, "usage, row 3, column unit", "has no density"),
        (
            {"materials": "Resin,gelcoat\nThinner,cleaner,,7,lb/gal"},
            "usage, row 2, column method",
            "the method of EP-1",
        ),
        (
            {"materials": "Resin,resin\nThinner,cleaner,,7"},
            "materials, row 3, column density_unit",
            "has no unit",
        ),
        (
            {"materials": "Resin,resin\nThinner,cleaner,,0,lb/gal"},
            "materials, row 3, column density",
            "is zero",
        ),
        (
            {"materials": "Resin,resin,,,,35\nThinner,cleaner,,7,lb/gal"},
            "materials, row 2, column vsr_factor",
            "over 1",
        ),
        (
            {"materials": "Resin,resin\nresin,resin\nThinner,cleaner,,7,lb/gal"},
            "materials, row 3, column effective",
            "already has a row",
        ),
        (
            {"ingredients": "Resin,Styrene,,>30\nThinner,Toluene,,100"},
            "ingredients, row 2, column percent",
            "no upper bound",
        ),
        (
            {"ingredients": "Resin,Styrene,100-42-6,30\nThinner,Toluene,,100"},
            "ingredients, row 2, column cas",
            "check digit",
        ),
        (
            {"ingredients": "Resin,Styrene,,30,2025-06-01\nThinner,Toluene,,100"},
            "ingredients, row 2, column effective",
            "no SDS of June 1",
        ),
        (
            {"ingredients": "Resin,Styrene,,30,,28\nThinner,Toluene,,100"},
            "ingredients, row 2, column certified_document",
            "blank",
        ),
        (
            {"ingredients": "Resin,Styrene,,40\nResin,Talc,,>61\nThinner,Toluene,,100"},
            "ingredients, row 3, column percent",
            "at least 101%",
        ),
        ({"ingredients": "Resin,Styrene,,30"}, "usage, row 3, column material", "has no ingredients"),
        (
            {"emission_points": "EP-1,,manual,120\nEP-2,,manual"},
            "emission_points, row 2, column control_percent",
            "over 100",
        ),
        (
            {"emission_points": "EP-1,,manual\nEP-2,,manual\nep-1,,manual"},
            "emission_points, row 4, column id",
            "stands twice",
        ),
        ({"limits": "Unobtainium,10,less than"}, "limits, row 2, column pollutant", "not one listed HAP"),
        ({"limits": "each HAP,10,"}, "limits, row 2, column comparison", "blank"),
        ({"limits": "each HAP,10,<\nEach HAPs,12,<="}, "limits, row 3, column pollutant", "already a limit"),
        ({"limits": "each HAP,10,less than,,EP-1;EP-7"}, "limits, row 2, column emission_points", "EP-7"),
        ({"ssm": "2026-12-22,EP-1,Styrene,,5"}, "ssm, row 2, column date", "in the future"),
        ({"ssm": "2026-01-02,EP-1,Stirene,,5"}, "ssm, row 2, column chemical", 'Did you mean "Styrene"'),
        (
            {"opening_totals": "2026-01,Styrene,,1"},
            "opening_totals, row 2, column month",
            "not before the first month",
        ),
        ({"installation": "Tubs,,P-1,2026-01"}, "installation, row 2, column id", "blank"),
        ({"installation": ""}, "installation, row 2", "empty"),
    ],
)
def test_each_fault_is_named_once_with_its_place_and_remedy(rows, place, cause):
    [fault] = faults(tables(**rows))
    assert fault.place == place
    assert cause in str(fault)
    assert fault.remedy


def test_every_fault_is_listed_at_once():
    files = tables(
        limits="each HAP,ten,less than", usage="2026-13,EP-1,Resin,-1,cup\n\n2026-01,EP-1,Wax,1,lb"
    )
    assert [fault.place for fault in faults(files)] == [
        "limits, row 2, column tons",
        "usage, row 2, column month",
        "usage, row 2, column quantity",
        "usage, row 2, column unit",
        "usage, row 4, column material",
    ]


def test_a_missing_table_is_one_fault():
    [fault] = faults({name: text for name, text in SMALL_PLANT.items() if name != "materials"})
    assert (fault.place, fault.cause) == ("materials", "The table is missing.")


def test_a_misnamed_table_is_refused_and_a_stranger_mentioned():
    assert 'Did you mean "opening_totals"' in str(faults(SMALL_PLANT | {"opening_total": "month"})[0])
    assert "notes.csv" in read(SMALL_PLANT | {"notes": "hello"}).warnings[0]


def test_names_match_in_any_case_and_spacing():
    assert plant(usage="Jan-26, ep-1 ,RESIN,1000,Lbs.\nJanuary 2026,EP-2,thinner,10,gallons") == plant()


@pytest.mark.parametrize(
    "source",
    [
        lambda: read(BOAT_PLANT).plant,
        awkward,
        lambda: plant(usage="2026-01,EP-1,Resin,0.12345678901234567891,lb,,,_x0041_ \x01 a"),
    ],
    ids=["boat plant", "awkward", "more digits than Excel keeps"],
)
def test_a_written_plant_reads_back_the_same(source):
    assert read_tables(tables_in([("plant.xlsx", plant_workbook(source()))])).plant == source()


@given(
    st.data(),
    st.sampled_from(["", "0", "-1", "1e9", "2026-01", "EP-1", "Resin", "100-42-5", '"', "1,2"])
    | st.text(max_size=8),
)
def test_any_one_cell_gives_a_form_or_a_refusal(data, text):
    files = tables(
        ssm="2026-01-02,EP-1,Styrene,,5",
        opening_totals="2025-12,Styrene,,1",
        design_rates="EP-1,resin,1,gal/h",
    )
    name = data.draw(st.sampled_from(sorted(files)))
    grid = [line.split(",") for line in files[name].splitlines()]
    row = data.draw(st.sampled_from(grid))
    row[data.draw(st.integers(0, len(row) - 1))] = text
    try:
        changed = read(files | {name: "\n".join(map(",".join, grid))}).plant
    except Refused as refusal:
        assert refusal.faults
        assert all(fault.place and fault.remedy for fault in refusal.faults)
    else:
        assert Standing(changed, Month(2026, 1)).rolling.pounds() >= 0
        assert permit_form(changed, Month(2026, 1), Month(2026, 1))


def test_a_file_with_nothing_in_it_is_not_passed_over_in_silence():
    assert faults(SMALL_PLANT | {"usage": ""})[0].cause == "The table is empty."
    assert "ssm.csv is empty" in read(SMALL_PLANT | {"ssm": ""}).warnings[0]


def test_a_table_or_column_under_another_name_is_not_passed_over():
    events = tables(ssm="2026-01-02,EP-1,Styrene,,21000")["ssm"]
    assert 'Did you mean "ssm"' in str(faults(SMALL_PLANT | {"releases": events})[0])
    usage = SMALL_PLANT["usage"].replace(",method", ",method used")
    assert 'Did you mean "method"' in str(faults(SMALL_PLANT | {"usage": usage})[0])

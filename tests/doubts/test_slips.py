"""Slips that leave a plant which is over its limit looking as if it complied."""

from decimal import Decimal

import pytest

from common.faults import Refused
from common.months import Month
from common.tables.row import Findings, Row
from common.units import POUND
from compliance.core.status import Standing
from compliance.services.permits import edit_settings
from emissions.core.records import Usage
from intake.core.lines import by_key
from intake.core.methods import Inheritance
from plantfile.core.merge import merged
from tests.doubts.shop import FIRST, GELCOAT, LAST, RESIN, ROWS, found, shop, shop_files, with_row
from tests.doubts.test_answering import answer, now
from tests.pages import soup, words
from tests.plants import read, store

GALLONS = "EP-1,Resin,2255,gal"  # 20,295 lb
DRUMS = "EP-1,Resin,,gal,,,,10,41,10,drum,55"
THINNER = {"usual": ["EP-2,Thinner,2000,lb"]}  # 24,000 lb a year
FUTURE = {
    "usual": ("EP-1,Resin,19000,lb", GELCOAT),
    "materials": "Resin,resin,2025-01-01\nResin,resin,2027-06-01\nWhite,gelcoat",
    "ingredients": "Resin,Styrene,,40,2025-01-01\nResin,Styrene,,45,2027-06-01\nWhite,Styrene,,30",
}


def thinner(ingredients):
    return THINNER | with_row("ingredients", "Toluene,,100", ingredients)


def november(usual, line):
    return {"usual": (usual, GELCOAT), "instead": {"2026-11": [line, GELCOAT]}}


@pytest.mark.parametrize(
    ("usual", "line", "pounds"),
    [
        (DRUMS, DRUMS.replace("gal", "lb"), 1109.46),  # (20,295 − 2,255) × 0.0615
        (DRUMS, DRUMS.replace(",55", ",5"), 1134.675),  # (20,295 − 1,845) × 0.0615
        ("EP-1,Resin,9072,kg", "EP-1,Resin,9072,lb", 672.0927),  # 9,072 × 1.2046226 × 0.0615
        ("EP-1,Resin,9072,kg", "EP-1,Resin,11000,lb", 814.9272),  # its own number in kg is above any month's
        (RESIN, "EP-1,Resin,20000,gal", 0),
        ("EP-1,Resin,9072,kg", RESIN, None),
        ("EP-1,Resin,9072,kg", "EP-1,Resin,14000,lb", None),
        (DRUMS, "EP-1,Resin,,gal,,,,1,8,1,tote,275", None),
    ],
)
def test_a_changed_unit_is_doubted_where_the_former_one_fits_better(usual, line, pounds):
    standing = shop(**november(usual, line))
    assert found(standing) == [("unit", 1, pounds)] * (pounds is not None)
    assert pounds is None or standing.status != "complies"


@pytest.mark.parametrize("slip", ["2026-09", "2026-10", "2026-11"])
def test_a_wrong_unit_in_a_lines_first_three_months(slip):
    months = {str(LAST - n): ["EP-1,New resin,2255,gal", GELCOAT] for n in range(3)}
    rows = with_row("materials", "New resin,resin", "New resin,resin,,9,lb/gal")
    standing = shop(months | {slip: ["EP-1,New resin,2255,lb", GELCOAT]}, months="2026-09,yes", **rows)
    assert (found(standing), standing.status) == ([("unit", 1, 1109.46)], "incomplete")


@pytest.mark.parametrize(
    ("ingredients", "doubts"),
    [
        ("Toluene,,0.9\nThinner,Additive,,Trade secret", [("fractions", 12, 21384)]),
        ("Toluene,,0.3-0.9\nThinner,Acetone,,0.1-0.3", [("fractions", 12, 21384)]),
        ("Toluene blend,,0.9", [("ingredient", 12, 216), ("fractions", 12, 21384)]),
        ("Toluene,,0.1-1\nThinner,Ethylbenzene,,<1\nThinner,Additive,,Trade secret", []),
        ("Toluene,,0.9\nThinner,Acetone,,>90", []),
        ("Toluene,,80-90,,9,CoA,lab", [("certified value", 12, 19440)]),
        ("Toluene,,80-90,,75,CoA,lab", []),
        ("Acetone and toluene blend,67-64-1,100", [("ingredient", 12, 24000)]),
        ("Toluene/Acetone,67-64-1,100", [("ingredient", 12, 24000)]),
        ("Acetone (contains 50% toluene),,100", [("ingredient", 12, 24000)]),
        ("Naphtol and toluene,26098-37-3,100", [("ingredient", 12, 24000)]),
        ("Acetone and toluene blend,67-64-1,90\nThinner,Toluene,,10", []),
        ("Acetone (toluene-free),67-64-1,100", []),
        ("Cumene hydroperoxide solution,80-15-9,100", []),
        ("Styrene/butadiene copolymer,9003-55-8,100", []),
    ],
)
def test_the_rows_of_an_sds(ingredients, doubts):
    standing = shop(**thinner(ingredients))
    assert (found(standing), standing.status) == (doubts, "incomplete" if doubts else "complies")


def test_a_sample_before_the_first_tanker_is_not_in_a_wrong_unit():
    assert found(shop({"2026-10": ["EP-1,Resin,40,lb"]}, first=LAST - 1, usual=[GALLONS])) == []


@pytest.mark.parametrize("more", ["", "\nWhite,Talc,,20"])
def test_mma_beside_styrene_as_a_fraction_is_taken_for_a_fraction_too(more):
    standing = shop(
        usual=[GELCOAT],
        ingredients=f"White,Styrene,,0.30\nWhite,Methyl methacrylate,,0.10{more}",
        limits="Methyl methacrylate,1,less than",
    )
    # 40,800 lb × 0.75 × 0.10
    assert (standing.checks[0].worst_tons, standing.status) == (Decimal("1.53"), "incomplete")


def test_an_sds_dated_in_the_future_may_apply_already():
    standing = shop(**FUTURE)
    # 228,000 lb × 0.286 × (0.45 − 0.40)
    assert (found(standing), standing.status) == ([("future SDS", 12, 3260.4)], "incomplete")


def test_the_question_about_a_future_sds_takes_in_its_odd_figures():
    [doubt] = shop(**FUTURE | {"ingredients": FUTURE["ingredients"].replace("45", "0.45")}).open_doubts
    # 228,000 lb × 0.286 × (0.50 − 0.40)
    assert ("only 0.45% styrene" in doubt.question, doubt.worst_case_lb) == (True, Decimal("6520.8"))


@pytest.mark.parametrize(
    ("rows", "label", "typed", "tons"),
    [
        (november(DRUMS, DRUMS.replace("gal", "lb")), "It is in gal", {}, "10.212255"),
        (
            {"first": LAST - 1, "usual": [GALLONS], "instead": {"2026-10": ["EP-1,Resin,2255,lb"]}},
            "It is in gal",
            {},
            "1.2481425",
        ),
        (FUTURE, "Correct it", {"effective": "2026-06-01"}, "10.5495"),
        (FUTURE, "Confirm its figures", {}, "9.7344"),
        (thinner("Toluene,,80-90,,9,CoA,lab"), "Correct it", {"row-0": "89"}, "10.68"),
        (thinner("Toluene,,80-90,,9,CoA,lab"), "Confirm its certified values", {}, "1.08"),
        (
            thinner("Acetone and toluene blend,67-64-1,100"),
            "Add a row for Toluene",
            {"percent": "90"},
            "10.8",
        ),
    ],
)
def test_each_is_answered_on_the_spot(signed_in, rows, label, typed, tons):
    installation = store(shop_files(**rows))
    assert not soup(answer(signed_in, installation.url("questions"), label, typed)).select(".ways")
    assert (found(now(installation)), now(installation).rolling.tons()) == ([], Decimal(tons))


def test_a_plant_with_opening_totals_was_not_new(signed_in):
    totals = "\n".join(f"2026-0{n},Styrene,,0.85" for n in (6, 7, 8))
    installation = store(shop_files(first=Month(2026, 9), ran_before="no", opening_totals=totals))
    for _ in ("as the file says", "as the settings say"):
        standing = now(installation)
        assert (found(standing), standing.status) == ([("earlier months", 6, 10200)], "incomplete")
        edit_settings(installation, ran_before=False)
    answer(signed_in, installation.url("questions"), "There was none")
    assert now(installation).status == "complies"


def test_an_early_page_of_such_a_plant_opens_years_later(signed_in):
    installation = store(shop_files(first=Month(2022, 1), opening_totals="2021-12,Styrene,,0.8"))
    assert "The plant ran before" in words(signed_in.get(installation.url("standing", "2022-01")))


@pytest.mark.parametrize(
    ("days", "last", "is_cut"),
    [
        ((1, 3, 5, 8, 10, 12, 15, 17, 19, 22, 24, 26), (1, 3, 5, 8, 10), True),
        ((1, 8, 15, 22), (1, 8), True),
        ((1, 8, 15, 22), (15, 22, 29), True),
        (range(1, 29), range(1, 11), True),
        ((6, 15, 24), (6, 15), True),
        ((6, 15, 24), (4, 17, 26), False),
        ((1, 8, 15, 22), (2, 9, 16, 23, 30), False),
        ((15,), (1,), False),
    ],
)
@pytest.mark.parametrize("line", ["EP-1,Resin,100,lb", "EP-2,Thinner,100,lb"])
def test_a_log_of_any_rhythm_that_leaves_out_part_of_a_month(days, last, is_cut, line):
    usage = (f"{m}-{day:02},{line}" for m in FIRST.through(LAST) for day in (last if m == LAST else days))
    assert shop(usage="\n".join(usage)).plant.records.complete == ({LAST: False} if is_cut else {})


def test_deliveries_with_no_rhythm_are_not_asked_about():
    days = [(3, 9, 20, 28), (2, 5), (11, 29), (1, 12, 17), (7, 14, 21, 27), (4,)]
    usage = (f"{LAST - n}-{day:02},{RESIN}" for n, each in enumerate(days) for day in each)
    assert shop(first=LAST - 5, usage="\n".join(usage)).plant.records.complete == {}


NEW = "EP-1,New resin,10500,lb"


@pytest.mark.parametrize(
    ("november", "doubts"),
    [([RESIN, NEW, GELCOAT], [("absent line", 1, 1230)]), ([NEW, GELCOAT], []), ([RESIN, GELCOAT], [])],
)
def test_a_line_that_is_back_beside_its_replacement_was_not_replaced(november, doubts):
    assert found(shop({"2026-10": [NEW, GELCOAT], "2026-11": november})) == doubts


@pytest.mark.parametrize(("chemical", "doubts"), [("Acetone", [("absent line", 1, 2125)]), ("Toluene", [])])
def test_a_material_with_none_of_the_old_ones_haps_does_not_replace_it_unasked(chemical, doubts):
    standing = shop(
        {"2026-11": ["EP-2,Wash,900,lb"]},
        usual=["EP-2,Thinner,1700,lb"],
        materials=ROWS["materials"] + "\nWash,cleaner",
        ingredients=ROWS["ingredients"] + f"\nWash,{chemical},,100",
    )
    assert (found(standing), standing.status) == (doubts, "incomplete" if doubts else "complies")


def test_a_point_that_changes_later_erases_no_question():
    points = (
        "id,description,method,effective\nEP-1,,atomized\nEP-1,,manual,2026-12-01\nEP-3,,gelcoat atomized"
    )
    sprayed, by_hand = "EP-1,Resin,9000,lb", "EP-1,Resin,12000,lb,manual"
    month = shop(
        {"2026-11": [sprayed]},
        usual=(sprayed, by_hand),
        edit=lambda files: files | {"emission_points": points},
    )
    assert (month.status, found(month)) == ("incomplete", [("absent line", 1, 738)])


def test_a_line_in_another_unit_and_method_does_not_replace_itself():
    month = shop(
        {"2026-11": ["EP-1,Resin,10500,lb,non-atomized", GELCOAT]}, usual=("EP-1,Resin,9400,kg", GELCOAT)
    )
    assert month.status == "incomplete"


@pytest.mark.parametrize("opening", ["2026-10,Styrene,,0", "2026-10,Toluene,,0.1"])
def test_opening_totals_that_say_nothing_of_a_hap_do_not_bound_it(opening):
    tables = {"ran_before": "yes", "opening_totals": opening, "months": "2026-11,no"}
    assert shop(first=LAST, usual=["EP-1,Resin,500,lb"], **tables).status == "incomplete"


def test_a_files_confirmation_lapses_with_the_figures_it_was_of():
    def confirmed(percent):
        materials = "material,kind,confirmed\nResin,resin,yes\nWhite,gelcoat"
        rows = f"Resin,Styrene,,{percent}\nWhite,Styrene,,30"
        return read(shop_files(ingredients=rows) | {"materials": materials}).plant

    assert Standing(merged(confirmed(38), confirmed(0.4)), LAST).status == "incomplete"


def test_a_file_cannot_hold_a_change_that_no_month_would_use():
    dated = read(shop_files(**with_row("materials", "Resin,resin,,", "Resin,resin,2025-01-01,"))).plant
    with pytest.raises(Refused, match="has no date in the file"):
        merged(
            dated, read(shop_files(**with_row("ingredients", "Resin,Styrene,,40", "Resin,Styrene,,45"))).plant
        )
    points = (
        "id,description,method,effective\nEP-1,,manual\nEP-1,,atomized,2199-02-01\nEP-3,,gelcoat atomized"
    )
    with pytest.raises(Refused, match="column effective: February 2199 is in the future"):
        read(shop_files() | {"emission_points": points})


def test_months_that_are_all_unfinished_bound_nothing():
    months = "\n".join(f"{month},no" for month in FIRST.through(LAST))
    assert found(shop(usual=[RESIN], months=months)) == [("unfinished month", 12, None)]


def test_a_line_that_repeated_its_points_method_follows_it_into_a_worst_case_and_an_import():
    points = (
        "id,description,method,effective\nEP-1,,manual\nEP-1,,atomized,2026-11-01\nEP-3,,gelcoat atomized"
    )
    files = shop_files({"2026-11": [GELCOAT]}, usual=(f"{RESIN},manual", GELCOAT)) | {
        "emission_points": points
    }
    plant = read(files).plant
    assert found(Standing(plant, LAST)) == [("absent line", 1, 2112)]  # 20,000 × (0.714 × 0.40 − 0.18)
    row = Row("usage", 2, {}, ".", Findings()), Usage(LAST, "EP-1", "Resin", Decimal(1), POUND)
    inheritance = Inheritance(plant.ledger, by_key(plant.records.usage))
    assert inheritance.filled_in((LAST, "EP-1", "Resin"), [row])[0][1].method is None
    kept = read(shop_files(usual=(f"{RESIN},manual", GELCOAT)) | {"emission_points": points}).plant
    assert "is still on record as manual" in " ".join(Standing(kept, LAST).cautions)


def test_an_older_export_that_drops_a_ticket_leaves_its_month_unfinished():
    keys = "key,month,emission_point,material,quantity,unit\nlate,2026-11,EP-1,Resin,9000,lb"
    stored = read(shop_files({"2026-11": [RESIN, GELCOAT, "EP-1,Resin,9000,lb"]}) | {"api_keys": keys}).plant
    assert merged(stored, read(shop_files()).plant).records.complete == {LAST: False}

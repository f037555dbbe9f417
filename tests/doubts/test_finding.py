import json
from decimal import Decimal

import pytest

from common.months import Month
from compliance.core.status import Standing
from compliance.reports.as_json import report_data
from compliance.reports.as_text import report_text
from compliance.services.loading import load_plant
from plantfile.core.read import read_plant, read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.doubts.shop import GELCOAT, LAST, RESIN, ROWS, found, shop, shop_files, with_row
from tests.plants import BOAT_PLANT, read, write

HALF = ("EP-1,Resin,10000,lb", "EP-3,White,1700,lb")
IDLE = ["EP-1,Resin,0,lb"]


def test_the_shared_plants_get_their_status_from_a_file_the_database_and_an_export(shared, db):
    expected = json.loads((shared / "cases/doubts/expected.json").read_text())
    assert len(expected) >= 11
    for name, right in expected.items():
        file = read_plant(shared / "cases/doubts" / name).plant
        installation = import_plant(file).installation
        stored = load_plant(installation)
        exported = read_tables(tables_in([("plant.xlsx", plant_workbook(stored))])).plant
        for plant in (file, stored, exported):
            report = report_data(Standing(plant, plant.last_month_with_usage))
            assert {"status": report["status"], "has_doubts": bool(report["doubts"])} == right, name
        installation.delete()


@pytest.mark.parametrize(
    ("is_kept", "mark", "tons"),
    [
        (lambda row: "Acetone" in row, "", "8.99"),
        (lambda row: "Acetone" in row, "no", "8.99"),
        (lambda row: "EP-01" not in row, "", "9.68"),
        (lambda row: "EP-02" not in row, "", "9.43"),
    ],
)
def test_the_boat_plant_with_part_of_its_busiest_month_does_not_comply(is_kept, mark, tons):
    header, *rows = BOAT_PLANT["usage"].splitlines()
    kept = [row for row in rows if not row.startswith("2026-08") or is_kept(row)]
    files = BOAT_PLANT | {"usage": "\n".join([header, *kept]), "months": f"month,complete\n2026-08,{mark}"}
    standing = Standing(read(files).plant, Month(2026, 8))
    assert standing.status == "incomplete"
    assert standing.doubt_summary.startswith(f"Styrene: {tons} tons on record, up to 10.")


def test_a_whole_record_has_no_doubt():
    assert (found(shop()), shop().status, shop().doubt_summary) == ([], "exceeded", "")


def test_an_absent_line_is_doubted_at_its_highest_month_and_enters_no_total():
    standing = shop({"2026-03": [RESIN, "EP-3,White,4000,lb"], "2026-11": [RESIN]})
    assert found(standing) == [("absent line", 1, 534)]
    assert standing.rolling.tons() == Decimal("9.9165")
    assert standing.status == "incomplete"
    assert (
        standing.doubt_summary == "Styrene: 9.92 tons on record, up to 10.18 until one question is answered."
    )
    assert standing.doubt_summary in report_text(standing)
    [doubt] = report_data(standing)["doubts"]
    assert (doubt["months"], doubt["worst_case_lb"]) == (["2026-11"], 534)


def test_far_below_its_limits_a_plant_is_asked_but_complies():
    standing = shop({"2026-11": HALF[:1]}, usual=HALF)
    assert (found(standing), standing.status, standing.doubts) == (
        [("absent line", 1, 226.95)],
        "complies",
        [],
    )


@pytest.mark.parametrize(
    ("instead", "rows", "doubts"),
    [
        ({"2026-11": [RESIN, "EP-3,White,0,lb"]}, {}, []),
        ({"2026-11": [RESIN]}, {"months": "2026-11,yes"}, []),
        ({"2026-11": IDLE}, {}, []),
        # Forgotten once, and so never entered again.
        ({m: [RESIN] for m in ("2026-09", "2026-10", "2026-11")}, {}, [("absent line", 3, 1361.7)]),
        ({"2026-09": [RESIN], "2026-11": [RESIN]}, {}, [("absent line", 2, 907.8)]),
        ({"2026-10": [RESIN, "EP-3,White,0,lb"], "2026-11": [RESIN]}, {}, []),
        # An idle or a missing month does not break the habit.
        ({"2026-10": IDLE, "2026-11": [RESIN]}, {}, [("absent line", 1, 453.9)]),
        ({"2026-10": [], "2026-11": [RESIN]}, {}, [("absent line", 1, 453.9)]),
        # Used in two months only.
        ({m: [RESIN, GELCOAT, "EP-2,Thinner,5,lb"] for m in ("2026-09", "2026-10")}, {}, []),
        ({"2026-11": ["EP-1,New resin,19000,lb", GELCOAT]}, {}, []),
        ({"2026-11": ["EP-1,New resin,40,lb", GELCOAT]}, {}, [("absent line", 1, 1230)]),
        (
            {"2026-10": ["EP-1,New resin,20000,lb", GELCOAT], "2026-11": [GELCOAT]},
            {},
            [("absent line", 1, 1230)],
        ),
        ({"2026-11": ["EP-2,Thinner,5,lb"]}, {}, [("absent line", 1, 1537.5), ("absent line", 1, 567.375)]),
        # Unfinished: each usual line is brought up to 1.25 times its highest, and one above that offsets nothing.
        ({"2026-11": HALF}, {"months": "2026-11,no"}, [("unfinished month", 1, 1262.925)]),
        ({"2026-11": ["EP-1,Resin,30000,lb"]}, {"months": "2026-11,no"}, [("unfinished month", 1, 567.375)]),
        ({"2026-11": IDLE}, {"months": "2026-11,no"}, [("unfinished month", 1, 2104.875)]),
        (
            {"2026-11": ["EP-1,New resin,10000,lb", GELCOAT]},
            {"months": "2026-11,no"},
            [("unfinished month", 1, 1035.975)],
        ),
    ],
)
def test_what_a_month_may_lack(instead, rows, doubts):
    assert found(shop(instead, **rows)) == doubts


def test_a_line_is_asked_about_for_twelve_months_and_no_longer():
    stopped = {str(month): [RESIN] for month in Month(2025, 10).through(LAST)}
    [doubt] = shop(stopped, first=Month(2025, 1)).open_doubts
    assert (doubt.months[0], doubt.months[-1]) == (Month(2025, 12), Month(2026, 9))


def test_an_absent_line_is_rated_by_the_newer_sds_where_that_is_higher():
    rows = {
        "materials": ROWS["materials"] + "\nWhite,gelcoat,2026-11-01,10,lb/gal",
        "ingredients": ROWS["ingredients"] + "\nWhite,Styrene,,32,2026-11-01",
    }
    assert found(shop({"2026-11": [RESIN]}, **rows)) == [("absent line", 1, 484.16)]  # 3,400 × 0.445 × 0.32


def test_a_running_month_is_a_doubt_whatever_the_file_says():
    december = Month(2026, 12)
    standing = shop({"2026-12": HALF}, december, last=december, months="2026-12,yes")
    assert (found(standing), standing.status) == ([("running month", 1, 841.95)], "incomplete")
    assert standing.doubt_summary == "Styrene: 9.68 tons on record, up to 10.10 until the month is finished."


def test_a_line_absent_from_a_plants_second_month_is_asked_about_once_the_third_has_it():
    first = Month(2025, 12)
    assert found(shop({"2026-01": [RESIN]}, first=first)) == [("absent line", 1, 453.9)]
    assert found(shop({"2025-12": [RESIN, GELCOAT, "EP-2,Thinner,5,lb"]}, first=first)) == []


def opening(months, tons="0.84", chemical="Styrene"):
    return "\n".join(f"{Month(2026, 9) - n},{chemical},,{tons}" for n in range(1, months + 1))


@pytest.mark.parametrize(
    ("rows", "doubts", "status"),
    [
        ({"ran_before": "no"}, [], "complies"),
        ({"ran_before": ""}, [("earlier months", 9, 15155.1)], "incomplete"),
        ({"ran_before": "yes"}, [("earlier months", 9, 15155.1)], "incomplete"),
        ({"ran_before": "yes", "opening_totals": opening(9, "0.5")}, [], "complies"),
        ({"ran_before": "", "opening_totals": opening(7)}, [("earlier months", 2, 3367.8)], "incomplete"),
        # Only 0.01 tons of toluene, so 9 months lack styrene.
        (
            {"ran_before": "yes", "opening_totals": opening(9, "0.01", "Toluene")},
            [("earlier months", 9, 15155.1)],
            "incomplete",
        ),
        ({"ran_before": "", "usual": IDLE}, [("earlier months", 9, None)], "incomplete"),
    ],
)
def test_the_months_before_the_first(rows, doubts, status):
    standing = shop(first=Month(2026, 9), **rows)
    assert (found(standing), standing.status) == (doubts, status)


def test_an_unfinished_first_month_is_doubted_up_to_its_opening_totals():
    totals = "\n".join(f"{LAST - n},Styrene,,0.9" for n in range(1, 12))
    standing = shop(
        first=LAST, usual=["EP-1,Resin,1000,lb"], ran_before="yes", opening_totals=totals, months="2026-11,no"
    )
    assert (found(standing), standing.status) == ([("unfinished month", 1, 1738.5)], "incomplete")


CONTROL = with_row("emission_points", "gelcoat atomized", "gelcoat atomized,100")
GALLONS = ("EP-1,Resin,2000,gal", GELCOAT)


@pytest.mark.parametrize(
    ("rows", "doubts"),
    [
        # At 50%: 0.286 × 0.5 − 0.0529 = 0.0901. On record: 0.126 × 0.004 = 0.000504. Of 240,000 lb.
        (with_row("ingredients", "\nWhite,Styrene,,30", "\nWhite,Styrene,,5"), []),
        (with_row("ingredients", "Resin,Styrene,,40\nW", "Resin,Styrene,,0.4\nW"), [("low styrene", 12, 21503.04)]),
        (with_row("ingredients", "Resin,Styrene,,40\nW", "Resin,Polyester,,60\nW"), [("low styrene", 12, 21624)]),
        # 24,000 gal × 1.1 × (8.34 − 1) × 0.0615
        (with_row("materials", ",9,", ",1.1,") | {"usual": GALLONS}, [("density", 12, 11917.224)]),
        (with_row("materials", ",9,", ",25,") | {"usual": GALLONS}, []),
        (with_row("materials", ",9,", ",91,") | {"usual": GALLONS}, [("density", 12, 0)]),
        # 40,800 lb × 0.1335
        (CONTROL, [("full control", 12, 5446.8)]),
        (CONTROL | {"answers": "100% control,ep-3,yes"}, []),
        (with_row("emission_points", "gelcoat atomized", "gelcoat atomized,95"), []),
        ({"limits": "each HAP,10,less than,,EP-1"}, [("point outside limits", 12, 5446.8)]),
        ({"limits": "each HAP,10,less than,,EP-1\neach HAP,5,less than,,EP-3"}, []),
    ],
)  # fmt: skip
def test_figures_that_are_hard_to_believe(rows, doubts):
    assert found(shop(**rows)) == doubts


def test_a_resin_named_gelcoat_is_doubted_as_sprayed_gelcoat():
    rows = {"materials": "Gel coat 12,resin", "ingredients": "Gel coat 12,Styrene,,30"}
    # 12,000 lb × (0.445 − 0.126) × 0.30
    assert found(shop(usual=["EP-1,Gel coat 12,1000,lb"], **rows)) == [("resin or gelcoat", 12, 1148.4)]


def test_worst_cases_compound_so_that_their_sum_is_the_worst_of_all_together():
    rows = with_row("materials", ",9,", ",1.1,") | with_row(
        "ingredients", "Resin,Styrene,,40\nW", "Resin,Styrene,,0.4\nW"
    )
    standing = shop({"2026-11": [GELCOAT]}, usual=GALLONS, limits="each HAP,10,less than,,EP-3", **rows)
    [check] = standing.checks
    # All 12 months of 2,000 gal × 1.1 × 8.34 × 0.0901, under the gelcoat booth's limit, and its own 5,446.8 lb.
    assert round(check.worst_tons * 2000, 4) == Decimal("19837.8576") + Decimal("5446.8")


def test_a_blends_added_styrene_does_not_hide_its_resins_slip():
    rows = with_row("ingredients", "Resin,Styrene,,40\nW", "Resin,Styrene,,0.4\nW")
    [doubt] = shop(usual=["EP-1,Thinned,1000,lb"], blends="Thinned,Resin,90,10,0,mix", **rows).open_doubts
    assert (doubt.topic, doubt.about[0]) == ("low styrene", "Resin")


@pytest.mark.parametrize(
    ("ingredients", "hap", "pounds"),
    [
        ("Styrene monomer blend,,20", "Styrene", 2400),
        ("Styrene monomer blend,26098-37-3,20", "Styrene", 2400),
        ("Tolune,,Proprietary\nThinner,Water,,30", "Toluene", 8400),
        ("MMA syrup,,50", "Methyl methacrylate", 6000),
        ("Polymeric MDI,,60", "Methylene diphenyl diisocyanate", 7200),
        ("Isocyanate B,9016-87-9,60", "Methylene diphenyl diisocyanate", 7200),
        ("VM&P naphtha,64742-89-8,50", "Toluene", 360),
        ("Mineral spirits,,100", "Xylenes", 120),
        ('"Solvent naphtha (petroleum), heavy arom.",64742-94-5,100', "Naphthalene", 1200),
        ("Aliphatic hydrocarbon,,100", "Xylenes", 360),
        ("Petroleum distillates,,100", "Xylenes", 720),
        ("Polymeric MDI,9016-87-9,60\nThinner,MDI,101-68-8,30", None, 0),
        ("Mineral spirits,,95\nThinner,Ethylbenzene,,1", None, 0),
        ("Exempt mineral spirits,,100", None, 0),
        ("Styrene-free binder,,100", None, 0),
        ("Styrene-butadiene copolymer,9003-55-8,100", None, 0),
    ],
)
def test_an_ingredient_that_may_be_or_hold_a_hap(ingredients, hap, pounds):
    standing = shop(usual=["EP-2,Thinner,1000,lb"], **with_row("ingredients", "Toluene,,100", ingredients))
    assert found(standing) == [("ingredient", 12, pounds)] * bool(hap)
    assert [check.hap.name for check in standing.checks if check.hap and check.unplaced_tons] == [hap] * bool(
        hap
    )


@pytest.mark.parametrize(
    ("answer", "tons", "status"),
    [("", 1.845, "incomplete"), ("yes", 10.845, "exceeded"), ("no", 1.845, "complies")],
)
def test_opening_totals_under_a_limit_on_some_points(answer, tons, status):
    rows = {"answers": f"opening totals count,EP-1,{answer}"} if answer else {}
    standing = shop(
        first=Month(2026, 9),
        usual=[RESIN],
        opening_totals=opening(9, "1"),
        limits="each HAP,10,less than,,EP-1",
        **rows,
    )
    assert (float(standing.checks[0].tons), standing.status) == (tons, status)


def test_the_other_voc_of_opening_months_counts_once_it_is_given():
    rows = {
        "first": Month(2026, 9),
        "usual": ["EP-2,Thinner,1,ton"],
        "limits": "VOC,10,less than",
        "materials": "Thinner,cleaner,,,,,100",
        "ingredients": "Thinner,Ethanol,,100",
        "opening_totals": opening(9, "0"),
    }
    assert found(shop(**rows)) == [("opening VOC", 9, 18000)]
    answered = shop(answers="other opening VOC,,0.5", **rows)
    assert (found(answered), answered.checks[0].tons) == ([], Decimal("7.5"))
    assert found(shop(**rows | {"limits": "each HAP,10,less than"})) == []


@pytest.mark.parametrize(
    ("totals", "asked"),
    [
        (opening(9, "0.9"), ""),
        (opening(9, "9.4"), "rolling or running totals"),
        (opening(9, "1700"), "Are they pounds?"),
        ("\n".join(f"2026-0{n},Styrene,,{n * 0.5}" for n in range(1, 9)), "rolling or running totals"),
    ],
)
def test_opening_totals_that_look_like_something_else_are_asked_about(totals, asked):
    questions = shop(first=Month(2026, 9), ran_before="yes", opening_totals=totals).questions
    assert [asked in question for question in questions] == [True] * bool(asked)


COVERED = "EP-1,Resin,700,lb,,covered after roll-out"
SPRAYED = "EP-1,Resin,1000,lb,atomized"  # 0.714 × 0.40 − 0.18 = 0.1056 lb/lb


@pytest.mark.parametrize(
    ("usual", "november", "doubts"),
    [
        ([RESIN, SPRAYED], [RESIN], [("absent line", 1, 105.6)]),
        ([RESIN, SPRAYED, GELCOAT], ["EP-1,Resin,0,lb", GELCOAT], []),
        ([RESIN, GELCOAT], [f"{RESIN},atomized", GELCOAT], []),
        ([RESIN, GELCOAT], [SPRAYED, GELCOAT], [("absent line", 1, 1230)]),
        ([RESIN, COVERED, GELCOAT], [COVERED, GELCOAT], [("absent line", 1, 1230)]),
        ([RESIN, GELCOAT], [f"{RESIN},,covered after roll-out", GELCOAT], []),
        ([SPRAYED, GELCOAT], ["EP-1,Resin,1000,lb", GELCOAT], [("absent line", 1, 105.6)]),
    ],
)
def test_each_method_and_cure_of_a_material_is_a_line_of_its_own(usual, november, doubts):
    assert found(shop({"2026-11": november}, usual=usual)) == doubts


def test_an_occasional_material_replaces_nothing():
    other = "EP-1,New resin,15000,lb"
    assert found(shop({"2026-07": [RESIN, other, GELCOAT], "2026-11": [other, GELCOAT]})) == [
        ("absent line", 1, 1230)
    ]


@pytest.mark.parametrize(
    ("mark", "doubts"), [("", [("absent line", 1, 1230)]), ("no", [("unfinished month", 1, 1650.975)])]
)
def test_a_point_whose_resins_take_turns_usually_has_one(mark, doubts):
    turns = {
        str(LAST - n): [RESIN, "EP-1,New resin,20000,lb", GELCOAT][n % 2 :: 2 - n % 2] for n in range(1, 15)
    }
    assert found(shop(turns | {"2026-11": [GELCOAT]}, months=f"2026-11,{mark}")) == doubts


def test_an_unfinished_month_is_no_yardstick():
    ticket = {"usual": ["EP-1,Resin,1000,lb"], "ran_before": "yes", "months": "2026-10,no\n2026-11,no"}
    assert shop(first=LAST, **ticket).status == "incomplete"
    totals = "\n".join(f"{LAST - n},Styrene,,0.85" for n in range(2, 13))
    assert found(shop(first=LAST - 1, opening_totals=totals, **ticket)) == [("unfinished month", 2, 3277)]


def test_a_usage_file_is_not_vouched_for_by_the_plant_file_and_a_daily_log_that_stops_is_unfinished(tmp_path):
    folder = write(tmp_path / "plant", shop_files(months="2026-11,yes"))
    earlier = shop_files(last=LAST - 1)["usage"]
    log = "\n".join(
        f"2026-11-{day:02},{line}"
        for day in range(1, 16)
        for line in ("EP-1,Resin,667,lb", "EP-3,White,113,lb")
    )
    for november, topic in ((f"2026-11,{RESIN}", "absent line"), (log, "unfinished month")):
        (path := tmp_path / "sent.csv").write_text(earlier + november)
        standing = Standing(read_plant(folder, path).plant, LAST)
        assert (standing.status, [x.topic for x in standing.open_doubts]) == ("incomplete", [topic])


def test_a_wrong_unit_that_is_carried_forward_stays_a_doubt():
    slips = {month: ["EP-1,Resin,2000,lb"] for month in ("2026-10", "2026-11")}
    assert found(shop(slips, usual=["EP-1,Resin,2000,gal"])) == [("unit", 2, 1968)]  # 2 × 16,000 lb × 0.0615
    assert found(shop({"2026-11": ["EP-1,Resin,18000,lb"]}, usual=["EP-1,Resin,2000,gal"])) == []
    drums = "EP-1,Resin,,gal,,,,1,40,1"
    assert found(shop({"2026-11": [drums]}, usual=[f"{drums},drum,55"])) == [
        ("unit", 1, 1195.56)
    ]  # 2,160 gal


@pytest.mark.parametrize(
    ("october", "november", "unfinished"),
    [
        (range(1, 32), range(16, 31), ["2026-11"]),
        (range(1, 16), range(1, 31), ["2026-10"]),
        (range(1, 32), range(1, 5), ["2026-11"]),
        (range(1, 32), [*range(1, 9), *range(23, 31)], ["2026-11"]),
        (range(1, 11), range(1, 11), []),
    ],
)
def test_a_daily_log_that_covers_less_of_one_month_than_of_others(october, november, unfinished):
    days = [*(f"2026-10-{day:02}" for day in october), *(f"2026-11-{day:02}" for day in november)]
    plant = shop(first=LAST - 1, usage="\n".join(f"{day},EP-1,Resin,667,lb" for day in days)).plant
    assert list(map(str, plant.records.complete)) == unfinished


def test_a_newer_sds_that_drops_the_styrene_is_asked_about_under_mass_balance_too():
    rows = {
        "materials": "Putty,resin\nPutty,resin,2026-11-01",
        "ingredients": "Putty,Styrene,,40\nPutty,Talc,,40,2026-11-01",
    }
    assert found(shop(usual=["EP-2,Putty,100,lb"], **rows)) == [("low styrene", 1, 50)]


@pytest.mark.parametrize(
    ("ingredients", "doubts"),
    [
        ("Toluene,,1", [("fractions", 12, 11880)]),
        ("Toluene,,0.3-0.6\nThinner,Acetone,,0.3-0.6", [("fractions", 12, 7128)]),
        ("Toluene,,0.1-1", []),
        ("Toluene,,1\nThinner,Acetone,,99", []),
    ],
)
def test_a_whole_sds_typed_as_fractions(ingredients, doubts):
    assert (
        found(shop(usual=["EP-2,Thinner,1000,lb"], **with_row("ingredients", "Toluene,,100", ingredients)))
        == doubts
    )

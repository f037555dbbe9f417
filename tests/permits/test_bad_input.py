"""Each refusal names its place and its cause."""

import pytest

from common.faults import Refused
from tests.permits.plants import TABLES, changed, files, standing
from tests.plants import read

PLAIN = "emissions,each HAP,10,ton"
FACTORS = "method,pollutant,factor,unit,source\n"
WASTE = "month,emission_point,material,quantity,unit,percent\n"
OPERATION = "month,emission_point,days,hours\n"


def refusal(*limits, **tables):
    with pytest.raises(Refused) as refused:
        read(files(*limits or [PLAIN], **tables))
    [fault] = refused.value.faults
    return str(fault)


@pytest.mark.parametrize(
    ("limit", "column", "words"),
    [
        ("emissions,Styrene,10,gal", "unit", 'unit "gal" does not fit the measure emissions'),
        ("content,Styrene,10,ton", "unit", "Use % or lb/gal"),
        ("usage,,10,", "unit", "The unit is blank"),
        ("emissions,Styrene,10,lb/day", "unit", "The time goes in the period"),
        ("usage,Acetone,10,gal", "unit", "on record by weight"),
        ("emissions,Styrene,10,lb,fortnight", "period", '"fortnight" is an unknown period'),
        ("emissions,Styrene,10,lb,year", "period", '"12 months", which roll on, or "calendar year"'),
        ("emissions,Styrene,10,lb,0 months", "period", "cannot be 0 months"),
        ("content,Styrene,10,%,average day", "period", "does not fit the measure content"),
        ("opacity,Styrene,10,lb", "measure", '"opacity" is an unknown measure'),
        ("content,,10,%", "pollutant", "The pollutant is blank"),
        ("content,Styrene,350,%", "amount", "over 100"),
        ("hours,Styrene,10,h", "pollutant", "Hours are a point's"),
        ("emissions,Acetoen,10,lb", "pollutant", 'Did you mean "Acetone"?'),
        ("emissions,78-93-3,10,lb", "pollutant", "no SDS under it lists Methyl ethyl ketone"),
        ("usage,,10,lb,,Layup resn", "materials", 'Did you mean "Lay-up resin"?'),
        ("usage,,10,lb,,purple gelcoat", "materials", "a class of gelcoat: white, pigmented"),
        ("usage,,10,lb,,clear gelcoat", "materials", "matches no material: none is clear gelcoat"),
        ("usage,,10,lb,,adhesive", "materials", "matches no material"),
        ("usage,,10,lb,,,dipping", "methods", '"dipping" is an unknown method'),
        ("usage,,10,lb,,,,EP-9", "emission_points", '"EP-9" is an unknown emission point'),
        ("usage,,10,lb,,,,,2026-03,2026-02", "to_month", "ends before it starts"),
    ],
)
def test_a_limit(limit, column, words):
    assert (fault := refusal(limit)).startswith(f"limits, row 2, column {column}: ")
    assert words in fault


def test_a_unit_or_period_beside_the_old_columns_is_never_passed_over():
    assert "stands under tons" in refusal(limits="pollutant,tons,comparison,unit\nStyrene,400,at most,lb")
    in_pounds = standing(limits="pollutant,limit,comparison,unit\nStyrene,400,at most,lb")
    monthly = standing(limits="pollutant,tons,comparison,period\nStyrene,0.1,at most,month")
    assert (in_pounds.status, monthly.status) == ("exceeded", "complies")


def test_a_limit_may_wait_for_its_material():
    limits = "measure,amount,unit,comparison,materials,if_used\nusage,10,lb,at most,clear gelcoat,yes"
    assert standing(limits=limits).status == "complies"


@pytest.mark.parametrize(
    ("tables", "place", "words"),
    [
        (changed("materials", "production", "deluxe"), "materials, row 2, column class", "unknown class of resin"),
        (changed("materials", "cleaner,", "cleaner,clear"), "materials, row 4, column class", "class of cleaner"),
        (changed("materials", "cleaner,", "other,clear"), "materials, row 4, column class", "Only resin, gelcoat"),
        (changed("emission_points", "manual", "RTM"), "emission_points, row 2, column method", "factors table"),
        (changed("emission_points", "method", "method,basis"), "emission_points, row 1", "could change a result"),
        ({"emission_points": TABLES["emission_points"] + "\nEP-1,,atomized"}, "emission_points, row 4", "effective"),
        ({"usage": ["2026-05,EP-2,White,1,gal,brush"]}, "usage, row 2, column method", "which errs high"),
        ({"usage": ["2026-05,EP-1,White,1,gal"]}, "usage, row 2, column method", "by brush or roller"),
        ({"factors": FACTORS + "putty,Styrene,1,lb/ton,"}, "factors, row 2, column source", "The source is blank"),
        ({"factors": FACTORS + "putty,Styrene,1,%,x"}, "factors, row 2, column unit", "% of the chemical or lb/ton"),
        ({"factors": FACTORS + "putty,Styrene,101,% of the chemical,x"}, "factors, row 2, column factor", "over 100"),
        ({"factors": FACTORS + "manual,Styrene,1,lb/ton,x"}, "factors, row 2, column method", "a name of its own"),
        ({"waste": WASTE + "2026-05,EP-1,Wash,20,gal,51"}, "waste, row 2, column quantity", "71.4 lb of Wash"),
        ({"waste": WASTE + "2026-05,EP-2,Wash,1,gal,51"}, "waste, row 2, column quantity", "used only 0 lb"),
        ({"waste": WASTE + "2026-05,EP-1,Wash,1,gal,"}, "waste, row 2, column percent", "The percent is blank"),
        ({"operation": OPERATION + "2026-02,EP-1,29,"}, "operation, row 2, column days", "over 28"),
        ({"operation": OPERATION + "2026-02,EP-1,2,49"}, "operation, row 2, column hours", "over 48"),
    ],
)  # fmt: skip
def test_another_table(tables, place, words):
    assert (fault := refusal(**tables)).startswith(place)
    assert words in fault


def test_a_date_beside_a_month_lies_within_it():
    usage = "month,date,emission_point,material,quantity,unit\n2026-05,2026-0{}-04,EP-1,Wash,5,gal"
    assert read(files(PLAIN) | {"usage": usage.format(5)}).plant.records.usage[0].days == ((4, 5),)
    with pytest.raises(Refused, match=r"column date: .* is not in May 2026"):
        read(files(PLAIN) | {"usage": usage.format(4)})

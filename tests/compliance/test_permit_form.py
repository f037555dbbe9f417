import io

import openpyxl
import pytest

from common.months import Month
from common.sheets.xlsx import write_sheets
from compliance.reports.permit_form import permit_form
from plantfile.core.read import read_plant
from tests.pages import words
from tests.plants import BOAT_PLANT, DATA, plant, read


def workbook(source, first, last=None):
    return write_sheets(permit_form(source, Month.parse(first), Month.parse(last or first)))


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def rows(sheet):
    return [[cell.value for cell in row if cell.value is not None] for row in sheet.iter_rows()]


def row_starting(sheet, *start):
    return next(row for row in rows(sheet) if row[: len(start)] == list(start))


def about(value, within):
    return value if isinstance(value, str) else pytest.approx(value, rel=within)


def awkward():
    """Names that Excel would act on, and every branch of the form's formulas."""
    return plant(
        installation="=1+1 & Sons,+S1,@P,2026-01,table",
        emission_points="E*,<r>a</r>,controlled spray,25\nEP,http://example.com,mass balance\n>1,,gelcoat non-atomized",
        limits="""
            each HAP,10,less than
            combined HAP,9.5,at most,,E*;>1
            Methanol,1,less than,2026-02
            VOC,40,less than
            VOC,0.01,less than,2026-02,E*;EP
        """,
        materials="=1+1,resin,,1.1,g/cm³,0.4,45\nGel,gelcoat\nPaint,coating,,1.2,sg,,30",
        ingredients="""
            =1+1,Styrene,,>30,,41.5,Lot 7,Exact
            Gel,Styrene,,18
            Gel,MMA,,6.3
            Paint,Lead chromate,,10
            Paint,Lead oxide,1317-36-8,5
        """,
        usage="""
            2026-01,E*,=1+1,500,L,,,{=2*2}
            2026-01,E*,=1+1,2,ton,manual,covered without roll-out
            2026-01,>1,Gel,300,kg
            2026-01,EP,Paint,30,qt
            2026-02,E*,=1+1,0,gal
            2026-04,E*,=1+1,90,gal,filament
        """,
        ssm="2026-01-09,EP,Lead chromate,,3,,=HYPERLINK(A1)\n2026-03-09,E*,Styrene,,20",
        opening_totals="2025-12,Styrene,,9.45",
    )


def exactly_ten():
    return plant(usage="\n".join(f"2026-01,EP-2,Thinner,{kg},kg" for kg in ("0.1", "0.2", "9071.5474")))


@pytest.mark.parametrize(
    ("source", "first", "last"),
    [
        (lambda: read(BOAT_PLANT).plant, "2025-11", "2026-12"),
        (lambda: read_plant(DATA / "uef-table-4").plant, "2025-12", None),
        (awkward, "2026-01", "2026-04"),
        (exactly_ten, "2026-01", None),
        (lambda: plant(ingredients="Resin,Styrine,,40\nThinner,Toluene,,100"), "2026-01", None),
    ],
    ids=["boat plant", "table basis", "awkward", "exactly ten", "an open question"],
)
def test_libreoffice_reaches_the_engines_figures(recalculate, source, first, last):
    content = workbook(source(), first, last)
    stored, recalculated, checked = opened(content, data_only=True), recalculate(content), 0
    for sheet in opened(content):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            engine = stored[sheet.title][cell.coordinate].value
            assert engine is not None
            found = recalculated[sheet.title][cell.coordinate].value
            assert found == about(engine, 1e-9), f"{sheet.title}!{cell.coordinate}: {cell.value}"
            checked += 1
    assert checked > 30


def test_the_formulas_are_live_from_the_inputs_to_the_verdict(recalculate):
    def edit(book):
        for cell in (cell for row in book["2026-01"].iter_rows() for cell in row):
            if cell.value in (1000, 40):
                cell.value = {1000: 600_000, 40: 30}[cell.value]

    source = plant(usage="2026-01,EP-1,Resin,1000,lb\n2026-02,EP-1,Resin,0,lb")
    february = recalculate(workbook(source, "2026-01", "2026-02"), edit)["2026-02"]
    # 600,000 lb × 0.126 × 0.30 = 11.34 tons, carried into the next month's sheet.
    assert row_starting(february, "Each HAP") == [
        "Each HAP",
        "Styrene",
        pytest.approx(11.34),
        "less than",
        10,
        "NO",
    ]
    assert row_starting(february, "Status")[1] == "EXCEEDED"


def test_all_eleven_items():
    sheet = opened(workbook(read(BOAT_PLANT).plant, "2026-08"), data_only=True).active

    def near(*values):
        return [about(each, 1e-4) for each in values]

    assert row_starting(sheet, "Installation") == [
        "Installation",
        "Sample Boat Works",
        "Month",
        "August 2026",
    ]
    assert row_starting(sheet, "Installation ID")[1:] == [
        "000-0001",
        "12-month range",
        "September 2025 to August 2026",
    ]
    assert row_starting(sheet, "Permit number")[1] == "SAMPLE-001"
    assert {row[0] for row in rows(sheet) if str(row[:1]).startswith("['EP-")} == {
        "EP-01",
        "EP-02",
        "EP-03",
        "EP-04",
        "EP-06",
    }
    assert row_starting(sheet, "4", "EP-02", "Laminating resin", "non-atomized")[-2:] == near(23678.2, 2602)
    # (0.157 × 0.38 − 0.0165) × 9.1 lb/gal
    assert row_starting(sheet, "4", "EP-02", "Laminating resin", "Styrene")[7:11] == near(
        0.392756, "lb/gal", "UEF 2001", 1021.951
    )
    assert row_starting(sheet, "EP-02", "Hull lamination", "Styrene")[3:6] == near(1219.4537, 185, 1404.4537)
    assert row_starting(sheet, "EP-04", "Mold preparation", "Combined HAPs")[5] == pytest.approx(
        25.0594, rel=1e-4
    )
    assert row_starting(sheet, "2026-08-19")[1:6] == [
        "EP-02",
        "malfunction",
        "Resin hose burst",
        "Styrene",
        185,
    ]
    assert row_starting(sheet, "Styrene", "100-42-5")[-2:] == near(1.144924, 10.040649)
    assert row_starting(sheet, "Each HAP", "Styrene")[-1] == "NO"
    assert row_starting(sheet, "Combined HAPs", "Combined HAPs")[2:] == near(
        12.904234, "less than", 25, "Yes"
    )
    assert row_starting(sheet, "Status")[1:] == ["EXCEEDED", "Exceedance report due", "September 10, 2026"]


def test_with_no_density_the_factor_is_per_pound():
    sheet = opened(workbook(awkward(), "2026-01"), data_only=True).active
    assert row_starting(sheet, "3", ">1", "Gel", "Styrene")[7:9] == [0.0335, "lb/lb"]  # 66.6 → 67 lb/ton


def test_users_text_stays_text():
    cells = [cell for row in opened(workbook(awkward(), "2026-01")).active.iter_rows() for cell in row]
    for text in ("=1+1", "=1+1 & Sons", "+S1", "@P", "<r>a</r>", "=HYPERLINK(A1)", "http://example.com"):
        assert {(cell.data_type, cell.hyperlink) for cell in cells if cell.value == text} == {("s", None)}


def test_a_missing_month_is_never_met():
    sheet = opened(workbook(plant(), "2026-02"), data_only=True).active
    assert row_starting(sheet, "Status")[1] == "INCOMPLETE"
    assert row_starting(sheet, "Each HAP")[-1] == "Not known"
    assert any("Nothing is entered for February 2026" in str(row) for row in rows(sheet))


def test_the_page_is_the_same_form(signed_in, boats):
    page = words(signed_in.get(boats.url("form"), {"first": "2026-07", "last": "2026-08"}), ".paper")
    assert "Each HAP Styrene 10.0406 less than 10 NO" in page
    assert page.count("Monthly HAP emissions record") == 2


def test_the_download_and_a_backwards_range(signed_in, boats):
    response = signed_in.get(boats.url("workbook"), {"first": "2026-07", "last": "2026-08"})
    assert opened(response.content).sheetnames == ["2026-07", "2026-08"]
    assert "hap-record-2026-07-to-2026-08-sample-boat-works.xlsx" in response["Content-Disposition"]
    assert "Give the earlier month first" in words(
        signed_in.get(boats.url("workbook"), {"first": "2026-08", "last": "2026-07"})
    )

"""The county's form as a sheet, under its own line and column numbers, with the working attached."""

from annual.core.county import TIER_CODE, CountyForm
from annual.core.sheets.parts import WIDTH, WasteRows, added, remarks, year_heading
from common.numbers import figure
from common.sheets.cells import Block, Cell, Column, Formula, Sheet, Span
from common.words import listed
from emissions.core.coefficients import CITATIONS, COUNTY_FORM
from emissions.core.voc import VOC

COLUMNS = (
    Column("6. Process ID", 3),
    Column("7. Stack IDs", 2),
    Column("8. Material", 10),
    Column("9. Used, lb", 3, numeric=True),
    Column("10. Pollutant", 3),
    Column("11. Factor, lb/lb", 3, numeric=True),
    Column("12."),
    Column("13."),
    Column("14."),
    Column("15. Emissions, lb", 3, numeric=True),
)


def county_sheet(form: CountyForm) -> Sheet:
    year = form.year
    process = Block("", [Column("", 6), Column("", WIDTH - 6)])
    process.add(Cell("1. Process description", strong=True), form.process_description)
    process.add(Cell("2. Tier code", strong=True), TIER_CODE)
    waste = WasteRows(year)
    materials, total = _materials(form, waste)
    notes = [
        "Dust goes on the county's General Process Form.",
        f"The factors are from {CITATIONS[COUNTY_FORM]}.",
    ]
    if left_out := listed(sorted({line.material.name for line in form.left_out})):
        notes.insert(0, f"The county leaves out catalyst and acetone, so this form does not list {left_out}.")
    blocks = [
        year_heading(year),
        *remarks("", form.gaps),
        process,
        materials,
        *waste.blocks,
        *([_working(form)] if form.lines else []),
        _differences(form, total),
        *remarks("Warnings, notes and sources", form.cautions, notes),
    ]
    title = f"Maricopa County Evaporative Process Form: {year.number}"
    return Sheet(f"County form {year.number}", title, blocks, f"{year.number}, {year.plant.permit.name}")


def _materials(form: CountyForm, waste: WasteRows) -> tuple[Block, Cell]:
    caption = "Column 9 is without filler. Columns 12 to 14 stay blank. Column 15 = column 9 × column 11."
    block = Block(
        "Materials", COLUMNS, caption=caption if form.lines else "No usage of this year belongs on the form."
    )
    emissions = []
    for line in form.lines:
        used = waste.net(", ".join(line.points), line.description, line.gross_lb, line.waste_lb)
        factor = Cell(line.factor)
        # The inner rounding keeps binary noise from tipping an exact half downwards.
        emissions.append(Cell(line.emissions_lb, Formula("ROUND(ROUND({0}*{1},7),0)", used, factor), 0))
        block.add(
            ", ".join(line.points), ", ".join(line.stacks), line.description, used, "VOC", factor, "", "", "",
            emissions[-1],
        )  # fmt: skip
    total = Cell(form.total_lb, Formula("SUM({0})", Span(emissions)) if emissions else None, 0, strong=True)
    block.add(Cell("Total", strong=True), *[""] * 8, total)
    return block, total


def _working(form: CountyForm) -> Block:
    block = Block(
        "Working for column 11",
        [
            Column("Material", 10),
            Column("Step", 9),
            Column("Worked out as", 7),
            Column("Result", 4, numeric=True),
        ],
    )
    for line in form.lines:
        for working in line.workings:
            for index, step in enumerate(working.steps):
                name = "" if index else f"{line.material}: {working.described}"
                block.add(
                    name, step.what, step.arithmetic, Cell(step.result, strong=step is working.steps[-1])
                )
    return block


def _differences(form: CountyForm, total: Cell) -> Block:
    ledger = form.year.total
    block = Block(
        "Why this can differ from the permit's total",
        [Column("From the ledger to this form", 26), Column("VOC, lb", 4, numeric=True)],
        caption=(
            f"The permit counts HAPs: {figure(ledger.pounds(), 1)} lb in these 12 months. This form counts VOC. "
            "It takes styrene from the county's table, to three decimals, and gives no credit for suppressed "
            "filament, controlled-spray gelcoat or add-on control. It leaves out catalyst and SSM events."
        ),
    )
    start = "The year's VOC by the permit's factors" + ", estimated" * ledger.voc_is_estimate
    for why, pounds in [(start, ledger.pounds(VOC)), *form.differences]:
        block.add(why, Cell(pounds, decimals=1))
    end = added(form.total_lb, [total], 1)
    end.strong = True
    block.add(Cell("This form", strong=True), end)
    return block

"""The TRI worksheet: what must be reported, each chemical in the order of Form R's sections, and the working."""

from dataclasses import replace

from annual.core.sheets.parts import remarks, year_heading
from annual.core.sheets.tri_working import Working, difference_block, figures
from annual.core.tri import rule
from annual.core.tri.air import BASES
from annual.core.tri.chemical import Activity, Chemical
from annual.core.tri.form_a import air_decimals, form_a
from annual.core.tri.listing import Listing
from annual.core.tri.report import Report
from common.months import long_date
from common.numbers import brief, decimals_for, grouped, plain
from common.sheets.cells import Block, Cell, Column, Formula, Sheet
from common.sheets.formulas import copy_of
from common.words import listed

YOURS = "Not in these records"
CANNOT_FILL = [
    ("Part I", "The plant's address, contacts, NAICS code, parent company and certification."),
    ("2", "Only for a chemical whose supplier keeps its identity secret."),
    (
        "3.1",
        "Anything made or imported. An imported chemical also counts as manufactured, against 25,000 lb.",
    ),
    ("3.2, 3.3", "The kind of use. Styrene and MMA that cure are usually ticked as reactants."),
    ("4.1", "The most on site at any one time."),
    ("5.3 to 5.5", "Releases to water, to wells and to land on site."),
    ("6", "Waste sent to a sewer or off site, with each receiver."),
    ("7", "Treatment, energy recovery and recycling on site, such as an add-on control."),
    (
        "8",
        "All but the air in 8.1b: other waste, other years, one-time events, the production ratio, source reduction.",
    ),
]


def tri_sheet(report: Report) -> Sheet:
    year, working = report.year, Working(report)
    heading = year_heading(year)
    employees = "Not given" if report.employees is None else brief(report.employees)
    heading.add(Cell("Due", strong=True), long_date(report.due), Cell("Employees", strong=True), employees)
    verdict = Block("", [Column("", 30)])
    verdict.add(Cell(report.verdict, strong=True, tone="good" if report.is_due is False else "warn"))
    forms = [] if report.is_exempt else [_form_r(report, each, working) for each in report.to_file]
    details = [working.used, working.air, working.shares, difference_block(report), _listings(report)]
    blocks = [
        heading,
        verdict,
        *remarks("", report.gaps + report.questions),
        _summary(report, working),
        *forms,
        *([_cannot_fill()] if forms else []),
        *(each for each in details if each.rows),
        *remarks("Notes and sources", [], _notes(report)),
    ]
    title = f"Toxics Release Inventory (TRI) worksheet: {year.number}"
    return Sheet(f"TRI {year.number}", title, blocks, f"{year.number}, {year.plant.permit.name}")


def _summary(report: Report, working: Working) -> Block:
    block = Block(
        "Which chemicals must be reported",
        [
            Column("Chemical", 6),
            Column("Report it?", 4),
            Column("Number", 3),
            *figures("Processed, lb"),
            *figures("Otherwise used, lb", width=4),
            Column("Threshold, on record", 4),
            *figures("Stack, lb", "Fugitive, lb"),
        ],
        caption=f"A chemical is reported when over {grouped(rule.PROCESSED.value)} lb was processed, or over "
        f"{grouped(rule.OTHERWISE_USED.value)} lb otherwise used ({rule.PROCESSED.citation}). The two are never added."
        if report.chemicals
        else "No chemical that TRI lists is in this year's records.",
    )
    for chemical, (processed, otherwise, stack, fugitive) in working.totals.items():
        for cell, activity in zip((processed, otherwise), chemical.activities, strict=True):
            cell.decimals = decimals_for(activity.pounds, 1, [activity.threshold])
        over, other_over = (plain(each.threshold) for each in chemical.activities)
        test = f'IF(OR(ROUND({{0}},6)>{over},ROUND({{1}},6)>{other_over}),"Over","Not over")'
        is_over = Cell("Over" if chemical.is_over else "Not over", Formula(test, processed, otherwise))
        number, answer = chemical.listing.number, _answer(report, chemical)
        block.add(chemical.name, answer, number, processed, otherwise, is_over, stack, fugitive)
    return block


def _answer(report: Report, chemical: Chemical) -> Cell:
    if (must := report.must_report(chemical)) is not None:
        return Cell("Yes" if must else "No", strong=must)
    if not chemical.listing.is_listed:
        return Cell("Listing not known", tone="warn")
    return Cell("Expected" if chemical.is_expected else "Not known", tone="warn")


def _form_r(report: Report, chemical: Chemical, working: Working) -> Block:
    processed, otherwise, stack, fugitive = working.totals[chemical]
    decimals = air_decimals(chemical)
    columns = [
        Column("Section", 3),
        Column("Form R, Part II", 9),
        *figures("Enter", width=6),
        Column("Note", 12),
    ]
    block = Block(
        f"Form R: {chemical.name}",
        columns,
        caption="The record is not complete: do not file these figures yet." * bool(report.gaps),
    )
    block.add("1.1", "CAS number or category code", Cell(chemical.listing.number, strong=True), "")
    block.add("1.2", "Chemical or category name", Cell(chemical.name, strong=True), "")
    block.add("3.2", "Processed", *_activity(chemical.processed, processed))
    block.add("3.3", "Otherwise used", *_activity(chemical.otherwise_used, otherwise))
    block.add("4.1", "Most on site at one time", "", YOURS)
    for section, what, cell, basis in (
        ("5.1", "Fugitive or non-point air, lb", fugitive, chemical.basis(of_stack=False)),
        ("5.2", "Stack or point air, lb", stack, chemical.basis(of_stack=True)),
    ):
        note = f"Basis of estimate: {basis}, {BASES[basis]}" if basis else "None on record"
        is_assumed = any(
            x.pounds and (not x.point or x.point.stack_percent is None) for x in chemical.releases
        )
        said = Cell(note + ". The stack share is assumed" * is_assumed, tone="warn" * is_assumed)
        block.add(section, what, replace(copy_of(cell), decimals=decimals, strong=True), said)
    block.add("5.3 to 7", "Water, land, transfers, treatment", "", YOURS)
    air = Cell(chemical.air_lb, Formula("{0}+{1}", stack, fugitive), decimals, strong=True)
    block.add("8.1b", "Other on-site releases, lb", air, "Air alone. Add any release to water or land")
    short = form_a(report, chemical)
    allowed = {True: "Allowed", False: "Not allowed", None: "Not known"}[short.is_allowed]
    block.add(
        "Form A", "In place of Form R", Cell(allowed, tone="warn" * (short.is_allowed is None)), short.why
    )
    return block


def _activity(activity: Activity, pounds: Cell) -> tuple[Cell, str]:
    ticked = Cell("Tick" if activity.pounds else "Leave blank", strong=bool(activity.pounds))
    ticked.formula = Formula('IF({0}>0,"Tick","Leave blank")', pounds)
    if activity.is_expected:
        return ticked, activity.words
    return (
        ticked,
        f"{pounds.text} lb. Past either threshold, every use is reported" if activity.pounds else "",
    )


def _cannot_fill() -> Block:
    block = Block("Sections that these records cannot fill", [Column("Section", 3), Column("You supply", 27)])
    for row in CANNOT_FILL:
        block.add(*row)
    return block


def _listings(report: Report) -> Block:
    block = Block(
        "Listings and de minimis levels",
        [
            Column("Chemical", 8),
            Column("On the TRI list (40 CFR 372.65)", 11),
            Column("De minimis (40 CFR 372.38)", 11),
        ],
        caption="A chemical is left out of a mixture that holds less than its level. A range that reaches it counts.",
    )
    for listing in (each.listing for each in report.chemicals):
        block.add(
            listing.name, Cell(_listed(listing), tone="warn" * (not listing.is_listed)), _level(listing)
        )
    return block


def _listed(listing: Listing) -> str:
    if not listing.is_listed:
        return f"Not known: it is listed only {listing.only}" if listing.only else "Not known"
    if listing.is_answered:
        return "Yes, by the plant's answer"
    special = f"; special concern, over {listing.threshold_lb} lb (372.28)" if listing.threshold_lb else ""
    return ("Yes" if "listing" in listing.confirmed else "Yes, not confirmed") + special


def _level(listing: Listing) -> str:
    if not listing.de_minimis:
        return "None applies" if listing.is_listed else "Not known, so all of it is counted"
    if not listing.is_level_known:
        return f"Not known, so the lower level, {listing.de_minimis}%, is used"
    return f"{listing.de_minimis}%" + ", not confirmed" * ("de minimis" not in listing.confirmed)


def _notes(report: Report) -> list[str]:
    off, factors = report.not_listed, [part.factor for part in report.parts if part.air_lb]
    sure = [each.name for each in off if "listing" in each.confirmed]
    unsure = list(dict.fromkeys(each.name for each in off if each.name not in sure))
    is_any_whole = any(x.basis == "C" and x.pounds for each in report.chemicals for x in each.releases)
    notes = [
        "Only the ingredients on record are counted. TRI lists more than HAPs, so enter every row of each SDS.",
        f"Not on the TRI list: {listed(sure)}." * bool(sure),
        f"Taken as not on the TRI list, which is not confirmed: {listed(unsure)}." * bool(unsure),
        "Under mass balance all of a chemical is taken as emitted, which is too high for one that cures or does not "
        "evaporate. An own factor replaces it." * is_any_whole,
        "Metal compounds count whole toward a threshold, and as the metal alone in releases. A compound whose share of "
        "metal is not known is left at its whole weight."
        * any("compounds" in x.name for x in report.chemicals),
        "Opening totals are taken as carried, and as fugitive." * bool(report.year.carried_months),
        f"TRI binds plants with {rule.EMPLOYEES.value} or more full-time employees (20,000 hours a year, contractors "
        f"included) in a listed NAICS code, such as 326, plastics, or 336, boats ({rule.EMPLOYEES.citation}, 372.23).",
        "File with EPA and the state by July 1 (40 CFR 372.30), and keep the records for 3 years after (372.10).",
        "Form R's section numbers are from an earlier edition, and are not confirmed against this year's.",
        *sorted({f"{each.citation}." for each in factors}),
    ]
    return list(filter(None, notes))

"""The report as one sheet, for the screen, paper, Excel and a terminal: the answer, the evidence, the signature."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from common.months import long_date
from common.sheets.cells import Block, Cell, Column, Formula, Sheet, Span
from common.words import counted
from compliance.core.limits import Limit
from compliance.core.streams import is_idle
from compliance.reports.wording import cited
from emissions.core.waste import waste_pounds
from periodic.core.federal import federal_parts
from periodic.core.federal_blocks import BLANK, federal_blocks
from periodic.core.limit_blocks import OVER, RESULT, UNKNOWN, limit_block
from periodic.core.report import Outcome, Report

WIDTH = 30
_TONES = {Outcome.COMPLIES: "good", Outcome.INCOMPLETE: "warn"}
_CERTIFICATION = (
    "I certify that, based on information and belief formed after reasonable inquiry, the statements and "
    "information in this report are true, accurate and complete."
)


def periodic_sheet(report: Report, more: Sequence[Block] = ()) -> Sheet:
    """`more` goes before the signature."""
    idle = {limit: months for limit, months in report.conditions.items() if all(map(is_idle, months))}
    limits = [limit_block(limit, months) for limit, months in report.conditions.items() if limit not in idle]
    federal = federal_parts(report)
    checks = _checks(report)
    status = _status(report, limits, checks)
    blocks = [
        _heading(report, status),
        _deviations(report, status),
        *([_unvouched(report)] if report.unvouched else ()),
        *limits,
        *([_idle(idle)] if idle else ()),
        *([_waste(report)] if report.waste else ()),
        *([checks] if checks.rows else ()),
        _ssm(report),
        *(block for part in federal for block in federal_blocks(part)),
        *more,
        _signature(bool(federal)),
    ]
    term = report.term
    footer = f"{term.name}, {report.plant.permit.name}"
    return Sheet(f"{term.first} to {term.last}", f"{report.title} for {term.name}", blocks, footer)


def _status(report: Report, limits: list[Block], checks: Block) -> Cell:
    def unless(test: str, outcome: Outcome) -> str:
        return f'IF({test},"{outcome.upper()}",{template})'

    template = f'"{(Outcome.INCOMPLETE if report.unvouched else Outcome.COMPLIES).upper()}"'
    operands: list[Span] = []
    if limits:
        # The verdicts of all the limits stand in one column.
        operands.append(Span([cell for block in limits for cell in block.span(RESULT).cells]))
        template = unless(f'COUNTIF({{0}},"{UNKNOWN}")>0', Outcome.INCOMPLETE)
    if checks.rows:
        template = unless(f"SUM({{{len(operands)}}},{{{len(operands) + 1}}})>0", Outcome.DEVIATED)
        operands += [checks.span("Not fine"), checks.span("Missed")]
    if limits:
        template = unless(f'COUNTIF({{0}},"{OVER}")>0', Outcome.EXCEEDED)
    formula = Formula(template, *operands) if operands else None
    return Cell(report.status.upper(), formula, strong=True, tone=_TONES.get(report.status, "bad"))


def _heading(report: Report, status: Cell) -> Block:
    permit, term = report.plant.permit, report.term
    block = Block("", [Column("", 4), Column("", 11), Column("", 4), Column("", 11)])
    facts: list[tuple[str, Cell | str]] = [
        ("Installation", permit.name),
        ("Period", f"{long_date(term.first.first_day)} to {long_date(term.last.last_day)}"),
        ("Installation ID", permit.installation_id),
        ("Status", status),
        ("Permit number", permit.permit_number),
        ("To" if permit.report_to else "", permit.report_to),
    ]
    for (label, fact), (next_label, next_fact) in zip(facts[::2], facts[1::2], strict=True):
        block.add(Cell(label, strong=True), fact, Cell(next_label, strong=True), next_fact)
    return block


def _deviations(report: Report, status: Cell) -> Block:
    if not report.deviations:
        block = Block("Deviations", [Column("", WIDTH)])
        if report.unvouched:
            block.add(Cell("Not known. The records do not settle it, for the reasons below.", tone="warn"))
        else:
            formula = Formula(f'IF({{0}}="{Outcome.COMPLIES.upper()}","None","See the status above")', status)
            block.add(Cell("None", formula, strong=True, tone="good"))
        return block
    block = Block(
        "Deviations",
        [Column("When", 4), Column("What", 12), Column("Cause", 7), Column("Corrective action", 7)],
        caption=f"{counted(len(report.deviations), 'deviation')}."
        + " There may be more, for the reasons below." * bool(report.unvouched),
    )
    for each in report.deviations:
        what = each.description + f" ({'; '.join(each.citations)})" * bool(each.citations)
        said = (each.account.cause, each.account.corrective_action)
        block.add(each.when, what, *(Cell(text) if text else Cell("Not given", tone="warn") for text in said))
    return block


def _unvouched(report: Report) -> Block:
    rows = [[Cell(reason)] for reason in report.unvouched]
    return Block("What this report cannot vouch for", [Column("", WIDTH)], rows)


def _idle(limits: Iterable[Limit]) -> Block:
    rows = [[Cell(cited(limit))] for limit in limits]
    return Block("Limits under which nothing on record counts", [Column("", WIDTH)], rows)


def _checks(report: Report) -> Block:
    counts = (Column(heading, 3, numeric=True) for heading in ("Done", "Back-dated", "Not fine", "Missed"))
    block = Block("Work-practice checks", [Column("Check", 10), Column("How often", 8), *counts])
    for upkeep in report.upkeep:
        practice = upkeep.practice
        when = practice.how_often.removeprefix("each ")
        if report.term.holds(practice.first_date):
            when += f", from {long_date(practice.first_date)}"
        if practice.last_date and report.term.holds(practice.last_date):
            when += f", until {long_date(practice.last_date)}"
        back_dated = sum(each.is_back_dated for each in upkeep.done)
        numbers = (len(upkeep.done), back_dated, len(upkeep.failed), len(upkeep.missed))
        name = practice.name + f" ({practice.citation})" * bool(practice.citation)
        block.add(name, f"Each {when}", *(Cell(Decimal(number)) for number in numbers))
    block.caption = " ".join(
        f"“{x.name}” is on record only from {long_date(x.first_date)}: its counts do not cover the period before that."
        for x in (upkeep.practice for upkeep in report.upkeep)
        if x.first_date > report.term.first.first_day
    )
    return block


def _waste(report: Report) -> Block:
    columns = [Column("Month", 4), Column("Manifest", 5), Column("Point", 3), Column("Material", 6)]
    columns += [Column("Shipped", 3, True), Column("Unit", 2), Column("That is the material, %", 4, True)]
    block = Block(
        "Waste shipped off site",
        [*columns, Column("Waste, lb", 3, True)],
        caption="The emissions and usage above are net of this waste. A content or a rate is not.",
    )
    for each in report.waste:
        manifest = Cell(each.manifest) if each.manifest else Cell("None on record", tone="warn")
        pounds = Cell(waste_pounds(each, report.plant.records.materials[each.material]), decimals=1)
        shipped = Cell(each.quantity), each.unit.name, Cell(each.percent)
        block.add(each.month.name, manifest, each.point, each.material, *shipped, pounds)
    return block


def _ssm(report: Report) -> Block:
    block = Block(
        "Startups, shutdowns and malfunctions (SSM)",
        [Column("Date", 4), Column("Point", 3), Column("HAP", 6), Column("lb", 3, True), Column("Event", 14)],
        caption="" if report.ssm else "No event is on record for the period.",
    )
    for event in report.ssm:
        what = ": ".join(filter(None, (event.kind.capitalize(), event.description)))
        block.add(long_date(event.date), event.point, event.chemical or event.cas, Cell(event.pounds), what)
    return block


def _signature(is_federal: bool) -> Block:
    block = Block(
        "Signature of the responsible official", [Column("", 4), Column("", 26)], caption=_CERTIFICATION
    )
    for label in ("Name and title", *["Plant address"] * is_federal, "Signature", "Date"):
        block.add(f"\n{label}", f"\n{BLANK}")
    return block

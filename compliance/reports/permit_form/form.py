"""One sheet a month: who and when (items 1 to 3), the answer, and then the evidence."""

from common.months import Month, long_date
from common.sheets.cells import Block, Cell, Column, Sheet
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.reports.permit_form.by_rule import rule_workings
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.permit_form.shapes import shape_of
from compliance.reports.permit_form.totals import MonthCells, Totals
from compliance.reports.permit_form.verdicts import Verdicts
from compliance.reports.permit_form.wide import WIDTH
from compliance.reports.permit_form.working import Figures
from emissions.core.methods import Basis

BASIS_WORDS = {
    Basis.EQUATION: "UEF equations, unrounded",
    Basis.TABLE: "UEF table, rounded to whole lb/ton",
}


def permit_form(plant: Plant, first: Month, last: Month) -> list[Sheet]:
    month_cells: MonthCells = {}
    figures: Figures = {}
    return [_sheet(Standing(plant, month), month_cells, figures) for month in first.through(last)]


def _sheet(standing: Standing, month_cells: MonthCells, figures: Figures) -> Sheet:
    permit = standing.plant.permit
    inputs = Inputs(standing.plant.ledger, standing.month, standing.limits)
    totals = Totals(standing, inputs, month_cells)
    others = (each for each in standing.conditions if not (each.limit.is_on_rolling_total or each.limit.test))
    workings = {each: shape_of(each.limit)(each, inputs, figures) for each in others}
    worked_out = [block for working in workings.values() for block in working.work_out()]
    by_rule, of_rules = rule_workings(standing.conditions, inputs, figures)
    verdicts = Verdicts(standing, totals, {**workings, **by_rule})
    is_timed = inputs.operation.is_given or any(each.operation_figures for each in standing.limits)
    blocks = [
        _heading(standing, verdicts),
        verdicts.block,
        *([_doubts(standing)] if standing.open_doubts else ()),
        totals.summary,
        *totals.twelve_months,
        inputs.point_block,
        *[inputs.operation.block] * is_timed,
        inputs.throughput,
        *inputs.days.blocks,
        *inputs.waste,
        inputs.factors,
        *(block for block in (inputs.own_factors, inputs.chemicals) if block.rows),
        inputs.ssm,
        *(inputs.voc.blocks if standing.limits_voc else ()),
        totals.per_point,
        *worked_out,
        *of_rules,
        _notes(standing),
    ]
    title = f"Monthly HAP emissions record: {standing.month.name}"
    return Sheet(str(standing.month), title, blocks, footer=f"{standing.month.name}, {permit.name}")


def _heading(standing: Standing, verdicts: Verdicts) -> Block:
    permit, due = standing.plant.permit, standing.report_due
    block = Block("", [Column("", 4), Column("", 11), Column("", 5), Column("", 10)])
    facts: list[tuple[str, Cell | str]] = [
        ("Installation", permit.name),
        ("Month", standing.month.name),
        ("Installation ID", permit.installation_id),
        ("12-month range", f"{standing.window[0].name} to {standing.month.name}"),
        ("Permit number", permit.permit_number),
        ("Months with no entry", verdicts.gaps),
        ("Status", verdicts.status),
        ("Exceedance report due", long_date(due) if due else "None"),
    ]
    for (label, fact), (next_label, next_fact) in zip(facts[::2], facts[1::2], strict=True):
        block.add(Cell(label, strong=True), fact, Cell(next_label, strong=True), next_fact)
    return block


def _doubts(standing: Standing) -> Block:
    block = Block(
        "Open questions",
        [Column("Question", WIDTH - 6), Column("Worst case, lb", 4, numeric=True), Column("Of", 2)],
        caption=f"{standing.doubt_summary} No worst case is in any total.".strip(),
    )
    for doubt in standing.open_doubts:
        if doubt.bears_on:  # its worst case is in that limit's terms
            block.add(f"{doubt.question} {doubt.at_worst}", "", "")
            continue
        pounds = Cell("not known") if doubt.worst_case_lb is None else Cell(doubt.worst_case_lb, decimals=1)
        block.add(doubt.question, pounds, "VOC" if doubt.topic.is_about_voc else "HAPs")
    return block


def _notes(standing: Standing) -> Block:
    block = Block("Warnings, notes and sources", [Column("", 4), Column("", WIDTH - 4)])
    for warning in standing.gaps + standing.cautions:
        block.add(Cell("Warning", strong=True, tone="warn"), warning)
    lines = list(enumerate(standing.plant.ledger.lines(standing.month), 1))
    for number, line in lines:
        notes = [line.usage.note]
        for factor in line.factors:
            notes += factor.notes
            notes += [
                f"{each.chemical}: the value certified in {each.certificate.document} replaces "
                f"the printed “{each.printed}” ({each.certificate.reason})."
                for each in factor.content.ingredients
                if each.certificate
            ]
        if text := " ".join(dict.fromkeys(filter(None, notes))):
            block.add(f"Line {number}", text)
    for citation in sorted({factor.citation for _, line in lines for factor in line.factors}):
        block.add("Source", f"{citation}.")
    basis = BASIS_WORDS[standing.plant.records.basis]
    block.add("Basis", f"{basis}. Percentages are the top of the SDS range. 1 ton = 2,000 lb.")
    rule = "_" * 34
    block.add("\nPrepared by", f"\nName and title: {rule}    Signature: {rule}    Date: {rule[:14]}")
    return block

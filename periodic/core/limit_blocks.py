"""Each limit, month by month, with its verdict as a formula over its value and amount."""

from common.months import has_ended, month_runs
from common.numbers import decimals_for
from common.sheets.cells import Block, Cell, Column, Formula
from compliance.core.check import Check, Status
from compliance.core.condition import Condition
from compliance.core.limits import Comparison, Limit
from compliance.core.streams import is_idle, unsaid_by_citation
from compliance.reports.permit_form.verdicts import rule_verdict

OVER, UNKNOWN, MET, MET_SO_FAR = "NO", "Not known", "Yes", "So far"
RESULT = "Limit met?"
_TONES = {OVER: "bad", UNKNOWN: "warn", MET_SO_FAR: "warn", MET: "good"}
_AFTER_THE_VALUE = (
    Column("Must be", 3),
    Column("Limit", 3, numeric=True),
    Column("Unit", 2),
    Column(RESULT, 3),
    Column("Note", 10),
)
_BY_GROUP = (
    Column("Month", 3),
    Column("Operation or material", 6),
    Column("Value", 2, numeric=True),
    Column("Must be", 2),
    Column("Limit", 2, numeric=True),
    *_AFTER_THE_VALUE[2:],
)


def limit_block(limit: Limit, conditions: list[Condition]) -> Block:
    if limit.test:
        return _rule_block(limit, conditions)
    caption = f"{limit.sentence}." + f" Citation: {limit.citation}" * bool(limit.citation)
    spanned = Column(f"Value {limit.period.span}", 5, numeric=True)
    block = Block(limit.name, (Column("Month", 4), spanned, *_AFTER_THE_VALUE), caption=caption)
    for condition in conditions:
        check = condition.check
        # As many decimals as keep it from being rounded onto its limit.
        value = Cell(check.value, decimals=len(check.shown_value.partition(".")[2]))
        amount = Cell(limit.amount)
        verdict = _verdict(condition, value, amount)
        block.add(
            condition.month.name, value, limit.comparison.value, amount, check.unit, verdict, _note(condition)
        )
    return block


def _rule_block(limit: Limit, conditions: list[Condition]) -> Block:
    """Each group in each month, against its own amount. Its verdicts stand in the same column as any limit's."""
    caption = f"{limit.sentence}." + f" Citation: {limit.citation.rstrip('.')}." * bool(limit.citation)
    unconfirmed = dict.fromkeys(filter(None, map(unsaid_by_citation, conditions)))
    is_grouped = limit.has_several_figures
    columns = [Column("Month", 4), Column(f"Value {limit.period.span}", 5, numeric=True), *_AFTER_THE_VALUE]
    block = Block(limit.name, _BY_GROUP if is_grouped else columns, caption=" ".join([caption, *unconfirmed]))
    for condition in conditions:
        met = MET if has_ended(condition.month) else MET_SO_FAR
        for check in condition.checks or [condition.check]:
            word = {Status.EXCEEDED: OVER, Status.INCOMPLETE: UNKNOWN, Status.COMPLIES: met}[check.status]
            verdict = Cell(word, strong=True, tone=_TONES[word])
            figures: list[Cell | str] = ["none" if is_idle(condition) else "not rated", "", "", ""]
            if condition.checks:
                value, amount = (
                    Cell(one, decimals=decimals_for(one, check.decimals, [other]))
                    for one, other in ((check.value, check.amount), (check.amount, check.value))
                )
                verdict.formula = rule_verdict(check, value, amount, met, OVER, UNKNOWN)
                figures = [value, limit.comparison.value, amount, check.unit]
            group = [limit.figure_name(check.hap)] * is_grouped
            block.add(
                condition.month.short_name if is_grouped else condition.month.name,
                *group,
                *figures,
                verdict,
                _doubt(condition, check, check),
            )
    return block


def _verdict(condition: Condition, value: Cell, amount: Cell) -> Cell:
    check, met = condition.check, MET if has_ended(condition.month) else MET_SO_FAR
    breaks = ">=" if condition.limit.comparison is Comparison.LESS_THAN else ">"
    kept = f'"{UNKNOWN if check.has_gaps else met}"'
    if not check.has_gaps and (more := condition.worst - check.value):
        # Excel adds in binary, and exactly 10 must stay 10.
        kept = f'IF(ROUND({{0}}+{more:f},10){breaks}{{1}},"{UNKNOWN}",{kept})'
    word = {Status.EXCEEDED: OVER, Status.INCOMPLETE: UNKNOWN, Status.COMPLIES: met}[condition.status]
    formula = Formula(f'IF({{0}}{breaks}{{1}},"{UNKNOWN if check.may_fall else OVER}",{kept})', value, amount)
    return Cell(word, formula, strong=True, tone=_TONES[word])


def _note(condition: Condition) -> str:
    check, notes = condition.check, []
    if check.name != condition.limit.name and check.hap:
        notes.append(f"Highest: {check.hap.name}.")
    if check.source:
        notes.append(f"Set by {check.source}.")
    if check.is_estimate:
        notes.append("An estimate.")
    worst = max(condition.checks or [check], key=lambda each: each.worst)
    return " ".join([*notes, _doubt(condition, check, worst)]).strip()


def _doubt(condition: Condition, check: Check, worst: Check) -> str:
    if condition.missing_months:
        return f"Leaves out {month_runs(condition.missing_months)}: nothing is entered."
    if check.has_gaps:
        return f"It may be higher{' or lower' * check.may_fall}, by an unknown amount."
    is_raised = worst.shown_worst != check.shown_value
    return f"Up to {worst.shown_worst} until the open questions are settled." * is_raised

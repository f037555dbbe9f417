"""Each limit, month by month, with its verdict as a formula over its value and amount."""

from common.months import has_ended, month_runs
from common.sheets.cells import Block, Cell, Column, Formula
from compliance.core.check import Status
from compliance.core.condition import Condition
from compliance.core.limits import Comparison, Limit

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


def limit_block(limit: Limit, conditions: list[Condition]) -> Block:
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


def _verdict(condition: Condition, value: Cell, amount: Cell) -> Cell:
    check, met = condition.check, MET if has_ended(condition.month) else MET_SO_FAR
    breaks = ">=" if condition.limit.comparison is Comparison.LESS_THAN else ">"
    kept = f'"{UNKNOWN if check.has_gaps else met}"'
    if not check.has_gaps and (more := condition.worst - check.value):
        # Excel adds in binary, and exactly 10 must stay 10.
        kept = f'IF(ROUND({{0}}+{more:f},10){breaks}{{1}},"{UNKNOWN}",{kept})'
    word = {Status.EXCEEDED: OVER, Status.INCOMPLETE: UNKNOWN, Status.COMPLIES: met}[condition.status]
    formula = Formula(f'IF({{0}}{breaks}{{1}},"{OVER}",{kept})', value, amount)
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
    if condition.missing_months:
        notes.append(f"Leaves out {month_runs(condition.missing_months)}: nothing is entered.")
    elif check.has_gaps:
        notes.append("It may be higher, by an unknown amount.")
    elif worst.shown_worst != check.shown_value:
        notes.append(f"Up to {worst.shown_worst} until the open questions are settled.")
    return " ".join(notes)

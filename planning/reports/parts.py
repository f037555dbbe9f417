"""What the look-ahead sheets share."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from common.numbers import decimals_for
from common.sheets.cells import Block, Cell, Column, Formula, Sheet
from compliance.core.check import Check, Status
from compliance.core.condition import Condition
from compliance.core.limits import Limit
from compliance.core.periods import DAY, MONTH
from compliance.core.status import Standing
from emissions.core.ledger import Line
from emissions.core.methods import Cure
from emissions.core.records import Usage
from emissions.core.voc import VOC
from materials.core.hap_list import Hap
from planning.core.totals import Total

WIDTH = 30
NOT_A_RECORD = "For planning only. This is not a permit record."


def columns(*described: tuple[str, int]) -> list[Column]:
    """A heading that starts with # is over numbers."""
    return [Column(heading.lstrip("#"), width, heading.startswith("#")) for heading, width in described]


def sheet(name: str, title: str, summary: Iterable[str], blocks: Sequence[Block]) -> Sheet:
    """The first block says in words what a page shows in its own way, so pages leave it out."""
    words = Block("", [Column("", WIDTH)], [[Cell(each)] for each in (NOT_A_RECORD, *summary) if each])
    return Sheet(name, title, [words, *blocks], NOT_A_RECORD)


def difference(first: Cell, second: Cell, decimals: int = 3) -> Cell:
    assert isinstance(first.value, Decimal) and isinstance(second.value, Decimal)
    return Cell(first.value - second.value, Formula("{0}-{1}", first, second), decimals)


def against_limit(tons: Decimal, check: Check | None, decimals: int = 2) -> Cell:
    """Never rounded onto the limit."""
    return Cell(tons, decimals=decimals_for(tons, decimals, [check.amount] if check else []))


def period_heading(total: Total) -> str:
    period = total.like.limit.period
    name = {DAY: "highest day", MONTH: "the month"}.get(period, period.name) + " to date" * period.is_calendar
    return f"#{name[0].upper()}{name[1:]}, {total.like.unit}"


def limit_named(limit: Limit, check: Check | None = None) -> str:
    """With what tells it from another limit of the same name. A rule's test has its amount only in a check."""
    named = check if check and limit.test else limit
    return f"{named.name}, {named.rule}" + (f" from {limit.from_month.name}" if limit.from_month else "")


def value_cell(condition: Condition) -> Cell:
    check = condition.check
    cell = against_limit(check.value, check, check.decimals)
    cell.tone = "bad" if check.is_broken else ""
    return cell


def amount_cell(check: Check, decimals: int) -> Cell:
    """Never rounded onto the value."""
    if check.allowed is None:
        return Cell(check.amount)
    return Cell(check.amount, decimals=decimals_for(check.amount, decimals, [check.value]))


def beside_its_amount(check: Check | None, decimals: int) -> list[Cell]:
    if not check:
        return [Cell("none used"), Cell()]
    return [against_limit(check.value, check, decimals), amount_cell(check, decimals)]


def highest(conditions: Iterable[Condition]) -> Condition:
    """Against its amount, which under a rule's test is another in each month."""
    return max(conditions, key=lambda x: (x.check.is_broken, x.check.percent, x.check.value))


def outlook_of(conditions: Sequence[Condition]) -> Cell:
    """Of one limit over some months."""
    if over := [each.month for each in conditions if each.status is Status.EXCEEDED]:
        return Cell(
            f"{'First over' if over[1:] else 'Over'} in {over[0].short_name}", strong=True, tone="bad"
        )
    if any(each.status is Status.INCOMPLETE for each in conditions):
        return Cell("Not known", tone="warn")
    return Cell("Near", tone="warn") if highest(conditions).check.is_near else Cell("Under")


def outlook(standing: Standing) -> Cell:
    """Not the word "complies", which belongs to records."""
    if standing.broken:
        return Cell(f"Over: {', '.join(each.name for each in standing.broken)}", strong=True, tone="bad")
    if standing.status is Status.INCOMPLETE:
        return Cell("Not known", tone="warn")
    return Cell("Near", tone="warn") if standing.near else Cell("Under")


def place(usage: Usage) -> str:
    how = [usage.method.shop_name.lower()] if usage.method else []
    how += [usage.cure.value] if usage.cure is not Cure.OPEN else []
    return ", ".join([usage.point, *how])


def process(line: Line) -> str:
    how = [line.process.method.shop_name.lower()] if line.material.kind.has_methods else []
    how += [line.process.cure.value] if line.process.cure is not Cure.OPEN else []
    return ", ".join([f"{line.material.name} at {line.point.code}", *how])


def factor_working(line: Line, hap: Hap | None) -> str:
    """In the factor's own words."""
    if hap == VOC:
        found = [("", line.voc.source, line.voc.steps)]
    else:
        chosen = [each for each in line.factors if hap in (None, each.hap)]
        found = [("" if hap else f"{each.hap}, ", each.source, each.steps) for each in chosen]
    parts = (
        f"{name}{source}: " + "; ".join(f"{step.arithmetic} = {step.result}" for step in steps) + "."
        for name, source, steps in found
    )
    return " ".join(parts) or "Holds none."

"""What is on record beside the month page's lines, and has to fit them as they are typed: their dates and waste."""

from collections.abc import Sequence
from dataclasses import replace

from common.months import Month
from emissions.core.keeping_days import forerunners, why_days_go, with_days_of
from emissions.core.ledger import Ledger
from emissions.core.waste import waste_problems
from emissions.forms.line_row import LineForm


def keep_days(ledger: Ledger, month: Month, every: Sequence[LineForm], kept: Sequence[LineForm]) -> None:
    """A row says which line it was opened with. One that does not is taken for the line most like it."""
    spare = {str(line.pk): line for line in ledger.usage(month)}
    if not any(line.days for line in spare.values()):
        return
    named = {row: spare.pop(str(row["pk"].value()), None) for row in every}
    lines = {row: row.line.usage for row in kept if row.is_valid() and row.line}
    others = {row: line for row, line in lines.items() if not named[row]}
    named |= zip(others, forerunners(list(spare.values()), list(others.values())), strict=True)
    for row, line in lines.items():
        row.line = ledger.work_out(with_days_of(named[row], line))
        row.why_days_go = why_days_go(named[row], line)


def credit_waste(ledger: Ledger, month: Month, kept: Sequence[LineForm]) -> None:
    """Each row then shows its net emissions, as it does once saved."""
    records = ledger.records
    if not (waste := [each for each in records.waste if each.month == month]):
        return
    lines = {row: row.line for row in kept if row.line}
    usage = [line.usage for line in lines.values()]
    for shipment, problem in waste_problems(waste, usage, records.materials):
        for row, line in lines.items():
            if (line.usage.point, line.usage.material) == (shipment.point, shipment.material):
                row.add_error("quantity", f"{problem.cause} Check this quantity, or correct the waste first.")
                break
    net = Ledger(replace(records, usage=tuple(usage))).lines(month)
    for row, line in zip(lines, net, strict=True):
        row.line = line

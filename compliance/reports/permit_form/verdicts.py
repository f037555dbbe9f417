"""The form's compliance test: whether each limit is met (item 11)."""

from decimal import Decimal

from common.sheets.cells import Block, Cell, Column, Formula
from compliance.core.check import Check, Status
from compliance.core.limits import Comparison
from compliance.core.status import Standing
from compliance.reports.permit_form.totals import Totals, hap_name

RESULT = "Limit met?"
MET = {Status.COMPLIES: "Yes", Status.EXCEEDED: "NO", Status.INCOMPLETE: "Not known"}
TONES = {Status.COMPLIES: "good", Status.EXCEEDED: "bad", Status.INCOMPLETE: "warn"}
# Excel adds in binary, so it compares at this many decimals of a ton: exactly 10 must stay 10.
EXCEL_DECIMALS = 12


class Verdicts:
    def __init__(self, standing: Standing, totals: Totals) -> None:
        self.gaps = Cell(Decimal(len(standing.missing_months)))
        self.has_open_questions = any(doubt.is_unbounded for doubt in standing.open_doubts)
        self.block = Block(
            "Compliance with each limit",
            [
                Column("Limit on", 8),
                Column("HAP", 8),
                Column("12 months, tons", 4, numeric=True),
                Column("Must be", 3),
                Column("Limit, tons", 3, numeric=True),
                Column(RESULT, 4),
            ],
            caption="" if standing.limits else "No limit is on record for this month.",
        )
        for limit in standing.limits:
            checks = [check for check in standing.checks if check.limit is limit]
            for check in checks:
                tons, most = totals.rolling_copy(limit.scope, check.hap), Cell(limit.tons)
                result = _result(check.status, self._test(check, tons, most))
                name = Cell("VOC, estimated") if check.is_estimate else hap_name(check.hap)
                self.block.add(limit.name, name, tons, limit.comparison.value, most, result)
            if not checks:
                result = _result(
                    Status.INCOMPLETE
                    if standing.missing_months or self.has_open_questions
                    else Status.COMPLIES
                )
                self.block.add(
                    limit.name, "None on record", "", limit.comparison.value, Cell(limit.tons), result
                )
        self.status = Cell(standing.status.upper(), self._overall(), strong=True, tone=TONES[standing.status])

    def _test(self, check: Check, tons: Cell, most: Cell) -> Formula:
        breaks = ">=" if check.limit.comparison is Comparison.LESS_THAN else ">"

        def broken_by(amount: str) -> str:
            return f"ROUND({amount},{EXCEL_DECIMALS}){breaks}{{1}}"

        doubt = "TRUE" if self.has_open_questions else "{2}>0"
        if check.unplaced_tons:
            doubt = f"OR({doubt},{broken_by(f'{{0}}+{check.unplaced_tons:f}')})"
        no, unknown, yes = MET[Status.EXCEEDED], MET[Status.INCOMPLETE], MET[Status.COMPLIES]
        return Formula(
            f'IF({broken_by("{0}")},"{no}",IF({doubt},"{unknown}","{yes}"))', tons, most, self.gaps
        )

    def _overall(self) -> Formula | None:
        if not self.block.rows:
            return None
        template = f'"{Status.COMPLIES.upper()}"'
        for status in (Status.INCOMPLETE, Status.EXCEEDED):
            template = f'IF(COUNTIF({{0}},"{MET[status]}")>0,"{status.upper()}",{template})'
        return Formula(template, self.block.span(RESULT))


def _result(status: Status, formula: Formula | None = None) -> Cell:
    return Cell(MET[status], formula, strong=True, tone=TONES[status])

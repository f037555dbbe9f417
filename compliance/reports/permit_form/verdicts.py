"""The form's compliance test: whether each limit is met (item 11)."""

from collections.abc import Mapping
from decimal import Decimal

from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import copy_of
from compliance.core.check import Check, Status
from compliance.core.condition import Condition
from compliance.core.limits import Comparison, Pollutants
from compliance.core.status import Standing
from compliance.core.streams import unsaid_by_citation
from compliance.reports.permit_form.by_rule import ByRule
from compliance.reports.permit_form.totals import Totals, hap_name
from compliance.reports.permit_form.working import Working
from compliance.reports.wording import is_usual

RESULT = "Limit met?"
MET = {Status.COMPLIES: "Yes", Status.EXCEEDED: "NO", Status.INCOMPLETE: "Not known"}
TONES = {Status.COMPLIES: "good", Status.EXCEEDED: "bad", Status.INCOMPLETE: "warn"}
# Excel adds in binary, so it compares at this many decimals of a ton: exactly 10 must stay 10.
EXCEL_DECIMALS = 12

_USUAL_COLUMNS = (
    Column("Limit on", 8),
    Column("HAP", 8),
    Column("12 months, tons", 4, numeric=True),
    Column("Must be", 3),
    Column("Limit, tons", 3, numeric=True),
    Column(RESULT, 4),
)


class Verdicts:
    def __init__(self, standing: Standing, totals: Totals, workings: Mapping[Condition, Working]) -> None:
        self.standing, self.totals, self.workings = standing, totals, workings
        self.gaps = Cell(Decimal(len(standing.missing_months)))
        self.is_usual = all(map(is_usual, standing.limits))
        self.is_cited = any(limit.citation for limit in standing.limits)
        self.block = Block(
            "Compliance with each limit",
            _USUAL_COLUMNS if self.is_usual else self._columns(),
            caption="" if standing.limits else "No limit is on record for this month.",
        )
        for condition in standing.conditions:
            if isinstance(working := workings.get(condition), ByRule):
                self._add_of_rule(working)
            else:
                (self._add_usual if self.is_usual else self._add)(condition)
        self.status = Cell(standing.status.upper(), self._overall(), strong=True, tone=TONES[standing.status])

    def _columns(self) -> list[Column]:
        return [
            Column("Limit on", 9 if self.is_cited else 14),
            *[Column("Citation", 5)] * self.is_cited,
            Column("Period", 3),
            Column("Value", 3, numeric=True),
            Column("Must be", 2),
            Column("Limit", 3, numeric=True),
            Column("Unit", 2),
            Column(RESULT, 3),
        ]

    def _add_usual(self, condition: Condition) -> None:
        limit = condition.limit
        for check in condition.checks:
            tons, most = self.totals.rolling_copy(limit.scope, check.hap), Cell(limit.amount)
            result = _result(check.status, self._test(condition, check, tons, most))
            name = Cell("VOC, estimated") if check.is_estimate else hap_name(check.hap)
            self.block.add(limit.name, name, tons, limit.comparison.value, most, result)
        if not condition.checks:
            most, result = Cell(limit.amount), _result(condition.status)
            self.block.add(limit.name, "None on record", "", limit.comparison.value, most, result)

    def _add(self, condition: Condition) -> None:
        limit, working = condition.limit, self.workings.get(condition)
        for check in condition.checks or [condition.check]:
            value = (
                copy_of(working.values[check])
                if working
                else self.totals.rolling_copy(limit.scope, check.hap)
            )
            most = Cell(limit.amount)
            one = check.hap.name if check.hap and limit.pollutant is Pollutants.EACH else ""
            what = limit.what(one) + ", estimated" * check.is_estimate
            self.block.add(
                f"{limit.label}: {what}" if limit.label not in ("", what) else what,
                *[limit.citation] * self.is_cited,
                limit.period.name, value, limit.comparison.value, most, check.unit,
                _result(check.status, self._test(condition, check, value, most)),
            )  # fmt: skip

    def _add_of_rule(self, working: ByRule) -> None:
        condition, limit = working.condition, working.limit
        cited = [limit.citation] * self.is_cited
        if not condition.checks:
            used = "not rated" if condition.unrated else "none"
            self.block.add(limit.name, *cited, limit.period.name, used, "", "", "", _result(condition.status))
        for check in condition.checks:
            value, most = copy_of(working.values[check]), copy_of(working.amounts[check])
            most.strong = False
            words = MET[Status.COMPLIES], MET[Status.EXCEEDED], MET[Status.INCOMPLETE]
            self.block.add(
                ". ".join(filter(None, [check.name, unsaid_by_citation(condition, check)])), *cited,
                limit.period.name, value, limit.comparison.value, most, check.unit,
                _result(check.status, rule_verdict(check, value, most, *words)),
            )  # fmt: skip

    def _test(self, condition: Condition, check: Check, value: Cell, most: Cell) -> Formula:
        limit, working = check.limit, self.workings.get(condition)
        breaks = ">=" if limit.comparison is Comparison.LESS_THAN else ">"
        # As many digits in all for 150,000 lb as for 10 tons.
        decimals = EXCEL_DECIMALS - (max(limit.amount.adjusted() - 1, 0) if working else 0)

        def broken_by(amount: str) -> str:
            return f"ROUND({amount},{decimals}){breaks}{{1}}"

        doubt = "{2}>0"
        if any(each.is_unbounded for each in condition.doubts):
            doubt = "TRUE"
        elif len(condition.months) < len(self.standing.months):  # the heading counts months that it does not
            doubt = "TRUE" if condition.missing_months else "FALSE"
        undated = [working.undated[check]] if working and check in working.undated else []
        if undated:
            others = max(check.unplaced - Decimal(undated[0].value), ZERO)
            doubt = f"OR({doubt},{broken_by(f'{{0}}+{{3}}+{others:f}')})"
        elif check.unplaced:
            worst = f"{{0}}+{check.unplaced:f}" if limit.measure.adds_up else f"{check.worst:f}"
            doubt = f"OR({doubt},{broken_by(worst)})"
        no, unknown, yes = MET[Status.EXCEEDED], MET[Status.INCOMPLETE], MET[Status.COMPLIES]
        template = (
            f'IF({broken_by("{0}")},"{unknown if check.may_fall else no}",IF({doubt},"{unknown}","{yes}"))'
        )
        return Formula(template, value, most, self.gaps, *undated)

    def _overall(self) -> Formula | None:
        if not self.block.rows:
            return None
        complies, incomplete = (f'"{status.upper()}"' for status in (Status.COMPLIES, Status.INCOMPLETE))
        template, operands = complies, []
        if self.workings:  # every limit can be met while the 12 months are not whole
            is_open = any(doubt.is_unbounded for doubt in self.standing.open_doubts)
            template, operands = (
                incomplete if is_open else f"IF({{1}}>0,{incomplete},{complies})",
                [self.gaps],
            )
        for status in (Status.INCOMPLETE, Status.EXCEEDED):
            template = f'IF(COUNTIF({{0}},"{MET[status]}")>0,"{status.upper()}",{template})'
        return Formula(template, self.block.span(RESULT), *operands)


def rule_verdict(check: Check, value: Cell, amount: Cell, yes: str, no: str, unknown: str) -> Formula:
    """As `Check.status`, where the amount is worked out too. Nothing on either side keeps the test."""
    breaks = ">=" if check.limit.comparison is Comparison.LESS_THAN else ">"
    decimals = EXCEL_DECIMALS - max(check.amount.adjusted(), 0)

    def broken_by(figure: str) -> str:
        return f"AND({figure}>0,ROUND({figure}-{{1}},{decimals}){breaks}0)"

    kept = f'"{unknown if check.has_gaps else yes}"'
    if check.unplaced and not check.has_gaps:
        kept = f'IF({broken_by(f"{{0}}+{check.unplaced:f}")},"{unknown}",{kept})'
    return Formula(f'IF({broken_by("{0}")},"{unknown if check.may_fall else no}",{kept})', value, amount)


def _result(status: Status, formula: Formula | None = None) -> Cell:
    return Cell(MET[status], formula, strong=True, tone=TONES[status])

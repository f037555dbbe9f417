"""The form's totals: per point, for the month, and for 12 months (items 7, 9 and 10)."""

from decimal import Decimal

from common.months import Month
from common.numbers import decimals_for
from common.sheets.cells import Block, Cell, Column, Formula, Span
from common.units import LB_PER_TON
from common.words import listed
from compliance.core.status import Standing
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.wording import is_usual
from emissions.core.ledger import WHOLE, Scope
from emissions.core.voc import VOC
from materials.core.hap_list import Hap

MISSING = "missing"

# A month's tons where they are worked out, so that later months of the same workbook can refer to them.
MonthCells = dict[tuple[Month, Scope, Hap | None], Cell]

_SUM_COLUMNS = (
    Column("From usage, lb", 3, numeric=True),
    Column("From SSM, lb", 3, numeric=True),
    Column("Month, lb", 3, numeric=True),
    Column("Month, tons", 3, numeric=True),
)


def hap_name(hap: Hap | None) -> Cell:
    return Cell(hap.name) if hap else Cell("Combined HAPs", strong=True)


class Totals:
    def __init__(self, standing: Standing, inputs: Inputs, month_cells: MonthCells) -> None:
        self.standing, self.inputs, self.month_cells = standing, inputs, month_cells
        self.ledger = standing.plant.ledger
        self.rolling: dict[tuple[Scope, Hap | None], Cell] = {}
        checks = [check for check in standing.checks if check.limit.is_on_rolling_total]
        limited = [check.hap for check in checks if check.hap and check.hap != VOC]
        voc = [VOC] if standing.limits_voc else []
        self.haps: list[Hap | None] = [*dict.fromkeys([*standing.rolling.haps, *limited]), None, *voc]

        self.per_point = Block(
            "HAPs at each emission point",
            [Column("Point", 3), Column("Description", 7), Column("HAP", 8), *_SUM_COLUMNS],
        )
        self._point_tons: dict[tuple[str, Hap | None], Cell] = {}
        for point in inputs.points:
            for hap in (*self.ledger.total(standing.month, frozenset([point.code])).haps, None, *voc):
                name = hap_name(hap)
                sums = self._sums(hap, name, point.code)
                self.per_point.add(point.code, point.description, name, *sums)
                self._point_tons[point.code, hap] = sums[-1]

        rows = {
            hap: [name := hap_name(hap), Cell(hap.cas or "" if hap else ""), *self._sums(hap, name)]
            for hap in self.haps
        }
        month_cells.update({(standing.month, WHOLE, hap): row[-1] for hap, row in rows.items()})
        # The usual verdicts have no figure for a limit on each HAP with none on record.
        limits = (x.limit for x in standing.conditions if x.checks or not all(map(is_usual, standing.limits)))
        scoped = (limit.scope for limit in limits if limit.is_on_rolling_total)
        scopes = dict.fromkeys([WHOLE, *scoped])
        self.twelve_months = [self._twelve_months(scope) for scope in scopes]

        self.summary = Block(
            "Totals for the month and for 12 months",
            [
                Column("HAP", 10),
                Column("CAS number", 4),
                *_SUM_COLUMNS,
                Column("12 months, tons", 4, numeric=True),
            ],
        )
        for hap, row in rows.items():
            self.summary.add(*row, self.rolling_copy(WHOLE, hap))

    def rolling_copy(self, scope: Scope, hap: Hap | None) -> Cell:
        source = self.rolling[scope, hap]
        return Cell(source.value, Formula("{0}", source), source.decimals, strong=True)

    def _sums(self, hap: Hap | None, name: Cell, point: str | None = None) -> list[Cell]:
        inputs, month, scope = self.inputs, self.standing.month, frozenset([point]) if point else WHOLE
        match, total = name if hap and hap != VOC else None, self.ledger.total(month, scope)
        lines, events = (inputs.voc.usage, inputs.voc.ssm) if hap == VOC else (inputs.factors, inputs.ssm)
        usage = inputs.summed(lines, self.ledger.from_usage(month, scope).pounds(hap), match, point)
        ssm = inputs.summed(events, self.ledger.from_ssm(month, scope).pounds(hap), match, point)
        pounds = Cell(total.pounds(hap), Formula("{0}+{1}", usage, ssm), 2)
        cells = [usage, ssm, pounds, Cell(total.tons(hap), Formula(f"{{0}}/{LB_PER_TON}", pounds), 4)]
        for cell in cells:
            cell.strong = hap is None
        return cells

    def _twelve_months(self, scope: Scope) -> Block:
        standing = self.standing
        block = Block(
            "The 12 months, tons" + (f", at {listed(sorted(scope))}" if scope else ""),
            [
                Column("HAP", 4),
                *(Column(month.short_name, 2, numeric=True) for month in standing.window),
                Column("12 months", 2, numeric=True),
            ],
            caption=self._caption(scope),
        )
        rolling = self.ledger.rolling(standing.month, scope)
        limits = [limit.amount for limit in standing.limits if limit.is_on_rolling_total]
        for hap in self.haps:
            if scope:
                self._note_scoped_month(scope, hap)
            months = [self._month_tons(month, scope, hap) for month in standing.window]
            tons = rolling.tons(hap)
            total = Cell(tons, Formula("SUM({0})", Span(months)), decimals_for(tons, 4, limits), strong=True)
            block.add(hap_name(hap), *months, total)
            self.rolling[scope, hap] = total
        return block

    def _caption(self, scope: Scope) -> str:
        first = self.ledger.records.first_month
        caption = "Each earlier month is the total of its own form."
        if self.standing.window[0] >= first:
            return caption
        carried = self.ledger.records.opening_totals and self.ledger.takes_opening_totals(scope)
        before = "are opening totals from earlier records" if carried else "count as zero"
        return f"{caption} Months before {first.name}, the first on record, {before}."

    def _note_scoped_month(self, scope: Scope, hap: Hap | None) -> None:
        parts = [cell for (point, each), cell in self._point_tons.items() if point in scope and each == hap]
        template = "+".join(f"{{{index}}}" for index in range(len(parts)))
        tons = self.ledger.total(self.standing.month, scope).tons(hap)
        self.month_cells[self.standing.month, scope, hap] = Cell(
            tons, Formula(template, *parts) if parts else None
        )

    def _month_tons(self, month: Month, scope: Scope, hap: Hap | None) -> Cell:
        tons: Decimal = self.ledger.total(month, scope).tons(hap)
        is_missing = self.ledger.is_missing(month)
        if is_missing and not tons:
            return Cell(MISSING, tone="warn")
        source = self.month_cells.get((month, scope, hap))
        formula = None if source is None else source.formula if scope else Formula("{0}", source)
        return Cell(tons, formula, 4, tone="warn" if is_missing else "")

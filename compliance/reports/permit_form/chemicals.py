"""The plant's own factors, and the chemicals that a limit names though they are no HAPs."""

from collections.abc import Iterable, Sequence

from common.numbers import ONE
from common.sheets.cells import Block, Cell, Column
from common.sheets.formulas import composed
from compliance.core.limits import Limit
from compliance.reports.permit_form.lines import LineCells, curve_formula
from emissions.core.coefficients import EMITTED_WHOLE
from emissions.core.factors import own_curve
from emissions.core.gauges import Gauge
from emissions.core.ledger import Ledger
from emissions.core.methods import OwnMethod
from emissions.core.substances import Substance
from emissions.core.tally import Tally


def own_factor_block(lines: Sequence[LineCells]) -> Block:
    block = Block(
        "The plant's own factors", [Column("Method", 6), Column("Emitted", 10), Column("Source", 14)]
    )
    block.caption = "Whatever such a method has no factor for is emitted whole."
    for method in dict.fromkeys(cells.line.process.method for cells in lines):
        for factor in method.factors if isinstance(method, OwnMethod) else ():
            block.add(method.value, str(factor), factor.source)
    return block


def chemical_block(ledger: Ledger, limits: Iterable[Limit], lines: Sequence[LineCells]) -> Block:
    """Also gives each line its percent and factor of them."""
    columns = [
        Column("#"),
        Column("Point", 2),
        Column("Material", 7),
        Column("Chemical", 6),
        Column("Weight, %", 3, numeric=True),
        Column("Emission factor, lb/lb", 4, numeric=True),
        Column("Source", 7),
    ]
    caption = "They are in no total of HAPs. The factor is after add-on control."
    block = Block("Other chemicals that a limit names", columns, caption=caption)
    for chemical in dict.fromkeys(x.pollutant for x in limits if isinstance(x.pollutant, Substance)):
        for cells in lines:
            line = cells.line
            percent = chemical.percent_in(line.revision)
            own = line.process.own_factor(chemical, line.material.kind, percent)
            if percent or own:
                curve, rate = own_curve(own) if own else EMITTED_WHOLE, ledger.rate(line.usage)
                emits = Tally.used([(ONE, Gauge(substance=chemical).read(rate))]).pounds(chemical)
                content = cells.percents[chemical] = Cell(
                    percent, decimals=3 if line.material.blend else None
                )
                formula = composed(f"({curve_formula(curve)})*(1-{{1}}/100)", content, cells.control)
                factor = Cell(emits / rate.pounds, formula, 5)
                cells.lb_per_lb[chemical] = composed("{0}", factor)
                block.add(*cells.place, chemical.name, content, factor, curve.source)
    return block

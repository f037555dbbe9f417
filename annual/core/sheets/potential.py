"""The potential to emit as a sheet: beside the thresholds, by pollutant, and rate by rate."""

from collections import defaultdict
from decimal import Decimal

from annual.core.ceilings import Ceiling, tons_a_year
from annual.core.comparing import Side, Verdict, compared
from annual.core.pollutants import Pollutant, arithmetic_of, lb_per_lb, name_of, own_factor_of
from annual.core.potential import Potential
from annual.core.rates import HOURS_A_YEAR, RateYear
from annual.core.sheets.parts import (
    TONS_DECIMALS,
    DustRows,
    added,
    citations,
    heading,
    not_known,
    pollutant_cell,
    remarks,
)
from common.months import long_date, today
from common.numbers import ZERO, brief, decimals_for, grouped
from common.sheets.cells import Block, Cell, Column, Formula, Sheet
from common.units import LB_PER_TON
from compliance.core.dust import Dust
from compliance.core.limits import Limit
from emissions.core.voc import VOC

TONES = {Verdict.UNDER: "good", Verdict.REACHED: "bad", Verdict.NOT_KNOWN: "warn"}
BEFORE, AFTER = "Before limits, tons", "After limits, tons"
NOTES = (
    "Each pollutant takes its own worst material among those of the kind that are not retired, by today's SDS, "
    "with the point's method and add-on control and an open cure.",
    "The combined HAPs take the one material that is worst for them all, so they can be less than the HAPs' sum.",
    "A limit on HAPs is not taken to lower VOC or dust.",
)


def potential_sheet(potential: Potential) -> Sheet:
    parts: dict[Pollutant, list[Cell]] = defaultdict(list)
    working = _working_block(bool(potential.rates))
    for rate in potential.rates:
        _add_rate(working, rate, parts)
    dust = DustRows(
        potential.dust, "Tons = the design rate × 8,760 hours × the factor ÷ 2,000.", HOURS_A_YEAR
    )
    sources = citations(line for rate in potential.rates for line in rate.candidates)
    if potential.plant.records.waste_credit:
        sources.insert(0, "No waste is taken off a design rate.")
    blocks = [
        heading(potential.plant, ("Worked out on", long_date(today()))),
        *remarks("", map(str, potential.faults)),
        _thresholds(potential),
        *remarks("Warnings", potential.warnings),
        _totals(potential, parts, dust),
        working,
        dust.block,
        *remarks("Notes and sources", (), [*NOTES, *sources]),
    ]
    return Sheet("Potential to emit", "Potential to emit, tons a year", blocks, potential.plant.permit.name)


def _amount(amount: Ceiling | None, decimals: int, apart_from: list[Decimal]) -> Cell:
    if amount is None:
        return not_known()
    cell = Cell(amount.tons, decimals=decimals_for(amount.tons, decimals, apart_from))
    return cell if amount.is_reached else Cell(f"under {cell.text}")


def _thresholds(potential: Potential) -> Block:
    block = Block(
        "Beside the thresholds",
        [
            Column("Threshold and pollutant", 13),
            Column("Reached at, tons", 3, numeric=True),
            Column(BEFORE, 4, numeric=True),
            Column("Result before", 3),
            Column(AFTER, 4, numeric=True),
            Column("Result after", 3),
        ],
        caption="Reaching a threshold is not an exceedance. It can bring other rules into play; ask your agency.",
    )

    def cells(side: Side, tons: Decimal) -> list[Cell]:
        verdict = Cell(side.verdict.capitalize(), strong=True, tone=TONES[side.verdict])
        return [_amount(side.amount, 2, [tons]) if side.amount else Cell(), verdict]

    for each in compared(potential):
        pollutant, tons = each.pollutant, each.threshold.tons
        name = (
            f"Dust, {pollutant}"
            if isinstance(pollutant, Dust)
            else pollutant_cell(pollutant, potential.voc_is_estimate).text
        )
        block.add(
            f"{each.threshold.name}: {name}", Cell(tons), *cells(each.before, tons), *cells(each.after, tons)
        )
    return block


def _about_limits(potential: Potential) -> str:
    def used(limit: Limit) -> str:
        if limit.is_on_rolling_total:
            return f"{limit.name}, {limit.rule}"
        return f"{limit.sentence}, taken as {brief(tons_a_year(limit) or ZERO, TONS_DECIMALS)} tons a year"

    said = [f"The permit's limits: {'; '.join(map(used, potential.limits))}."] if potential.limits else []
    if unused := "; ".join(limit.sentence for limit in potential.unused_limits):
        said.append(
            "Only a limit on all the HAPs or VOC that points emit in a month or longer lowers these figures. "
            f"Not used, so the figures after limits may be too high: {unused}."
        )
    return " ".join(said) or "No limit is in force."


def _totals(potential: Potential, parts: dict[Pollutant, list[Cell]], dust: DustRows) -> Block:
    lacking = "These are too low: they lack each rate that could not be worked out. " * bool(potential.faults)
    block = Block(
        "Every pollutant",
        [
            Column("Pollutant", 16),
            Column("CAS number", 6),
            *(Column(each, 4, numeric=True) for each in (BEFORE, AFTER)),
        ],
        caption=lacking + _about_limits(potential),
    )
    marks = [threshold.tons for threshold in potential.plant.thresholds]
    for pollutant in potential.pollutants:
        tons = potential.before(pollutant).tons
        before = added(tons, parts[pollutant], decimals_for(tons, TONS_DECIMALS, marks))
        after = _amount(potential.after(pollutant), TONS_DECIMALS, marks)
        figures = [not_known(), not_known()] if potential.faults and not tons else [before, after]
        block.add(
            pollutant_cell(pollutant, potential.voc_is_estimate),
            pollutant.cas or "" if pollutant else "",
            *figures,
        )
    for size in Dust:
        block.add(f"Dust, {size}", "", dust.total(size), dust.total(size))
    return block


def _working_block(has_rates: bool) -> Block:
    columns = [
        Column("Design rate", 5),
        Column("Pollutant", 4),
        Column("Worst material", 7),
        Column("In 8,760 hours, lb", 3, numeric=True),
        Column("Factor, lb/lb", 3, numeric=True),
        Column("Worked out as", 5),
        Column("Tons", 3, numeric=True),
    ]
    caption = (
        "Tons = the design rate × 8,760 hours × the factor ÷ 2,000." if has_rates else "None is worked out."
    )
    return Block("Each design rate", columns, caption=caption)


def _add_rate(block: Block, each: RateYear, parts: dict[Pollutant, list[Cell]]) -> None:
    rate = each.rate
    lead = Cell(f"{rate.point} {rate.kind}, {grouped(rate.rate)} {rate.unit} an hour", strong=True)
    above = None
    for pollutant in each.pollutants:
        line = each.worst(pollutant)
        template = f"{rate.rate:f}*{HOURS_A_YEAR}{rate.unit.conversion('*', '/')}"
        material = f"{line.material.name}: {line.process.method}"
        if rate.unit.is_volume and (density := line.revision.own_lb_per_gal):
            template, material = f"{template}*{density:f}", f"{material}, {brief(density, 3)} lb/gal"
        if blend := line.material.blend:
            template += f"*{blend.neat_lb:f}/{blend.counted_lb:f}"
            material += f", {grouped(blend.neat_lb)} lb neat in every {grouped(blend.counted_lb)}"
        is_weighed = line.usage.unit == rate.unit
        used = Cell(line.throughput_lb, Formula(template), 0) if is_weighed else Cell("No density")
        factor = Cell(lb_per_lb(line, pollutant), decimals=6)
        formula = Formula(f"{{0}}*{{1}}/{LB_PER_TON}", used, factor) if is_weighed else None
        parts[pollutant].append(tons := Cell(each.tons(pollutant), formula, TONS_DECIMALS))
        name = name_of(pollutant) + ", estimated" * (pollutant == VOC and line.voc.is_estimate)
        own = own_factor_of(line, pollutant)
        block.add(
            lead,
            name,
            "the same" if line is above else material,
            used,
            factor,
            arithmetic_of(line, pollutant) + (f" ({own.source})" if own else ""),
            tons,
        )
        lead, above = Cell(), line

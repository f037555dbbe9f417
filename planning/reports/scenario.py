from collections.abc import Sequence

from common.months import month_runs
from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Formula, Sheet
from common.units import LB_PER_TON
from compliance.core.status import Standing
from emissions.core.ledger import Line
from emissions.core.substances import Substance
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from planning.core.baseline import Baseline
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison, margin_gained
from planning.core.totals import Total, by_limit, is_idle
from planning.reports.parts import (
    against_limit,
    amount_cell,
    beside_its_amount,
    columns,
    difference,
    factor_working,
    highest,
    limit_named,
    outlook,
    outlook_of,
    process,
    sheet,
    value_cell,
)
from planning.reports.scenario_cautions import scenario_cautions


def basis_words(current: Baseline) -> str:
    estimated = [month for month in current.months if current.is_estimate(month)]
    replayed = [month for month in current.months if month not in estimated]
    parts = [f"the usage on record for {month_runs(replayed)}"] if replayed else []
    parts += [f"the forecast, an estimate, for {month_runs(estimated)}"] if estimated else []
    return f"Worked out on {', and '.join(parts)}."


def scenario_sheet(name: str, comparison: Comparison) -> Sheet:
    summary = [
        *(f"From {comparison.current.start.name}: {change.sentence}." for change in comparison.changes),
        f"{comparison.headline}, {comparison.current.span}. {comparison.verdict}",
        *(turn.sentence for turn in comparison.limit_by_limit),
        comparison.margin,
        basis_words(comparison.current),
        *scenario_cautions(comparison),
    ]
    months = _margins(comparison) if comparison.total.goes_by_margin else _months(comparison)
    blocks = [*_limits(comparison), months, _pollutants(comparison), _working(comparison)]
    return sheet("What if", f"{name}: {comparison.plant.permit.name}", summary, blocks)


def _limits(comparison: Comparison) -> list[Block]:
    current, proposed = by_limit(comparison.current.standings), by_limit(comparison.standings)
    if all(limit.is_on_rolling_total for limit in current):
        return []
    block = Block(
        "Limit by limit",
        columns(
            ("Limit", 7), ("Unit", 2), ("#Highest, current", 3), ("#Highest, proposed", 3),
            ("#Last, current", 3), ("#Last, proposed", 3), ("Current", 4), ("Proposed", 5),
        ),
        caption=f"Each limit over its own period: at its highest in {comparison.current.span}, and in the last of "
        "those months that it is in force."
        + " A federal test is highest when it is highest against that month's limit." * any(x.test for x in current),
    )  # fmt: skip
    for limit, now in current.items():
        sides = now, proposed[limit]
        if all(map(is_idle, sides)):
            continue
        shown = (*map(highest, sides), *(side[-1] for side in sides))
        unit = now[0].check.unit
        name = limit_named(limit) + ": the closest" * bool(limit.test and limit.has_several_figures)
        block.add(name, unit, *map(value_cell, shown), *map(outlook_of, sides))
        if limit.test and limit.test.is_option:
            block.add(
                "Its limit then", unit, *(amount_cell(x.check, x.check.decimals) for x in shown), "", ""
            )
    return [block]


def _months(comparison: Comparison) -> Block:
    total, current, pressing = comparison.total, comparison.current, comparison.pressing
    block = Block(
        f"{total.name}, {f'{total.like.unit} {total.like.span}' if total.limit else 'rolling 12-month tons'}",
        columns(
            ("Month", 4), ("#Current", 3), ("#Proposed", 3), ("#Lower by", 3),
            ("Limits, current", 6), ("Limits, proposed", 6), ("Usage", 5),
        ),
    )  # fmt: skip
    for now, then in zip(current.standings, comparison.standings, strict=True):
        check = now.check_like(pressing) if pressing else None
        decimals = total.decimals + 1
        values = [against_limit(total.value(x.plant, x.month), check, decimals) for x in (now, then)]
        block.add(
            now.month.name,
            *values,
            difference(values[0], values[1], decimals),
            outlook(now),
            outlook(then),
            _usage(current, now),
        )
    return block


def _usage(current: Baseline, standing: Standing) -> str:
    if standing.month in standing.missing_months:
        return "Not entered"
    return "Estimate" if current.is_estimate(standing.month) else "On record"


def _margins(comparison: Comparison) -> Block:
    total, current, decimals = comparison.total, comparison.current, comparison.total.decimals + 1
    block = Block(
        f"{total.name}, {total.like.unit} {total.like.span}",
        columns(
            ("Month", 4), ("#Current", 2), ("#Current limit", 2), ("#Proposed", 2), ("#Proposed limit", 2),
            ("#Margin gained", 3), ("Limits, current", 6), ("Limits, proposed", 6), ("Usage", 3),
        ),
        caption="The margin is the limit less the value. Each material brings its own limit, so both can move.",
    )  # fmt: skip
    for now, then in zip(current.standings, comparison.standings, strict=True):
        checks = comparison.beside(total, now.month)
        cells = [cell for check in checks for cell in beside_its_amount(check, decimals)]
        formula = Formula("{3}-{2}-({1}-{0})", *cells) if all(checks) else None
        gained = Cell(margin_gained(*checks), formula, decimals)
        block.add(now.month.name, *cells, gained, outlook(now), outlook(then), _usage(current, now))
    return block


def _pollutants(comparison: Comparison) -> Block:
    block = Block(
        f"Tons emitted, {comparison.current.span}",
        columns(("Pollutant", 12), ("#Current", 6), ("#Proposed", 6), ("#Saved", 6)),
        caption="A HAP that the changes leave alone is not listed. A minus sign means that more is emitted.",
    )
    emitted = Tally.of(line.emitted for pair in comparison.changed_lines() for line in pair)
    totals = [Total(hap.name, hap) for hap in emitted.haps if comparison.saved(Total(hap=hap))]
    pressing = [] if comparison.total.limit else [comparison.total]
    for total in dict.fromkeys([*pressing, *totals, Total(), Total(VOC.name, VOC)]):
        now, then = (Cell(tons, decimals=3) for tons in comparison.amounts(total))
        block.add(total.name, now, then, difference(now, then))
    return block


def _working(comparison: Comparison) -> Block:
    # The working is of emissions, so under a limit on anything else it is of all HAPs.
    hap = None if isinstance(comparison.total.hap, Substance) else comparison.total.hap
    block = Block(
        "The lines that change",
        columns(
            ("Side", 3), ("Line", 7), ("#Used, lb", 3), ("#Factor, lb/ton", 3), ("#Emitted, lb", 3), ("Working", 11)
        ),
        caption=f"{hap or 'All HAPs'}, {comparison.current.span}. Another material takes the same gallons or "
        "pounds, whichever the line is in.",
    )  # fmt: skip
    alike: dict[tuple[object, ...], list[tuple[Line, Line]]] = {}
    for pair in comparison.changed_lines():
        key = tuple((process(line), line.revision.effective, line.process) for line in pair)
        alike.setdefault(key, []).append(pair)
    for pairs in alike.values():
        if any(now.emitted.pounds(hap) != then.emitted.pounds(hap) for now, then in pairs):
            for side, lines in zip(("Current", "Proposed"), zip(*pairs, strict=True), strict=True):
                block.add(
                    Cell(side, strong=side == "Proposed"),
                    process(lines[0]),
                    Cell(sum((line.throughput_lb for line in lines), ZERO), decimals=0),
                    Cell(lines[0].lb_per_lb(hap) * LB_PER_TON, decimals=1),
                    Cell(Total(hap=hap).pounds(lines), decimals=1),
                    factor_working(lines[0], hap),
                )
    return block


def saved_heading(total: Total) -> str:
    unit = total.like.gap_unit
    if total.goes_by_margin:
        return f"Margin gained by the last month, {unit}"
    if not total.like.is_used_up:
        return f"Highest month lower by, {unit}"
    return "Tons saved" if unit == "tons" else f"Saved, {unit}"


def _ranked(ranking: Ranking) -> Block:
    block = Block(
        f"Single changes that take most off {ranking.total.name}, {ranking.current.span}",
        columns(("Change", 16), (f"#{saved_heading(ranking.total)}", 5), ("Then", 9)),
    )
    for each in ranking.best:
        block.add(each.change.sentence, Cell(each.saved, decimals=ranking.total.decimals), each.outcome)
    return block


def ranking_sheet(ranking: Ranking, *others: Ranking, notes: Sequence[str] = ()) -> Sheet:
    current, blocks = ranking.current, [_ranked(each) for each in (ranking, *others)]
    title = f"What would help most: {current.plant.permit.name}"
    return sheet("What would help", title, [basis_words(current), *(notes or ranking.not_worked_out)], blocks)

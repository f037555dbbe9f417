from dataclasses import replace

from common.months import Month, month_runs
from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Sheet
from common.units import LB_PER_TON
from emissions.core.ledger import Line
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from emissions.core.warnings import line_warnings
from planning.core.baseline import Baseline
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison
from planning.core.totals import Total
from planning.reports.parts import (
    against_limit,
    columns,
    difference,
    factor_working,
    outlook,
    process,
    sheet,
)


def basis_words(current: Baseline) -> str:
    estimated = [month for month in current.months if current.is_estimate(month)]
    replayed = [month for month in current.months if month not in estimated]
    parts = [f"the usage on record for {month_runs(replayed)}"] if replayed else []
    parts += [f"the forecast, an estimate, for {month_runs(estimated)}"] if estimated else []
    return f"Worked out on {', and '.join(parts)}."


def scenario_cautions(comparison: Comparison) -> list[str]:
    current, found = comparison.current, [*comparison.doubts, *comparison.current.forecast.cautions]
    changed = {change.material for change in comparison.changes}
    for line in current.lines:
        if line.material.name in changed and line.revision is not line.material.revision_for(current.start):
            found.append(
                f"The current figures already use the {line.revision.label} for {line.material.name} "
                "from that month on, so what that SDS saves from then is in both columns."
            )
    for _, line in comparison.changed_lines():
        # To try an SDS before its date is the point of a scenario, and needs no warning.
        dated = Month.of(line.revision.effective) if line.revision.effective else line.usage.month
        found += line_warnings(replace(line, usage=replace(line.usage, month=dated)))
    return list(dict.fromkeys(found))


def scenario_sheet(name: str, comparison: Comparison) -> Sheet:
    summary = [
        *(f"From {comparison.current.start.name}: {change.sentence}." for change in comparison.changes),
        f"{comparison.headline}, {comparison.current.span}. {comparison.verdict}",
        comparison.margin,
        basis_words(comparison.current),
        *scenario_cautions(comparison),
    ]
    blocks = [_months(comparison), _pollutants(comparison), _working(comparison)]
    return sheet("What if", f"{name}: {comparison.plant.permit.name}", summary, blocks)


def _months(comparison: Comparison) -> Block:
    total, current, pressing = comparison.total, comparison.current, comparison.pressing
    block = Block(
        f"{total.name}, rolling 12-month tons",
        columns(
            ("Month", 4), ("#Current", 3), ("#Proposed", 3), ("#Lower by", 3),
            ("Limits, current", 6), ("Limits, proposed", 6), ("Usage", 5),
        ),
    )  # fmt: skip
    for now, then in zip(current.standings, comparison.standings, strict=True):
        check = now.check_like(pressing) if pressing else None
        tons = [against_limit(total.rolling_tons(each), check, 3) for each in (now, then)]
        usage = "Estimate" if current.is_estimate(now.month) else "On record"
        usage = "Not entered" if now.month in now.missing_months else usage
        block.add(now.month.name, *tons, difference(tons[0], tons[1]), outlook(now), outlook(then), usage)
    return block


def _pollutants(comparison: Comparison) -> Block:
    block = Block(
        f"Tons emitted, {comparison.current.span}",
        columns(("Pollutant", 12), ("#Current", 6), ("#Proposed", 6), ("#Saved", 6)),
        caption="A HAP that the changes leave alone is not listed. A minus sign means that more is emitted.",
    )
    emitted = Tally.of(line.emitted for pair in comparison.changed_lines() for line in pair)
    totals = [Total(hap.name, hap) for hap in emitted.haps if comparison.saved_tons(Total(hap=hap))]
    for total in dict.fromkeys([comparison.total, *totals, Total(), Total(VOC.name, VOC)]):
        now, then = (Cell(tons, decimals=3) for tons in comparison.tons(total))
        block.add(total.name, now, then, difference(now, then))
    return block


def _working(comparison: Comparison) -> Block:
    hap = comparison.total.hap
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


def ranking_sheet(ranking: Ranking) -> Sheet:
    current = ranking.current
    block = Block(
        f"Single changes that take most off {ranking.total.name}, {current.span}",
        columns(("Change", 16), ("#Tons saved", 5), ("Then", 9)),
    )
    for each in ranking.best:
        block.add(each.change.sentence, Cell(each.saved_tons, decimals=2), each.outcome)
    title = f"What would help most: {current.plant.permit.name}"
    return sheet("What would help", title, [basis_words(current), *ranking.not_worked_out], [block])

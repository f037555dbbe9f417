from collections.abc import Iterator, Sequence
from decimal import Decimal

from common.months import month_runs
from common.numbers import ZERO, figure
from common.sheets.cells import Block, Cell, Formula, Sheet
from common.words import counted
from planning.core.backtest import Accuracy
from planning.core.forecast import Forecast
from planning.core.season import YEAR
from planning.core.totals import by_limit, is_idle
from planning.reports.parts import (
    against_limit,
    beside_its_amount,
    columns,
    highest,
    limit_named,
    outlook,
    outlook_of,
    period_heading,
    place,
    sheet,
    value_cell,
)


def method_words(forecast: Forecast) -> str:
    if not forecast.expected:
        return ""
    mix, planned = forecast.mix, [each.is_planned for each in forecast.expected]
    season = f"the same month a year before, times a trend of {figure(forecast.season.trend, 3)}"
    source = "your plan" if all(planned) else f"your plan, or else {season}" if any(planned) else season
    return (
        f"Each month's pounds of {mix.measure} are {source}. Every material follows in the mix of "
        f"{month_runs(mix.months)}, with the SDS in force in that month. No SSM event is foreseen."
    ) + "".join(f" {each}" for each in _assumed(forecast))


def _assumed(forecast: Forecast) -> Iterator[str]:
    """Only what one of the plant's limits goes by."""
    records, limits = forecast.recorded.records, forecast.recorded.permit.limits
    if forecast.days.are_needed:
        yield "Usage falls on days as in the most uneven of those months."
    if any(x.operation_figures for x in limits):
        yield "Each point runs its usual days, and its hours rise and fall with production."
    if records.waste_credit:
        yield "No waste is credited until it is shipped, so the estimate errs high by that much."


def closeness(forecast: Forecast, accuracy: Sequence[Accuracy]) -> str:
    """Whether an error that the method has made before would be enough to put a month over, or sooner."""
    if not forecast.pressing or not accuracy:
        return ""
    total = forecast.total
    for ahead, standing in enumerate(forecast.standings, 1):
        if standing.broken:
            break
        check = standing.check_like(forecast.pressing)
        error = max((each.most_too_low for each in accuracy if each.ahead <= ahead), default=ZERO)
        if check and check.allowed == 0:  # nothing is used under it
            continue
        if check and error and check.limit.unit.convert(check.room) <= total.like.limit.unit.convert(error):
            return (
                f"{standing.month.name} could go over: it is estimated at only {check.shown_gap} {check.gap_unit} "
                f"under the limit, and this method has been {total.gap(error)} too low before."
            )
    return ""


def forecast_sheet(forecast: Forecast, accuracy: Sequence[Accuracy]) -> Sheet:
    summary = [f"An estimate. {forecast.headline}.", forecast.detail, closeness(forecast, accuracy)]
    blocks = [
        *_limits(forecast),
        _months(forecast),
        _accuracy(forecast, accuracy),
        *_trend(forecast),
        _mix(forecast),
    ]
    title = f"Forecast from {forecast.start.name}: {forecast.recorded.permit.name}"
    summary += [*forecast.cautions, method_words(forecast)]
    return sheet("Forecast", title, summary, blocks if forecast.expected else [])


def _limits(forecast: Forecast) -> list[Block]:
    """The limit that presses first must not hide the others."""
    limits = {limit: each for limit, each in by_limit(forecast.standings).items() if not is_idle(each)}
    if len(limits) < 2 or all(each.is_on_rolling_total for each in limits):
        return []
    block = Block(
        "Estimated limit by limit",
        columns(("Limit", 9), ("#Highest", 3), ("Unit", 2), ("Counted", 5), ("In", 4), ("Outlook", 7)),
    )
    for limit, conditions in limits.items():
        top = highest(conditions)
        block.add(
            limit_named(limit, top.check),
            value_cell(top),
            top.check.unit,
            limit.period.span,
            top.month.name,
            outlook_of(conditions),
        )
    return [block]


def _months(forecast: Forecast) -> Block:
    total, plant = forecast.total, forecast.plant
    moves = total.goes_by_margin
    has_months = total.like.limit.period.length > 1 and not moves
    block = Block(
        f"Estimated month by month: {total.name}",
        columns(
            ("Month", 4), (period_heading(total), 4), *[("#Its limit", 3)] * moves,
            ("Against every limit", 9 - 4 * has_months - 3 * moves),
            *[(f"#The month, {total.like.unit}", 4)] * has_months,
            ("#Production, lb", 4), ("#A year before, lb", 4), ("From", 5),
        ),
    )  # fmt: skip
    for expected, standing in zip(forecast.expected, forecast.standings, strict=True):
        check = standing.check_like(forecast.pressing) if forecast.pressing else None
        last_year = forecast.season.production(expected.month - YEAR)
        if moves:
            values = beside_its_amount(total.checks(plant, expected.month).get(total.hap), total.decimals)
        else:
            values = [against_limit(total.value(plant, expected.month), check, total.decimals)]
        block.add(
            expected.month.name,
            *values,
            outlook(standing),
            *[Cell(total.in_month(plant, expected.month), decimals=total.decimals + 1)] * has_months,
            Cell(expected.production, decimals=0),
            "not entered" if last_year is None else Cell(last_year, decimals=0),
            "Your plan" if expected.is_planned else "Season and trend",
        )
    return block


def _accuracy(forecast: Forecast, accuracy: Sequence[Accuracy]) -> Block:
    total, like = forecast.total, forecast.total.like
    what = f"the 12-month tons of {total.name}, SSM events included"
    if total.limit:
        what = (
            f"“{total.name}”, as {like.unit} {like.span}" + " above or below its limit" * total.goes_by_margin
        )
    caption = (
        f"Season and trend were tried from each past month, knowing only the usage before it. These are the errors "
        f"in {what}."
        if accuracy
        else "There is too little history to try the method on this plant's past, so its error is not known. "
        "That takes 13 months in a row."
    )
    if not accuracy and total.limit:
        caption += " Each must hold all that the limit goes by."
    if any(each.is_planned for each in forecast.expected):
        caption += " A month from your plan is as good as the plan."
    block = Block(
        "How far off it has been",
        columns(
            ("Looking ahead", 6), ("#Times tried", 6), (f"#Average miss, {like.gap_unit}", 6),
            ("#Most too low", 6), ("#Most too high", 6),
        ),
        caption=caption,
    )  # fmt: skip
    for each in accuracy:
        errors = (
            Cell(x, decimals=total.decimals) for x in (each.usual_miss, each.most_too_low, each.most_too_high)
        )
        block.add(counted(each.ahead, "month"), Cell(Decimal(len(each.trials))), *errors)
    return block


def _trend(forecast: Forecast) -> list[Block]:
    season = forecast.season
    if season.lacks or season.growth is None or all(each.is_planned for each in forecast.expected):
        return []
    block = Block(
        "The trend",
        columns(("Month", 9), ("#Production, lb", 7), ("#A year before, lb", 7), ("#Times", 7)),
        caption=f"Production is pounds of {forecast.mix.measure}.",
    )
    for month, now, then in season.pairs:
        block.add(month.name, Cell(now, decimals=0), Cell(then, decimals=0), "")
    _, recent, earlier = zip(*season.pairs, strict=True)
    sums = [
        Cell(sum(pounds, ZERO), Formula("SUM({0})", block.span(heading)), 0)
        for heading, pounds in (("Production, lb", recent), ("A year before, lb", earlier))
    ]
    block.add("Together", *sums, Cell(season.growth, Formula("{0}/{1}", *sums), 3, strong=True))
    return [block]


def _mix(forecast: Forecast) -> Block:
    mix = forecast.mix
    block = Block(
        "A usual month",
        columns(("Material", 11), ("Where", 11), ("#Quantity", 5), ("Unit", 3)),
        caption=f"The average of {month_runs(mix.months)}, with {figure(mix.usual_production, 0)} lb of "
        f"{mix.measure}. Each estimated month is these lines, scaled to its production.",
    )
    for usage in mix.usage(forecast.start):
        block.add(usage.material, place(usage), Cell(usage.quantity, decimals=1), usage.unit.name)
    return block

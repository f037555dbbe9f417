"""What there is to say about a limit that is near or expected over, without saying it every month."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from alerts.services.notice import Notice, short
from common.months import Month
from common.numbers import ZERO
from common.words import listed
from compliance.core.check import Check
from compliance.core.plant import Plant
from compliance.core.status import Standing
from installations.models import Installation
from planning.core.forecast import estimate_words
from planning.services.plans import load_forecast

# A limit must stay under the warning level for so many months before it is news that it is near again.
MONTHS_CLEAR = 4


def subject_of(check: Check) -> str:
    """What the figure is of, whatever the limit is called and whatever its amount. Keys store it."""
    limit, lines = check.limit, check.limit.lines
    parts = (
        limit.measure_name,
        limit.pollutant,
        check.hap,
        limit.period,
        limit.unit.is_volume,
        lines.materials_text,
    )
    return repr([*map(str, parts), sorted(limit.scope), sorted(lines.methods)])


def key_of(checks: Sequence[Check]) -> str:
    return short(repr(sorted(f"{subject_of(each)} {each.limit.from_month}" for each in checks)))


def former_key(start: str, checks: Sequence[Check]) -> str:
    """Release 0.1.0 went by the total's name."""
    if not all(each.limit.is_on_rolling_total for each in checks):
        return ""
    return f"{start} {short(listed(sorted({replace(x.limit, label='').name_for(x.hap) for x in checks})))}"


def _is_a_total(check: Check) -> bool:
    """Whether its name is a pollutant's, and can be said to have a limit."""
    return check.limit.is_on_rolling_total and not check.limit.label


def exceeded_words(checks: Sequence[Check]) -> str:
    names = sorted({check.name for check in checks})
    if all(map(_is_a_total, checks)):
        return f"{listed(names)} exceeded a limit"
    quoted = listed(f"“{name}”" for name in names)
    return f"The limits {quoted} were exceeded" if names[1:] else f"The limit {quoted} was exceeded"


def _period_start(check: Check, month: Month) -> Month | None:
    period = check.limit.period
    return period.months(month)[0] if period.is_calendar else None


def near(installation: Installation, plant: Plant) -> Iterator[Notice]:
    """A 12-month total is told each month, a calendar period once, and any other limit once for each spell."""
    month = plant.last_month_with_usage
    standing = Standing(plant, month)

    def notice(check: Check) -> Notice:
        when = month if check.limit.is_on_rolling_total else _period_start(check, month) or "lately"
        what = (
            f"{check.name} is near its limit" if _is_a_total(check) else f"The limit “{check.name}” is near"
        )
        return Notice(
            f"near {when} {key_of([check])}",
            "near",
            f"{what} in {month.name}",
            replace(check, unplaced=ZERO).sentence,  # the caveat gives the worst case
            installation.url("standing", month),
            figures_of=standing,
            former_key=former_key(f"near {month}", [check]),
        )

    yield from (replace(notice(check), is_lingering=True) for check in _lately_near(standing))
    yield from map(notice, standing.near)  # these take the place of the lingering ones


def _lately_near(standing: Standing) -> Iterator[Check]:
    """Near or over, in the months that make one spell with this."""
    if standing.has_only_rolling_totals:
        return
    month, first = standing.month, standing.plant.records.first_month
    for earlier in max(first, month - (MONTHS_CLEAR - 1)).through(month):
        for condition in Standing(standing.plant, earlier).conditions:
            limit = condition.limit
            is_same_spell = not limit.period.is_calendar or earlier in limit.period.months(month)
            if limit in standing.limits and is_same_spell and not limit.is_on_rolling_total:
                yield from (each for each in condition.checks_on_record if each.is_near or each.is_broken)


def forecast(installation: Installation, plant: Plant) -> Iterator[Notice]:
    """The first month in which each figure is expected over. One that is over already has its own alert."""
    last = plant.last_month_with_usage
    over = {(subject_of(check), _period_start(check, last)) for check in Standing(plant, last).broken}
    told = set()
    for standing in load_forecast(installation, plant).standings:
        month = standing.month
        for check in standing.broken:
            subject = subject_of(check)
            is_over = (subject, _period_start(check, month)) in over
            # Where each month stands alone, the first one expected over is always the next.
            names_month = check.is_used_up and check.limit.period.length > 1
            if subject in told or (is_over and names_month):
                continue
            told.add(subject)
            what = f"The limit “{check.name}” is expected to be exceeded"
            if _is_a_total(check):
                what = f"{check.name} is expected to go over its limit"
            yield Notice(
                f"forecast {month if names_month else 'ahead'} {key_of([check])}",
                "forecast",
                f"{what} in {month.name}",
                f"This is an estimate, not a record: {estimate_words(check)}, against a limit of "
                f"{check.rule}. No report is due for it.",
                installation.url("forecast"),
                former_key=former_key(f"forecast {month}", [check]),
                is_kept_current=not names_month,
                is_lingering=is_over,
            )

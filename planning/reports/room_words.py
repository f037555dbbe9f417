"""The room left, in sentences."""

from decimal import Decimal

from common.numbers import HUNDRED, ZERO, brief, figure, grouped
from common.units import GALLON
from common.words import listed
from compliance.core.caps import is_cap
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.doubts import Topic
from compliance.core.measures import Measure, with_unit
from compliance.core.periods import DIVIDED_BY
from compliance.core.rule_doubts import tons_before_controls
from emissions.core.answers import YES, Asked
from emissions.core.rules.rule import Figure, Rule, RuleTest
from planning.core.headroom import Headroom, LineRoom, Room
from planning.core.mix import scaled
from planning.core.totals import Total

TEN_TIMES = 10 * HUNDRED  # percent of a usual month, beyond which the figure says nothing
NEAR = Decimal("0.8")  # of a new plant's threshold


def amount_words(headroom: Headroom, line: LineRoom) -> str:
    gallons = None if line.usage.unit == GALLON else headroom.in_gallons(line)
    own = f"{grouped(line.room.amount or ZERO)}{'' if line.in_month else ' more'} {line.usage.unit}"
    return own if gallons is None else f"{own} ({grouped(gallons)} gal)"


def condition_words(headroom: Headroom, line: LineRoom) -> str:
    """After the amount and its material."""
    if not line.in_month:
        return ", if nothing else is added."
    day, month = " in one day, if nothing else is used that day.", line.in_month
    if month.amount is None:
        return day
    gallons = None if line.usage.unit == GALLON else headroom.by_the_gallon(line).in_month
    also = f" ({grouped(gallons.amount)} gal)" if gallons and gallons.amount is not None else ""
    return (
        f"{day} For the month, the other limits leave {grouped(month.amount)} more {line.usage.unit}{also}."
    )


def mix_sentence(headroom: Headroom) -> str:
    room = headroom.of_mix
    if room is None or room.amount is None or headroom.standing.broken:
        return ""
    percent, growth = grouped(room.amount), room.amount - HUNDRED
    if room.is_barred:
        return f"A usual month's materials together have no room. {why_words(room)}"
    if room.amount > TEN_TIMES:
        return "Or, of all materials together, more than ten times a usual month."
    if headroom.holds_usage:
        return f"Or, of all materials together, {percent}% of a usual month on top of what is entered."
    if growth < 0:
        return f"Or, of all materials together, {percent}% of a usual month: use {grouped(-growth)}% less than usual."
    return f"Or, of all materials together, {percent}% of a usual month: room to grow by {grouped(growth)}%."


def mix_limit(headroom: Headroom, line: LineRoom) -> Check | None:
    """The limit behind `mix_sentence`, where it is another than the line's."""
    binds = headroom.of_mix.binds if headroom.of_mix and mix_sentence(headroom) else None
    return None if binds == line.room.binds else binds


def limit_words(headroom: Headroom, check: Check) -> str:
    """A name that the plant gave may not say the period."""
    limit = check.limit
    per = f" {limit.period.per}" if limit.label and not is_cap(limit) else ""
    return f"{check.name}, {headroom.rule_of(check).replace(check.rule, check.rule + per)}"


def unlimited_words(headroom: Headroom) -> str:
    has_caps = any(not limit.measure.adds_up for limit in headroom.filling.conditions)
    return "adds to no limited total" + ", and is over no cap or average" * has_caps


def unlimited_sentence(headroom: Headroom, line: LineRoom, name: str = "It") -> str:
    """Of a line that no limit stops. It is about what is added now, whatever the same material came to before."""
    if not ((own := line.room.within) and (test := own.limit.test)):
        said = f"{name} {unlimited_words(headroom)}."
    else:
        said = (
            f"{name} is within its own limit under {own.limit.name}: "
            f"{own.shown}{_unconfirmed(test)}, against {own.amount_words}, so more of it is not limited."
        )
    has_caps = any(not limit.measure.adds_up or limit.test for limit in headroom.filling.conditions)
    if has_caps and headroom.has_earlier_sds(line.usage):
        said += " That is by its present SDS. What was used under an earlier SDS still counts as it was."
    return said


def _unconfirmed(test: RuleTest) -> str:
    is_sure = test.figure is not Figure.FACTOR or test.rule.equations.confirmed
    return "" if is_sure else ", by a formula that is not confirmed"


def why_words(room: Room) -> str:
    """Why a cap on content or on an average limits an amount at all."""
    if moved := room.regrouped:
        return (
            "Applying it this way too moves the resin to another option. "
            f"{moved.name} would then be {moved.shown_worst}, and must be {moved.rule}."
        )
    if not (own := room.its_own):
        return ""
    shown = own.shown if own.is_broken else f"up to {with_unit(own.shown_worst, own.limit.unit)}"
    doubt = "" if own.is_broken else f" {own.unplaced_if}"
    if own.limit.measure is Measure.CONTENT:
        return f"{own.source or 'It'} has {shown}, which the cap does not allow in any amount.{doubt}"
    if test := own.limit.test:
        effect = "so it uses up margin" if room.amount else "and there is no margin for it"
        if test.figure is Figure.SHARE:
            return f"It is exempt only up to {own.amount_words} of all {test.kind}."
        effect = effect if test.is_averaged else "so no amount is allowed"
        unsure = _unconfirmed(test)
        return (
            f"What is added comes to {shown}{unsure}. Its own limit is {own.amount_words}, {effect}.{doubt}"
        )
    effect = "so it raises the average" if room.amount else "and the average has no room for it"
    return f"By itself it comes to {shown}, {effect}.{doubt}"


def _rule_for_new_plants(headroom: Headroom) -> Rule | None:
    if headroom.doubts or headroom.plant.records.answers.get((Asked.EXISTING_PLANT, "")) == YES:
        return None
    rules = (x.test.rule for x in headroom.filling.conditions if x.test and x.test.is_option)
    return next((each for each in rules if each.new_plant_tons), None)


def new_plant_warning(headroom: Headroom, line: LineRoom | None) -> str:
    """For pages with little space: only near the threshold, or where the room that they give would reach it."""
    rule, month = _rule_for_new_plants(headroom), headroom.month
    if not (rule and rule.new_plant_tons):
        return ""
    # A month that is being filled has dropped one and not yet gained its own, so the last one counts too.
    months = [each for each in (month - 1, month) if each >= headroom.plant.records.first_month]
    if any(tons_before_controls(headroom.ledger, each) >= rule.new_plant_tons * NEAR for each in months):
        return new_plant_sentence(headroom)
    offered = [[scaled(line.usage, line.room.amount)]] if line and line.room.amount else []
    if headroom.of_mix and headroom.of_mix.amount:
        offered.append(list(headroom.mix.usage(month, min(headroom.of_mix.amount, TEN_TIMES) / HUNDRED)))
    ledgers = (headroom.filling.with_more(each).plant.ledger for each in offered)
    if any(tons_before_controls(each, month) >= rule.new_plant_tons for each in ledgers):
        return f"{new_plant_sentence(headroom)} Using all the room would reach {rule.new_plant_tons}."
    return ""


def new_plant_sentence(headroom: Headroom) -> str:
    """It is a threshold and no limit, so no amount allows for it."""
    if not (rule := _rule_for_new_plants(headroom)):
        return ""
    return (
        f"The room does not allow for subpart {rule.name}'s stricter limits on a new plant, which start at "
        f"{rule.new_plant_tons} tons of HAPs in 12 months before controls. "
        f"The plant has {figure(tons_before_controls(headroom.ledger, headroom.month), 1)} so far."
    )


def doubts_sentence(check: Check) -> str:
    return f"It allows {Total.of(check).gap(check.unplaced)} for open questions." if check.is_raised else ""


def dropping_sentence(headroom: Headroom, check: Check) -> str:
    """What the limit's period takes in."""
    limit, period = check.limit, check.limit.period
    if period.is_calendar:
        return f"The {period} starts afresh in {(period.months(headroom.month)[0] + period.length).name}."
    if period in DIVIDED_BY:
        return operation_sentence(headroom, check)
    if not (period.is_rolling and limit.measure.adds_up):
        return ""
    if headroom.is_before_the_plant(headroom.month - period.length):
        return ""
    drops = f"{(headroom.month - period.length).name} drops out of the {period}"
    if not (gone := headroom.dropped(check)):
        return f"{drops}."
    return f"{drops}, and its {figure(gone, check.decimals)} {check.unit} are allowed for."


def operation_sentence(headroom: Headroom, check: Check) -> str:
    noun, scope = DIVIDED_BY[check.limit.period], check.limit.scope
    recorded = {
        x.point for x in headroom.plant.records.operation if x.month == headroom.month and getattr(x, noun)
    }
    by_source: dict[str, list[str]] = {}
    for point, number in headroom.filling.conditions[check.limit].meter.divisors.items():
        if not scope or point in scope:
            source = "on record for the month" if point in recorded else "of a usual month"
            by_source.setdefault(source, []).append(f"{brief(number, 1)} at {point}")
    parts = [f"the {noun} {source} ({listed(each)})" for source, each in by_source.items()]
    return f"It goes by {listed(parts)}: fewer {noun} would leave less room." if parts else ""


def hours_sentence(condition: Condition) -> str:
    check, month = condition.check, condition.month
    lacking = [x for x in condition.doubts if x.topic is Topic.OPERATION]
    earlier = [x.question for x in condition.doubts if x.is_unbounded and min(x.months) < month]
    if check.is_broken:
        return ""  # the page leads with it
    if earlier or condition.missing_months:
        return f"{check.name}: the hours left are not known. {' '.join(earlier)}".strip()
    left = with_unit(brief(max(check.room - check.unplaced, ZERO), 2), check.limit.unit)
    unsaid = f", before those of {month.name}, which are not all entered" if lacking else ""
    at = f" at {check.source}" if check.source else ""
    return f"{check.name}: {left} left{at}, of {check.amount_words} {check.limit.period.per}{unsaid}."

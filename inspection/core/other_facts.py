"""What a signature also vouches for under a limit that is no 12-month total of HAPs or VOC in tons.

These labels are a stored format too. They are spelt out here from a limit's parts, and not taken from its words for
people, which may be improved. A limit's name and citation are left out: changing them alters no month.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from common.numbers import grouped, rounded
from compliance.core.condition import Condition
from compliance.core.limits import Limit, Pollutants
from compliance.core.rule_condition import RuleCondition
from compliance.core.status import Standing
from emissions.core.methods import OwnMethod
from emissions.core.rules.placing import NOT_CONFIRMED, place
from materials.core.classes import CLASSES, with_kind

DECIMALS = 9

_Facts = Iterator[tuple[str, str]]


def number(value: Decimal) -> str:
    return grouped(rounded(value, DECIMALS))


def other_facts(standing: Standing) -> _Facts:
    if conditions := [each for each in standing.conditions if not each.limit.is_on_rolling_total]:
        for condition in conditions:
            yield from (_test_facts if condition.limit.test else _limit_facts)(condition)
        # Several limits, lines or months may rest on the same thing.
        for facts_under in (_materials, _operation, _own_factors):
            yield from dict.fromkeys(fact for each in conditions for fact in facts_under(each))
        yield from _days(standing, [each for each in conditions if each.limit.goes_by_dates])
        yield from _waste(standing)


def _subject(limit: Limit) -> str:
    lines = limit.lines
    materials = ", ".join([*sorted(lines.sorts), *(f'"{name}"' for name in sorted(lines.names))])
    parts = [
        limit.measure_name,
        limit.pollutant and not limit.test and f"of {limit.pollutant}",
        materials and f"{'in' if limit.pollutant else 'of'} {materials}",
        lines.methods and f"by {', '.join(sorted(lines.methods))}",
        f"at {', '.join(sorted(limit.scope)) or 'all points'}",
        f"({limit.period.name}{', by volume' * limit.unit.is_volume})",
    ]
    return " ".join(map(str, filter(None, parts)))


def _limit_facts(condition: Condition) -> _Facts:
    limit, subject = condition.limit, _subject(condition.limit)
    yield f"Limit on {subject}", f"{limit.comparison} {number(limit.amount)} {limit.unit}"
    for check in condition.checks_on_record:
        one = f": {check.hap}" * (limit.pollutant is Pollutants.EACH)
        yield f"Value of {subject}{one}", f"{number(check.value)} {limit.unit}"
    for month, amount in condition.earlier.items():
        yield f"Value of {subject}: given for {month}", f"{number(amount)} {limit.unit}"


def _test_facts(condition: Condition) -> _Facts:
    limit, subject = condition.limit, _subject(condition.limit)
    yield f"Limit on {subject}", f"{limit.comparison} the rule's amount in {limit.unit}"
    for check in condition.checks_on_record:
        # That a figure is confirmed one day alters no month.
        group = limit.figure_name(check.hap).removesuffix(f", limit {NOT_CONFIRMED}")
        for what, figure in (("Value", check.value), ("Amount", check.amount)):
            yield f"{what} of {subject}" + f": {group}" * bool(group), f"{number(figure)} {limit.unit}"


def _materials(condition: Condition) -> _Facts:
    """The class and filler of each material, where the limit goes by them."""
    yield from _classes(condition)
    if not isinstance(condition, RuleCondition):
        return
    rule = condition.test.rule
    for rate in filter(condition.rater.reaches, condition.used):
        material = rate.material
        if place(rule, rate) if material.kind.has_methods else rate.revision.contents:
            yield f"{material.name}: class", material.material_class or "none"
            if rule.credits_filler and material.filler_percent:
                yield f"{material.name}: filler", f"{number(material.filler_percent)}%"


def _classes(condition: Condition) -> _Facts:
    """Of each material that a class brings under the limit or keeps out of it."""
    classes, ledger = condition.limit.lines.classes, condition.plant.ledger
    kinds = {kind for kind in CLASSES for each in CLASSES[kind] if with_kind(each, kind) in classes}
    for month in condition.months if kinds else ():
        for quantity, rate in ledger.amounts(month):
            if quantity and rate.material.kind in kinds and condition.meter.is_at(rate):
                yield f"{rate.material.name}: class", rate.material.material_class or "none"


def _operation(condition: Condition) -> _Facts:
    scope = condition.limit.scope
    for run in condition.plant.records.operation if condition.limit.operation_figures else ():
        if run.month in condition.months and (not scope or run.point in scope):
            for what, figure in (("Days", run.days), ("Hours", run.hours)):
                if figure is not None:
                    yield f"{what} of operation at {run.point} in {run.month}", number(figure)


def _own_factors(condition: Condition) -> _Facts:
    ledger = condition.plant.ledger
    for month in condition.months if ledger.records.own_methods else ():
        for quantity, rate in ledger.amounts(month):
            if quantity and isinstance(method := rate.process.method, OwnMethod):
                for own in method.factors:
                    value = f"{number(own.factor)} ({own.unit}); {own.source}"
                    yield f"Own factor of {method} for {own.pollutant}", value


def _days(standing: Standing, conditions: Sequence[Condition]) -> _Facts:
    for usage in standing.plant.ledger.usage(standing.month) if conditions else ():
        rate = standing.plant.ledger.rate(usage)
        if usage.days and any(each.meter.is_at(rate) and each.gauge.takes(rate) for each in conditions):
            days = "; ".join(f"{day}: {number(quantity)}" for day, quantity in usage.days)
            yield f"{usage.material} at {usage.point}: by day", days


def _waste(standing: Standing) -> _Facts:
    records = standing.plant.records
    shipments = (
        (
            f"Waste of {each.material} from {each.point}",
            f"{number(each.quantity)} {each.unit} at {number(each.percent)}%; manifest {each.manifest or 'none'}",
        )
        for each in records.waste
        if records.waste_credit and each.month == standing.month
    )
    yield from sorted(shipments)  # in whatever order they were entered

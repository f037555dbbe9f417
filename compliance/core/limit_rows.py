"""A limit from a row of text, as a plant file or a rule set writes it."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from common.faults import quoted
from common.months import Month
from common.tables.row import Row
from common.units import Unit
from common.words import NOTE_LENGTH, Vocabulary
from compliance.core.limit_checks import check_limit, parse_methods
from compliance.core.limits import Limit, limit_of, parse_comparison, parse_limited
from compliance.core.measures import MEASURES, TON, Measure, parse_unit, unit_named
from compliance.core.periods import TWELVE_MONTHS, parse_period
from emissions.core.ledger import WHOLE, Scope
from emissions.core.methods import METHODS, AnyMethod
from emissions.core.rules.rule import rule_test_named
from emissions.core.selection import EVERY_LINE, parse_materials
from materials.core.hap_list import HapList


def limit_in(
    row: Row,
    hap_list: HapList,
    scope: Scope = WHOLE,
    materials: Iterable[str] = (),
    methods: Vocabulary[AnyMethod] = METHODS,
    ingredients: Iterable[str] | None = None,
) -> Limit | None:
    """None if the row has a fault, which it then holds."""
    limit = _of_a_rule(row) if rule_test_named(row.text("measure")) else _its_own(row, hap_list, ingredients)
    from_month, to_month = (row.optional(column, Month.parse) for column in ("from_month", "to_month"))
    lines = EVERY_LINE
    with row.checking():
        lines = parse_materials(row.text("materials", NOTE_LENGTH), materials)
    with row.checking():
        lines = replace(lines, methods=parse_methods(row.text("methods", NOTE_LENGTH), methods))
    label, citation = row.text("name"), row.text("citation", NOTE_LENGTH)
    if row.sound and limit:
        limit = replace(
            limit,
            from_month=from_month,
            to_month=to_month,
            scope=scope,
            lines=lines,
            label=label,
            citation=citation,
        )
        with row.checking():
            return check_limit(limit)
    return None


def _its_own(row: Row, hap_list: HapList, ingredients: Iterable[str] | None) -> Limit | None:
    measure = row.optional("measure", MEASURES.parse) or Measure.EMISSIONS
    pollutant = row.optional("pollutant", lambda text: parse_limited(hap_list, text, ingredients))
    (amount, unit), comparison = _amount(row, measure), row.value("comparison", parse_comparison)
    period = row.optional("period", parse_period) or TWELVE_MONTHS
    if amount is None or not (unit and comparison):
        return None
    return Limit(pollutant, amount, comparison, measure=measure, unit=unit, period=period)


def _of_a_rule(row: Row) -> Limit:
    test = rule_test_named(row.text("measure"))
    assert test
    for column in ("pollutant", "tons", "amount", "unit", "comparison", "period"):
        if row.cells.get(column):
            row.fault(column, f"Under {quoted(test.name)}, the rule sets this.", "Leave it blank.")
    return limit_of(test)


def _amount(row: Row, measure: Measure) -> tuple[Decimal | None, Unit | None]:
    """From `amount` and `unit`, or from `tons`. A column headed only Limit is in the row's unit, or else in tons."""
    if "tons" not in row.cells or row.cells.get("amount"):
        if row.cells.get("tons"):
            row.fault("tons", "The row has both tons and an amount.", "Keep one.")
        return row.amount("amount", "limit"), row.value("unit", lambda text: parse_unit(text, measure))
    amount, said = row.amount("tons", "limit"), row.text("unit")
    if not said or unit_named(said) == TON:
        return amount, TON
    if "ton" in row.labels.get("tons", "tons").lower():
        row.fault(
            "unit",
            f"The limit stands under tons, but its unit is {quoted(said)}.",
            "Head that column amount.",
        )
    return amount, row.value("unit", lambda text: parse_unit(text, measure))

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
from compliance.core.limits import Limit, parse_comparison, parse_limited
from compliance.core.measures import MEASURES, TON, Measure, parse_unit, unit_named
from compliance.core.periods import TWELVE_MONTHS, parse_period
from emissions.core.ledger import WHOLE, Scope
from emissions.core.methods import METHODS, AnyMethod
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
    measure = row.optional("measure", MEASURES.parse) or Measure.EMISSIONS
    pollutant = row.optional("pollutant", lambda text: parse_limited(hap_list, text, ingredients))
    (amount, unit), comparison = _amount(row, measure), row.value("comparison", parse_comparison)
    period = row.optional("period", parse_period) or TWELVE_MONTHS
    from_month, to_month = (row.optional(column, Month.parse) for column in ("from_month", "to_month"))
    lines = EVERY_LINE
    with row.checking():
        lines = parse_materials(row.text("materials", NOTE_LENGTH), materials)
    with row.checking():
        lines = replace(lines, methods=parse_methods(row.text("methods", NOTE_LENGTH), methods))
    label, citation = row.text("name"), row.text("citation", NOTE_LENGTH)
    if row.sound and amount is not None and unit and comparison:
        with row.checking():
            how = measure, unit, period, lines
            return check_limit(
                Limit(pollutant, amount, comparison, from_month, scope, None, *how, to_month, label, citation)
            )
    return None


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

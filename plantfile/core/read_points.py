"""The emission_points and factors tables."""

from dataclasses import replace
from datetime import date

from common.faults import quoted
from common.months import Month, parse_date
from common.numbers import ONE, ZERO
from common.tables.row import Row
from common.words import NOTE_LENGTH, YES_OR_NO, Vocabulary, name_key
from emissions.core.checks import check_not_future
from emissions.core.methods import METHODS, AnyMethod, FactorUnit, OwnMethod
from emissions.core.own_factors import own_factor, parse_factor_pollutant, parse_factor_unit, with_factor
from emissions.core.records import SPRAY_RECORDS, Point, Refit, check_code
from materials.core.hap_list import HapList
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


def read_factors(tables: Tables, hap_list: HapList, ingredients: list[str]) -> tuple[OwnMethod, ...]:
    """A method whose row is faulty is still known, so that its lines are not all faulted too."""
    methods: tuple[OwnMethod, ...] = ()
    named = []
    for row in tables.rows(layouts.FACTORS):
        named.append(name := row.name("method"))
        pollutant = row.value("pollutant", lambda text: parse_factor_pollutant(hap_list, text, ingredients))
        unit = row.value("unit", parse_factor_unit)
        has_sign = unit is FactorUnit.PERCENT and row.text("factor")
        factor = row.optional_amount("factor", percent_is=ONE) if has_sign else row.amount("factor", "factor")
        if name and pollutant and unit and factor is not None:
            with row.checking():
                methods = with_factor(
                    methods, name, own_factor(pollutant, factor, unit, row.text("source", NOTE_LENGTH))
                )
    known = set(map(name_key, methods))
    faulty = (
        x for x in named if x and name_key(x) not in known and not METHODS.get(x) and tables.findings.faults
    )
    return (*methods, *map(OwnMethod, faulty))


def read_points(tables: Tables, methods: Vocabulary[AnyMethod] = METHODS) -> Names[Point]:
    """A point has a row for each change of its method or control."""
    rows: dict[str, list[Row]] = {}
    for row in tables.rows(layouts.POINTS):
        rows.setdefault(name_key(row.name("id")), []).append(row)
    points = {each[0].text("id"): _with_refits(each, methods) for each in rows.values()}
    return Names("emission point", "emission_points", points, layouts.POINTS not in tables.unreadable)


def _with_refits(rows: list[Row], methods: Vocabulary[AnyMethod]) -> Point | None:
    code, by_month = rows[0].text("id"), dict[Month | None, Point]()
    for row in rows:
        if point := _point(row, code, methods):
            if len({x.stack_percent for x in (point, *by_month.values())} - {None}) > 1:
                cause = f"An earlier row gives {quoted(code)} another stack percent."
                row.fault("stack_percent", cause, "Give all its rows the same one.")
            month = Month.of(point.effective) if point.effective else None
            if month and len(rows) > 1:  # a slip in the year would leave the change out of every total
                with row.checking():
                    check_not_future(month, "effective")
            if by_month.setdefault(month, point) is not point:
                remedy = "Give each point its own id, and each change of a point an effective date in its own month."
                row.fault("id", f"The emission point {quoted(code)} stands twice.", remedy)
    if not by_month:
        return None
    first, *later = dated = sorted(by_month.values(), key=lambda point: point.effective or date.min)
    return replace(
        first,
        description=next((x.description for x in reversed(dated) if x.description), ""),
        stack=next((x.stack for x in reversed(dated) if x.stack), ""),
        stack_percent=next((x.stack_percent for x in dated if x.stack_percent is not None), None),
        spray_records=frozenset().union(*(x.spray_records for x in dated)),
        retired=any(x.retired for x in dated),
        outside_limits=any(x.outside_limits for x in dated),
        refits=tuple(Refit(x.effective, x.method, x.control_percent) for x in later if x.effective),
    )


def _point(row: Row, code: str, methods: Vocabulary[AnyMethod]) -> Point | None:
    with row.checking("id"):
        check_code(code)
    method, effective = row.value("method", methods.parse), row.optional("effective", parse_date)
    control = row.optional_amount("control_percent", percent_is=ONE) or ZERO
    on_record = frozenset(name for name in SPRAY_RECORDS if row.optional(name, YES_OR_NO.parse))
    retired, outside = (bool(row.optional(name, YES_OR_NO.parse)) for name in ("retired", "outside_limits"))
    if "%" in row.labels.get("stack", "") and row.text("stack"):  # headings are matched without their signs
        row.fault("stack", "This column would be read as the stack's name.", "Rename it stack_percent.")
    share = row.optional_amount("stack_percent", percent_is=ONE)
    with row.checking():
        if method and "effective" not in row.faulty_columns:
            description, stack = row.text("description"), row.text("stack")
            return Point(
                code,
                description,
                method,
                stack,
                control,
                on_record,
                retired,
                None,
                outside,
                effective,
                (),
                share,
            )
    return None

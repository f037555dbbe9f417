"""Stored usage lines as the calculation's own: all of an installation's, or only those of some months."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Exists, OuterRef

from common.faults import refusing_at
from common.months import Month
from common.numbers import ZERO
from common.units import UNITS
from common.words import Vocabulary
from emissions.core.days import parse_days
from emissions.core.methods import METHODS, AnyMethod, Cure
from emissions.core.records import PERCENT_OF_RESIN, Usage
from emissions.core.stock import STOCK_FIELDS, StockCount
from emissions.core.weighing import as_entered, parse_line_unit
from emissions.models import UsageLine
from installations.models import Installation
from materials.models import Material

_COLUMNS = (
    "month",
    "point",
    "material",
    "quantity",
    "unit",
    "method",
    "cure",
    "note",
    "pk",
    "by_day",
    *STOCK_FIELDS,
)
_UNITS = {name: parse_line_unit(name) for name in (*UNITS.words, PERCENT_OF_RESIN.name)}
_CURES = {each.value: each for each in Cure}

# Given an installation and the months that it has entered, in order: the months to load.
Wanted = Callable[[Installation, Sequence[Month]], Iterable[Month]]


@dataclass
class UsageRows:
    rows: list[Sequence[Any]] = field(default_factory=list)
    other_months: frozenset[Month] = frozenset()
    materials_ever_used: Collection[int] = ()

    def lines(
        self, codes: Mapping[int, str], names: Mapping[Any, str], methods: Vocabulary[AnyMethod] = METHODS
    ) -> Iterator[Usage]:
        with refusing_at("The usage"):
            named = {name: methods.parse(name) for name in {row[5] for row in self.rows} if name}
        for month, point, material, quantity, unit, method, cure, note, pk, by_day, *count in self.rows:
            stock = None if count[0] is None else StockCount(*count)
            how = _UNITS[unit], named.get(method), _CURES[cure]
            days = parse_days(by_day, month) if by_day else ()
            yield as_entered(
                Usage(month, codes[point], names[material], quantity, *how, note, pk, stock, None, days)
            )


def usage_rows(installations: Sequence[Installation], wanted: Wanted | None = None) -> dict[int, UsageRows]:
    """By installation, in three queries at most."""
    found = {each.pk: UsageRows() for each in installations}
    lines = UsageLine.objects.filter(installation__in=found)
    if wanted:
        entered: dict[int, list[Month]] = {pk: [] for pk in found}
        for pk, month in (
            lines.order_by("installation_id", "month").values_list("installation", "month").distinct()
        ):
            entered[pk].append(month)
        months = {month for each in installations for month in wanted(each, entered[each.pk])}
        lines = lines.filter(month__in=months)
        is_used = Exists(UsageLine.objects.filter(material=OuterRef("pk")).exclude(quantity=ZERO))
        used = set(Material.objects.filter(is_used, installation__in=found).values_list("pk", flat=True))
        found = {pk: UsageRows([], frozenset(entered[pk]) - months, used) for pk in found}
    for row in lines.values_list("installation", *_COLUMNS):
        found[row[0]].rows.append(row[1:])
    return found


def nearest_in_use(installation: Installation, month: Month) -> list[Month]:
    """The last month before this one in which anything was used, and the first after, however far away."""
    used = installation.usage.exclude(quantity=ZERO).exclude(unit=PERCENT_OF_RESIN.name)
    months = used.values_list("month", flat=True)
    before, after = (
        months.filter(month__lt=month).order_by("-month"),
        months.filter(month__gt=month).order_by("month"),
    )
    return [*before[:1], *after[:1]]

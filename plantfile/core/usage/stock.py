"""Drums and stock counts as a sheet gives them, and the closing stock that a blank opening takes over."""

import re
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from common.months import Month, is_day, month_in, parse_date
from common.numbers import ONE, grouped, rounded
from common.tables.row import Row
from common.words import name_key
from emissions.core.records import Usage
from emissions.core.stock import CONTAINERS, COUNTS, StockCount
from plantfile.core.layouts import amount_unit

_IN_CONTAINERS = "in containers"  # no column: marks a row whose quantity is a number of drums
_SIZED = re.compile(r"([\d.,]+)[- ]?([A-Za-z.]+) ([A-Za-z]+)")
_WHOLE_MONTH = 32  # a count with no day closes its month

When = tuple[Month, int]


def separate_container(row: Row) -> None:
    """Of "drums" or "55 gal drums" as a unit, and "55 gal drum" as a container, each part goes to its column."""
    cells = row.cells
    for column in ("unit", "container"):
        text = cells.get(column, "")
        sized = _SIZED.fullmatch(text)
        if sized and amount_unit(sized[2]) and not cells.get("container_size"):
            size, name = f"{sized[1]} {sized[2]}", sized[3]
        else:
            size, name = cells.get("container_size", ""), text
        container = CONTAINERS.get(name) if size else None
        if container and column == "container" and _is_counted(row):
            cells |= {"container": container, "container_size": size}
        elif container and column == "unit" and CONTAINERS.get(cells.get("container") or name) == container:
            cells |= {"unit": "", "container": container, "container_size": size, _IN_CONTAINERS: "yes"}


def opens_blank(row: Row) -> bool:
    return _is_counted(row) and not row.cells.get("opening_stock")


class Closings:
    """The counts read so far, and those on record for the months of which the file says nothing."""

    def __init__(self, stored: Iterable[Usage]) -> None:
        self._stored: dict[tuple[Month, str, str], list[Usage]] = defaultdict(list)
        self._read: dict[tuple[Month, str, str], list[tuple[When, Usage]]] = defaultdict(list)
        for line in stored:
            self._stored[line.month, name_key(line.point), name_key(line.material)].append(line)

    def add(self, row: Row, line: Usage) -> None:
        self._read[line.month, name_key(line.point), name_key(line.material)].append((when(row), line))

    def before(self, row: Row, point: str) -> Decimal | None:
        """In the row's unit. None unless one count, of this month or the last, comes just before it."""
        now, place = when(row), (name_key(point), name_key(row.cells.get("material", "")))
        last = (now[0] - 1, *place)
        earlier = [each for each in self._read[now[0], *place] if each[0] < now] or self._read[last]
        latest = max((then for then, _ in earlier), default=None)
        lines = [line for then, line in earlier if then == latest] or self._stored[last]
        is_twin = any(then == now for then, _ in self._read[now[0], *place])
        if is_twin or len(lines) != 1 or not (stock := lines[0].stock):
            return None
        is_alike = lines[0].unit == amount_unit(row.cells.get("unit", ""))
        return stock.closing_stock * stock.size if is_alike else None


def when(row: Row) -> When:
    text = row.cells.get("month", "")
    return month_in(text) or Month(1, 2), parse_date(text).day if is_day(text) else _WHOLE_MONTH


def stock_of(row: Row, carried: Decimal | None) -> StockCount | None:
    """Beside a quantity, a count that is not whole is only the plant's own note."""
    if not _is_counted(row):
        has_counts = any(row.cells.get(column) for column in COUNTS)
        if row.cells.get("container_size") and not has_counts and _IN_CONTAINERS not in row.cells:
            cause = "With a container size, the quantity could be a number of containers."
            remedy = "If it is, give drums, pails or totes as the unit. If not, leave this column out."
            row.fault("container_size", cause, remedy)
        return None
    container, size = row.optional("container", CONTAINERS.parse), row.optional_amount("container_size")
    opening = (
        _carried(row, carried, size or ONE) if opens_blank(row) else row.amount("opening_stock", "count")
    )
    purchases, closing = row.amount("purchases", "count"), row.amount("closing_stock", "count")
    if (
        opening is None
        or purchases is None
        or closing is None
        or row.faulty_columns & {"container", "container_size"}
    ):
        return None
    with row.checking():
        return StockCount(opening, purchases, closing, container or "", size)
    return None


def quantity_of(row: Row, stock: StockCount | None) -> Decimal | None:
    if _is_counted(row) and not row.cells.get("quantity"):
        return stock.used if stock else None
    quantity = row.amount("quantity", "quantity")
    if quantity is not None and _IN_CONTAINERS in row.cells:
        if (size := row.optional_amount("container_size")) == 0:
            row.fault("container_size", "The size is zero.", "Say how much a full one holds.")
        quantity = quantity * size if size else None
    if stock and quantity is not None and quantity != stock.used:
        cause = f"The quantity is {grouped(quantity)}, and the stock count gives {grouped(stock.used)}."
        row.fault("quantity", cause, "Correct one of them, or leave the quantity blank.")
    return quantity


def _is_counted(row: Row) -> bool:
    given = [bool(row.cells.get(column)) for column in COUNTS]
    return all(given) or (any(given) and not row.cells.get("quantity"))


def _carried(row: Row, carried: Decimal | None, size: Decimal) -> Decimal | None:
    if carried is not None and rounded(carried / size, 6) * size == carried:
        return carried / size
    cause = "The opening stock is blank, and the month before has no one closing count like it to carry over."
    row.fault("opening_stock", cause, "Give a number; a blank is never read as zero.")
    return None

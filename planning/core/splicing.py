"""A plant that has other records from some month on."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from compliance.core.plant import Plant
from emissions.core.ledger import Ledger, Line
from emissions.core.rates import Rate
from emissions.core.records import Records, Usage


class _Spliced(Ledger):
    """Earlier months keep the points that they had, and are not worked out a second time."""

    def __init__(self, before: Ledger, records: Records, start: Month) -> None:
        super().__init__(records)
        self._before, self._start = before, start

    def lines(self, month: Month) -> list[Line]:
        return self._before.lines(month) if month < self._start else super().lines(month)

    def amounts(self, month: Month) -> list[tuple[Decimal, Rate]]:
        return self._before.amounts(month) if month < self._start else super().amounts(month)

    def _rated(self, lines: Iterable[Usage], month: Month) -> list[tuple[Decimal, Rate]]:
        """Every gauge reads its rates here."""
        return self._before._rated(lines, month) if month < self._start else super()._rated(lines, month)


def spliced(before: Plant, records: Records, start: Month) -> Plant:
    """`records` keep the usage and waste that `before` has in the months before `start`."""
    plant = replace(before, records=records)
    vars(plant)["ledger"] = _Spliced(before.ledger, records, start)
    return plant

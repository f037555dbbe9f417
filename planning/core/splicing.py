"""A plant that has other records from some month on."""

from dataclasses import replace
from decimal import Decimal

from common.months import Month
from compliance.core.plant import Plant
from emissions.core.ledger import Ledger, Line
from emissions.core.rates import Rate
from emissions.core.records import Records


class _Spliced(Ledger):
    """An emission point has no dates, so only a second set of records can give it a control from some month on."""

    def __init__(self, before: Ledger, records: Records, start: Month) -> None:
        super().__init__(records)
        self._before, self._start = before, start

    def lines(self, month: Month) -> list[Line]:
        return self._before.lines(month) if month < self._start else super().lines(month)

    def amounts(self, month: Month) -> list[tuple[Decimal, Rate]]:
        return self._before.amounts(month) if month < self._start else super().amounts(month)


def spliced(before: Plant, records: Records, start: Month) -> Plant:
    plant = replace(before, records=records)
    vars(plant)["ledger"] = _Spliced(before.ledger, records, start)
    return plant

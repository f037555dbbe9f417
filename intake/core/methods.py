"""A row that does not name its method or cure keeps those that its line had before."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from common.numbers import ONE
from common.tables.row import Row
from common.units import POUND
from emissions.core.ledger import Ledger
from emissions.core.methods import AnyMethod, Cure
from emissions.core.records import Usage
from intake.core.lines import Key

Way = tuple[AnyMethod | None, Cure]
_UNSAID: Way = None, Cure.OPEN


class Inheritance:
    def __init__(self, ledger: Ledger, stored: Mapping[Key, Sequence[Usage]]) -> None:
        self.ledger = ledger
        self._said: dict[str, bool] = {}  # each sentence, and whether it asks
        self._ways: dict[tuple[str, str], dict[Month, list[Way]]] = {}
        for (month, point, material), lines in stored.items():
            # A bare zero says that none was used, and nothing of how.
            telling = [line for line in lines if line.quantity] or [line for line in lines if line.method]
            if telling and ledger.records.materials[material].kind.has_methods:
                ways = dict.fromkeys((line.method, line.cure) for line in telling)
                self._ways.setdefault((point, material), {})[month] = list(ways)

    @property
    def notes(self) -> list[str]:
        return [sentence for sentence, asks in self._said.items() if not asks]

    @property
    def questions(self) -> list[str]:
        return [sentence for sentence, asks in self._said.items() if asks]

    def filled_in(self, key: Key, read: list[tuple[Row, Usage]]) -> list[tuple[Row, Usage]]:
        month, point, material = key
        months = self._ways.get((point, material), {})
        source = max((each for each in months if each <= month), default=None)
        if source is None or months[source] == [_UNSAID]:
            return read
        named = {self._method(point, line.method) for _, line in read if line.method}
        settled: dict[tuple[AnyMethod | None, Cure | None], Way] = {}
        filled = []
        for row, line in read:
            given = line.method, line.cure if row.cells.get("cure") else None
            if given not in settled:
                settled[given] = self._settle(
                    key, source, self._fitting(point, months[source], given, named), given
                )
            method, cure = settled[given]
            filled.append((row, replace(line, method=method, cure=cure)))
        return filled

    def _fitting(
        self, point: str, ways: list[Way], given: tuple[AnyMethod | None, Cure | None], named: set[AnyMethod]
    ) -> list[Way]:
        """Beside rows that name one of the line's methods, a blank stands for another."""
        method, cure = given
        if method:
            ways = [way for way in ways if self._method(point, way[0]) is method] or ways
        else:
            ways = [way for way in ways if self._method(point, way[0]) not in named] or ways
        ways = [way for way in ways if way[1] is cure] or ways
        filled = [(method or way[0], cure or way[1]) for way in ways]
        return list({self._words(point, way): way for way in filled}.values())

    def _settle(
        self, key: Key, source: Month, ways: list[Way], given: tuple[AnyMethod | None, Cure | None]
    ) -> Way:
        _, point, material = key
        way = max(ways, key=lambda way: self._factor(key, way)) if ways[1:] else ways[0]
        what, taken = f"{material} at {point}", self._words(point, way)
        if ways[1:]:
            several = "; ".join(self._words(point, each) for each in ways)
            self._said[
                f"{what} was used in several ways in {source.name}: {several}. The file does not say which, so its "
                f"rows count as {taken}, which emits most. If that is wrong, give them a method and a cure."
            ] = True
        elif taken != self._words(point, (given[0], given[1] or Cure.OPEN)):
            self._said[f"{what} counts as {taken}, as in {source.name}."] = False
        return way

    def _method(self, point: str, method: AnyMethod | None) -> AnyMethod:
        return method or self.ledger.records.points[point].method

    def _words(self, point: str, way: Way) -> str:
        return f"{self._method(point, way[0])}" + ("" if way[1] is Cure.OPEN else f", {way[1]}")

    def _factor(self, key: Key, way: Way) -> Decimal:
        return self.ledger.work_out(Usage(*key, ONE, POUND, *way)).lb_per_lb(None)

"""A row that does not name its method or cure keeps those that its line had before."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from common.numbers import ONE
from common.tables.row import Row
from common.units import POUND
from emissions.core.checks import method_for
from emissions.core.ledger import Ledger
from emissions.core.methods import AnyMethod, Cure, OwnMethod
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
            ways = [(line.method, line.cure) for line in telling]
            if not ledger.records.materials[
                material
            ].kind.has_methods:  # it can only have one of the plant's own
                ways = [(x, Cure.OPEN) if isinstance(x, OwnMethod) else _UNSAID for x, _ in ways]
            if ways:
                self._ways.setdefault((point, material), {})[month] = list(dict.fromkeys(ways))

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
        if source is None or not read:
            return read
        like = replace(read[0][1], month=source)
        later = self.ledger.records.method_for_later
        ways = list(
            dict.fromkeys((later(replace(like, method=x), month), cure) for x, cure in months[source])
        )
        if ways == [_UNSAID]:
            return read
        named = {self._method(key, line.method) for _, line in read if line.method}
        settled: dict[tuple[AnyMethod | None, Cure | None], Way] = {}
        filled = []
        for row, line in read:
            given = line.method, line.cure if row.cells.get("cure") else None
            if given not in settled:
                settled[given] = self._settle(key, source, self._fitting(key, ways, given, named), given)
            method, cure = settled[given]
            filled.append((row, replace(line, method=method, cure=cure)))
        return filled

    def _fitting(
        self, key: Key, ways: list[Way], given: tuple[AnyMethod | None, Cure | None], named: set[AnyMethod]
    ) -> list[Way]:
        """Beside rows that name one of the line's methods, a blank stands for another."""
        method, cure = given
        if method:
            ways = [way for way in ways if self._method(key, way[0]) == method] or ways
        else:
            ways = [way for way in ways if self._method(key, way[0]) not in named] or ways
        ways = [way for way in ways if way[1] is cure] or ways
        filled = [(method or way[0], cure or way[1]) for way in ways]
        return list({self._words(key, way): way for way in filled}.values())

    def _settle(
        self, key: Key, source: Month, ways: list[Way], given: tuple[AnyMethod | None, Cure | None]
    ) -> Way:
        _, point, material = key
        way = max(ways, key=lambda way: self._factor(key, way)) if ways[1:] else ways[0]
        what, taken = f"{material} at {point}", self._words(key, way)
        if ways[1:]:
            several = "; ".join(self._words(key, each) for each in ways)
            self._said[
                f"{what} was used in several ways in {source.name}: {several}. The file does not say which, so its "
                f"rows count as {taken}, which emits most. If that is wrong, give them a method and a cure."
            ] = True
        elif taken != self._words(key, (given[0], given[1] or Cure.OPEN)):
            self._said[f"{what} counts as {taken}, as in {source.name}."] = False
        return way

    def _method(self, key: Key, method: AnyMethod | None) -> AnyMethod:
        month, code, name = key
        point, material = self.ledger.records.points[code].at(month), self.ledger.records.materials[name]
        return method or point.method if material.kind.has_methods else method_for(material, point, method)

    def _words(self, key: Key, way: Way) -> str:
        return f"{self._method(key, way[0])}" + ("" if way[1] is Cure.OPEN else f", {way[1]}")

    def _factor(self, key: Key, way: Way) -> Decimal:
        return self.ledger.work_out(Usage(*key, ONE, POUND, *way)).lb_per_lb(None)

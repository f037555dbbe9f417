"""The usage, ssm, opening_totals and design_rates tables."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from common.months import Month, parse_date
from common.numbers import ZERO
from common.tables.rows import Row
from common.units import POUND, UNITS
from common.words import NOTE_LENGTH
from emissions.core.checks import (
    check_event_date,
    check_not_early,
    check_not_future,
    check_opening_month,
    line_problems,
)
from emissions.core.methods import CURES, METHODS, Cure
from emissions.core.records import SSM_KINDS, DesignRate, OpeningTotal, Point, SsmEvent, Usage
from materials.core.hap_list import HapList
from materials.core.recognition import Identity, require_hap
from materials.core.sds import KINDS, Material
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


@dataclass
class AmountReader:
    tables: Tables
    first_month: Month | None
    points: Names[Point]
    materials: Names[Material]
    hap_list: HapList

    def usage(self) -> Iterator[Usage]:
        for row in self.tables.rows(layouts.USAGE):
            if month := row.value("month", Month.parse):
                with row.checking():
                    check_not_future(month)
                    check_not_early(month, self.first_month or month)
            point, material = self.points.find(row, "emission_point"), self.materials.find(row, "material")
            quantity, unit = row.amount("quantity", "quantity"), row.value("unit", UNITS.parse)
            method, cure = (
                row.optional("method", METHODS.parse),
                row.optional("cure", CURES.parse) or Cure.OPEN,
            )
            note = row.text("note", NOTE_LENGTH)
            if month and point and material:
                for problem in line_problems(material, point, month, quantity or ZERO, unit or POUND, method):
                    row.fault(problem.field, problem.cause, problem.remedy)
                if unit and quantity is not None:
                    yield Usage(month, point.code, material.name, quantity, unit, method, cure, note)

    def ssm(self) -> Iterator[SsmEvent]:
        for row in self.tables.rows(layouts.SSM):
            if day := row.value("date", parse_date):
                with row.checking():
                    check_event_date(day, self.first_month or Month.of(day))
            point, identity = self.points.find(row, "emission_point"), self._hap(row)
            pounds, kind = row.amount("pounds", "amount"), row.optional("kind", SSM_KINDS.parse) or ""
            description = row.text("description", NOTE_LENGTH)
            if day and point and identity and pounds is not None:
                yield SsmEvent(
                    day,
                    point.code,
                    row.text("chemical"),
                    row.text("cas"),
                    identity,
                    pounds,
                    kind,
                    description,
                )

    def opening_totals(self) -> Iterator[OpeningTotal]:
        seen = set()
        for row in self.tables.rows(layouts.OPENING_TOTALS):
            month = row.value("month", Month.parse)
            if month and self.first_month:
                with row.checking():
                    check_opening_month(month, self.first_month)
            identity, tons = self._hap(row), row.amount("tons", "amount")
            if month and identity and tons is not None:
                if (month, identity.haps, tons) in seen and tons:
                    self.tables.findings.warnings.append(
                        f"opening_totals: row {row.number} repeats an earlier row. Both are counted."
                    )
                seen.add((month, identity.haps, tons))
                yield OpeningTotal(month, row.text("chemical"), row.text("cas"), identity, tons)

    def design_rates(self) -> Iterator[DesignRate]:
        for row in self.tables.rows(layouts.DESIGN_RATES):
            point, kind = self.points.find(row, "emission_point"), row.value("kind", KINDS.parse)
            rate = row.amount("rate", "rate")
            unit = row.value(
                "unit", lambda text: UNITS.parse(re.sub(r"(?i)(/|\bper )\s*h(ou)?r?$", "", text))
            )
            if point and kind and unit and rate is not None:
                yield DesignRate(point.code, kind, rate, unit)

    def _hap(self, row: Row) -> Identity | None:
        with row.checking():
            return require_hap(self.hap_list, row.text("chemical"), row.text("cas"))
        return None

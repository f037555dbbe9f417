"""The usage, ssm, opening_totals, design_rates, api_keys, operation and waste tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from common.faults import quoted
from common.months import Month, parse_date
from common.tables.dates import check_not_made_a_date
from common.tables.row import Row
from common.units import UNITS
from common.words import NOTE_LENGTH, YES_OR_NO, Vocabulary
from emissions.core.checks import (
    check_density,
    check_event_date,
    check_not_early,
    check_not_future,
    check_opening_month,
)
from emissions.core.methods import CURES, METHODS, AnyMethod, Cure
from emissions.core.records import (
    SSM_KINDS,
    DesignRate,
    OpeningTotal,
    Operation,
    Point,
    SsmEvent,
    Usage,
    Waste,
)
from emissions.core.sent_keys import SentKey
from emissions.core.waste import waste_problems
from materials.core.hap_list import HapList
from materials.core.recognition import Identity, require_hap
from materials.core.sds import KINDS, Material
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables
from plantfile.core.usage.choices import Known
from plantfile.core.usage.lines import LineReader
from plantfile.core.usage.stopping import cut_short


@dataclass
class AmountReader:
    tables: Tables
    first_month: Month | None
    points: Names[Point]
    materials: Names[Material]
    hap_list: HapList
    unfinished: dict[Month, bool] = field(
        default_factory=dict
    )  # what the usage itself shows, once it is read
    methods: Vocabulary[AnyMethod] = METHODS

    def usage(self) -> tuple[Usage, ...]:
        rows = self.tables.usage_rows(Known(self.materials.names, self.points.names))
        reader = LineReader(self.first_month, self.points, self.materials, methods=self.methods)
        lines = reader.lines(rows)
        self.unfinished = dict.fromkeys(cut_short(reader.last_read, self.materials.sound), False)
        return lines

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
            unit = row.value("unit", lambda text: UNITS.parse(layouts.without_hour(text)))
            if point and kind and unit and rate is not None:
                yield DesignRate(point.code, kind, rate, unit)

    def sent_keys(self) -> Iterator[SentKey]:
        seen = set()
        for row in self.tables.rows(layouts.API_KEYS):
            if (key := row.name("key")) in seen:
                row.fault("key", f"The key {quoted(key)} stands twice.", "Keep one.")
            seen.add(key)
            month, point = row.value("month", Month.parse), self.points.find(row, "emission_point")
            material, quantity = self.materials.find(row, "material"), row.amount("quantity", "quantity")
            unit, is_removed = row.value("unit", UNITS.parse), bool(row.optional("removed", YES_OR_NO.parse))
            how = row.optional("method", self.methods.parse), row.optional("cure", CURES.parse) or Cure.OPEN
            if month and point and material and unit and quantity is not None:
                usage = Usage(
                    month, point.code, material.name, quantity, unit, *how, row.text("note", NOTE_LENGTH)
                )
                yield SentKey(key, usage, is_removed)

    def operation(self) -> Iterator[Operation]:
        seen = set()
        for row in self.tables.rows(layouts.OPERATION):
            month, point = self._month(row), self.points.find(row, "emission_point")
            days, hours = row.optional_amount("days"), row.optional_amount("hours")
            if not (month and point):
                continue
            if (month, point.code) in seen:
                row.fault(
                    "month", f"{point.code} already has a row for {month.name}.", "Give it one row a month."
                )
            seen.add((month, point.code))
            with row.checking():
                if (days, hours) != (None, None):
                    yield Operation(month, point.code, days, hours)

    def waste(self, usage: Sequence[Usage]) -> tuple[Waste, ...]:
        rows: list[tuple[Waste, Row]] = []
        for row in self.tables.rows(layouts.WASTE):
            month, point = self._month(row), self.points.find(row, "emission_point")
            material, unit = self.materials.find(row, "material"), row.value("unit", UNITS.parse)
            quantity, percent = row.amount("quantity", "quantity"), row.amount("percent", "percent")
            if month and point and material and unit and quantity is not None and percent is not None:
                with row.checking():
                    check_density(material, month, unit)
                    rows.append(
                        (
                            Waste(
                                month,
                                point.code,
                                material.name,
                                quantity,
                                unit,
                                percent,
                                row.text("manifest"),
                            ),
                            row,
                        )
                    )
        waste = tuple(each for each, _ in rows)
        if not self.tables.findings.faults:  # or the usage may only seem too little
            for each, problem in waste_problems(waste, usage, self.materials.sound):
                dict(rows)[each].fault(problem.field, problem.cause, problem.remedy)
        return waste

    def _month(self, row: Row) -> Month | None:
        if month := row.value("month", Month.parse):
            with row.checking():
                check_not_future(month)
                check_not_early(month, self.first_month or month)
        return month

    def _hap(self, row: Row) -> Identity | None:
        with row.checking("cas"):
            check_not_made_a_date(row.cells.get("cas", ""), "75-09-2")
            return require_hap(self.hap_list, row.text("chemical"), row.text("cas"))
        return None

"""The usage, ssm, opening_totals, design_rates and api_keys tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from common.faults import quoted
from common.months import Month, parse_date
from common.tables.dates import check_not_made_a_date
from common.tables.row import Row
from common.units import UNITS
from common.words import NOTE_LENGTH, YES_OR_NO
from emissions.core.checks import (
    check_event_date,
    check_opening_month,
)
from emissions.core.methods import CURES, METHODS, Cure
from emissions.core.records import SSM_KINDS, DesignRate, OpeningTotal, Point, SsmEvent, Usage
from emissions.core.sent_keys import SentKey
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

    def usage(self) -> tuple[Usage, ...]:
        rows = self.tables.usage_rows(Known(self.materials.names, self.points.names))
        reader = LineReader(self.first_month, self.points, self.materials)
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
            how = row.optional("method", METHODS.parse), row.optional("cure", CURES.parse) or Cure.OPEN
            if month and point and material and unit and quantity is not None:
                usage = Usage(
                    month, point.code, material.name, quantity, unit, *how, row.text("note", NOTE_LENGTH)
                )
                yield SentKey(key, usage, is_removed)

    def _hap(self, row: Row) -> Identity | None:
        with row.checking("cas"):
            check_not_made_a_date(row.cells.get("cas", ""), "75-09-2")
            return require_hap(self.hap_list, row.text("chemical"), row.text("cas"))
        return None

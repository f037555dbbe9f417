"""The daily log: a month's days down, and its lines across."""

from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import cast

from django import forms
from django.http import QueryDict

from common.faults import Problem
from common.months import Month, has_ended, today
from common.numbers import grouped
from common.units import UNITS
from common.web.forms import ChoiceField, Form, pairs
from emissions.core.carry_over import still_to_come, suggestions
from emissions.core.checks import check_density, method_for
from emissions.core.daily_log import Column, Heading, Rest, columns_of, with_columns
from emissions.core.ledger import Ledger
from emissions.core.records import PERCENT_OF_RESIN, Records, Usage
from emissions.core.usual import UsualLines
from emissions.core.waste import waste_problems
from emissions.core.weighing import with_catalyst
from emissions.forms.log_column import LogColumn, heading_in

SAVE, ADD_LINE = "save", "add-line"
NEW_LINE = ("material", "point", "unit", "method")


class DailyLogForm(Form):
    opened_at = forms.CharField(widget=forms.HiddenInput, required=False)
    material = ChoiceField(label="Material", required=False)
    point = ChoiceField(label="Emission point", required=False)
    unit = ChoiceField(label="Unit", choices=pairs(UNITS.words, blank="Choose…"), required=False)
    method = ChoiceField(label="Method", required=False)

    def __init__(self, data: QueryDict | None, ledger: Ledger, month: Month, action: str = "") -> None:
        super().__init__(data)
        self.ledger, self.month, self.action = ledger, month, action
        self.stored = ledger.usage(month)
        self._offer_lines()
        self._on_record = columns_of(month, self.stored)
        sent = [heading_in(ledger.records, text) for text in data.getlist("line")] if data else []
        self._has_lost_line = None in sent
        headings = dict.fromkeys([*self._on_record, *filter(None, sent if data else self._expected())])
        typed = cast(dict[str, str], data.dict()) if data else None
        self.columns = [self._column(each, typed if each in sent else None) for each in headings]

    @cached_property
    def days(self) -> list[date]:
        """Up to today, or to the last day that has a figure."""
        filled = [day for column in self.columns for day, text in column.typed.items() if text]
        last = max([min(self.month.last_day, today()).day, *filled])
        return [self.month.first_day.replace(day=day) for day in range(1, last + 1)]

    @property
    def new_line(self) -> list[forms.BoundField]:
        return [self[name] for name in NEW_LINE]

    @property
    def percents(self) -> list[Usage]:
        return [line for line in self.stored if line.percent_of_resin is not None]

    @property
    def has_rest(self) -> bool:
        return any(column.stored.rest for column in self.columns)

    @property
    def is_changed(self) -> bool:
        return any(column.is_changed for column in self.columns)

    @property
    def usage(self) -> tuple[Usage, ...]:
        lines = with_columns(self.stored, (each.edited for each in self.columns if each.is_changed))
        return with_catalyst(lines, self.ledger.records.materials)

    def records(self) -> Records:
        """As they would be with this page saved."""
        records = self.ledger.records
        return replace(records, usage=(*(x for x in records.usage if x.month != self.month), *self.usage))

    @property
    def faults(self) -> list[str]:
        return [
            f"{column.label}{f', {self.month.first_day:%B} {day}' * bool(day)}: {error}"
            for column in self.columns
            for day, error in column.errors.items()
        ]

    @property
    def differences(self) -> list[str]:
        """What is on record where this page has something else."""
        return [
            f"{column.label}, {self.month.first_day:%B} {day}: "
            + (f"{grouped(stored[day])} {column.heading.unit}" if day in stored else "nothing")
            for column in self.columns
            for stored, edited in [(column.stored.days, column.edited.days)]
            for day in sorted({*stored, *edited})
            if stored.get(day) != edited.get(day)
        ]

    def clean(self) -> None:
        if self.action == ADD_LINE:
            return self._add_line()
        if self._has_lost_line:
            self.add_error(
                None, "A material, point or method on this page has been deleted. Check it, and save again."
            )
        for fault in self.faults:
            self.add_error(None, fault)
        records = self.ledger.records
        waste = [each for each in records.waste if each.month == self.month]
        for _, problem in waste_problems(waste, self.usage, records.materials):
            self.add_error(None, str(problem))
        return None

    def _add_line(self) -> None:
        typed, records = self.cleaned_data, self.ledger.records
        for name in NEW_LINE[:3]:
            if typed.get(name) == "":
                self.add_error(name, "Choose one.")
        if self.errors:
            return
        point, material, unit = (
            self._points[typed["point"]],
            self._materials[typed["material"]],
            UNITS.parse(typed["unit"]),
        )
        heading = Heading(point.code, material.name, unit, records.methods.get(typed["method"]))
        with self.checking():
            method_for(material, point.at(self.month), heading.method)
            check_density(material, self.month, unit)
            if any(column.heading == heading for column in self.columns):
                raise Problem("The log has this line already.", "Type in its column.", "material")
            self.columns.append(self._column(heading, None))

    def _offer_lines(self) -> None:
        records, choose = self.ledger.records, ("", "Choose…")
        by_name = sorted(records.materials.values(), key=lambda each: each.name.lower())
        self._materials = {str(each.pk): each for each in by_name if not each.retired}
        self._points = {str(each.pk): each for each in records.points.values() if not each.retired}
        self.offer("material", [choose, *((pk, each.name) for pk, each in self._materials.items())])
        self.offer("point", [choose, *((pk, f"{x.code} {x.description}") for pk, x in self._points.items())])
        self.offer(
            "method",
            [("", "The point's usual method"), *((x.value, x.label) for x in records.methods.meanings)],
        )

    def _expected(self) -> list[Heading]:
        """Not those worked out from a stock count or the resin."""
        return [
            Heading(each.point, each.material, each.unit, each.method, each.cure)
            for each in (still_to_come if self.stored else suggestions)(self.ledger, self.month)
            if each.point and each.unit and each.unit is not PERCENT_OF_RESIN and not each.by_stock
        ]

    @cached_property
    def _rest(self) -> Rest:
        """While more is to come, a new day is further usage. In a whole month it only dates what is there."""
        is_whole = has_ended(self.month) and not UsualLines(self.ledger).is_unfinished(self.month)
        return Rest.WITHIN if is_whole else Rest.BESIDE

    def _column(self, heading: Heading, data: dict[str, str] | None) -> LogColumn:
        stored = self._on_record.get(heading, Column(self.month, heading))
        return LogColumn(self.ledger.records, stored, data, self._rest)

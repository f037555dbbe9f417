"""Answers about what a month holds."""

from dataclasses import replace
from decimal import Decimal

from django import forms

from common.months import Month
from common.numbers import ZERO
from common.units import POUND, UNITS
from common.web.forms import AmountField, ChoiceField, pairs
from compliance.answers.way import Way
from emissions.core.answers import YES, Asked, line_named
from emissions.core.odd_units import container_words
from emissions.core.records import Usage
from emissions.core.usual import Place
from emissions.core.weighing import as_entered, parse_line_unit
from emissions.services.answers import save_answer
from emissions.services.completeness import mark_month
from emissions.services.months import AmountWriter


class Complete(Way):
    label = "Yes, it is complete"

    def prepare(self) -> None:
        if len(months := self.doubt.months) > 1:
            self.label = "Yes, these are complete"
            self.fields["months"] = forms.MultipleChoiceField(
                label="Months",
                choices=[(str(month), month.short_name) for month in months],
                initial=list(map(str, months)),
                widget=forms.CheckboxSelectMultiple,
                error_messages={"required": "Tick each month that is complete."},
            )

    def apply(self) -> None:
        ticked = self.cleaned_data.get("months")
        for month in map(Month.parse, ticked) if ticked else self.doubt.months:
            mark_month(self.installation, month, True)


class _OfLine(Way):
    """An added line is like the last one of that material at that point."""

    def prepare(self) -> None:
        self.place = Place(*self.doubt.about[:4])
        self.like = self.plant.worst.usual.last_line(self.doubt.months[0], self.place)

    def add(self, month: Month, quantity: Decimal, unit: str) -> None:
        like = self.records.moved(self.like, month)
        line = Usage(
            month, like.point, like.material, quantity, parse_line_unit(unit), like.method, like.cure
        )
        AmountWriter(self.installation).usage(month, [*self.plant.ledger.usage(month), as_entered(line)])


class Used(_OfLine):
    label, is_correction = "Save", True

    def prepare(self) -> None:
        super().prepare()
        for month in self.doubt.months:
            self.fields[str(month)] = AmountField(month.short_name, required=False)
        unit = self.like.entered[1].name
        self.fields["unit"] = ChoiceField(label="Unit", choices=pairs(dict.fromkeys([unit, *UNITS.words])))

    def clean(self) -> None:
        self.typed = {month: self.cleaned_data.get(str(month)) for month in self.doubt.months}
        if self.errors:
            return
        if all(quantity is None for quantity in self.typed.values()):
            self.add_error(str(self.doubt.months[0]), "Type the quantity, or 0 if none was used.")
        elif ZERO in self.typed.values():
            # After a 0 the line is no longer usual, so a later blank would never be asked about again.
            stopped = min(month for month, quantity in self.typed.items() if quantity == ZERO)
            for month in (x for x, quantity in self.typed.items() if x > stopped and quantity is None):
                self.add_error(str(month), "Type the quantity, or 0.")

    def apply(self) -> None:
        for month, quantity in self.typed.items():
            if quantity is not None:
                self.add(month, quantity, self.cleaned_data["unit"])


class NoneUsed(_OfLine):
    label = "None was used"

    def apply(self) -> None:
        for month in self.doubt.months:
            has_density = self.records.materials[self.like.material].revision_for(month).lb_per_gal
            self.add(month, ZERO, (self.like.unit if has_density else POUND).name)


class FormerUnit(_OfLine):
    is_correction = True

    def prepare(self) -> None:
        # The former unit is the line's own, unless the doubt also names a line that it took over from.
        *names, believed = self.doubt.about
        self.place = Place(*names[:4])
        self.like = self.plant.worst.usual.last_line(Month.parse(believed) + 1, Place(*names[-4:]))
        self.label = f"It is in {self.like.entered[1]}"

    @property
    def is_offered(self) -> bool:
        """A stock count's container is corrected on the month's page, and a volume needs a density."""
        revisions = map(self.records.materials[self.place.material].revision_for, self.doubt.months)
        if self.like.entered[1].is_volume and not all(each.lb_per_gal for each in revisions):
            return False
        lines = (x for month in self.doubt.months for x in self.plant.worst.usual.entered(month)[self.place])
        return all(container_words(line) == container_words(self.like) for line in lines if line.quantity)

    def apply(self) -> None:
        def corrected(line: Usage) -> Usage:
            if self.plant.worst.usual.place_of(line) != self.place:
                return line
            # Its days are in the mistaken unit too, so they stay. A percent has none of its own.
            unit, days = self.like.entered[1], line.days if self.like.percent_of_resin is None else ()
            return as_entered(
                replace(line, quantity=line.entered[0], unit=unit, percent_of_resin=None, days=days)
            )

        writer = AmountWriter(self.installation)
        for month in self.doubt.months:
            writer.usage(month, map(corrected, self.plant.ledger.usage(month)))


class UnitIsRight(Way):
    label = "The unit is right"

    def apply(self) -> None:
        for month in self.doubt.months:
            save_answer(self.installation, Asked.UNIT, line_named(month, *self.doubt.about[:2]), YES)

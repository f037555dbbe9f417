"""Answers to what only some limits need to know."""

from accounts.models import Role
from common.numbers import ZERO, plain
from common.web.forms import AmountField, ChoiceField, pairs
from compliance.answers.materials import Density
from compliance.answers.way import Way
from compliance.core.lacking import earlier_named
from compliance.core.limits import Limit
from compliance.core.measures import unit_words
from emissions.core.answers import Asked
from emissions.services.answers import save_answer
from installations.changes import assign
from materials.core.classes import (
    CLASSES,
    EXEMPT_RESINS,
    USES,
    class_labels,
    exemption_caution,
    proposed_class,
)
from materials.core.sds import Kind
from materials.services.classes import BOATS


class Classed(Way):
    label, is_correction = "Save the class", True
    material_class = ChoiceField(label="Class, proposed from its name")

    def prepare(self) -> None:
        material = self.records.materials[self.doubt.about[0]]
        field, kind = self.fields["material_class"], material.kind
        if kind in USES:
            field.label = "What the shop uses it for"
            self.offer("material_class", [("", "Choose…"), *class_labels(kind).items()])
            return
        tests = (limit.test for limit in self.plant.permit.limits)
        if kind is Kind.RESIN and any(test and test.rule.name == BOATS for test in tests):
            field.help_text = EXEMPT_RESINS
        field.initial = proposed_class(material.name, kind)
        if not field.initial:
            field.label, field.help_text = "Class", exemption_caution(material.name, kind)
        self.offer("material_class", [("", "Choose…")] * (not field.initial) + pairs(CLASSES[kind]))

    def apply(self) -> None:
        material = self.records.materials[self.doubt.about[0]]
        row = self.installation.materials.get(name=material.blend.resin if material.blend else material.name)
        assign(row, material_class=self.cleaned_data["material_class"])


class FirstDensity(Density):
    """That of a mix is in its recipe, where the question's link leads."""

    label = "Save"

    def prepare(self) -> None:
        pass

    @property
    def is_offered(self) -> bool:
        return not self.records.materials[self.doubt.about[0]].blend


class _OfEarlierMonths(Way):
    role = Role.ADMINISTRATOR

    @property
    def limit(self) -> Limit:
        first = self.records.first_month
        return next(x for x in self.plant.permit.limits if earlier_named(x, first) == self.doubt.about[0])


class EarlierAmounts(_OfEarlierMonths):
    label, is_correction = "Save", True

    @property
    def is_offered(self) -> bool:
        return self.limit.measure.adds_up

    def prepare(self) -> None:
        for month in self.doubt.months:
            self.fields[str(month)] = AmountField(f"{month.short_name}, {unit_words(self.limit.unit)}")

    def apply(self) -> None:
        for month in self.doubt.months:
            amount = plain(self.cleaned_data[str(month)])
            save_answer(self.installation, Asked.EARLIER_AMOUNT, earlier_named(self.limit, month), amount)


class KeptThen(_OfEarlierMonths):
    """If those months kept a cap or an average, the months on record decide it."""

    label = "Yes, the earlier records show that it was"

    @property
    def is_offered(self) -> bool:
        return not self.limit.measure.adds_up

    def apply(self) -> None:
        for month in self.doubt.months:
            save_answer(
                self.installation, Asked.EARLIER_AMOUNT, earlier_named(self.limit, month), plain(ZERO)
            )

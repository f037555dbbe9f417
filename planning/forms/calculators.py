from decimal import Decimal
from typing import Any

from django import forms

from common.numbers import ONE, ZERO
from common.units import POUND, UNITS
from common.web.forms import AmountField, ChoiceField, Form, TextField, pairs
from common.words import Vocabulary
from emissions.core.ledger import Line
from emissions.core.methods import METHODS, AnyMethod, Basis, Cure, Method
from planning.core.calculator import Sample
from planning.core.cfa import APPLICATION, Worksheet


class FactorForm(Form):
    method = ChoiceField(label="Method")
    styrene = TextField("Styrene, %", "As the SDS prints it, such as 35-38.")
    mma = TextField("Methyl methacrylate, %", required=False)
    vsr_factor = AmountField("Suppressant's factor, 0 to 1", required=False)
    cure = ChoiceField(label="Cure", choices=[(each.value, each.capitalize()) for each in Cure])
    control_percent = AmountField("Add-on control, %", required=False)
    density = AmountField("Density, lb/gal", required=False)
    quantity = AmountField("Amount used", required=False)
    unit = ChoiceField(label="Unit", choices=pairs(UNITS.words))
    basis = ChoiceField(
        label="Factor basis",
        choices=[(Basis.EQUATION.value, "The equations"), (Basis.TABLE.value, "Rounded, as the tables")],
    )

    line: Line

    def __init__(self, *args: Any, methods: Vocabulary[AnyMethod] = METHODS, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.methods = methods
        self.offer("method", [(each.value, each.label) for each in methods.meanings])

    @property
    def has_amount(self) -> bool:
        return self.cleaned_data["quantity"] is not None

    def clean(self) -> None:
        if self.errors:
            return
        data = self.cleaned_data
        with self.checking():
            self.line = Sample(
                self.methods.parse(data["method"]),
                data["styrene"],
                data["mma"],
                data["vsr_factor"],
                Cure(data["cure"]),
                data["control_percent"] or ZERO,
                data["density"],
                data["quantity"] if self.has_amount else ONE,
                UNITS.parse(data["unit"]) if self.has_amount else POUND,
                Basis(data["basis"]),
            ).worked_out()


class CfaColumnForm(Form):
    pounds = AmountField("Material used, lb")
    styrene = AmountField("Styrene, %")
    method = ChoiceField(label="Method", choices=[(each.value, each.shop_name) for each in APPLICATION])
    control_percent = AmountField("Add-on control, %", required=False)
    is_suppressed = forms.BooleanField(label="Vapor-suppressed resin", required=False)

    worksheet: Worksheet

    def clean(self) -> None:
        if self.errors:
            return
        data: dict[str, Any] = self.cleaned_data
        control: Decimal = data["control_percent"] or ZERO
        with self.checking():
            self.worksheet = Worksheet(
                data["pounds"], data["styrene"], Method(data["method"]), data["is_suppressed"], control
            )

"""A shipment of waste, against what its month used."""

from typing import Any

from django import forms

from common.months import Month
from common.units import UNITS
from common.web.forms import AmountField, ChoiceField, Form, PercentField, TextField, pairs
from documents.services import MOST_MB
from emissions.core.checks import check_density
from emissions.core.ledger import Ledger
from emissions.core.records import Waste
from emissions.core.waste import waste_problems


class ShipmentForm(Form):
    line = ChoiceField(label="Material, and where it was used")
    quantity = AmountField("Quantity shipped")
    unit = ChoiceField(label="Unit", choices=pairs(UNITS.words, blank="Choose…"))
    percent = PercentField(
        "Percent that is this material",
        "From the hauler's profile or an analysis. Count only what is uncured.",
    )
    manifest = TextField("Manifest number", required=False)
    file = forms.FileField(
        label="The manifest's file",
        required=False,
        help_text=f"Up to {MOST_MB} MB. It is kept for at least five years.",
    )

    shipment: Waste

    def __init__(self, *args: Any, ledger: Ledger, month: Month, editing: Waste | None) -> None:
        records = ledger.records
        self.ledger, self.month, self.editing = ledger, month, editing
        self.others = [x for x in records.waste if x.month == month and x is not editing]
        used: list[Any] = [*(line for line in ledger.usage(month) if line.quantity), *filter(None, [editing])]
        self.places = {
            f"{records.points[x.point].pk}-{records.materials[x.material].pk}": (x.point, x.material)
            for x in used
        }
        initial = {}
        if editing:
            line = next(
                key for key, place in self.places.items() if place == (editing.point, editing.material)
            )
            initial = vars(editing) | {"line": line, "unit": editing.unit.name}
        super().__init__(*args, initial=initial)
        self.offer(
            "line",
            [("", "Choose…"), *((key, f"{name} at {code}") for key, (code, name) in self.places.items())],
        )

    def clean(self) -> None:
        typed, materials = self.cleaned_data, self.ledger.records.materials
        if typed.get("file") and not typed.get("manifest") and "manifest" not in self.errors:
            self.add_error("manifest", "Give the number of the manifest that you attach.")
        if self.errors.keys() - {"manifest", "file"}:
            return
        (point, material), unit = self.places[typed["line"]], UNITS.parse(typed["unit"])
        with self.checking():
            check_density(materials[material], self.month, unit)
            self.shipment = Waste(
                self.month,
                point,
                material,
                typed["quantity"],
                unit,
                typed["percent"],
                typed.get("manifest", ""),
            )
            for _, problem in waste_problems(
                [*self.others, self.shipment], self.ledger.usage(self.month), materials
            ):
                raise problem

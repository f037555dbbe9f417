from django import forms
from django.http import QueryDict

from common.numbers import ZERO
from common.units import DENSITY_UNITS
from common.web.database import count_months
from common.web.forms import (
    AmountField,
    ChoiceField,
    CorrectionField,
    Form,
    TextField,
    ask_if_correction,
    pairs,
)
from installations.asking import IS_CORRECTION, keep_correction_box_for_programs
from materials import models
from materials.core.sds import Blend, Counted, Kind
from materials.services.loading import load_blend


class BlendForm(Form):
    name = TextField("Name", "What the shop calls it, such as “Marble mix”.")
    resin = ChoiceField(label="Resin or gelcoat", help_text="The blend follows its SDS, newer ones too.")
    resin_lb = AmountField("Resin, lb")
    styrene_lb = AmountField("Added styrene, lb", required=False)
    filler_lb = AmountField("Filler, lb", required=False)
    counted = ChoiceField(
        label="Each month you will enter",
        choices=[
            (
                Counted.RESIN.value,
                "The resin alone, as it comes from the drum. The styrene is added to that.",
            ),
            (Counted.MIX.value, "The finished mix, with its styrene and filler. The filler is taken off."),
        ],
        widget=forms.RadioSelect,
    )
    density = AmountField(
        "Density of the finished mix", "Needed only to enter the mix in gallons.", required=False
    )
    density_unit = ChoiceField(
        label="Density unit", choices=pairs(DENSITY_UNITS.words, blank="Choose…"), required=False
    )
    retired = forms.BooleanField(
        label="Retired",
        required=False,
        help_text="It stays in past months and is no longer offered for new ones.",
    )
    is_correction = CorrectionField("the recipe")

    advice = "If the recipe is new, add it as a new blend."
    blend: Blend

    def __init__(self, data: QueryDict | None, material: models.Material) -> None:
        self.stored = load_blend(material.blend) if material.is_blend else None
        recipe = vars(self.stored) if self.stored else {"resin_lb": 100}
        super().__init__(data, initial=vars(material) | recipe)
        resins = material.installation.materials.filter(blend=None, kind__in=[Kind.RESIN, Kind.GELCOAT])
        self.offer("resin", pairs(resins.order_by("name"), blank="Choose…"))
        self.months_used = count_months(material.usage) if material.pk else 0
        keep_correction_box_for_programs(self, self.months_used)
        if not material.pk:
            del self.fields["retired"]

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data
        added = typed["styrene_lb"] or ZERO, typed["filler_lb"] or ZERO
        if not any(added):
            self.add_error("styrene_lb", "Give the styrene or the filler that goes into a batch.")
        with self.checking():
            density = typed["density"], DENSITY_UNITS.get(typed["density_unit"])
            self.blend = Blend(typed["resin"], typed["resin_lb"], *added, Counted(typed["counted"]), *density)
            if IS_CORRECTION in typed and self.blend != self.stored:
                ask_if_correction(self, self.months_used, self.advice)

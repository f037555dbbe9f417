from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict

from common.web.forms import AmountField, ChoiceField, Form, Rows, TextField
from common.words import NOTE_LENGTH
from emissions.core.methods import FactorUnit, OwnFactor, OwnMethod
from emissions.core.own_factors import own_factor, parse_factor_pollutant, with_factor
from materials.core.hap_list import STYRENE, HapList


class FactorRow(Form):
    pollutant = TextField("Chemical, or VOC", widget=forms.TextInput(attrs={"list": "chemical-names"}))
    factor = AmountField("Emitted")
    unit = ChoiceField(
        label="Unit",
        choices=[
            ("", "Choose…"),
            (FactorUnit.PERCENT.value, "% of the chemical"),
            (FactorUnit.PER_TON.value, "lb per ton of material"),
        ],
    )
    source = TextField(
        "Source",
        max_length=NOTE_LENGTH,
        error_messages={
            "required": "Say where it is from: a permit condition, a stack test or a publication."
        },
    )

    own: OwnFactor

    def __init__(self, *args: Any, hap_list: HapList, ingredients: list[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.hap_list, self.ingredients = hap_list, ingredients

    def clean(self) -> None:
        if not self.errors:
            typed = self.cleaned_data
            with self.checking():
                pollutant = parse_factor_pollutant(self.hap_list, typed["pollutant"], self.ingredients)
                self.own = own_factor(pollutant, typed["factor"], FactorUnit(typed["unit"]), typed["source"])


class OwnMethodForm(Form):
    method = TextField("Name of the method", "What the shop or the permit calls it, such as “infusion”.")

    advice = (
        "If this is a newer test, go back and add it as a method with a name of its own. "
        "Then give the point that method from the date of the test."
    )
    own: OwnMethod

    def __init__(
        self,
        data: QueryDict | None,
        hap_list: HapList,
        ingredients: Iterable[str],
        like: OwnMethod | None = None,
        is_stored: bool = False,
    ) -> None:
        super().__init__(data, initial={"method": like.value} if like else {})
        self.stored = like if is_stored else None
        factors = like.factors if like else ()
        rows: list[dict[str, Any]] = [vars(x) | {"pollutant": str(x.pollutant)} for x in factors]
        # A chemical keeps its factor after the last SDS that listed it is gone.
        names = [*ingredients, *(row["pollutant"] for row in rows)]
        self.chemical_names = sorted({"VOC", STYRENE.name, *names})
        self.rows = Rows.of(FactorRow)(
            data,
            initial=None if data else rows or [{"pollutant": STYRENE.name}],
            prefix="factor",
            form_kwargs={"hap_list": hap_list, "ingredients": names},
        )

    @property
    def as_stored(self) -> dict[str, Any]:
        return super().as_stored | {"Factors": self.stored.explanation} if self.stored else {}

    def clean(self) -> None:
        if not self.rows.management_form.is_valid():
            raise forms.ValidationError("The page was not sent whole. Reload it and try again.")
        if not self.rows.kept:
            raise forms.ValidationError("A method needs a factor. Add one, with its source.")
        if not self.rows.is_sound:
            raise forms.ValidationError("A factor needs correcting; see the note under it.")
        if not self.errors:
            methods: tuple[OwnMethod, ...] = ()
            with self.checking():
                for row in self.rows.kept:
                    methods = with_factor(methods, self.cleaned_data["method"], row.own)
                (self.own,) = methods

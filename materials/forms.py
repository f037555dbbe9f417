from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from common.months import today
from common.units import DENSITY_UNITS
from common.web.database import count_months
from common.web.forms import (
    AmountField,
    ChoiceField,
    CorrectionField,
    DayField,
    Form,
    NoteField,
    PercentField,
    Rows,
    TextField,
    ask_if_correction,
    pairs,
)
from installations.asking import IS_CORRECTION, keep_correction_box_for_programs
from materials import models
from materials.class_forms import CLASS, class_chosen, class_field, class_lacking, proposal
from materials.core import sds
from materials.core.classes import with_kind
from materials.core.hap_list import HapList, shipped_list
from materials.core.ingredients import Ingredient, certificate, check_bottoms, ingredient
from materials.core.own_chemicals import ITS_OWN_HAP, NOT_A_HAP
from materials.services.classes import Classing, has_classes, kinds_limited_by_class

BLANK_INGREDIENT_ROWS = 3
FILLER = "filler_percent"


class MaterialForm(Form):
    name = TextField("Name", "What the shop calls it, such as “White gelcoat”.")
    kind = ChoiceField(
        label="Kind",
        choices=pairs(sds.Kind, blank="Choose…"),
        help_text="Resin and gelcoat emit part of their styrene. Any other kind emits all of its HAPs.",
    )

    classed_kinds: frozenset[str] = frozenset()

    def ask_class(self, classing: Classing, is_needed: bool = True) -> None:
        self.classed_kinds = classing.kinds if is_needed else frozenset()
        self.fields[CLASS] = class_field(classing, bool(self.classed_kinds))

    def ask_filler(self) -> None:
        self.fields[FILLER] = PercentField(
            "Filler, % of the filled resin's weight",
            "Only for a resin that the shop fills before applying it. Keep the SDS and the monthly usage as those of "
            "the resin without filler. It applies to every month.",
            required=False,
        )

    def clean_filler_percent(self) -> Decimal | None:
        if kind := self.cleaned_data.get("kind"):
            with self.checking():
                return sds.check_filler(self.cleaned_data[FILLER], sds.Kind(kind))
        return None

    def clean_material_class(self) -> str | None:
        """None where it was left alone, or not sent, as by a program that knows of no classes."""
        if CLASS not in self.data or not (kind := self.cleaned_data.get("kind")):
            return None
        text = self.cleaned_data[CLASS]
        if text != self.initial.get(CLASS):
            with self.checking():
                if not text and kind in self.classed_kinds:
                    raise class_lacking(self.cleaned_data.get("name", ""), kind)
                return class_chosen(text, sds.Kind(kind))
        return None


class EditMaterialForm(MaterialForm):
    retired = forms.BooleanField(
        label="Retired",
        required=False,
        help_text="It stays in past months and is no longer offered for new ones.",
    )
    is_correction = CorrectionField("the kind")

    advice = "If it is another product, add it as a new material."

    def __init__(self, data: QueryDict | None, material: models.Material) -> None:
        stored = material.material_class and with_kind(material.material_class, sds.Kind(material.kind))
        super().__init__(data, initial=vars(material) | {CLASS: stored})
        classing, kind = kinds_limited_by_class(material.installation), sds.Kind(material.kind)
        if classing or has_classes(material.installation):
            self.ask_class(replace(classing, kinds=classing.kinds | {kind}) if stored else classing, False)
            if not stored and (proposed := proposal(material.name, material.kind)):
                self.fields[CLASS].help_text = f"The name suggests {proposed}. Choose it if that is right."
        if material.filler_percent is not None or (classing.makes_boats and kind is sds.Kind.RESIN):
            self.ask_filler()
        self.order_fields(["name", "kind", CLASS, FILLER])
        self.months_used = count_months(
            material.usage.all() | material.installation.usage.filter(material__blend__resin=material)
        )
        keep_correction_box_for_programs(self, self.months_used)

    def clean(self) -> None:
        if (
            IS_CORRECTION in self.fields
            and not self.errors
            and self.cleaned_data["kind"] != self.initial["kind"]
        ):
            ask_if_correction(self, self.months_used, self.advice)


class IngredientForm(Form):
    chemical = TextField("Chemical", required=False, widget=forms.TextInput(attrs={"list": "chemical-names"}))
    cas = TextField("CAS number", required=False)
    percent = TextField("Percent as printed", required=False)
    certified_percent = PercentField("Certified percent", required=False)
    certified_document = TextField("Supplier's document", required=False)
    certified_reason = NoteField("Reason")

    ingredient: Ingredient | None = None

    def __init__(self, *args: Any, hap_list: HapList, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.hap_list = hap_list

    def clean(self) -> None:
        if not self.errors:
            typed = self.cleaned_data
            with self.checking():
                proof = certificate(
                    typed["certified_percent"], typed["certified_document"], typed["certified_reason"]
                )
                self.ingredient = ingredient(
                    self.hap_list, typed["chemical"], typed["cas"], typed["percent"], proof
                )

    @property
    def is_blank(self) -> bool:
        return not any(str(field.value() or "").strip() for field in self)

    @property
    def has_certificate(self) -> bool:
        return any(field.value() for field in self if field.name.startswith("certified"))


class RevisionForm(Form):
    """An SDS with its ingredient rows."""

    effective = DayField(
        "Revision date", "On the SDS's first or last page. It applies from that month on.", required=False
    )
    manufacturer = TextField("Manufacturer", "Section 1 of the SDS.", required=False)
    density = AmountField("Density", "Section 9. Needed to record gallons, quarts or liters.", required=False)
    density_unit = ChoiceField(
        label="Density unit",
        choices=pairs(DENSITY_UNITS.words, blank="Choose…"),
        required=False,
        help_text="“Relative density” is specific gravity.",
    )
    voc_percent = PercentField("VOC, % by weight", "Section 9, if given.", required=False)
    vsr_factor = AmountField(
        "Vapor suppressant factor",
        "From 0 to 1, from the supplier's test report. Suppressed resin only.",
        required=False,
    )

    advice = (
        "If the plant began using this SDS later, give that date: the months before keep the SDS they have."
    )
    revision: sds.Revision

    def __init__(
        self,
        data: QueryDict | None,
        hap_list: HapList,
        like: models.Revision | None = None,
        is_new: bool = True,
    ) -> None:
        initial = {name: getattr(like, name) for name in self.declared_fields} if like else {}
        super().__init__(data, initial=initial | ({"effective": None} if is_new else {}))
        if like:
            self.ask_when_first_used(is_required=is_new)
        if like and not is_new:
            self.advice = (
                "If the supplier sent a new SDS, add that instead: earlier months then keep this one."
            )
        # A certificate is for the SDS it was issued against, so a new revision starts without it.
        columns = ("chemical", "cas", "percent") if is_new else IngredientForm.declared_fields
        rows = list(like.ingredients.values(*columns)) if like else [{}] * BLANK_INGREDIENT_ROWS
        self.rows = Rows.of(IngredientForm)(
            data, initial=None if data else rows, prefix="ingredient", form_kwargs={"hap_list": hap_list}
        )
        self.stored_rows = rows if like else []
        self.chemical_names = sorted(chemical.name for chemical in hap_list.chemicals)

    def ask_when_first_used(self, is_required: bool) -> None:
        """A later revision needs the date, since one without would be taken for the oldest."""
        field = self.fields["effective"]
        field.label, field.required = "When did the plant begin using it?", is_required
        field.help_text = "Often later than the date printed on the SDS. It applies from that month on."

    @property
    def as_stored(self) -> dict[str, Any]:
        rows = [" ".join(str(value) for value in row.values() if value) for row in self.stored_rows]
        return super().as_stored | ({"Ingredients": ", ".join(rows)} if rows else {})

    def clean(self) -> None:
        if not self.rows.management_form.is_valid():
            raise forms.ValidationError("The page was not sent whole. Reload it and try again.")
        if (effective := self.cleaned_data.get("effective")) and effective > today():
            self.add_error(
                "effective", "This is in the future, so the SDS would not be used. Check the year."
            )
        ingredients = [
            row.ingredient if row.is_valid() else None for row in self.rows.kept if not row.is_blank
        ]
        if not ingredients:
            self.add_error(
                None, "List the ingredients from section 3 of the SDS. If it has none, type “None listed”."
            )
        elif not all(ingredients):
            self.add_error(None, "An ingredient needs correcting; see the note under it.")
        with self.checking():
            check_bottoms(filter(None, ingredients))
        if self.errors.keys() & self.fields.keys():
            return
        typed = self.cleaned_data
        with self.checking():
            self.revision = sds.Revision(
                typed["effective"],
                tuple(filter(None, ingredients)),
                typed["density"],
                DENSITY_UNITS.parse(typed["density_unit"]) if typed["density_unit"] else None,
                typed["voc_percent"],
                typed["vsr_factor"],
                typed["manufacturer"],
            )


class NewMaterialForm(RevisionForm, MaterialForm):
    pass


class ChemicalForm(Form):
    chemical = TextField("Name", "As the SDS prints it.")
    cas = TextField("CAS number", required=False)
    counts_as = ChoiceField(
        label="It counts as",
        choices=lambda: [
            ("", "Choose…"),
            (NOT_A_HAP, "Not a HAP"),
            (ITS_OWN_HAP, "A HAP of its own (one that my permit adds to the federal list)"),
            ("Another name for, or a member of", pairs(sorted(shipped_list().haps))),
        ],
    )

"""Answers about a material's SDS."""

import re
from dataclasses import replace

from accounts.models import Role
from common.faults import in_field
from common.months import today
from common.numbers import HUNDRED, at_most, plain
from common.units import DENSITY_UNITS
from common.web.forms import AmountField, ChoiceField, DayField, PercentField, TextField, pairs
from compliance.answers.way import Asking, Way
from compliance.core.doubts import Topic
from emissions.core.answers import Asked
from emissions.core.methods import Method
from emissions.core.odd_percents import hidden_hap, is_certified_low, is_solvent
from emissions.services.months import AmountWriter
from materials import models
from materials.core.hap_list import STYRENE
from materials.core.ingredients import Ingredient, check_bottoms, ingredient
from materials.core.mixtures import mixture_named
from materials.core.own_chemicals import NOT_A_HAP
from materials.core.sds import Kind, Revision
from materials.services.chemicals import add_chemical
from materials.services.materials import edit_material, save_revision

_CONFIRMED = {
    Topic.STYRENE: "its styrene",
    Topic.FRACTIONS: "its percents",
    Topic.CERTIFIED: "its certified values",
    Topic.FUTURE_SDS: "its figures, and that it is not in use yet",
    Topic.LOW_VOC: "its VOC content",
    Topic.VOC_RANGES: "its VOC content",
    Topic.DENSITY: "its density",
    Topic.KIND: "that it is a resin",
}


def sds_in_doubt(asking: Asking) -> Revision:
    name, effective = asking.doubt.about[:2]
    return next(
        x for x in asking.plant.records.materials[name].revisions if str(x.effective or "") == effective
    )


class _OfSds(Way):
    is_correction = True

    @property
    def sds(self) -> Revision:
        return sds_in_doubt(self.asking)

    def change(self, **values: object) -> None:
        changed = replace(self.sds, **values)  # type: ignore[arg-type]
        check_bottoms(changed.ingredients)
        save_revision(models.Revision.objects.get(pk=self.sds.pk or 0), changed)


class Confirm(_OfSds):
    is_correction = False

    def prepare(self) -> None:
        # One confirmation answers every such doubt about the sheet, so the button names them all.
        alike = (x.topic for x in self.asking.beside if x.about == self.doubt.about and x.topic in _CONFIRMED)
        self.label = f"Confirm {' and '.join(_CONFIRMED[topic] for topic in alike)}"

    def apply(self) -> None:
        self.change(confirmed=True)


class Percents(_OfSds):
    """Every HAP's, since whoever typed one as a fraction typed the others so too."""

    label = "Correct it"

    def prepare(self) -> None:
        rows = enumerate(self.sds.ingredients)
        is_whole = self.doubt.topic is Topic.FRACTIONS
        self.rows = {
            f"row-{i}": x
            for i, x in rows
            if x.identity.haps or hidden_hap(x, self.sds) or (is_whole and is_solvent(x))
        }
        for name, each in self.rows.items():
            self.fields[name] = TextField(f"{each.chemical or each.cas}, %", initial=each.printed)
        has_styrene = any(STYRENE in each.identity.haps for each in self.rows.values())
        if self.doubt.topic is Topic.STYRENE and not has_styrene:
            self.fields["styrene"] = TextField("Styrene, %")

    @property
    def is_offered(self) -> bool:
        return not any(each.certificate for each in self.rows.values())

    def apply(self) -> None:
        def typed(name: str, chemical: str, cas: str) -> Ingredient:
            with in_field(name):
                return ingredient(self.plant.hap_list, chemical, cas, self.cleaned_data[name])

        rows = [
            typed(f"row-{i}", x.chemical, x.cas) if f"row-{i}" in self.rows else x
            for i, x in enumerate(self.sds.ingredients)
        ]
        added = [typed("styrene", STYRENE.name, STYRENE.cas or "")] if "styrene" in self.fields else []
        self.change(ingredients=(*rows, *added))


class Certified(_OfSds):
    label = "Correct it"

    def prepare(self) -> None:
        for i, each in enumerate(self.sds.ingredients):
            if is_certified_low(each):
                label = f"{each.chemical or each.cas}, certified %"
                self.fields[f"row-{i}"] = PercentField(label, initial=each.percent)

    def apply(self) -> None:
        def typed(name: str, each: Ingredient) -> Ingredient:
            if name not in self.fields or not each.certificate:
                return each
            with in_field(name):
                percent = at_most(self.cleaned_data[name], HUNDRED, "certified percent")
            certified = replace(each.certificate, percent=percent)
            return ingredient(self.plant.hap_list, each.chemical, each.cas, each.printed, certified)

        self.change(ingredients=tuple(typed(f"row-{i}", x) for i, x in enumerate(self.sds.ingredients)))


class FirstUsed(_OfSds):
    label = "Correct it"
    effective = DayField("In use since")

    def clean(self) -> None:
        if (day := self.cleaned_data.get("effective")) and day > today():
            self.add_error("effective", "This is in the future too. Check the year.")

    def apply(self) -> None:
        self.change(effective=self.cleaned_data["effective"])


class Density(_OfSds):
    label = "Correct it"
    density = AmountField("Density")
    density_unit = ChoiceField(label="Unit", choices=pairs(DENSITY_UNITS.words, blank="Choose…"))

    def prepare(self) -> None:
        self.fields["density"].initial = self.sds.density

    def apply(self) -> None:
        typed = self.cleaned_data
        self.change(density=typed["density"], density_unit=DENSITY_UNITS.parse(typed["density_unit"]))


class VocContent(_OfSds):
    label = "Save"
    voc_percent = PercentField("VOC, % by weight")

    def apply(self) -> None:
        self.change(voc_percent=self.cleaned_data["voc_percent"])


class Gelcoat(_OfSds):
    """The kind and the lines' method can only change together."""

    label = "It is a gelcoat"
    method = ChoiceField(
        label="Applied by",
        choices=[
            ("", "Choose…"),
            *((each.value, each.shop_name) for each in Method if not each.fits(Kind.RESIN)),
        ],
    )

    def apply(self) -> None:
        material, method = self.records.materials[self.doubt.about[0]], Method(self.cleaned_data["method"])
        edit_material(
            self.installation.materials.get(name=material.name), material.name, Kind.GELCOAT, material.retired
        )
        blends = (
            x.name for x in self.records.materials.values() if x.blend and x.blend.resin == material.name
        )
        names, writer = {material.name, *blends}, AmountWriter(self.installation)
        for month in sorted({line.month for line in self.records.usage if line.material in names}):
            lines = self.plant.ledger.usage(month)
            writer.usage(month, [replace(x, method=method) if x.material in names else x for x in lines])


class MixDensity(Way):
    label = "It is right"

    def apply(self) -> None:
        blend = self.records.materials[self.doubt.about[0]].blend
        assert blend and blend.density and blend.density_unit
        self.say(Asked.MIX_DENSITY, plain(blend.density_unit.convert(blend.density)))


class _OfIngredient(_OfSds):
    def prepare(self) -> None:
        self.row = self.sds.ingredients[int(self.doubt.about[2])]
        self.mixture = mixture_named(self.row.chemical, self.row.cas)
        self.hap = hidden[0] if (hidden := hidden_hap(self.row, self.sds)) else None

    @property
    def is_offered(self) -> bool:
        """What a known chemical's number counts as is not changed for one sheet's sake."""
        return self.hap is not None and not (self.row.identity.known or self.row.identity.haps)

    def count_as(self, what: str) -> None:
        inside = re.search(r"\b\d{2,7}-\d\d-\d\b", self.row.chemical)
        name = self.row.chemical or (self.mixture.name if self.mixture else self.row.cas)
        add_chemical(self.installation, name, inside[0] if inside else self.row.cas, what)


class Holds(_OfIngredient):
    def prepare(self) -> None:
        super().prepare()
        self.fields["percent"] = PercentField("% of the material")
        self.label = f"Add a row for {self.hap}"

    @property
    def is_offered(self) -> bool:
        return bool(self.hap and (self.mixture or self.row.identity.known or self.row.identity.mixed_with))

    def apply(self) -> None:
        assert self.hap
        with in_field("percent"):
            # As a top with no bottom, because it is part of a row that is there already.
            printed = f"≤ {plain(at_most(self.cleaned_data['percent'], HUNDRED, 'percent'))}"
        added = ingredient(self.plant.hap_list, self.hap.name, self.hap.cas or "", printed)
        self.change(ingredients=(*self.sds.ingredients, added))


class AllOfIt(_OfIngredient):
    def prepare(self) -> None:
        super().prepare()
        self.label = f"All of it is {'that' if self.mixture else self.hap}"

    @property
    def is_offered(self) -> bool:
        return super().is_offered and (not self.mixture or self.mixture.percent == HUNDRED)

    def apply(self) -> None:
        self.count_as(str(self.hap))


class NoHap(_OfIngredient):
    label, role = "It holds no HAP", Role.APPROVER

    def apply(self) -> None:
        self.count_as(NOT_A_HAP)

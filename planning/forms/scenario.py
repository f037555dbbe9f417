"""Materials and points are chosen by key, so that renaming one does not spoil an open page."""

from collections.abc import Sequence
from typing import Any

from django import forms

from common.months import Month
from common.numbers import ZERO, brief, plain
from common.web.forms import AmountField, ChoiceField, Form, MonthField, TextField
from emissions.core.methods import Cure, Method
from emissions.core.records import Records
from materials.core.hap_list import STYRENE
from materials.core.sds import Material, Revision
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.scenario import Comparison

WHAT_CHANGES = {
    What.MATERIAL: "Another resin or material",
    What.STYRENE: "Another styrene content",
    What.METHOD: "Another method",
    What.SUPPRESSANT: "A vapor suppressant",
    What.CURE: "A covered cure",
    What.CONTROL: "Add-on control",
    What.PRODUCTION: "More or less production",
}
# The box that each kind of change reads. The page shows it alone.
BOX_OF = {what: what.value for what in What} | {What.MATERIAL: "replacement"}


class ScenarioForm(Form):
    name = TextField("Name")
    from_month = MonthField("From", "Months on record are replayed; later ones use the forecast.")

    def __init__(self, *args: Any, forecast: Forecast, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.forecast = forecast

    def clean(self) -> None:
        if "from_month" in self.cleaned_data:
            with self.checking():
                Baseline(self.forecast, self.cleaned_data["from_month"])


class ChangeForm(Form):
    what = ChoiceField(label="What changes", choices=list(WHAT_CHANGES.items()), widget=forms.RadioSelect)
    material = ChoiceField(label="Material", required=False)
    point = ChoiceField(label="Emission point", required=False)
    replacement = ChoiceField(
        label="Use instead", required=False, help_text="A material or SDS that is entered under Materials."
    )
    styrene = AmountField("Styrene, %", "The top of the range on its SDS.", required=False)
    method = ChoiceField(label="Method", required=False)
    suppressant = AmountField("Reduction factor", "From the supplier's test, 0 to 1.", required=False)
    cure = ChoiceField(
        label="Cure",
        choices=[(x.value, x.capitalize()) for x in (Cure.AFTER_ROLL_OUT, Cure.WITHOUT_ROLL_OUT, Cure.OPEN)],
        required=False,
    )
    control = AmountField("Overall efficiency, %", "Capture times destruction.", required=False)
    production = AmountField(
        "Percent of current use", "90 is a tenth less; 120 is a fifth more.", required=False
    )

    change: Change

    def __init__(
        self,
        *args: Any,
        forecast: Forecast,
        start: Month | None = None,
        earlier: Sequence[Change] = (),
        **kwargs: Any,
    ) -> None:
        super().__init__(*args, **kwargs)
        self.forecast, self.start, self.earlier = forecast, start, earlier
        records = forecast.recorded.records
        materials = sorted(records.materials.values(), key=lambda each: each.name.lower())
        self.materials = {str(each.pk): each.name for each in materials}
        self.points = {str(each.pk): each.code for each in records.points.values()}
        self.replacements = {
            _key(each, sds): (each, sds)
            for each in materials
            for sds in (reversed(each.revisions) if each.revisions[1:] else [None])
        }
        self.offer("material", [("", "Any material"), *self.materials.items()])
        points = ((str(each.pk), f"{each.code} {each.description}") for each in records.points.values())
        self.offer("point", [("", "Every point"), *points])
        methods = ((x.value, x.label) for x in records.methods.meanings if x is not Method.MASS_BALANCE)
        self.offer("method", [("", "Choose…"), *methods])
        self.offer("replacement", [("", "Choose…"), *((k, _label(*v)) for k, v in self.replacements.items())])

    @property
    def boxes(self) -> list[tuple[What, forms.BoundField]]:
        return [(what, self[name]) for what, name in BOX_OF.items()]

    def clean(self) -> None:
        data = self.cleaned_data
        if "what" not in data:
            return
        what = What(data["what"])
        box = BOX_OF[what]
        for hidden in set(BOX_OF.values()) - {box}:
            self.errors.pop(hidden, None)
        if data.get(box) in (None, "") and box not in self.errors:
            self.add_error(
                box, "Choose one." if isinstance(self.fields[box], ChoiceField) else "Fill this in."
            )
        if not self.errors:
            with self.checking():
                self.change = self._change(what, data[box])
                current = Baseline(self.forecast, self.start or data["from_month"])
                Comparison(current, [*self.earlier, self.change])

    def _change(self, what: What, value: Any) -> Change:
        material = "" if what is What.CONTROL else self.materials.get(self.cleaned_data["material"], "")
        point = self.points.get(self.cleaned_data["point"], "")
        if what is What.MATERIAL:
            other, sds = self.replacements[value]
            return Change(what, material, point, replacement=other.name, sds=sds)
        if what is What.METHOD:
            return Change(what, material, point, method=self.forecast.recorded.records.methods.parse(value))
        if what is What.CURE:
            return Change(what, material, point, cure=Cure(value))
        return Change(what, material, point, value)


class NewScenarioForm(ChangeForm):
    name = TextField("Name", "Left blank, it is named for its change.", required=False)
    from_month = ScenarioForm.base_fields["from_month"]


def filled_in(change: Change, records: Records) -> dict[str, str]:
    """What the form would hold to make this change."""
    values = {What.METHOD: change.method.value, What.CURE: change.cure.value}
    if change.replacement:
        other = records.materials[change.replacement]
        values[What.MATERIAL] = _key(other, change.sds)
    return {
        "what": change.what.value,
        "material": str(records.materials[change.material].pk) if change.material else "",
        "point": str(records.points[change.point].pk) if change.point else "",
        BOX_OF[change.what]: values.get(change.what, plain(change.amount)),
    }


def _key(material: Material, sds: Revision | None) -> str:
    return f"{material.pk}-{sds.pk}" if sds else str(material.pk)


def _label(material: Material, sds: Revision | None) -> str:
    contents = (sds or material.revisions[0]).contents
    styrene = sum((each.percent for each in contents if each.hap == STYRENE), ZERO)
    parts = [material.name, f"{brief(styrene, 2)}% styrene" if styrene else "", sds.label if sds else ""]
    return ", ".join(filter(None, parts))

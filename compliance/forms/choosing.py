"""Forms in the address bar, which choose what a page shows."""

from django import forms
from django.http import QueryDict

from common.months import Month, today
from common.web.forms import ChoiceField, Form, MonthField, pairs
from compliance.core.calendar import check_range
from compliance.core.plant import Plant
from emissions.core.sources import Selection
from emissions.core.voc import VOC
from materials.core.hap_list import HapList


class RangeForm(Form):
    first = ChoiceField(label="From")
    last = ChoiceField(label="To")

    def __init__(self, query: QueryDict, plant: Plant, usual_months: int = 1) -> None:
        last = query.get("last") or query.get("first") or str(plant.last_month_with_usage)
        usual_first = max(plant.records.first_month, plant.last_month_with_usage - (usual_months - 1))
        super().__init__({"first": query.get("first") or query.get("last") or str(usual_first), "last": last})
        self.plant = plant
        months = plant.records.first_month.through(max(Month.of(today()), plant.last_month_with_usage))
        for name in self.fields:
            self.offer(name, [(str(month), month.name) for month in reversed(months)])

    @property
    def months(self) -> tuple[Month, Month]:
        return Month.parse(self.cleaned_data["first"]), Month.parse(self.cleaned_data["last"])

    def clean(self) -> None:
        if not self.errors:
            with self.checking():
                check_range(self.plant, *self.months)


class SourceFilter(Form):
    first = MonthField("From")
    last = MonthField("To")
    hap = ChoiceField(label="Pollutant", required=False)
    material = ChoiceField(label="Material", required=False)
    point = forms.MultipleChoiceField(label="Points", widget=forms.CheckboxSelectMultiple, required=False)

    def __init__(self, query: QueryDict, plant: Plant, hap_list: HapList, first: Month, last: Month) -> None:
        data = query.copy()
        data.setdefault("first", str(first))
        data.setdefault("last", str(last))
        super().__init__(data)
        records = plant.records
        self.haps = {hap.name: hap for hap in hap_list.haps}
        met = {
            c.hap.name for each in records.materials.values() for sds in each.revisions for c in sds.contents
        }
        met |= {hap.name for each in (*records.ssm, *records.opening_totals) for hap in each.identity.haps}  # type: ignore[attr-defined]
        met |= self.haps.keys() & {data.get("hap")}
        self.haps.setdefault(VOC.name, VOC)
        self.offer("hap", pairs([*sorted(met - {VOC.name}), VOC.name], blank="All HAPs combined"))
        self.offer("material", pairs(sorted(records.materials), blank="All"))
        self.offer("point", pairs(records.points))

    def clean(self) -> None:
        if not self.errors and self.cleaned_data["last"] < self.cleaned_data["first"]:
            self.add_error("last", "This is before the first month chosen.")

    @property
    def selection(self) -> Selection:
        typed = self.cleaned_data
        return Selection(
            typed["first"],
            typed["last"],
            self.haps.get(typed["hap"]),
            frozenset(typed["point"]),
            typed["material"],
        )

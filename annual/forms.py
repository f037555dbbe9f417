from decimal import Decimal

from django import forms
from django.http import QueryDict

from annual.core.year import usual_year, years_on_record
from common.units import UNITS
from common.web.forms import AmountField, ChoiceField, CorrectionField, Form, TextField, pairs
from common.words import listed
from compliance.core.dust import PERMIT_GRINDING, Dust, DustKind, DustSource
from compliance.core.limits import Pollutants
from compliance.core.plant import Plant
from compliance.core.thresholds import Threshold, parse_threshold_pollutant
from emissions import models
from emissions.core.records import DesignRate
from materials.core.hap_list import HapList
from materials.core.sds import Kind

STARTING_POINTS = {
    DustKind.GRINDING.value: vars(PERMIT_GRINDING),
    DustKind.HAUL_ROAD.value: {
        "name": "Haul road",
        "kind": DustKind.HAUL_ROAD,
        "unit": "miles",
        "factor_source": "AP-42 13.2.2",
    },
}
CHANGES_PAST_YEARS = ("unit", "per", "pm", "pm10", "pm25")


class YearForm(Form):
    year = ChoiceField(
        label="Calendar year", error_messages={"invalid_choice": "There are no records of that year."}
    )

    def __init__(self, query: QueryDict, plant: Plant) -> None:
        super().__init__({"year": query.get("year") or str(usual_year(plant))})
        self.offer("year", pairs(reversed(years_on_record(plant))))

    @property
    def number(self) -> int:
        return int(self.cleaned_data["year"])


class DesignRateForm(Form):
    point = ChoiceField(label="Emission point")
    kind = ChoiceField(label="Kind of material", choices=pairs(Kind, blank="Choose…"))
    rate = AmountField(
        "The most it can use in an hour",
        "At full speed, not on a usual day. The permit or its application gives this.",
    )
    unit = ChoiceField(label="Unit, an hour", choices=pairs(UNITS.words))

    def __init__(self, data: QueryDict | None, row: models.DesignRate) -> None:
        stored = (
            {"point": row.point.code, "kind": row.kind, "rate": row.rate, "unit": row.unit} if row.pk else {}
        )
        super().__init__(data, initial=stored or {"unit": "gal"})
        points = [
            each for each in row.installation.points.all() if not each.retired or each.pk == row.point_id
        ]
        self.offer(
            "point", [("", "Choose…"), *((each.code, f"{each.code} {each.description}") for each in points)]
        )

    @property
    def design_rate(self) -> DesignRate:
        typed = self.cleaned_data
        return DesignRate(typed["point"], Kind(typed["kind"]), typed["rate"], UNITS.parse(typed["unit"]))


class DustSourceForm(Form):
    name = TextField("Name", "As the permit lists it, such as “EP-05 Grinding”.")
    kind = ChoiceField(label="Kind", choices=pairs(DustKind))
    unit = TextField("Activity is measured in", "Such as ft³ of material ground, or miles driven.")
    per = AmountField(
        "The factors are for this many units", "1000 for pounds per 1,000 ft³; 1 for pounds per mile."
    )
    pm = AmountField("PM factor, lb", "All dust. A factor left blank counts as not known.", required=False)
    pm10 = AmountField("PM10 factor, lb", "Dust of 10 microns and finer.", required=False)
    pm25 = AmountField("PM2.5 factor, lb", "Dust of 2.5 microns and finer.", required=False)
    factor_source = TextField(
        "The factors come from", "For a haul road, your own calculation by AP-42 section 13.2.2."
    )
    design_rate = AmountField(
        "Design rate, units an hour",
        "The most there can be in an hour. The potential to emit needs it.",
        required=False,
    )
    is_correction = CorrectionField("the unit or a factor")

    def __init__(self, data: QueryDict | None, stored: DustSource | None, kind: str = "") -> None:
        fresh = {"kind": DustKind.OTHER, "per": Decimal(1)} | STARTING_POINTS.get(kind, {})
        super().__init__(data, initial=vars(stored) if stored else fresh)
        self.years = sorted(stored.activity) if stored else []
        if not self.years:
            del self.fields["is_correction"]

    def clean(self) -> None:
        typed = self.cleaned_data
        if self.errors or not self.years or typed["is_correction"]:
            return
        if any(self.initial[name] not in (None, typed[name]) for name in CHANGES_PAST_YEARS):
            self.add_error(
                "is_correction",
                f"This would change the inventory of {listed(self.years)}. Tick the box if it was wrong all along. "
                "If the work changed, add it as a new source.",
            )

    @property
    def source(self) -> DustSource:
        typed = {name: value for name, value in self.cleaned_data.items() if name != "is_correction"}
        return DustSource(kind=DustKind(typed.pop("kind")), **typed)


class DustActivityForm(Form):
    def __init__(self, data: QueryDict | None, sources: tuple[DustSource, ...], year: int) -> None:
        self.keys = {f"source-{source.pk}": source.pk for source in sources if source.pk}
        super().__init__(
            data, initial={f"source-{source.pk}": source.activity.get(year) for source in sources}
        )
        for source in sources:
            self.fields[f"source-{source.pk}"] = AmountField(f"{source.name}, {source.unit}", required=False)

    @property
    def amounts(self) -> dict[int, Decimal | None]:
        return {pk: self.cleaned_data[name] for name, pk in self.keys.items()}


class ThresholdForm(Form):
    name = TextField("Name", "The rule it comes from, such as “Major source”.")
    pollutant = ChoiceField(label="Pollutant")
    tons = AmountField("Reached at, tons a year")
    as_metal = forms.BooleanField(
        label="Count only the metal's weight", help_text="For cobalt compounds.", required=False
    )

    def __init__(self, data: QueryDict | None, hap_list: HapList, stored: Threshold | None) -> None:
        super().__init__(data, initial=vars(stored) | {"pollutant": str(stored.pollutant)} if stored else {})
        self.hap_list = hap_list
        groups = [("Dust", pairs(Dust)), ("One HAP", pairs(sorted(hap_list.haps)))]
        self.offer("pollutant", [*pairs(Pollutants, blank="Choose…"), *groups])

    @property
    def threshold(self) -> Threshold:
        typed = self.cleaned_data
        pollutant = parse_threshold_pollutant(self.hap_list, typed["pollutant"])
        return Threshold(typed["name"], pollutant, typed["tons"], typed["as_metal"])

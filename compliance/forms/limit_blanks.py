"""What each blank of a limit's sentence offers."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from django import forms

from common.faults import Problem
from common.numbers import ONE
from common.web.forms import pairs
from common.words import NAME_LENGTH
from compliance.core.limit_checks import check_limit
from compliance.core.limits import Limit, Pollutants
from compliance.core.measures import Measure, unit_words
from compliance.core.periods import DAY, MONTH, PERIODS, TWELVE_MONTHS, Period
from emissions.core.selection import Selection
from emissions.core.substances import parse_chemical
from emissions.core.volatility import listed_name
from materials.core.classes import CLASSES, with_kind
from materials.core.hap_list import MMA, STYRENE, Hap, HapList
from materials.core.sds import Kind, Material

OTHER = "other"  # in a list, opens a box to type in
BY_NAME = "name:"  # before a material's name, which may also be the name of a kind

Choices = list[tuple[str, Any]]


@dataclass(frozen=True)
class Opening:
    """How the sentence starts, which decides the rest of it."""

    label: str
    measure: Measure
    says: str  # the parts of the sentence that it has, as limit_sentence.html marks them
    usual_period: Period = TWELVE_MONTHS

    def has(self, part: str) -> bool:
        return part in self.says.split()

    def fits(self, **parts: Any) -> bool:
        pollutant = Pollutants.COMBINED if self.has("pollutant") else None
        try:
            check_limit(
                Limit(pollutant, ONE, measure=self.measure, **{"unit": self.measure.units[0], **parts})
            )
        except Problem:
            return False
        return True

    @property
    def marks(self) -> dict[str, str]:
        """For the page, which hides what does not fit."""
        return {
            "data-says": self.says,
            "data-unit": "|".join(unit.name for unit in self.measure.units if self.fits(unit=unit)),
            "data-period": "|".join([*(x.name for x in PERIODS if self.fits(period=x)), OTHER]),
            "data-usual-period": self.usual_period.name,
        }


OF_A_CHEMICAL = "usage of a chemical"
OPENINGS: dict[str, Opening] = {
    "emissions": Opening("Emissions", Measure.EMISSIONS, "of pollutant from materials are"),
    "usage": Opening("Usage", Measure.USAGE, "of materials is"),
    OF_A_CHEMICAL: Opening("Usage of the chemical", Measure.USAGE, "pollutant in materials is"),
    "content": Opening("Content", Measure.CONTENT, "of pollutant in materials is", MONTH),
    "average content": Opening("Average content", Measure.AVERAGE_CONTENT, "of pollutant in materials is"),
    "emission rate": Opening("Emission rate", Measure.EMISSION_RATE, "of pollutant from materials is"),
    "hours": Opening("Hours of operation", Measure.HOURS, "are"),
}
UNITS = list({unit.name: unit_words(unit) for measure in Measure for unit in measure.units}.items())
_PERIOD_WORDS = {TWELVE_MONTHS: "12 rolling months", DAY: "single day"}
PERIOD_CHOICES = [*((x.name, _PERIOD_WORDS.get(x, x.name)) for x in PERIODS), (OTHER, "rolling period of…")]


class OpeningSelect(forms.Select):
    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        option["attrs"].update(OPENINGS[value].marks)
        return option


class GroupedTicks(forms.CheckboxSelectMultiple):
    def options(self, name: str, value: list[str], attrs: Any = None) -> Iterator[dict[str, Any]]:
        for group, options, _ in self.optgroups(name, value, attrs):
            yield from ({**option, "group": group} for option in options)


def pollutant_choices(hap_list: HapList, materials: Iterable[Material], chosen: str) -> Choices:
    """The plant's own ingredients come first. What is `chosen` is always among them."""
    broad = [
        (Pollutants.EACH.value, "each HAP"),
        (Pollutants.COMBINED.value, "all HAPs combined"),
        ("VOC", "VOC"),
    ]
    near = [STYRENE.name, MMA.name, "Acetone", *sorted(map(str, _ingredients(hap_list, materials)))]
    haps = [hap.name for hap in sorted(hap_list.haps) if hap.name not in near]
    is_a_name = chosen.isprintable() and 0 < len(chosen) <= NAME_LENGTH
    if is_a_name and chosen not in (*dict(broad), *near, *haps, OTHER):
        near.append(chosen)
    one = [*pairs(dict.fromkeys(near)), (OTHER, "another chemical…")]
    return [*broad, ("One chemical", one), ("Other HAPs", pairs(haps))]


def _ingredients(hap_list: HapList, materials: Iterable[Material]) -> set[Hap]:
    found: set[Hap] = set()
    for row in (row for material in materials for sds in material.revisions for row in sds.ingredients):
        name = listed_name(row) or row.cas
        try:
            found.update(row.identity.haps or [parse_chemical(hap_list, name, None, "")])
        except Problem:
            continue  # it can still be typed in
    return found


def material_choices(materials: Mapping[str, Material], named: Iterable[str]) -> Choices:
    names = sorted(
        {*named, *(name for name, each in materials.items() if not each.retired)}, key=str.casefold
    )
    groups: Choices = [
        ("Every material of a kind", pairs(Kind)),
        ("By name", [(BY_NAME + name, name) for name in names]),
        *((f"A class of {kind}", pairs(with_kind(x, kind) for x in CLASSES[kind])) for kind in CLASSES),
    ]
    return [group for group in groups if group[1]]


def selection_of(materials: Iterable[str], methods: Iterable[str]) -> Selection:
    ticked = set(materials)
    names = {each for each in ticked if each.startswith(BY_NAME)}
    return Selection(
        frozenset(name.removeprefix(BY_NAME) for name in names), frozenset(ticked - names), frozenset(methods)
    )


def blanks_of(limit: Limit) -> dict[str, Any]:
    """A stored limit, by the form's fields."""
    is_listed, lines = limit.period in PERIODS, limit.lines
    return {
        "measure": OF_A_CHEMICAL
        if limit.measure is Measure.USAGE and limit.pollutant
        else limit.measure.value,
        "pollutant": str(limit.pollutant or Pollutants.EACH),
        "materials": [*sorted(lines.sorts), *(BY_NAME + name for name in sorted(lines.names))],
        "scope": sorted(limit.scope),
        "comparison": limit.comparison,
        "tons": limit.amount,
        "unit": limit.unit.name,
        "period": limit.period.name if is_listed else OTHER,
        "months": "" if is_listed else str(limit.period.length),
        "methods": sorted(lines.methods),
        "from_month": limit.from_month,
        "to_month": limit.to_month,
        "name": limit.label,
        "citation": limit.citation,
    }

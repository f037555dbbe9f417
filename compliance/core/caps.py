"""The caps on content that a material would break, known before any of it is used."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from common.months import Month
from common.numbers import ONE, brief, decimals_for
from common.units import POUND
from common.words import listed
from compliance.core.condition import Condition
from compliance.core.limits import Limit
from compliance.core.measures import Measure, with_unit
from compliance.core.plant import Permit, Plant
from compliance.core.rule_caps import rule_warnings
from compliance.core.status import Standing
from emissions.core.methods import AnyMethod, Basis, Method, method_named
from emissions.core.rates import Rate, rate_at
from emissions.core.records import Point, Records, Usage
from emissions.core.selection import EVERY_LINE, Selection
from emissions.core.voc import VOC
from materials.core.classes import CLASSES
from materials.core.hap_list import Hap
from materials.core.sds import Material, Revision


@dataclass(frozen=True)
class _Held:
    """A material's content, held against one cap."""

    limit: Limit
    lines: Selection
    hap: Hap | None
    value: Decimal | None  # None where the cap is per gallon and the SDS has no density
    is_estimate: bool
    starts: str  # of a cap that is still to come

    @property
    def is_broken(self) -> bool:
        return self.value is not None and not self.limit.comparison.allows(self.value, self.limit.amount)

    @property
    def amount(self) -> str:
        return self.limit.amount_words

    def methods(self, material: Material) -> list[AnyMethod]:
        """Those that the cap names and the material can be used by."""
        named = filter(None, map(method_named, sorted(self.lines.methods)))
        return [each for each in named if each.fits(material.kind)]

    def covers(self, material: Material) -> bool:
        return self.lines.has(material) and bool(not self.lines.methods or self.methods(material))

    @property
    def cap(self) -> str:
        limit = self.limit
        how = listed(sorted(limit.lines.methods), "or")
        what = ", ".join(filter(None, [listed(limit.lines.materials) or "any material", how]))
        cited = f" ({cite})" if (cite := limit.citation or limit.label) else ""
        return f"the cap of {self.amount} for {what}{limit.where}{self.starts}{cited}"

    def sentence(self, is_sure: bool = True) -> str:
        if self.value is None:
            return f"The SDS has no density, so it cannot be checked against {self.cap}."
        shown = with_unit(
            brief(self.value, decimals_for(self.value, 2, [self.limit.amount])), self.limit.unit
        )
        verbs = (
            ("reaches", "would reach") if self.value == self.limit.amount else ("is over", "would be over")
        )
        name = self.hap.name if self.hap else "HAP"
        return f"{shown} {name}{', estimated,' * self.is_estimate} {verbs[not is_sure]} {self.cap}."


def is_cap(limit: Limit) -> bool:
    """Whether each material must keep it by itself, however little is used."""
    return not limit.test.is_averaged if limit.test else limit.measure is Measure.CONTENT


def cap_warnings(
    limits: Sequence[Limit],
    material: Material,
    revision: Revision,
    month: Month,
    methods: Collection[str] = (),
) -> list[str]:
    """Under the caps in force in the month, and those that start later. `methods` are those that the plant uses."""
    material = replace(material, revisions=(revision,))
    held = _held(limits, material, month)
    covering = [each for each in held if each.covers(material)]
    return [
        *(each.sentence() for each in covering if each.is_broken or each.value is None),
        *_by_method(covering, material),
        *_by_class([each for each in held if each.is_broken and each not in covering], material),
        *rule_warnings(limits, material, month, methods),
    ]


def _held(limits: Sequence[Limit], material: Material, month: Month) -> list[_Held]:
    caps = tuple(each for each in limits if each.measure is Measure.CONTENT)
    plant = Plant(Permit("", "", "", caps), Records(month, {}, {}, ran_before=False))
    # Content is the same wherever and however a material is used, so any one pound of it will do.
    pound = Usage(month, "", material.name, ONE, POUND)
    rate = rate_at(Point("", "", Method.MASS_BALANCE), material, Basis.EQUATION, pound)
    found: dict[Limit, list[_Held]] = {}
    for each in sorted({month, *(x.from_month for x in caps if x.from_month and x.from_month > month)}):
        starts = f", from {each.name}" * (each > month)
        for condition in Standing(plant, each).conditions:
            found.setdefault(condition.limit, list(_against(condition, rate, starts)))
    return [each for of_limit in found.values() for each in of_limit]


def _against(condition: Condition, rate: Rate, starts: str) -> Iterator[_Held]:
    limit, gauge = condition.limit, condition.gauge
    counted = replace(gauge, lines=EVERY_LINE).read(rate)
    haps = limit.totals_among([each.hap for each in rate.revision.contents])
    for hap in haps:
        if limit.unit.is_volume and rate.revision.lb_per_gal is None:
            yield _Held(limit, gauge.lines, hap, None, False, starts)
            return
        value = condition.in_unit(condition.meter.content(counted, hap))
        yield _Held(limit, gauge.lines, hap, value, hap == VOC and rate.voc.is_estimate, starts)


def _by_method(covering: Sequence[_Held], material: Material) -> Iterator[str]:
    """A method is called allowed only where every cap on it is known to be kept."""
    barring = [each for each in covering if each.is_broken or each.value is None or each.is_estimate]
    allowed: dict[str, str] = {}
    barred: dict[str, str] = {}
    for each in sorted(covering, key=lambda each: each.limit.amount):
        for method in each.methods(material):
            words = f"{method}{each.limit.where} ({each.amount})"
            if each.is_broken:
                barred.setdefault(method, words)
            elif not any(other.lines.takes(material, method) for other in barring):
                allowed.setdefault(method, words)
    if allowed and barred:
        yield f"It may be used {listed(allowed.values(), 'or')} but not {listed(barred.values(), 'or')}."


def _by_class(broken: Sequence[_Held], material: Material) -> Iterator[str]:
    """Of a material with no class, under the caps that some class would bring it under."""
    classes, kind = () if material.material_class else CLASSES.get(material.kind, ()), material.kind
    lead = "It has no class yet. "
    for each in broken:
        under = [x for x in classes if each.covers(replace(material, material_class=x))]
        if under:
            rest = [x for x in classes if x not in under]
            which = f"{listed(under, 'or')} {kind}"
            if len(rest) < len(under):
                which = f"any class of {kind}" + f" but {listed(rest, 'or')}" * bool(rest)
            yield f"{lead}As {which}, {each.sentence(is_sure=False)}"
            lead = ""

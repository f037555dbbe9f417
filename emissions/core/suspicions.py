"""What a line's factors may understate, because a figure on its SDS or its point is hard to believe.

Each suspicion gives the material and point as they would be at its worst. They are taken in turn, through the same
path as any line, so two slips on one SDS multiply as they would in fact.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from common.faults import quoted
from common.numbers import HUNDRED, ONE, ZERO, brief, plain
from common.units import DENSITY_UNITS
from emissions.core.answers import YES, Asked
from emissions.core.gauges import PLAIN, Gauge
from emissions.core.methods import AnyMethod, Method, OwnMethod
from emissions.core.rates import Rate, rate_at
from emissions.core.records import Point, Records, Usage
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.voc import VocFactor
from emissions.core.volatility import is_volatile_organic, may_be_voc
from materials.core.blends import blended
from materials.core.hap_list import MMA, STYRENE, Hap
from materials.core.ingredients import Ingredient
from materials.core.mixtures import mixture_named
from materials.core.recognition import Identity
from materials.core.sds import Blend, Counted, Kind, Material, Revision

LEAST_STYRENE, WORST_STYRENE = Decimal(5), Decimal(50)
USUAL_LB_PER_GAL = (4, 25)  # from the lightest solvents and putties to the heaviest pastes
_GRAVITY = DENSITY_UNITS.parse("specific gravity")
_GELCOAT = re.compile(r"gel[\s_-]*(coat|kote|cote)", re.IGNORECASE)
_POLYMER = re.compile(r"poly|resin", re.IGNORECASE)


@dataclass(frozen=True)
class Suspicion:
    topic: Topic
    about: tuple[str, ...]
    question: str
    is_unbounded: bool = False  # no worst case can be given


@dataclass(frozen=True)
class _Case:
    """What settles a rate, with a blend taken apart."""

    point: Point
    material: Material  # as supplied
    sds: Revision
    blend: Blend | None
    method: AnyMethod

    @property
    def named(self) -> tuple[str, str]:
        return self.material.name, str(self.sds.effective or "")

    def with_sds(self, **changes: object) -> "_Case":
        return replace(self, sds=replace(self.sds, **changes))  # type: ignore[arg-type]

    def rate(self, records: Records, usage: Usage) -> Rate:
        material = replace(self.material, revisions=(self.sds,))
        used = blended(usage.material, self.blend, material) if self.blend else material
        return rate_at(self.point, used, records.basis, replace(usage, method=self.method))


Step = tuple[Suspicion, Callable[[_Case], _Case]]


class Suspected(NamedTuple):
    suspicion: Suspicion
    adds: Tally  # to one unit of the line, on top of the suspicions before it
    rate: Rate  # with this and those at their worst


def suspicions(records: Records, usage: Usage, rate: Rate, gauge: Gauge = PLAIN) -> list[Suspected]:
    """`rate` is the line's, as the gauge reads it."""
    blend = rate.material.blend
    supplied = records.materials[blend.resin] if blend else rate.material
    case = _Case(rate.point, supplied, supplied.revision_for(usage.month), blend, rate.process.method)
    found = []
    for suspicion, worsen in (*_class(case, gauge), *_steps(records, usage, case), *_voc_content(case, rate)):
        case = worsen(case)
        before, rate = rate, gauge.read(case.rate(records, usage))
        found.append(
            Suspected(suspicion, Tally.used([(ONE, rate)]).beyond(Tally.used([(ONE, before)])), rate)
        )
    if gauge.by_volume and gauge.takes(rate) and rate.revision.lb_per_gal is None:
        is_mix = blend and blend.counted is Counted.MIX
        about = (usage.material, "") if is_mix else case.named
        question = (
            f"A limit goes by the gallon, and {about[0]} has no density. What does a gallon of it weigh?"
        )
        found.append(Suspected(Suspicion(Topic.NO_DENSITY, about, question, True), Tally({}, ZERO), rate))
    return found


def _class(case: _Case, gauge: Gauge) -> Iterator[Step]:
    material = case.material
    if material_class := gauge.lines.class_in_question(material):
        question = (
            f"A limit goes by class, and {material.name} has none. Which class of {material.kind} is it?"
        )
        yield (
            Suspicion(Topic.CLASS, (material.name,), question),
            lambda case: replace(case, material=replace(material, material_class=material_class)),
        )


def _voc_content(case: _Case, rate: Rate) -> Iterator[Step]:
    def with_the_rest(case: _Case) -> _Case:
        voc = VocFactor(case.material.kind, case.sds, rate.process, ())
        return case.with_sds(voc_percent=min(voc.percent + voc.left_out_percent, HUNDRED))

    if rate.voc.left_out_percent:
        question = (
            f"Are the other ingredients of {case.material.name} VOC? "
            f"Enter the VOC content from section 9 of its {case.sds.label}."
        )
        yield Suspicion(Topic.VOC_CONTENT, case.named, question), with_the_rest


def is_usual_density(lb_per_gal: Decimal | None) -> bool:
    return lb_per_gal is None or USUAL_LB_PER_GAL[0] <= lb_per_gal <= USUAL_LB_PER_GAL[1]


def is_named_gelcoat(material: Material) -> bool:
    return material.kind is Kind.RESIN and bool(_GELCOAT.search(material.name))


def hidden_hap(each: Ingredient, sds: Revision) -> tuple[Hap, Decimal] | None:
    """The HAP that an unrecognised ingredient may be or hold, and the percent of the ingredient that it may be."""
    if each.identity.haps or each.identity.known:
        return None
    listed = {content.hap for content in sds.contents}
    if mixture := mixture_named(each.chemical, each.cas):
        return (mixture.hap, mixture.percent) if mixture.hap and not listed & mixture.broken_out_by else None
    suspect = each.identity.suspect
    # "Polyester resin in styrene", beside a row for styrene, is the polymer.
    if suspect is None or (suspect in listed and _POLYMER.search(each.chemical)):
        return None
    return suspect, HUNDRED


def _steps(records: Records, usage: Usage, case: _Case) -> Iterator[Step]:
    yield from _control(records, usage, case)  # first, or the others would add nothing
    yield from _ingredients(case)
    if not case.sds.confirmed:
        yield from _styrene(case)
        yield from _fractions(case)
        yield from _density(case)
        yield from _low_voc(case)
        yield from _kind(case)
    yield from _mix_density(records, usage.material, case)


def _control(records: Records, usage: Usage, case: _Case) -> Iterator[Step]:
    if (
        case.point.control_percent == HUNDRED
        and records.answers.get((Asked.FULL_CONTROL, usage.point)) != YES
    ):
        question = (
            f"{usage.point} has an add-on control of 100%, so nothing used there counts. Is that right?"
        )
        yield (
            Suspicion(Topic.CONTROL, (usage.point,), question),
            lambda case: replace(case, point=replace(case.point, control_percent=ZERO)),
        )


def _ingredients(case: _Case) -> Iterator[Step]:
    name, sds = case.material.name, case.sds
    for place, each in enumerate(sds.ingredients):
        about, called = (*case.named, str(place)), quoted(each.chemical or each.cas)
        if hidden := hidden_hap(each, sds):
            hap, share = hidden
            room = HUNDRED - sum((other.bottom for other in sds.ingredients if other is not each), ZERO)
            percent = (room if each.percent is None else min(each.percent, HUNDRED)) * share / HUNDRED
            if mixture_named(each.chemical, each.cas):
                question = f"{name}: {called} usually holds {hap}, and the SDS has no row for it."
            elif each.identity.is_in_question:
                question = f"{name}: {called} is not on the HAP list. Did you mean {quoted(hap)}?"
            else:
                question = f"{name}: {called} is not on the HAP list, but is named like {hap}."
            yield (
                Suspicion(Topic.INGREDIENT, about, f"{question} What does it count as?"),
                _adding(hap, percent),
            )
        elif each.identity.is_in_question:
            yield (
                Suspicion(Topic.INGREDIENT, about, f"{name}: {each.identity.warning}", True),
                lambda case: case,
            )


def _adding(hap: Hap, percent: Decimal) -> Callable[[_Case], _Case]:
    row = Ingredient(hap.name, hap.cas or "", "", None, Identity((hap,), known=True), ZERO, percent)
    return lambda case: case.with_sds(ingredients=(*case.sds.ingredients, row))


def _styrene_in(sds: Revision) -> Decimal:
    return sum((content.percent for content in sds.contents if content.hap == STYRENE), ZERO)


def _styrene(case: _Case) -> Iterator[Step]:
    percent, material = _styrene_in(case.sds), case.material
    # An epoxy under mass balance rightly has none on any of its SDSs.
    is_open_molding = not (case.method is Method.MASS_BALANCE or isinstance(case.method, OwnMethod))
    may_have_none = not is_open_molding and not any(
        _styrene_in(x) >= LEAST_STYRENE for x in material.revisions
    )
    is_low = 0 < percent < 1 if may_have_none else percent < LEAST_STYRENE
    if material.kind.has_methods and is_low:
        has_mma = any(content.hap == MMA for content in case.sds.contents)
        has = (
            f"only {brief(percent)}% styrene" if percent else "no styrene" if has_mma else "no styrene or MMA"
        )
        hint = " For 35%, type 35, not 0.35." * (0 < percent < 1)
        question = (
            f"{material.name} is a {material.kind} with {has} on its {case.sds.label}. "
            f"Most have 25 to 50% styrene. Is that right?{hint}"
        )
        yield (
            Suspicion(Topic.STYRENE, case.named, question),
            lambda case: _adding(STYRENE, max(WORST_STYRENE - _styrene_in(case.sds), ZERO))(case),
        )


def _fractions(case: _Case) -> Iterator[Step]:
    """Of other kinds than resin and gelcoat, whose styrene gives them away."""
    rows = case.sds.ingredients
    is_whole = sum(x.bottom for x in rows) >= Decimal("0.5") and all(
        x.percent is not None and x.percent <= 1 for x in rows
    )
    if is_whole and case.sds.contents and not case.material.kind.has_methods:
        question = (
            f"No ingredient of {case.material.name} is over 1% on its {case.sds.label}. "
            "Is that right? For 95%, type 95, not 0.95."
        )
        whole = tuple(replace(x, percent=min((x.percent or ZERO) * HUNDRED, HUNDRED)) for x in rows)
        yield (
            Suspicion(Topic.FRACTIONS, case.named, question),
            lambda case: case.with_sds(ingredients=(*whole, *case.sds.ingredients[len(rows) :])),
        )


def _low_voc(case: _Case) -> Iterator[Step]:
    stated, rows = case.sds.voc_percent, case.sds.ingredients
    # Styrene and MMA that cure count as VOC by their own factors, whatever the SDS says.
    cures = () if case.method is Method.MASS_BALANCE else (STYRENE, MMA)
    volatile = [x for x in rows if is_volatile_organic(x.identity.haps) or may_be_voc(x, Kind.RESIN)]
    least = sum((x.bottom for x in volatile), ZERO)
    if (
        stated is not None
        and stated < least
        and any(set(x.identity.haps).isdisjoint(cures) for x in volatile)
    ):
        question = (
            f"{case.material.name} has a VOC content of {brief(stated)}% on its {case.sds.label}, but at least "
            f"{brief(least)}% of its ingredients are VOC. Is that a percent by weight?"
        )
        yield Suspicion(Topic.LOW_VOC, case.named, question), lambda case: _at_tops(case, volatile)


def _at_tops(case: _Case, volatile: list[Ingredient]) -> _Case:
    tops = sum((HUNDRED if each.percent is None else each.percent for each in volatile), ZERO)
    return case.with_sds(voc_percent=min(tops, HUNDRED))


def _as_gravity(lb_per_gal: Decimal) -> dict[str, object]:
    return {"density": lb_per_gal, "density_unit": _GRAVITY} if lb_per_gal < USUAL_LB_PER_GAL[0] else {}


def _density(case: _Case) -> Iterator[Step]:
    if (density := case.sds.own_lb_per_gal) and not is_usual_density(density):
        question = (
            f"{case.material.name} weighs {brief(density, 2)} lb/gal by its {case.sds.label}, and water 8.34. "
            "Are the density and its unit right?"
        )
        yield (
            Suspicion(Topic.DENSITY, case.named, question),
            lambda case: case.with_sds(**_as_gravity(density)),
        )


def _mix_density(records: Records, name: str, case: _Case) -> Iterator[Step]:
    blend = case.blend
    if not (blend and blend.counted is Counted.MIX and blend.density and blend.density_unit):
        return
    density = blend.density_unit.convert(blend.density)
    if not is_usual_density(density) and records.answers.get((Asked.MIX_DENSITY, name)) != plain(density):
        question = f"The mix {name} weighs {brief(density, 2)} lb/gal, and water 8.34. Is that right?"
        worse = replace(blend, **_as_gravity(density))  # type: ignore[arg-type]
        yield Suspicion(Topic.MIX_DENSITY, (name,), question), lambda case: replace(case, blend=worse)


def _kind(case: _Case) -> Iterator[Step]:
    if is_named_gelcoat(case.material) and case.method is not Method.MASS_BALANCE:
        question = f"{case.material.name} is on record as a resin, and a gelcoat emits far more. Which is it?"
        gelcoat = replace(case.material, kind=Kind.GELCOAT)
        yield (
            Suspicion(Topic.KIND, case.named, question),
            lambda case: replace(case, material=gelcoat, method=Method.GELCOAT_ATOMIZED),
        )

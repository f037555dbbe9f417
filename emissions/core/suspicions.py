"""What a line's factors may understate, because a figure on its SDS or its point is hard to believe.

Each suspicion gives the material and point as they would be at its worst. They are taken in turn, through the same
path as any line, so two slips on one SDS multiply as they would in fact.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from common.months import today
from common.numbers import HUNDRED, ONE, ZERO, brief, plain
from common.units import DENSITY_UNITS
from common.words import listed
from emissions.core.answers import YES, Asked
from emissions.core.gauges import PLAIN, Counts, Gauge
from emissions.core.methods import Method
from emissions.core.odd_percents import certified_values, fractions, hidden_haps, low_styrene
from emissions.core.rates import Rate
from emissions.core.records import Records, Usage
from emissions.core.suspect_case import Case, Step
from emissions.core.suspect_case import Suspicion as Suspicion
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.voc import VocFactor
from emissions.core.volatility import is_volatile_organic, may_be_voc
from materials.core.hap_list import MMA, STYRENE
from materials.core.ingredients import Ingredient
from materials.core.sds import Counted, Kind, Material, Revision

USUAL_LB_PER_GAL = (4, 25)  # from the lightest solvents and putties to the heaviest pastes
_GRAVITY = DENSITY_UNITS.parse("specific gravity")
_GELCOAT = re.compile(r"gel[\s_-]*(coat|kote|cote)", re.IGNORECASE)


class Suspected(NamedTuple):
    suspicion: Suspicion
    adds: Tally  # to one unit of the line, on top of the suspicions before it
    rate: Rate  # with this and those at their worst


def suspicions(records: Records, usage: Usage, rate: Rate, gauge: Gauge = PLAIN) -> list[Suspected]:
    """`rate` is the line's, as the gauge reads it."""
    blend = rate.material.blend
    supplied = records.materials[blend.resin] if blend else rate.material
    case = Case(rate.point, supplied, supplied.revision_for(usage.month), blend, rate.process.method)
    found = []
    steps = [*_class(case, gauge), *_steps(records, usage, case, gauge), *_voc_content(case, rate)]
    for suspicion, worsen in (*steps, *_future_sheets(case)):  # last, since they set the sheet in use aside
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


def _class(case: Case, gauge: Gauge) -> Iterator[Step]:
    material = case.material
    if material_class := gauge.lines.class_in_question(material):
        question = (
            f"A limit goes by class, and {material.name} has none. Which class of {material.kind} is it?"
        )
        yield (
            Suspicion(Topic.CLASS, (material.name,), question),
            lambda case: replace(case, material=replace(material, material_class=material_class)),
        )


def _voc_content(case: Case, rate: Rate) -> Iterator[Step]:
    def with_the_rest(case: Case) -> Case:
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


def _steps(records: Records, usage: Usage, case: Case, gauge: Gauge) -> Iterator[Step]:
    yield from _control(records, usage, case)  # first, or the others would add nothing
    yield from _of_sheet(case, gauge)
    yield from _mix_density(records, usage.material, case)


def _future_sheets(case: Case) -> Iterator[Step]:
    for later in case.material.revisions:
        if later.effective and later.effective > today() and not later.confirmed and later is not case.sds:
            yield from _future_sheet(case, later)


def _future_sheet(case: Case, later: Revision) -> Iterator[Step]:
    """Its own odd figures are in the question, because one confirmation answers for all of a sheet."""
    dated = replace(case, sds=later)
    steps = list(_of_sheet(dated))
    question = (
        f"The {later.label} for {case.material.name} is dated in the future, so it is not used. "
        "When did the plant begin using it?"
    )

    def applied(case: Case) -> Case:
        weighed = later if later.density else case.sds
        case = replace(case, sds=replace(later, density=weighed.density, density_unit=weighed.density_unit))
        for _, worsen in steps:
            case = worsen(case)
        return case

    asked = " ".join([question, *(each.question for each, _ in steps)])
    yield Suspicion(Topic.FUTURE_SDS, dated.named, asked), applied


def _of_sheet(case: Case, gauge: Gauge = PLAIN) -> Iterator[Step]:
    yield from hidden_haps(case)
    if not case.sds.confirmed:
        yield from certified_values(case)
        yield from low_styrene(case)
        yield from fractions(case)
        yield from _density(case)
        yield from _low_voc(case, gauge)
        yield from _kind(case)


def _control(records: Records, usage: Usage, case: Case) -> Iterator[Step]:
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


def _low_voc(case: Case, gauge: Gauge) -> Iterator[Step]:
    stated, rows = case.sds.voc_percent, case.sds.ingredients
    # Styrene and MMA that cure count as VOC by their own factors, whatever the SDS says.
    is_molded = case.material.kind.has_methods and case.method is not Method.MASS_BALANCE
    cures = (STYRENE, MMA) if is_molded and gauge.counts is not Counts.CONTAINED else ()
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
    elif stated is not None and (others := [x for x in volatile if set(x.identity.haps).isdisjoint(cures)]):
        # The monomers are taken off at the top of their ranges, which can leave nothing for the solvents.
        left = stated - sum((x.percent or ZERO for x in volatile if x not in others), ZERO)
        if max(left, ZERO) < sum(x.bottom for x in others) or (
            not stated and any((x.percent or 0) > 1 for x in others)
        ):
            question = (
                f"The VOC content of {case.material.name}, {brief(stated)}% on its {case.sds.label}, leaves too little "
                f"for its {listed(x.chemical or x.cas for x in others)}. Is it the top of its range?"
            )
            yield Suspicion(Topic.VOC_RANGES, case.named, question), lambda case: _at_tops(case, volatile)


def _at_tops(case: Case, volatile: list[Ingredient]) -> Case:
    tops = sum((HUNDRED if each.percent is None else each.percent for each in volatile), ZERO)
    return case.with_sds(voc_percent=max(min(tops, HUNDRED), case.sds.voc_percent or ZERO))


def _as_gravity(lb_per_gal: Decimal) -> dict[str, object]:
    return {"density": lb_per_gal, "density_unit": _GRAVITY} if lb_per_gal < USUAL_LB_PER_GAL[0] else {}


def _density(case: Case) -> Iterator[Step]:
    if (density := case.sds.own_lb_per_gal) and not is_usual_density(density):
        question = (
            f"{case.material.name} weighs {brief(density, 2)} lb/gal by its {case.sds.label}, and water 8.34. "
            "Are the density and its unit right?"
        )
        yield (
            Suspicion(Topic.DENSITY, case.named, question),
            lambda case: case.with_sds(**_as_gravity(density)),
        )


def _mix_density(records: Records, name: str, case: Case) -> Iterator[Step]:
    blend = case.blend
    if not (blend and blend.counted is Counted.MIX and blend.density and blend.density_unit):
        return
    density = blend.density_unit.convert(blend.density)
    if not is_usual_density(density) and records.answers.get((Asked.MIX_DENSITY, name)) != plain(density):
        question = f"The mix {name} weighs {brief(density, 2)} lb/gal, and water 8.34. Is that right?"
        worse = replace(blend, **_as_gravity(density))  # type: ignore[arg-type]
        yield Suspicion(Topic.MIX_DENSITY, (name,), question), lambda case: replace(case, blend=worse)


def _kind(case: Case) -> Iterator[Step]:
    if is_named_gelcoat(case.material) and case.method is not Method.MASS_BALANCE:
        question = f"{case.material.name} is on record as a resin, and a gelcoat emits far more. Which is it?"
        gelcoat = replace(case.material, kind=Kind.GELCOAT)
        yield (
            Suspicion(Topic.KIND, case.named, question),
            lambda case: replace(case, material=gelcoat, method=Method.GELCOAT_ATOMIZED),
        )

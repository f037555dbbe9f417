"""Suspicions about the rows of an SDS: a HAP that has none, or a percent that is too small to believe."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from common.faults import quoted
from common.numbers import HUNDRED, ZERO, brief
from common.words import listed
from emissions.core.methods import Method, OwnMethod
from emissions.core.suspect_case import Case, Step, Suspicion, adding
from emissions.core.topics import Topic
from emissions.core.volatility import is_exempt, may_be_voc
from materials.core.hap_list import MMA, STYRENE, Hap
from materials.core.ingredients import Ingredient
from materials.core.mixtures import mixture_named
from materials.core.percent import parse_range
from materials.core.sds import Kind, Revision

LEAST_STYRENE, WORST_STYRENE = Decimal(5), Decimal(50)
_HALF = Decimal("0.5")
_TRACE_BOTTOM = Decimal("0.1")
_POLYMER = re.compile(r"poly|resin", re.IGNORECASE)


def hidden_hap(each: Ingredient, sds: Revision) -> tuple[Hap, Decimal] | None:
    """The HAP that an uncounted ingredient may be or hold, and the percent of the ingredient that it may be."""
    suspect, has_rows = each.identity.suspect, {content.hap for content in sds.contents}
    if each.identity.haps or each.identity.known:
        unlisted = (x for x in (suspect, *each.identity.mixed_with) if x and x not in has_rows)
        return next(((hap, HUNDRED) for hap in unlisted), None)
    if mixture := mixture_named(each.chemical, each.cas):
        return (
            (mixture.hap, mixture.percent) if mixture.hap and not has_rows & mixture.broken_out_by else None
        )
    # "Polyester resin in styrene", beside a row for styrene, is the polymer.
    if suspect is None or (suspect in has_rows and _POLYMER.search(each.chemical)):
        return None
    return suspect, HUNDRED


def hidden_haps(case: Case) -> Iterator[Step]:
    name, sds = case.material.name, case.sds
    for place, each in enumerate(sds.ingredients):
        about, called = (*case.named, str(place)), quoted(each.chemical or each.cas)
        if hidden := hidden_hap(each, sds):
            hap, share = hidden
            room = HUNDRED - sum((other.bottom for other in sds.ingredients if other is not each), ZERO)
            percent = (room if each.percent is None else min(each.percent, HUNDRED)) * share / HUNDRED
            if each.identity.known or each.identity.haps:
                question = f"{name}: {called} names {hap}, but is on record as another chemical alone."
            elif mixture_named(each.chemical, each.cas):
                question = f"{name}: {called} usually holds {hap}, and the SDS has no row for it."
            elif each.identity.is_in_question:
                question = f"{name}: {called} is not on the HAP list. Did you mean {quoted(hap)}?"
            else:
                question = f"{name}: {called} is not on the HAP list, but is named like {hap}."
            asked, has_rows = f"{question} What does it count as?", {x.hap for x in sds.contents}
            for one in dict.fromkeys([hap, *(x for x in each.identity.mixed_with if x not in has_rows)]):
                yield Suspicion(Topic.INGREDIENT, about, asked), adding(one, percent)
        elif each.identity.is_in_question:
            yield (
                Suspicion(Topic.INGREDIENT, about, f"{name}: {each.identity.warning}", True),
                lambda case: case,
            )


def _styrene_in(sds: Revision) -> Decimal:
    return sum((content.percent for content in sds.contents if content.hap == STYRENE), ZERO)


def low_styrene(case: Case) -> Iterator[Step]:
    percent, material = _styrene_in(case.sds), case.material
    # An epoxy under mass balance rightly has none on any of its SDSs.
    is_open_molding = not (case.method is Method.MASS_BALANCE or isinstance(case.method, OwnMethod))
    may_have_none = not is_open_molding and not any(
        _styrene_in(x) >= LEAST_STYRENE for x in material.revisions
    )
    least = 1 if may_have_none and case.method is Method.MASS_BALANCE else LEAST_STYRENE
    is_low = percent < least and bool(percent or not may_have_none)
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
        yield Suspicion(Topic.STYRENE, case.named, question), _with_monomers_whole


def _with_monomers_whole(case: Case) -> Case:
    """Whoever typed the styrene as a fraction typed the MMA so too, and perhaps the whole sheet."""
    is_whole = _is_all_small(case.sds)
    case = _as_percents(case, lambda x: (is_whole or MMA in x.identity.haps) and x.percent != 1)
    case = adding(STYRENE, max(WORST_STYRENE - _styrene_in(case.sds), ZERO))(case)
    stated = case.sds.voc_percent
    return case if stated is None else case.with_sds(voc_percent=max(stated, WORST_STYRENE))


def fractions(case: Case) -> Iterator[Step]:
    """Of other kinds than resin and gelcoat, whose styrene gives them away."""
    rows = case.sds.ingredients
    may_count = case.sds.contents or any(hidden_hap(each, case.sds) or is_solvent(each) for each in rows)
    # "0.1-1" and "<1" are how a sheet prints a trace.
    tops = (x.bottom if x.percent == 1 and x.bottom <= _TRACE_BOTTOM else x.percent or x.bottom for x in rows)
    if may_count and _is_all_small(case.sds) and sum(tops) >= _HALF and not case.material.kind.has_methods:
        question = (
            f"No ingredient of {case.material.name} is given as over 1% on its {case.sds.label}. "
            "Is that right? For 95%, type 95, not 0.95."
        )
        yield (
            Suspicion(Topic.FRACTIONS, case.named, question),
            lambda case: _as_percents(case, lambda _: True),
        )


def is_solvent(each: Ingredient) -> bool:
    """No HAP, but a limit on VOC or acetone would count it."""
    return is_exempt(each) or may_be_voc(each, Kind.RESIN)


def _is_all_small(sds: Revision) -> bool:
    """A row with no number, such as a trade secret, says nothing either way."""
    return all((each.percent or each.bottom) <= 1 for each in sds.ingredients)


def _as_percents(case: Case, is_meant: Callable[[Ingredient], bool]) -> Case:
    rows = (
        replace(x, percent=x.percent * HUNDRED) if x.percent and x.percent <= 1 and is_meant(x) else x
        for x in case.sds.ingredients
    )
    stated = case.sds.voc_percent
    return case.with_sds(
        ingredients=tuple(rows), voc_percent=stated * HUNDRED if stated and stated <= 1 else stated
    )


def is_certified_low(each: Ingredient) -> bool:
    """A batch can be a little under its range, but not by a third."""
    return (
        bool(each.identity.haps and each.certificate)
        and each.bottom * 3 < parse_range(each.printed).bottom * 2
    )


def certified_values(case: Case) -> Iterator[Step]:
    def as_printed(each: Ingredient) -> Ingredient:
        span = parse_range(each.printed)
        return replace(each, percent=min(span.top or HUNDRED, HUNDRED)) if is_certified_low(each) else each

    if low := list(filter(is_certified_low, case.sds.ingredients)):
        values = listed(
            [f"{x.chemical or x.cas} at {brief(x.bottom)}% against {quoted(x.printed)}" for x in low]
        )
        question = (
            f"{case.material.name} is certified far below what its {case.sds.label} prints: "
            f"{values}. Is that right?"
        )
        yield (
            Suspicion(Topic.CERTIFIED, case.named, question),
            lambda case: case.with_sds(ingredients=tuple(map(as_printed, case.sds.ingredients))),
        )

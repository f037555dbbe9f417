"""A plant that emits as much as a major source, with no limit that would have said so."""

from collections.abc import Sequence

from common.numbers import figure
from common.units import LB_PER_TON
from common.words import listed
from compliance.core.limits import USUAL_TONS, Limit, Pollutants
from compliance.core.measures import Measure
from emissions.core.ledger import WINDOW_MONTHS
from emissions.core.tally import Tally
from materials.core.hap_list import Hap

ONE_HAP, ALL_HAPS = USUAL_TONS[Pollutants.EACH], USUAL_TONS[Pollutants.COMBINED]


def major_source_caution(rolling: Tally, limits: Sequence[Limit]) -> str:
    """Empty for any other plant. `limits` are those in force."""
    if any(limit.test for limit in limits):
        return ""
    reached = [
        f"{figure(rolling.tons(hap), 2, apart_from=[tons])} tons of {hap.name if hap else 'all HAPs'}"
        for hap, tons in (*((hap, ONE_HAP) for hap in rolling.haps), (None, ALL_HAPS))
        if rolling.tons(hap) >= tons and not any(_holds(limit, hap) for limit in limits)
    ]
    if not reached:
        return ""
    return (
        f"The plant may be a major source: in 12 months it emitted {listed(reached)}. At {ONE_HAP} tons of one HAP "
        f"or {ALL_HAPS} of all, a plant needs a Title V permit and falls under a federal rule: 40 CFR 63 subpart VVVV "
        "for boats, or WWWW for other composites. Ask your agency which applies, and add that rule to your limits. "
        "If the permit has a lower limit, add that."
    )


def _holds(limit: Limit, hap: Hap | None) -> bool:
    """Whether the limit already keeps that total of the whole plant to a major source's amount, or under it."""
    is_of_a_year = limit.measure is Measure.EMISSIONS and limit.period.length >= WINDOW_MONTHS
    covering = (Pollutants.COMBINED, Pollutants.EACH, hap) if hap else (Pollutants.COMBINED,)
    if not is_of_a_year or limit.scope or limit.lines or limit.pollutant not in covering:
        return False
    return limit.amount * limit.unit.times / limit.unit.over <= (ONE_HAP if hap else ALL_HAPS) * LB_PER_TON

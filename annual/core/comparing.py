"""The potential to emit beside each threshold. Nothing unknown is called under."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from annual.core.ceilings import Ceiling
from annual.core.pollutants import COBALT_METAL, Pollutant
from annual.core.potential import Potential
from compliance.core.dust import Dust
from compliance.core.limits import Pollutants
from compliance.core.thresholds import Threshold
from emissions.core.voc import VOC
from materials.core.hap_list import Hap


class Verdict(StrEnum):
    UNDER = "under"
    REACHED = "reached"
    NOT_KNOWN = "not known"


@dataclass(frozen=True)
class Side:
    """Before the limits, or after them."""

    amount: Ceiling | None
    verdict: Verdict


@dataclass(frozen=True)
class Compared:
    threshold: Threshold
    pollutant: Pollutant | Dust
    before: Side
    after: Side


def compared(potential: Potential) -> list[Compared]:
    return [each for threshold in potential.plant.thresholds for each in _with(potential, threshold)]


def _with(potential: Potential, threshold: Threshold) -> Iterator[Compared]:
    subject = threshold.pollutant
    if isinstance(subject, Dust):
        known, tons = Ceiling(potential.dust.known_tons(subject)), potential.dust.tons(subject)
        side = _side(threshold, known, None if tons is None else known)
        yield Compared(threshold, subject, side, side)
    elif subject is Pollutants.EACH:
        # The largest, and any other that is not clearly under.
        haps = dict.fromkeys([*potential.haps, *potential.unrated_haps, *sorted(potential.doubtful_haps)])
        found = [_of(potential, threshold, hap) for hap in haps]
        yield from found[:1]
        yield from (
            each
            for each in found[1:]
            if each.before.verdict is not Verdict.UNDER and not _is_blank(potential, each)
        )
    elif isinstance(subject, Hap):
        yield _of(potential, threshold, COBALT_METAL if threshold.as_metal else subject)
    else:
        yield _of(potential, threshold, VOC if subject is Pollutants.VOC else None)


def _is_blank(potential: Potential, found: Compared) -> bool:
    """With a rate that cannot be worked out, every HAP is unknown, and one row says so."""
    return bool(potential.faults) and found.before.verdict is Verdict.NOT_KNOWN


def _of(potential: Potential, threshold: Threshold, pollutant: Pollutant) -> Compared:
    doubtful = potential.doubtful_haps
    is_open = potential.faults or (doubtful and pollutant in (*doubtful, None, VOC))
    before, after = (
        _side(threshold, amount(pollutant), None if is_open else amount(pollutant, at_most=True))
        for amount in (potential.before, potential.after)
    )
    return Compared(threshold, pollutant, before, after)


def _side(threshold: Threshold, known: Ceiling, most: Ceiling | None) -> Side:
    if known.reaches(threshold.tons):
        return Side(known, Verdict.REACHED)
    if most is None:
        return Side(None, Verdict.NOT_KNOWN)
    return Side(known, Verdict.NOT_KNOWN if most.reaches(threshold.tons) else Verdict.UNDER)

"""A row of an SDS's composition, and the percent at which it counts."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem, in_field, quoted
from common.numbers import HUNDRED, ZERO, at_most, plain
from materials.core.hap_list import HapList
from materials.core.percent import parse_range
from materials.core.recognition import Identity, recognise


@dataclass(frozen=True)
class Certificate:
    """A supplier's certified value, which stands in for the printed range."""

    percent: Decimal
    document: str
    reason: str


@dataclass(frozen=True)
class Ingredient:
    chemical: str
    cas: str
    printed: str
    certificate: Certificate | None
    identity: Identity
    bottom: Decimal
    percent: Decimal | None  # what the calculation uses; never None for a HAP
    working: str = ""  # of its share of a blend


def certificate(percent: Decimal | None, document: str, reason: str) -> Certificate | None:
    if percent is None and not document and not reason:
        return None
    remedy = "A certified value needs its percent, its document and a reason."
    if percent is None:
        raise Problem("The certified percent is blank.", remedy, "certified_percent")
    for name, text in (("document", document), ("reason", reason)):
        if not text:
            raise Problem(f"The {name} is blank.", remedy, f"certified_{name}")
    with in_field("certified_percent"):
        return Certificate(at_most(percent, HUNDRED, "certified percent"), document, reason)


def ingredient(
    hap_list: HapList, chemical: str, cas: str, printed: str, certified: Certificate | None = None
) -> Ingredient:
    if not chemical and not cas:
        raise Problem("The chemical is blank.", "Type its name as the SDS prints it.", "chemical")
    identity = recognise(hap_list, chemical, cas)
    if certified:
        return Ingredient(chemical, cas, printed, certified, identity, certified.percent, certified.percent)
    span = parse_range(printed)
    if identity.haps:
        what = f"{quoted(chemical or cas)} is a HAP, and its percent"
        ask = "Ask the supplier for a weight percent, or a range with a top such as 30-35."
        if span.by_volume:
            raise Problem(f"{what} {quoted(printed)} is by volume.", ask, "percent")
        if span.top is None:
            shown = f"{quoted(printed)} has" if printed else "is blank, so it has"
            raise Problem(f"{what} {shown} no upper bound.", ask, "percent")
        if span.top > HUNDRED or span.top < span.bottom:
            cause = "is over 100" if span.top > HUNDRED else "runs backwards"
            raise Problem(f"{what} {quoted(printed)} {cause}.", "Type it as the SDS prints it.", "percent")
    return Ingredient(chemical, cas, printed, None, identity, span.bottom, span.top)


def check_bottoms(ingredients: Iterable[Ingredient]) -> None:
    """Tops may add up past 100, but the least that each can be may not."""
    if (least := sum((each.bottom for each in ingredients), ZERO)) > HUNDRED:
        raise Problem(
            f"The ingredients add up to at least {plain(least)}%, which is over 100.",
            "Look for a mistyped percent, or an ingredient entered twice.",
            "percent",
        )

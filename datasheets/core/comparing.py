"""A sheet beside what the plant already has: which product it may be, what changed, and what looks odd."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from common.months import long_date, today
from common.numbers import brief, plain
from common.words import nearest, squashed
from emissions.core.warnings import SDS_YEARS, USUAL_LB_PER_GAL
from materials.core.cas import parse_cas
from materials.core.hap_list import HapList
from materials.core.ingredients import Ingredient
from materials.core.recognition import chemical_named
from materials.core.sds import Material, Revision


@dataclass(frozen=True)
class Change:
    what: str
    before: str
    after: str
    is_hap: bool = False


def likely_material(product: str, materials: Iterable[Material]) -> Material | None:
    """Only ever a suggestion: "Resin 100" and "Resin 101" are alike, and are two products."""
    by_name = {squashed(material.name): material for material in materials if squashed(material.name)}
    if not (wanted := squashed(product)):
        return None
    within = [
        name for name in by_name if min(len(name), len(wanted)) > 5 and (name in wanted or wanted in name)
    ]
    return by_name.get(nearest(wanted, by_name, cutoff=0.8) or max(within, key=len, default=""))


def changes(old: Revision, new: Revision, hap_list: HapList) -> list[Change]:
    before, after = _by_chemical(old, hap_list), _by_chemical(new, hap_list)
    found = []
    for key in after | before:
        was, now = before.get(key, []), after.get(key, [])
        if sorted(map(_span, was)) != sorted(map(_span, now)):
            first = (now or was)[0]
            found.append(
                Change(first.chemical or first.cas, _printed(was), _printed(now), bool(first.identity.haps))
            )
    found.sort(key=lambda change: not change.is_hap)
    facts = (
        Change("Density", _figure(old.lb_per_gal, " lb/gal"), _figure(new.lb_per_gal, " lb/gal")),
        Change("VOC", _figure(old.voc_percent, "%"), _figure(new.voc_percent, "%")),
        Change("Vapor suppressant factor", _figure(old.vsr_factor), _figure(new.vsr_factor)),
        Change("Manufacturer", old.manufacturer or "blank", new.manufacturer or "blank"),
    )
    return found + [fact for fact in facts if fact.before != fact.after]


def questions(new: Revision, old: Revision | None = None) -> Iterator[str]:
    """Worth a second look, and no reason to refuse."""
    lightest, heaviest = USUAL_LB_PER_GAL
    if new.lb_per_gal and not lightest <= new.lb_per_gal <= heaviest:
        yield f"This makes it {brief(new.lb_per_gal, 2)} lb/gal, and water is 8.34. Are the density and its unit right?"
    if new.effective and _is_old(new.effective):
        yield f"This SDS is dated {long_date(new.effective)}, over five years ago. Does the supplier have a newer one?"
    if old and old.effective and new.effective and new.effective < old.effective:
        yield f"It is older than the {old.label}, so it will count only for the months before that. Is its date right?"
    now = {content.hap: content for content in new.contents}
    for content in old.contents if old and new.ingredients else ():
        rows = now[content.hap].ingredients if content.hap in now else ()
        if len(rows) < len(content.ingredients):
            yield (
                f"{content.hap} was on record at {plain(content.percent)}%, and "
                f"{'a row of it is' if rows else 'it is'} "
                "not on this SDS. Has it really gone? Styrene that the shop adds belongs in a blend."
            )


def _is_old(day: date) -> bool:
    return (day.year + SDS_YEARS, day.month, day.day) < today().timetuple()[:3]


def _by_chemical(revision: Revision, hap_list: HapList) -> dict[str, list[Ingredient]]:
    """So that a chemical spelled another way, or typed without its number, is still the same one."""
    found: dict[str, list[Ingredient]] = {}
    for each in revision.ingredients:
        number = parse_cas(each.cas) if not each.identity.is_in_question else None
        known = hap_list.numbered(number) or chemical_named(hap_list, each.chemical)
        found.setdefault(known.name if known else number or squashed(each.chemical), []).append(each)
    return found


def _span(each: Ingredient) -> tuple[Decimal, Decimal]:
    return each.bottom, Decimal(-1) if each.percent is None else each.percent


def _printed(found: list[Ingredient]) -> str:
    texts = (
        f"{plain(each.certificate.percent)}, certified" if each.certificate else each.printed or "blank"
        for each in found
    )
    return " and ".join(texts) or "not listed"


def _figure(value: Decimal | None, unit: str = "") -> str:
    return "blank" if value is None else f"{brief(value, 2)}{unit}"

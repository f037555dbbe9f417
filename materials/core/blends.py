"""A resin with styrene or filler added in the shop. Its factors follow the neat blend; filler never counts."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.numbers import HUNDRED, grouped
from common.words import Vocabulary
from materials.core.hap_list import STYRENE, shipped_list
from materials.core.ingredients import Ingredient, ingredient
from materials.core.sds import Blend, Counted, Material, Revision

COUNTED = Vocabulary("thing to count", {each.value: each for each in Counted}, {"mix": "blend,finished mix"})


def blended(
    name: str, blend: Blend, resin: Material, retired: bool = False, pk: int | None = None
) -> Material:
    """It has a revision for each of the resin's, so a newer SDS reaches the blend by itself."""
    if resin.blend or not resin.kind.has_methods:
        what = "itself a blend" if resin.blend else f"of the kind {resin.kind}"
        raise Problem(
            f"{quoted(resin.name)} is {what}.", "Make a blend from a resin or gelcoat as supplied.", "resin"
        )
    blend = replace(blend, resin=resin.name)
    revisions = tuple(_revision(blend, sds) for sds in resin.revisions)
    filler = blend.filler_lb * HUNDRED / (blend.neat_lb + blend.filler_lb)
    return Material(
        name, resin.kind, revisions, retired, pk, blend, resin.material_class, filler_percent=filler or None
    )


def with_blends_remade(materials: Mapping[str, Material]) -> dict[str, Material]:
    """After a change to the resins."""
    return {
        name: blended(name, each.blend, materials[each.blend.resin], each.retired, each.pk)
        if each.blend
        else each
        for name, each in materials.items()
    }


def _revision(blend: Blend, sds: Revision) -> Revision:
    def diluted(percent: Decimal) -> Decimal:
        return percent * blend.resin_lb / blend.neat_lb

    def in_blend(each: Ingredient) -> Ingredient:
        if each.percent is None:
            return replace(each, bottom=diluted(each.bottom))
        working = f"{grouped(each.percent)}% of the resin × {grouped(blend.resin_lb)} lb ÷ {grouped(blend.neat_lb)} lb"
        return replace(each, bottom=diluted(each.bottom), percent=diluted(each.percent), working=working)

    ingredients, voc = sds.ingredients, sds.voc_percent
    if blend.styrene_lb and ingredients:
        added = blend.styrene_lb * HUNDRED / blend.neat_lb
        monomer = replace(
            ingredient(shipped_list(), "Styrene", STYRENE.cas or "", "100"),
            printed="added",
            bottom=added,
            percent=added,
            working=f"{grouped(blend.styrene_lb)} lb added ÷ {grouped(blend.neat_lb)} lb",
        )
        ingredients = (*map(in_blend, ingredients), monomer)
        voc = None if voc is None else min(diluted(voc) + added, HUNDRED)
    weighed = blend if blend.counted is Counted.MIX else sds
    return replace(
        sds,
        ingredients=ingredients,
        voc_percent=voc,
        density=weighed.density,
        density_unit=weighed.density_unit,
        neat_lb_per_lb=blend.neat_lb / blend.counted_lb,
    )

"""A suspicion, and the material and point that it makes worse."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal

from common.numbers import ZERO
from emissions.core.methods import AnyMethod
from emissions.core.rates import Rate, rate_at
from emissions.core.records import Point, Records, Usage
from emissions.core.topics import Topic
from materials.core.blends import blended
from materials.core.hap_list import Hap
from materials.core.ingredients import Ingredient
from materials.core.recognition import Identity
from materials.core.sds import Blend, Material, Revision


@dataclass(frozen=True)
class Suspicion:
    topic: Topic
    about: tuple[str, ...]
    question: str
    is_unbounded: bool = False  # no worst case can be given


@dataclass(frozen=True)
class Case:
    """What settles a rate, with a blend taken apart."""

    point: Point
    material: Material  # as supplied
    sds: Revision
    blend: Blend | None
    method: AnyMethod

    @property
    def named(self) -> tuple[str, str]:
        return self.material.name, str(self.sds.effective or "")

    def with_sds(self, **changes: object) -> "Case":
        return replace(self, sds=replace(self.sds, **changes))  # type: ignore[arg-type]

    def rate(self, records: Records, usage: Usage) -> Rate:
        material = replace(self.material, revisions=(self.sds,))
        used = blended(usage.material, self.blend, material) if self.blend else material
        return rate_at(self.point, used, records.basis, replace(usage, method=self.method))


Step = tuple[Suspicion, Callable[[Case], Case]]


def adding(hap: Hap, percent: Decimal) -> Callable[[Case], Case]:
    row = Ingredient(hap.name, hap.cas or "", "", None, Identity((hap,), known=True), ZERO, percent)
    return lambda case: case.with_sds(ingredients=(*case.sds.ingredients, row))

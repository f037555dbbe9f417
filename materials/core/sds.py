"""Materials and their dated SDS revisions."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from common.faults import Problem, in_field
from common.months import Month, long_date
from common.numbers import HUNDRED, ONE, ZERO, at_most, grouped
from common.units import Unit
from common.words import Vocabulary
from materials.core.hap_list import Hap
from materials.core.ingredients import Ingredient


class Kind(StrEnum):
    RESIN = "resin"
    GELCOAT = "gelcoat"
    CATALYST = "catalyst"
    ADDITIVE = "additive"
    CLEANER = "cleaner"
    MOLD_RELEASE = "mold release"
    ADHESIVE = "adhesive"
    COATING = "coating"
    OTHER = "other"

    @property
    def has_methods(self) -> bool:
        return self in (Kind.RESIN, Kind.GELCOAT)


KINDS = Vocabulary("kind of material", {kind.value: kind for kind in Kind})


@dataclass(frozen=True)
class Content:
    """How much of one HAP a material holds."""

    hap: Hap
    percent: Decimal
    shared_percent: Decimal  # the part that the combined total already counts under another HAP
    ingredients: tuple[Ingredient, ...]


@dataclass(frozen=True)
class Revision:
    effective: date | None = None
    ingredients: tuple[Ingredient, ...] = ()
    density: Decimal | None = None
    density_unit: Unit | None = None
    voc_percent: Decimal | None = None
    vsr_factor: Decimal | None = None
    manufacturer: str = ""
    pk: int | None = field(default=None, compare=False)
    neat_lb_per_lb: Decimal = ONE  # of a blend: the resin and added styrene in each pound that is counted
    confirmed: bool = False  # someone has checked its unusual figures against the sheet

    def __post_init__(self) -> None:
        _check_density(self.density, self.density_unit)
        with in_field("voc_percent"):
            at_most(self.voc_percent or ZERO, HUNDRED, "VOC percent")
        with in_field("vsr_factor"):
            at_most(self.vsr_factor or ZERO, ONE, "suppressant's reduction factor")

    @property
    def label(self) -> str:
        return sds_label(self.effective)

    @property
    def figures(self) -> tuple[object, ...]:
        """What a confirmation is of. It lapses with a change to any."""
        return self.own_lb_per_gal, self.ingredients, self.voc_percent

    @cached_property
    def lb_per_gal(self) -> Decimal | None:
        """The pounds that the factors apply to, in a gallon."""
        return self.own_lb_per_gal and self.own_lb_per_gal * self.neat_lb_per_lb

    @property
    def own_lb_per_gal(self) -> Decimal | None:
        """What a gallon weighs, filler and all."""
        return self.density_unit.convert(self.density) if self.density and self.density_unit else None

    @cached_property
    def contents(self) -> tuple[Content, ...]:
        holding: dict[Hap, list[Ingredient]] = {}
        for each in self.ingredients:
            for hap in each.identity.haps:
                holding.setdefault(hap, []).append(each)
        return tuple(
            Content(
                hap,
                sum((each.percent or ZERO for each in found), ZERO),
                sum((each.percent or ZERO for each in found if each.identity.haps[0] != hap), ZERO),
                tuple(found),
            )
            for hap, found in holding.items()
        )


def _check_density(density: Decimal | None, unit: Unit | None) -> None:
    if density is not None and unit is None:
        raise Problem("The density has no unit.", "Say which unit the SDS uses.", "density_unit")
    if density == 0:
        raise Problem("The density is zero.", "Give the SDS's figure, or leave it blank.", "density")


def check_filler(percent: Decimal | None, kind: Kind) -> Decimal | None:
    if percent and kind is not Kind.RESIN:
        cause = f"A filler percent is given for the kind {kind}."
        raise Problem(cause, "Only resin has one; leave it blank.", "filler_percent")
    if percent and not ZERO < percent < HUNDRED:
        remedy = "Give the filler's share of the filled resin's weight, from 0 to under 100."
        raise Problem(f"A filled resin cannot be {grouped(percent)}% filler.", remedy, "filler_percent")
    return percent


def sds_label(effective: date | None) -> str:
    return f"SDS of {long_date(effective)}" if effective else "undated SDS"


class Counted(StrEnum):
    """What a blend's monthly quantity is of."""

    MIX = "mix"
    RESIN = "resin"


@dataclass(frozen=True)
class Blend:
    """One batch, in pounds. The density is the finished mix's."""

    resin: str
    resin_lb: Decimal
    styrene_lb: Decimal
    filler_lb: Decimal
    counted: Counted
    density: Decimal | None = None
    density_unit: Unit | None = None

    def __post_init__(self) -> None:
        if not self.resin_lb:
            raise Problem("The batch has no resin.", "Give its pounds, such as 100.", "resin_lb")
        _check_density(self.density, self.density_unit)

    @property
    def neat_lb(self) -> Decimal:
        return self.resin_lb + self.styrene_lb

    @property
    def counted_lb(self) -> Decimal:
        return self.neat_lb + self.filler_lb if self.counted is Counted.MIX else self.resin_lb

    @property
    def recipe(self) -> str:
        parts = {self.resin: self.resin_lb, "added styrene": self.styrene_lb, "filler": self.filler_lb}
        batch = " + ".join(f"{grouped(pounds)} lb {what}" for what, pounds in parts.items() if pounds)
        return f"{batch}, counted as {'finished mix' if self.counted is Counted.MIX else 'the resin alone'}"


@dataclass(frozen=True)
class Material:
    name: str
    kind: Kind
    revisions: tuple[Revision, ...]  # oldest first; an undated one is the oldest
    retired: bool = False
    pk: int | None = field(default=None, compare=False)
    blend: Blend | None = None  # then the revisions are worked out from its resin's
    material_class: str = ""  # or its use, once someone has said; a blend has its resin's
    stands_for: frozenset[str] = frozenset()  # in a scenario: the materials on record that it is a form of
    # Of the resin as applied. Its SDS and its usage are still of the neat resin.
    filler_percent: Decimal | None = None

    @cached_property
    def spans(self) -> tuple[tuple[Revision, range], ...]:
        """Each revision with the months that it applies in, by Month.index. The earliest also covers all before."""
        starts = [Month.of(each.effective).index if each.effective else 0 for each in self.revisions[1:]]
        return tuple(zip(self.revisions, map(range, [0, *starts], [*starts, sys.maxsize]), strict=False))

    def span_at(self, month: Month) -> tuple[Revision, range]:
        for span in self.spans:
            if month.index < span[1].stop:
                break
        return span

    def revision_for(self, month: Month) -> Revision:
        """The latest revision effective in or before the month, else the earliest."""
        return self.span_at(month)[0]


def oldest_first(revisions: Iterable[Revision]) -> tuple[Revision, ...]:
    return tuple(sorted(revisions, key=lambda revision: revision.effective or date.min))

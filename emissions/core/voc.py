"""The VOC factor of a material, carrying everything that explains it."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from common.numbers import HUNDRED, ONE, ZERO, brief
from common.words import listed
from emissions.core.coefficients import MASS_BALANCE
from emissions.core.factors import Factor, Process, Step, own_curve, per_lb
from emissions.core.methods import Method, OwnFactor, OwnMethod
from emissions.core.volatility import is_exempt, is_volatile_organic, may_be_voc
from materials.core.hap_list import MMA, STYRENE, Hap
from materials.core.ingredients import Ingredient
from materials.core.sds import Kind, Revision

# Asks a tally or a line for its VOC wherever a HAP can be asked for. It is never among a tally's HAPs, and
# its empty number keeps it apart from any chemical that a plant may name alike.
VOC = Hap("VOC", "")


@dataclass(frozen=True)
class VocFactor:
    kind: Kind
    revision: Revision
    process: Process
    factors: tuple[Factor, ...]

    @property
    def is_estimate(self) -> bool:
        return self.revision.voc_percent is None

    @property
    def _volatile_ingredients(self) -> list[Ingredient]:
        return [each for each in self.revision.ingredients if is_volatile_organic(each.identity.haps)]

    @property
    def volatile_haps(self) -> list[Hap]:
        """Those that an estimate adds up."""
        return list(dict.fromkeys(each.identity.haps[0] for each in self._volatile_ingredients))

    @property
    def _most(self) -> Decimal:
        """What is left beside the acetone and the like, which some SDSs count in their VOC."""
        return HUNDRED - sum((each.bottom for each in self.revision.ingredients if is_exempt(each)), ZERO)

    @property
    def percent(self) -> Decimal:
        """The VOC content, by weight."""
        if self.revision.voc_percent is None:
            return sum((each.percent or ZERO for each in self._volatile_ingredients), ZERO)
        return min(self.revision.voc_percent, self._most)

    @property
    def own(self) -> OwnFactor | None:
        return self.process.own_factor(VOC, self.kind, self.percent)

    @property
    def monomers(self) -> list[Factor]:
        """Styrene and MMA where most of them cures into the part, so that only their emissions count."""
        if self.process.method is Method.MASS_BALANCE:
            return []
        if isinstance(self.process.method, OwnMethod):
            return [x for x in self.factors if x.own and is_volatile_organic([x.hap]) and not self.own]
        return [factor for factor in self.factors if factor.hap in (STYRENE, MMA)]

    @property
    def whole_percent(self) -> Decimal:
        """The content that is emitted whole."""
        return max(self.percent - sum((factor.content.percent for factor in self.monomers), ZERO), ZERO)

    @property
    def _passing(self) -> Decimal:
        return ONE - self.process.control_percent / HUNDRED

    @cached_property
    def lb_per_lb(self) -> Decimal:
        if self.own:
            return own_curve(self.own).low.at(self.percent / HUNDRED) * self._passing
        monomers = sum((factor.lb_per_lb for factor in self.monomers), ZERO)
        return monomers + self.whole_percent / HUNDRED * self._passing

    @cached_property
    def left_out(self) -> list[Ingredient]:
        """Listed ingredients that an estimate from HAPs misses, and that may be VOC."""
        ingredients = self.revision.ingredients if self.is_estimate else ()
        return [each for each in ingredients if may_be_voc(each, self.kind)]

    @property
    def left_out_lb_per_lb(self) -> Decimal:
        return self.left_out_percent / HUNDRED * self._passing

    @cached_property
    def left_out_percent(self) -> Decimal:
        """The most that they could add."""
        tops = sum((HUNDRED if each.percent is None else each.percent for each in self.left_out), ZERO)
        others = sum((each.bottom for each in self.revision.ingredients if each not in self.left_out), ZERO)
        return min(tops, max(HUNDRED - others, ZERO))

    @property
    def source(self) -> str:
        if self.own:
            return self.own.source
        sources = dict.fromkeys(factor.source for factor in self.monomers)
        if self.whole_percent or not sources:
            sources[MASS_BALANCE] = None
        return " + ".join(sources) + ("; estimate" if self.is_estimate else "")

    @property
    def content_step(self) -> Step:
        if not self.is_estimate:
            stated = self.revision.voc_percent or ZERO
            how = "as given" if stated == self.percent else f"{brief(stated)}% given, less what is not VOC"
            return Step("VOC content, from the SDS", how, f"{brief(self.percent)}%")
        parts = (
            f"{each.chemical or each.cas} {brief(each.percent or ZERO)}%"
            for each in self._volatile_ingredients
        )
        added = " + ".join(parts) or "no volatile organic HAP"
        return Step("VOC content, estimated from its HAPs", added, f"{brief(self.percent)}%")

    @property
    def steps(self) -> list[Step]:
        steps = [self.content_step]
        steps += [
            Step(f"{each.hap} emitted", "its own factor", per_lb(each.uncontrolled)) for each in self.monomers
        ]
        whole = total = self.whole_percent / HUNDRED
        if self.own:
            equation, name = own_curve(self.own).low, f"Own factor for {self.process.method}: {self.own}"
            steps.append(Step(name, equation.written(brief(whole)), per_lb(equation.at(whole))))
        elif self.monomers:
            less = "".join(f" − {brief(each.content.percent)}%" for each in self.monomers)
            beyond = f"{brief(self.percent)}%{less}" if whole else "none"
            parts = [*(each.uncontrolled for each in self.monomers), whole]
            total = sum(parts, ZERO)
            steps.append(Step("Other VOC, all emitted", beyond, per_lb(whole)))
            steps.append(Step("Together", "the sum of these", per_lb(total)))
        else:
            steps.append(Step("All of it is emitted", brief(whole), per_lb(total)))
        if control := self.process.control_percent:
            steps.append(
                Step("Add-on control", f"× (1 − {brief(control / HUNDRED)})", per_lb(self.lb_per_lb))
            )
        return steps

    @property
    def notes(self) -> list[str]:
        notes = []
        if self.is_estimate:
            notes.append("This is an estimate: the SDS on record gives no VOC content.")
        elif self.revision.voc_percent != self.percent:
            exempt = listed(
                each.chemical or each.cas for each in self.revision.ingredients if is_exempt(each)
            )
            notes.append(f"The SDS's VOC content seems to include {exempt}, which is not VOC.")
        if self.left_out:
            names = listed(each.chemical or each.cas for each in self.left_out)
            notes.append(f"It leaves out {names}, which may be VOC.")
        return notes

"""A factor for a material that is in no plant: the ledger, on records of one line."""

from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem, in_field
from common.months import Month, today
from common.numbers import ONE, ZERO
from common.units import DENSITY_UNITS, POUND, Unit
from emissions.core.ledger import Ledger, Line
from emissions.core.methods import AnyMethod, Basis, Cure
from emissions.core.records import SPRAY_RECORDS, Point, Records, Usage
from materials.core.hap_list import MMA, STYRENE, shipped_list
from materials.core.ingredients import check_bottoms, ingredient
from materials.core.sds import Material, Revision
from planning.core.changes import kind_for


@dataclass(frozen=True)
class Sample:
    method: AnyMethod
    styrene: str  # as an SDS prints it
    mma: str = ""
    vsr_factor: Decimal | None = None
    cure: Cure = Cure.OPEN
    control_percent: Decimal = ZERO
    density: Decimal | None = None  # lb/gal
    quantity: Decimal = ONE
    unit: Unit = POUND
    basis: Basis = Basis.EQUATION

    def worked_out(self) -> Line:
        ingredients = []
        for field, hap, printed in (("styrene", STYRENE, self.styrene), ("mma", MMA, self.mma)):
            if printed:
                with in_field(field):
                    ingredients.append(ingredient(shipped_list(), hap.name, "", printed))
                    check_bottoms(ingredients)
        if self.unit.is_volume and self.density is None:
            raise Problem(
                f"The amount is in {self.unit}, but there is no density.",
                "Give the density from section 9 of the SDS, or the amount by weight.",
                "density",
            )
        revision = Revision(
            None, tuple(ingredients), self.density, DENSITY_UNITS.parse("lb/gal"), vsr_factor=self.vsr_factor
        )
        kind = kind_for(self.method)
        material = Material(f"The {kind}", kind, (revision,))
        point = Point(
            "The point",
            "",
            self.method,
            control_percent=self.control_percent,
            spray_records=frozenset(SPRAY_RECORDS),
        )
        month = Month.of(today())
        ledger = Ledger(Records(month, {point.code: point}, {material.name: material}, basis=self.basis))
        return ledger.work_out(
            Usage(month, point.code, material.name, self.quantity, self.unit, cure=self.cure)
        )

"""The single changes that would take most off the total that presses hardest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from common.faults import Refused
from common.numbers import ONE, ZERO
from common.units import POUND
from emissions.core.coefficients import OPEN_MOLDING_STYRENE
from emissions.core.ledger import Line
from emissions.core.methods import Cure, Method
from materials.core.hap_list import STYRENE
from materials.core.sds import Material
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.scenario import Comparison
from planning.core.totals import Total, most_pressing

SOURCES_TRIED, OTHERS_TRIED, MOST_RANKED = 4, 2, 10

# Round figures to try. They are no supplier's promise, and each is shown in its change's own words.
STYRENE_POINTS, LEAST_STYRENE = Decimal(5), Decimal(25)
SUPPRESSANT_FACTOR, CONTROL_PERCENT, PRODUCTION_PERCENT = Decimal("0.35"), Decimal(50), Decimal(90)

CLEANER_METHODS = {
    Method.MANUAL: (Method.NON_ATOMIZED,),
    Method.ATOMIZED: (Method.NON_ATOMIZED, Method.CONTROLLED_SPRAY),
    Method.CONTROLLED_SPRAY: (Method.NON_ATOMIZED,),
    Method.GELCOAT_ATOMIZED: (Method.GELCOAT_NON_ATOMIZED, Method.GELCOAT_CONTROLLED_SPRAY),
    Method.GELCOAT_CONTROLLED_SPRAY: (Method.GELCOAT_NON_ATOMIZED,),
    Method.OPEN_CASTING: (Method.ENCLOSED_CASTING,),
}


@dataclass(frozen=True)
class Ranked:
    change: Change
    saved_tons: Decimal
    comparison: Comparison

    @property
    def outcome(self) -> str:
        if over := self.comparison.over:
            return f"Over in {over[0].short_name}"
        if self.comparison.doubts:
            return "Not known"
        return "Exceedance goes away" if self.comparison.current.over else "Within the limits"


class Ranking:
    def __init__(self, current: Baseline) -> None:
        self.current, self.total = current, Total.of(most_pressing(current.standings))
        self.not_worked_out: list[str] = []
        tried = []
        for change in dict.fromkeys(self._candidates()):
            try:
                comparison = Comparison(current, [change])
            except Refused as refusal:
                self.not_worked_out.append(str(refusal))
            else:
                tried.append(Ranked(change, comparison.saved_tons(self.total), comparison))
        helping = [each for each in tried if each.saved_tons > 0]
        self.best = sorted(helping, key=lambda each: -each.saved_tons)[:MOST_RANKED]

    def _candidates(self) -> Iterator[Change]:
        by_material: dict[str, list[Line]] = {}
        by_point: dict[str, Decimal] = {}
        for line in self.current.lines:
            if pounds := self.total.pounds([line]):
                by_material.setdefault(line.material.name, []).append(line)
                by_point[line.point.code] = by_point.get(line.point.code, ZERO) + pounds
        for lines in sorted(by_material.values(), key=self.total.pounds, reverse=True)[:SOURCES_TRIED]:
            yield from self._other_materials(lines)
            yield from self._other_ways(lines)
        if by_point:
            yield Change(What.CONTROL, point=max(by_point, key=by_point.__getitem__), amount=CONTROL_PERCENT)
            yield Change(What.PRODUCTION, amount=PRODUCTION_PERCENT)

    def _other_materials(self, lines: list[Line]) -> Iterator[Change]:
        """For a blend, these are changes to the resin that it is made from."""
        material = self._as_supplied(lines[0].material)
        first, last = (material.revision_for(line.usage.month) for line in (lines[0], lines[-1]))
        if first != (newest := material.revisions[-1]):
            yield Change(What.MATERIAL, material.name, replacement=material.name, sds=newest)
        styrene = sum((each.percent for each in last.contents if each.hap == STYRENE), ZERO)
        if material.kind.has_methods and styrene - STYRENE_POINTS >= LEAST_STYRENE:
            yield Change(What.STYRENE, material.name, amount=styrene - STYRENE_POINTS)
        # A casting resin is no laminating resin, so one that is in use for other work is not offered.
        is_molded = lines[0].process.method in OPEN_MOLDING_STYRENE
        other_work = {
            self._as_supplied(x.material).name
            for x in self.current.lines
            if (x.process.method in OPEN_MOLDING_STYRENE) != is_molded
        }
        others = [
            other
            for other in self.current.plant.records.materials.values()
            if other.kind is material.kind
            and other.revisions[-1].ingredients
            and not (other.retired or other.blend)
            and other.name not in {material.name, *other_work}
        ]
        for other in sorted(others, key=lambda other: self._if_it_were(other, lines[0]))[:OTHERS_TRIED]:
            sds = other.revisions[-1] if other.revisions[1:] else None
            yield Change(What.MATERIAL, material.name, replacement=other.name, sds=sds)

    def _as_supplied(self, material: Material) -> Material:
        return self.current.plant.records.materials[material.blend.resin] if material.blend else material

    def _if_it_were(self, other: Material, line: Line) -> Decimal:
        """What a pound of it would emit in this line's place."""
        pound = replace(line.usage, material=other.name, quantity=ONE, unit=POUND)
        return self.total.pounds([self.current.plant.ledger.work_out(pound)])

    def _other_ways(self, lines: list[Line]) -> Iterator[Change]:
        name = lines[0].material.name
        for line in {(x.point.code, x.process): x for x in lines}.values():
            point = line.point.code
            changes = [
                Change(What.METHOD, name, point, method=method)
                for method in CLEANER_METHODS.get(line.process.method, ())
            ]
            if line.process.cure is Cure.OPEN:
                changes.append(Change(What.CURE, name, point))
            if not line.revision.vsr_factor:
                changes.append(Change(What.SUPPRESSANT, name, amount=SUPPRESSANT_FACTOR))
            yield from (each for each in changes if each.suits(line.usage, line.material, line.point))

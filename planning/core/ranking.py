"""The single changes that would take most off each total that is over, or else the one that presses hardest."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from operator import attrgetter

from common.faults import Refused
from common.numbers import ONE, ZERO
from common.renaming import formerly
from common.units import POUND
from common.words import listed
from compliance.core.caps import is_cap
from compliance.core.check import Check
from emissions.core.coefficients import OPEN_MOLDING_STYRENE
from emissions.core.ledger import Line
from emissions.core.methods import AnyMethod, Cure, Method
from emissions.core.records import Usage
from materials.core.hap_list import STYRENE
from materials.core.sds import Material
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.scenario import Comparison
from planning.core.totals import Total, every_one_over, most_pressing

SOURCES_TRIED, OTHERS_TRIED, MOST_RANKED, MOST_RANKINGS = 4, 2, 10, 6

# Round figures to try. They are no supplier's promise, and each is shown in its change's own words.
STYRENE_POINTS, LEAST_STYRENE = Decimal(5), Decimal(25)
SUPPRESSANT_FACTOR, CONTROL_PERCENT, PRODUCTION_PERCENT = Decimal("0.35"), Decimal(50), Decimal(90)

CLEANER_METHODS: dict[AnyMethod, tuple[Method, ...]] = {
    Method.MANUAL: (Method.NON_ATOMIZED,),
    Method.ATOMIZED: (Method.NON_ATOMIZED, Method.CONTROLLED_SPRAY),
    Method.CONTROLLED_SPRAY: (Method.NON_ATOMIZED,),
    Method.GELCOAT_ATOMIZED: (Method.GELCOAT_NON_ATOMIZED, Method.GELCOAT_CONTROLLED_SPRAY),
    Method.GELCOAT_CONTROLLED_SPRAY: (Method.GELCOAT_NON_ATOMIZED,),
    Method.OPEN_CASTING: (Method.ENCLOSED_CASTING,),
}


@formerly(saved_tons="saved")
@dataclass(frozen=True)
class Ranked:
    change: Change
    saved: Decimal  # in the unit of the ranking's total
    comparison: Comparison

    saved_tons = property(attrgetter("saved"))  # its name from when every limit was in tons

    @property
    def outcome(self) -> str:
        if over := self.comparison.over:
            first = next(each for each in self.comparison.standings if each.broken)
            which = "" if first.has_only_rolling_totals else f": {listed(x.name for x in first.broken)}"
            kept = (
                f". {turn.name} is kept from {turn.kept_from.short_name}"
                for turn in self.comparison.turns
                if turn.kept_from
            )
            return f"Over in {over[0].short_name}{which}{''.join(kept)}"
        if self.comparison.doubts:
            return "Not known"
        return "Exceedance goes away" if self.comparison.current.over else "Within the limits"


def _pound_of(material: Material, line: Line) -> Usage:
    return replace(line.usage, material=material.name, quantity=ONE, unit=POUND)


def _breaks_a_cap(ranked: Ranked) -> bool:
    limits = ranked.comparison.plant.permit.limits
    return any(map(is_cap, limits)) and bool(ranked.comparison.caps_broken)


class Ranking:
    def __init__(
        self, current: Baseline, of: Check | None = None, known: dict[Change, Comparison] | None = None
    ) -> None:
        """`known` lets several rankings work a change out once."""
        self._pressing, known = of or most_pressing(current.standings), {} if known is None else known
        self.current, self.total = current, Total.of(self._pressing)
        self.not_worked_out: list[str] = []
        tried = []
        for change in dict.fromkeys(self._candidates()):
            try:
                comparison = known[change] = known.get(change) or Comparison(current, [change])
            except Refused as refusal:
                self.not_worked_out.append(str(refusal))
            else:
                tried.append(Ranked(change, comparison.saved(self.total), comparison))
        helping = [each for each in tried if each.saved > 0 and not _breaks_a_cap(each)]
        self.best = sorted(helping, key=lambda each: -each.saved)[:MOST_RANKED]

    def _candidates(self) -> Iterator[Change]:
        by_material: dict[str, list[Line]] = {}
        by_point: dict[str, Decimal] = {}
        plant, source = self.current.plant, self._pressing.source if self._pressing else ""
        for line in (each for month in self.current.months for each in self.total.lines(plant, month)):
            if pounds := self.total.pounds([line]):
                by_material.setdefault(line.material.name, []).append(line)
                by_point[line.point.code] = by_point.get(line.point.code, ZERO) + pounds
        over = dict.fromkeys(by_material, ZERO)
        for name, pounds in (x for month in self.current.months for x in self.total.excess(plant, month)):
            over[name] = over.get(name, ZERO) + max(pounds, ZERO)
        # A material that sets a content, or is over its own limit, comes first, however little of it is used.
        names = sorted(by_material, key=lambda x: (x != source, -over[x], -self.total.pounds(by_material[x])))
        for lines in (by_material[name] for name in names[:SOURCES_TRIED]):
            yield from self._other_materials(lines)
            yield from self._other_ways(lines)
            is_on_some = self.total.goes_by_margin or (self.total.limit and self.total.limit.lines)
            if is_on_some and not lines[0].usage.percent_of_resin:
                yield Change(What.PRODUCTION, lines[0].material.name, amount=PRODUCTION_PERCENT)
        if by_point:
            yield Change(What.CONTROL, point=max(by_point, key=by_point.__getitem__), amount=CONTROL_PERCENT)
        if by_point or (self.total.limit and self.current.lines):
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
            and (other.material_class == material.material_class or not material.material_class)
            and other.revisions[-1].ingredients
            and not (other.retired or other.blend)
            and other.name not in {material.name, *other_work}
            and self._stays_under(other, lines[0])
        ]
        for other in sorted(others, key=lambda other: self._if_it_were(other, lines[0]))[:OTHERS_TRIED]:
            sds = other.revisions[-1] if other.revisions[1:] else None
            yield Change(What.MATERIAL, material.name, replacement=other.name, sds=sds)

    def _as_supplied(self, material: Material) -> Material:
        return self.current.plant.records.materials[material.blend.resin] if material.blend else material

    def _if_it_were(self, other: Material, line: Line) -> Decimal:
        """What a pound of it would count for in this line's place."""
        return self.total.counted(self.current.plant, _pound_of(other, line))

    def _stays_under(self, other: Material, line: Line) -> bool:
        """A material that the limit merely does not name is no saving."""
        return self.total.takes(self.current.plant, _pound_of(other, line))

    def _other_ways(self, lines: list[Line]) -> Iterator[Change]:
        name = lines[0].material.name
        for line in {(x.point.code, x.process): x for x in lines}.values():
            point = line.point.code
            methods: list[AnyMethod] = [*CLEANER_METHODS.get(line.process.method, ())]
            if line.process.method in OPEN_MOLDING_STYRENE:
                methods += [each for each in self.current.plant.records.own_methods if each.is_closed]
            changes = [Change(What.METHOD, name, point, method=method) for method in methods]
            if line.process.cure is Cure.OPEN:
                changes.append(Change(What.CURE, name, point))
            if not line.revision.vsr_factor:
                changes.append(Change(What.SUPPRESSANT, name, amount=SUPPRESSANT_FACTOR))
            yield from (each for each in changes if each.suits(line.usage, line.material, line.point))


class Help:
    """A ranking for each figure that is over; with none over, for the closest."""

    def __init__(self, current: Baseline) -> None:
        over, known = every_one_over(current.standings), dict[Change, Comparison]()
        firsts = {check.limit: check for check in reversed(over)}.values()
        # Every limit gets a ranking. Only a limit's further figures, as of many materials, can be left out.
        further = [check for check in over if check not in firsts]
        left_out = further[max(MOST_RANKINGS - len(firsts), 0) :]
        self.current, self.left_out = current, [check.name for check in left_out]
        self.rankings = [Ranking(current, x, known) for x in over if x not in left_out] or [Ranking(current)]

    @property
    def notes(self) -> list[str]:
        faults = dict.fromkeys(fault for each in self.rankings for fault in each.not_worked_out)
        also = [f"Also over, and not ranked here: {listed(self.left_out)}."] if self.left_out else []
        return [*also, *(f"Not ranked. {fault}" for fault in faults)]

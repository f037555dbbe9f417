"""The plant as it would be with a scenario's changes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from common.faults import Problem, quoted, refusing_at
from common.numbers import HUNDRED
from common.words import listed
from compliance.core.plant import Plant
from emissions.core.checks import check_density, check_ingredients, method_for
from emissions.core.records import Usage, Waste
from emissions.core.weighing import resin_pounds
from materials.core.blends import blended
from materials.core.sds import Material
from planning.core.baseline import Baseline
from planning.core.changes import Change, What, in_place_of
from planning.core.mix import scaled
from planning.core.splicing import spliced


@dataclass
class _Use:
    """A line on its way through the changes. It answers to every name its material has had."""

    usage: Usage
    name: str  # on record
    names: frozenset[str]
    resins: frozenset[str]  # of a blend: every name that its resin has had
    is_percent: bool  # of the resin at its point
    waste_share: Decimal


def _resin_of(material: Material) -> frozenset[str]:
    return frozenset([material.blend.resin] if material.blend else [])


def _names(uses: list[_Use]) -> str:
    return listed(sorted({use.name for use in uses}))


class Proposal:
    """Raises Refused, naming the change, if one cannot be worked out."""

    def __init__(self, current: Baseline, changes: Sequence[Change]) -> None:
        self.current, records = current, current.plant.records
        self._points, self._materials = dict(records.points), dict(records.materials)
        self._uses = [
            _Use(
                x.usage,
                name,
                frozenset([name]),
                _resin_of(x.material),
                current.is_percent(x.usage),
                x.waste_share,
            )
            for x in current.lines
            for name in [x.material.name]
        ]
        self._operation = [each for each in records.operation if each.month >= current.start]
        self.about_blends: list[str] = []
        for change in changes:
            with refusing_at(change.sentence):
                self._apply(change)
        self._rescale_catalyst()
        start = current.start
        # A line that a change takes out of a whole month has not been forgotten.
        recorded = (month for month in current.months if not current.is_estimate(month))
        whole = dict.fromkeys(filter(current.plant.worst.usual.is_whole, recorded), True)
        changed = replace(
            records,
            points=self._points,
            materials=self._materials,
            complete={**records.complete, **whole},
            usage=(*(x for x in records.usage if x.month < start), *(use.usage for use in self._uses)),
            operation=(*(x for x in records.operation if x.month < start), *self._operation),
            waste=(*(x for x in records.waste if x.month < start), *self._waste()),
        )
        self.plant: Plant = spliced(current.plant, changed, current.start)

    def _waste(self) -> Iterator[Waste]:
        """The same part of each line leaves as waste, whatever the line has become."""
        for line, share in ((use.usage, use.waste_share) for use in self._uses if use.waste_share):
            yield Waste(line.month, line.point, line.material, line.quantity * share, line.unit, HUNDRED)

    def _apply(self, change: Change) -> None:
        self._operation = [change.on_operation(each) for each in self._operation]
        self._points = {code: change.on_point(point) for code, point in self._points.items()}
        there = [use for use in self._uses if use.usage.quantity and change.point in ("", use.usage.point)]
        chosen = [use for use in there if self._reaches(change, use)]
        left = [use for use in there if change.material in use.resins and not self._reaches(change, use)]
        suited = [
            use
            for use in chosen
            if change.suits(use.usage, self._materials[use.usage.material], self._points[use.usage.point])
        ]
        if not suited:
            raise self._nothing_to_change(change, bool(chosen), _names(left))
        self._mention(change, [use for use in suited if change.material in use.resins], "changed with it")
        self._mention(change, left, "left alone")
        ways = dict.fromkeys((use.usage.material, change.material in use.resins) for use in suited)
        becomes = {way: self._changed(change, *way) for way in ways}
        for use in suited:
            by_its_resin = change.material in use.resins
            material = becomes[use.usage.material, by_its_resin]
            usage = use.usage = replace(change.on_usage(use.usage), material=material.name)
            if change.what is What.MATERIAL and by_its_resin:
                use.resins |= {change.replacement}
            elif change.what is What.MATERIAL:
                use.names, use.resins = use.names | {change.replacement}, _resin_of(material)
            method_for(material, self._points[usage.point].at(usage.month), usage.method)
            check_density(material, usage.month, usage.unit)
            check_ingredients(material, usage.month, usage.quantity)

    def _reaches(self, change: Change, use: _Use) -> bool:
        """A blend follows its resin, but is applied and cured in its own way, and cannot be made of a blend."""
        if not change.material:
            return not (use.is_percent and change.what is What.PRODUCTION)  # that follows its resin
        if change.material in use.resins:
            is_for_blend = change.what is What.MATERIAL and self._materials[change.replacement].blend
            return change.what not in (What.METHOD, What.CURE) and not is_for_blend
        return change.material in use.names

    def _mention(self, change: Change, blends: list[_Use], fate: str) -> None:
        if blends:
            self.about_blends.append(
                f"{change.sentence}: what is blended from {change.material} is {fate} ({_names(blends)})."
            )

    def _rescale_catalyst(self) -> None:
        """More, less or heavier resin takes as much more or less of what is entered as a percent of it."""
        if not (percents := [use for use in self._uses if use.is_percent]):
            return
        before = resin_pounds(
            (line.usage for line in self.current.lines), self.current.plant.records.materials
        )
        after = resin_pounds((use.usage for use in self._uses), self._materials)
        for use in percents:
            place = use.usage.month, use.usage.point
            if before.get(place) and before[place] != after[place]:
                use.usage = scaled(use.usage, after[place], before[place])

    def _changed(self, change: Change, name: str, by_its_resin: bool = False) -> Material:
        material = self._materials[name]
        blend = material.blend
        if blend and by_its_resin and change.what in (What.MATERIAL, What.STYRENE):
            resin = self._changed(change, blend.resin)
            stands_for = resin.stands_for | (material.stands_for - {blend.resin}) | {name}
            material = replace(blended(f"{name}, from {resin.name}", blend, resin), stands_for=stands_for)
        else:
            old, material = material, change.on_material(material, self._materials.__getitem__)
            if any(limit.test for limit in self.current.plant.permit.limits):
                material = self._for_the_same_work(change, old, material)
        if blend and change.what is What.SUPPRESSANT:  # so that it stays if the blend is made anew
            material = replace(material, blend=replace(blend, resin=self._changed(change, blend.resin).name))
        while self._materials.setdefault(material.name, material) != material:
            material = replace(material, name=f"{material.name} (proposed)")
        return material

    def _for_the_same_work(self, change: Change, old: Material, new: Material) -> Material:
        """Under a rule, a class is the work and filler goes in at the shop, so both outlast a change of supplier."""
        new, carried = in_place_of(old, new)
        if carried:
            self.about_blends.append(
                f"{change.sentence}: {change.replacement} is taken to be used as {old.name} is ({carried})."
            )
        return new

    def _nothing_to_change(self, change: Change, is_used: bool, blends: str) -> Problem:
        where = f"{f' at {change.point}' if change.point else ''} in {self.current.span}"
        if blends and not is_used:
            cause = f"{quoted(change.material)} is used{where} only as part of {blends}."
            return Problem(cause, "Choose the blend itself.")
        if not change.material:
            cause = f"No {change.needs} is used{where}."
        elif is_used:
            cause = f"This works only on {change.needs}, which {quoted(change.material)} is not{where}."
        else:
            cause = f"No {quoted(change.material)} is used{where}."
        return Problem(cause, "Choose another material, point or month.")

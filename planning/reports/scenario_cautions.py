"""What to know before relying on a scenario."""

from collections.abc import Iterator
from dataclasses import replace

from common.months import Month
from compliance.core.measures import Measure
from compliance.core.periods import DIVIDED_BY
from emissions.core.warnings import line_warnings
from planning.core.changes import What
from planning.core.scenario import Comparison


def scenario_cautions(comparison: Comparison) -> list[str]:
    current, found = comparison.current, [*comparison.doubts, *comparison.current.forecast.cautions]
    found = [*_of_swaps(comparison), *found, *comparison.about_blends, *_assumed(comparison)]
    changed = {change.material for change in comparison.changes}
    for line in current.lines:
        names = {line.material.name, line.material.blend and line.material.blend.resin}
        if names & changed and line.revision is not line.material.revision_for(current.start):
            found.append(
                f"The current figures already use the {line.revision.label} for {line.material.name} "
                "from that month on, so what that SDS saves from then is in both columns."
            )
    for _, line in comparison.changed_lines():
        # To try an SDS before its date is the point of a scenario, and needs no warning.
        dated = Month.of(line.revision.effective) if line.revision.effective else line.usage.month
        found += line_warnings(replace(line, usage=replace(line.usage, month=dated)))
    return list(dict.fromkeys(found))


def _of_swaps(comparison: Comparison) -> Iterator[str]:
    records, limits = comparison.current.plant.records, comparison.plant.permit.limits
    for check in comparison.caps_broken:
        yield f"{check.source or 'It'} would break the cap “{check.name}” ({check.rule}): it has {check.shown}."
    for change in (each for each in comparison.changes if each.what is What.MATERIAL):
        old, new = records.materials[change.material], records.materials[change.replacement]
        if old.material_class and new.material_class and old.material_class != new.material_class:
            yield (
                f"{new.name} is a {new.material_class} {new.kind}, and {old.name} a {old.material_class} {old.kind}. "
                "It is counted in its own class here, but a rule may class it by the work that it is used for."
            )
        for limit in (x for x in limits if old.name in x.lines.names and not x.lines.has(new)):
            yield f"The limit “{limit.name}” names {old.name}, so {new.name} is not counted under it. Ask the agency."


def _assumed(comparison: Comparison) -> Iterator[str]:
    limits = comparison.plant.permit.limits
    if any(x.what is What.PRODUCTION and not x.material for x in comparison.changes) and any(
        DIVIDED_BY.get(x.period) == "hours" or x.measure is Measure.HOURS for x in limits
    ):
        yield "Hours of operation are taken to rise and fall with production."
    if any(now.waste_share for now, _ in comparison.changed_lines()):
        yield "The same share of each changed line is taken to leave as waste."

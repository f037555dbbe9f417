"""What a signature vouches for, as labelled figures that can be compared and shown before and after.

Signed months keep these, so the labels and the way values are written are a stored format: never change them.
The installation's own details are left out: a renewed permit's number does not alter the months before it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from common.numbers import grouped
from compliance.core.check import Status
from compliance.core.status import Standing
from emissions.core.ledger import Line
from emissions.core.voc import VOC
from inspection.core.other_facts import DECIMALS as DECIMALS
from inspection.core.other_facts import number, other_facts

Facts = dict[str, str]

ROLLING_VOC = "All VOC, 12 months"


@dataclass(frozen=True)
class Difference:
    label: str
    before: str
    after: str

    @property
    def shown(self) -> tuple[str, str]:
        """With long figures cut to four decimals, unless that would hide the difference or reach a whole ton."""
        before, after = (re.sub(r"(\.\d{4})\d+", r"\1", text) for text in (self.before, self.after))
        return (self.before, self.after) if before == after or ".0000 " in before + after else (before, after)


def facts_of(standing: Standing, signed: Facts | None = None) -> Facts:
    """Two lines alike are told apart by a number. Give the `signed` facts that these will be compared with."""
    seen: Counter[str] = Counter()
    facts = {}
    with_voc = standing.limits_voc and not _predates_voc(signed or {})
    for label, value in (("Status", _status(standing, with_voc, signed)), *_facts(standing, with_voc)):
        seen[label] += 1
        facts[label if seen[label] == 1 else f"{label} ({seen[label]})"] = value
    return facts


def differences(before: Facts, after: Facts) -> list[Difference]:
    labels = dict.fromkeys([*after, *before])
    return [
        Difference(each, before.get(each, ""), after.get(each, ""))
        for each in labels
        if before.get(each) != after.get(each)
    ]


def _predates_voc(signed: Facts) -> bool:
    """Signed by a release that kept a limit on VOC but could not check it, so it vouches for no VOC figure."""
    return ROLLING_VOC not in signed and any(label.startswith("Limit on VOC at ") for label in signed)


def _status(standing: Standing, with_voc: bool, signed: Facts | None) -> str:
    """A signature vouches for the figures, so a doubt that is raised or answered later does not alter it.

    The missing months and the limits, which also decide between `complies` and `incomplete`, are facts of their own.
    """
    if any(with_voc or check.hap != VOC for check in standing.broken):
        return Status.EXCEEDED.value
    if signed and signed.get("Status", Status.EXCEEDED) != Status.EXCEEDED:
        return signed["Status"]
    return standing.status.value


def _voc_facts(standing: Standing) -> Iterator[tuple[str, str]]:
    ledger = standing.plant.ledger
    yield ROLLING_VOC, f"{number(standing.rolling.tons(VOC))} tons"
    yield "All VOC, this month", f"{number(standing.month_total.pounds(VOC))} lb"
    for earlier in standing.window[:-1]:
        yield f"All VOC in {earlier}", f"{number(ledger.total(earlier).pounds(VOC))} lb"
    for line in ledger.lines(standing.month):
        content = f"{number(line.voc.percent)}%{', estimated' * line.voc.is_estimate}"
        yield (
            f"{line.material.name} at {line.point.code}: VOC",
            f"{number(line.voc.lb_per_lb)} lb/lb at {content}",
        )


def _facts(standing: Standing, with_voc: bool) -> Iterator[tuple[str, str]]:
    ledger, month = standing.plant.ledger, standing.month
    yield "Missing months", ", ".join(map(str, standing.missing_months)) or "none"
    for limit in (each for each in standing.limits if each.is_on_rolling_total):
        yield (
            f"Limit on {limit.pollutant} at {', '.join(sorted(limit.scope)) or 'all points'}",
            f"{limit.comparison} {number(limit.amount)} tons",
        )
    for hap in (*standing.rolling.haps, None):
        yield f"{hap or 'Combined HAPs'}, 12 months", f"{number(standing.rolling.tons(hap))} tons"
    for hap in (*standing.month_total.haps, None):
        yield f"{hap or 'Combined HAPs'}, this month", f"{number(standing.month_total.pounds(hap))} lb"
    for earlier in standing.window[:-1]:
        yield f"Combined HAPs in {earlier}", f"{number(ledger.total(earlier).pounds())} lb"
    for line in ledger.lines(month):
        yield from (
            (f"{line.material.name} at {line.point.code}: {what}", value) for what, value in _line_facts(line)
        )
    for event in ledger.ssm(month):
        haps = " and ".join(map(str, event.identity.haps))
        told = "; ".join(filter(None, [f"{number(event.pounds)} lb", event.kind, event.description]))
        yield f"SSM event of {event.date} at {event.point}: {haps}", told
    if with_voc:
        yield from _voc_facts(standing)
    yield from other_facts(standing)


def _line_facts(line: Line) -> Iterator[tuple[str, str]]:
    usage, sds = line.usage, line.revision
    yield "quantity", f"{grouped(usage.quantity)} {usage.unit}"
    yield (
        "method",
        f"{line.process.method}, cure {usage.cure}, control {number(line.process.control_percent)}%",
    )
    density = f"{number(sds.lb_per_gal)} lb/gal" if sds.lb_per_gal else "no density"
    yield "SDS", f"{sds.effective or 'undated'}, {density}"
    yield (
        "ingredients",
        "; ".join(
            " ".join(filter(None, [each.chemical, each.cas, each.printed])) for each in sds.ingredients
        ),
    )
    for factor in line.factors:
        yield (
            f"{factor.hap} factor",
            f"{number(factor.lb_per_lb)} lb/lb at {number(factor.content.percent)}%",
        )
    if usage.working:
        yield "worked out from", usage.working
    if blend := line.material.blend:
        yield "blend", blend.recipe
    if usage.note:
        yield "note", usage.note

"""Things that can be calculated but that someone should look at."""

from collections.abc import Iterator

from common.months import Month, long_date, today
from common.numbers import HUNDRED, brief
from common.words import listed
from emissions.core.coefficients import COVERED_CURE
from emissions.core.ledger import Ledger, Line, window
from emissions.core.methods import Cure
from emissions.core.odd_percents import hidden_hap
from emissions.core.plausibility import repeats
from emissions.core.records import SPRAY_RECORDS, Point
from emissions.core.suspicions import USUAL_LB_PER_GAL as USUAL_LB_PER_GAL
from emissions.core.suspicions import is_named_gelcoat, is_usual_density, suspicions
from emissions.core.topics import Topic
from materials.core.hap_list import MMA, STYRENE
from materials.core.sds import Material, Revision

SDS_YEARS = 5


def month_warnings(ledger: Ledger, month: Month, with_doubts: bool = True) -> list[str]:
    """About everything in the month's window, since all of it is in the rolling total.

    Without `with_doubts`, it leaves out what the doubts ask about.
    """
    found: list[str] = []
    asked: set[int] = set()  # lines at one rate share their process, and their warnings
    for each in reversed(window(month)):
        used = [line for line in ledger.lines(each) if line.usage.quantity]
        for line in used:
            found += _about_age(line)
            if id(line.process) not in asked:
                asked.add(id(line.process))
                found += [*line_warnings(line, with_doubts), *_about_former_method(ledger, line)]
        found += _repeated(used)
        found += [event.identity.warning for event in ledger.ssm(each)]
        found += [total.identity.warning for total in ledger.opening_totals(each)]
    return [warning for warning in dict.fromkeys(found) if warning]


def open_questions(ledger: Ledger, month: Month) -> list[str]:
    """The doubts about ingredients in the window, which count as nothing and may be a HAP."""
    rated = {
        rate: usage
        for each in window(month)
        for usage, (quantity, rate) in zip(ledger.usage(each), ledger.amounts(each), strict=True)
        if quantity
    }
    found = (x.suspicion for rate, usage in rated.items() for x in suspicions(ledger.records, usage, rate))
    return list(dict.fromkeys(each.question for each in found if each.topic is Topic.INGREDIENT))


def revision_warnings(material: Material, revision: Revision, with_doubts: bool = True) -> Iterator[str]:
    for each in revision.ingredients:
        is_doubt = each.identity.is_in_question or hidden_hap(each, revision)
        if each.identity.warning and (with_doubts or not is_doubt):
            yield f"{material.name}: {each.identity.warning}"
    for later in material.revisions:
        if with_doubts and later.effective and later.effective > today():
            yield f"The {later.label} for {material.name} is dated in the future. Check the year."
    if with_doubts and not revision.confirmed:
        yield from _about_figures(material, revision)


def _about_figures(material: Material, revision: Revision) -> Iterator[str]:
    """For the page where they are typed, before any month uses them."""
    if (density := revision.own_lb_per_gal) and not is_usual_density(density):
        weight = f"{material.name} weighs {brief(density, 2)} lb/gal"
        yield f"{weight} by its {revision.label}, and water 8.34. Check the density and its unit."
    monomers = [content for content in revision.contents if content.hap in (STYRENE, MMA)]
    if material.kind.has_methods and not monomers:
        yield f"{material.name} is a {material.kind} with no styrene or MMA on its {revision.label}. Check it."
    elif material.kind.has_methods and all(content.percent < 1 for content in monomers):
        yield f"{material.name} has under 1% styrene and MMA on its {revision.label}. For 35%, type 35, not 0.35."
    if is_named_gelcoat(material):
        yield f"{material.name} is named like a gelcoat, but its kind is resin. Is it a gelcoat? Then change its kind."


def control_warning(point: Point) -> str:
    if all(then.control_percent < HUNDRED for then, _ in point.spans):
        return ""
    return (
        f"{point.code} has an add-on control of 100%, so nothing used there will count. "
        "Correct it if it is wrong; you will be asked to confirm it once the point is used."
    )


def line_warnings(line: Line, with_doubts: bool = True) -> Iterator[str]:
    material, point, process = line.material, line.point, line.process
    yield from revision_warnings(material, line.revision, with_doubts)
    yield from _about_age(line)
    if 0 < point.control_percent < 1:
        yield f"{point.code} has an add-on control of under 1%. For 95%, type 95, not 0.95."
    if with_doubts and (full := control_warning(point)):
        yield full
    lacking = [words for name, words in SPRAY_RECORDS.items() if name not in point.spray_records]
    if process.method.is_controlled_spray and lacking:
        yield f"{point.code} takes the controlled spray credit with no record of {listed(lacking, 'or')}."
    if process.cure is not Cure.OPEN and process.method not in COVERED_CURE[process.cure]:
        yield f"{material.name} at {point.code}: a covered cure earns no credit under {process.method}."


def _about_former_method(ledger: Ledger, line: Line) -> Iterator[str]:
    usage, now = line.usage, line.point
    earlier = (
        x.method for x, months in ledger.records.points[now.code].spans if months.stop <= usage.month.index
    )
    if usage.method != now.method and any(x == usage.method for x in earlier) and now.effective:
        yield (
            f"{usage.material} at {now.code} is still on record as {usage.method}, though the point changed to "
            f"{now.method} on {long_date(now.effective)}. Is that right?"
        )


def _about_age(line: Line) -> Iterator[str]:
    material = line.material
    effective = line.revision.effective
    if effective and Month.of(effective) > line.usage.month:
        yield f"{material.name} was used before its earliest SDS, of {long_date(effective)}; that SDS is applied."
    if (since := line.point.effective) and Month.of(since) > line.usage.month:
        yield f"{line.point.code} was used before {long_date(since)}; its method and control of that date are applied."
    if effective and effective < (line.usage.month - 12 * SDS_YEARS).last_day:
        yield f"The {line.revision.label} for {material.name} is over {SDS_YEARS} years old. Is there a newer one?"


def _repeated(lines: list[Line]) -> Iterator[str]:
    for line, times in repeats(lines):
        usage = line.usage
        yield (
            f"{usage.month.name} has {times} lines of {brief(usage.quantity)} {usage.unit} of "
            f"{usage.material} at {usage.point}. All are counted; remove any that is a duplicate."
        )

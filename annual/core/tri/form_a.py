"""Whether the short Form A may stand in for Form R. Air alone can rule it out, and never in."""

from decimal import Decimal
from typing import NamedTuple

from annual.core.tri import rule
from annual.core.tri.chemical import Chemical
from annual.core.tri.report import Report
from common.numbers import decimals_for, decimals_to_add_up, figure, grouped
from emissions.core.answers import Asked

MOST_LB = rule.FORM_A_WASTE.value


class FormA(NamedTuple):
    is_allowed: bool | None
    why: str


def waste_about(report: Report, chemical: Chemical) -> str:
    return f"{report.year.number}; {chemical.listing.about}"


def answered_waste(report: Report, chemical: Chemical) -> Decimal | None:
    answer = report.records.answers.get((Asked.TRI_WASTE, waste_about(report, chemical)))
    return None if answer is None else Decimal(answer)


def ruled_out(chemical: Chemical) -> str:
    """Why, if the records alone do that."""
    if chemical.listing.threshold_lb:
        return "It is a chemical of special concern."
    if any(each.pounds > rule.FORM_A_ACTIVITY.value for each in chemical.activities):
        return f"Over {grouped(rule.FORM_A_ACTIVITY.value)} lb was used."
    if (known := chemical.air_lb + chemical.other_waste_lb) > MOST_LB:
        what = "to the air, a control or waste" if chemical.other_waste_lb else "to the air"
        return f"{_pounds(known, chemical)} went {what}, which is over {MOST_LB} lb."
    return ""


def form_a(report: Report, chemical: Chemical) -> FormA:
    if why := ruled_out(chemical):
        return FormA(False, why)
    if (waste := answered_waste(report, chemical)) is None:
        return FormA(
            None,
            f"{_pounds(chemical.air_lb, chemical)} went to the air. Form A needs that and all other waste, "
            f"whether disposed of, treated, recycled or burned, on site or off, to be {MOST_LB} lb or less. "
            "How much was there?",
        )
    amount = chemical.air_lb + max(waste, chemical.other_waste_lb)
    if amount > MOST_LB:
        return FormA(
            False, f"Air and other waste come to {_pounds(amount, chemical)}, which is over {MOST_LB} lb."
        )
    if report.gaps or chemical.lacks_percent_in:
        return FormA(
            None, f"Air and other waste come to {_pounds(amount, chemical)}, but the record is not complete."
        )
    return FormA(
        True, f"Air and other waste come to {_pounds(amount, chemical)}, which is {MOST_LB} lb or less."
    )


def air_decimals(chemical: Chemical) -> int:
    """For the stack's pounds, the fugitive ones and their total alike."""
    least = decimals_for(chemical.air_lb, 1, [MOST_LB])
    return max(least, decimals_to_add_up([chemical.stack_lb, chemical.fugitive_lb], least))


def _pounds(pounds: Decimal, chemical: Chemical) -> str:
    return f"{figure(pounds, air_decimals(chemical), [MOST_LB])} lb"

"""The report for a terminal."""

from common.months import long_date
from common.numbers import figure
from common.words import listed
from compliance.core.status import Standing
from compliance.core.streams import is_idle
from compliance.reports.wording import caveats, every_limit, terms
from emissions.core.voc import VOC


def report_text(standing: Standing) -> str:
    permit = standing.plant.permit
    lines = [
        f"{permit.name} ({permit.installation_id}), permit {permit.permit_number}",
        f"{standing.month.name}; the 12 months from {standing.window[0].name}",
        "",
        f"Status: {standing.status}",
    ]
    idle = [each.limit for each in standing.conditions if is_idle(each)]
    for check in (each for each in every_limit(standing) if each.limit not in idle):
        beneath = filter(None, [terms(check.limit), *caveats(standing, [check])])
        lines += [f"  {check.sentence}", *(f"    {each}" for each in beneath)]
    if idle:
        lines.append(f"  Nothing on record counts under {listed(each.name for each in idle)}.")
    if standing.report_due:
        lines.append(f"  The exceedance report is due {long_date(standing.report_due)}.")

    table = [("Pollutant", "Month, lb", "12 months, tons")] + [
        (
            hap.name if hap else "Combined HAPs",
            figure(standing.month_total.pounds(hap), 1),
            standing.shown_tons(hap, 3),
        )
        for hap in (*standing.rolling.haps, None)
    ]
    voc = "VOC, estimated" if standing.rolling.voc_is_estimate else "VOC"
    table.append((voc, figure(standing.month_total.pounds(VOC), 1), standing.shown_tons(VOC, 3)))
    width = max(len(row[0]) for row in table)
    lines += ["", *(f"{name:<{width}}  {pounds:>12}  {tons:>16}" for name, pounds, tons in table)]

    if standing.open_doubts:
        lines += [
            "",
            f"Open questions. {standing.doubt_summary}".strip(),
            *(f"  - {x.question} {x.at_worst}" for x in standing.open_doubts),
        ]
    if warnings := standing.gaps + standing.cautions + standing.questions:
        lines += ["", "Warnings:", *(f"  - {warning}" for warning in warnings)]
    return "\n".join(lines) + "\n"

"""The exceedance report, as a letter for a person to sign and send."""

import io
from dataclasses import dataclass, replace
from datetime import date
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, Paragraph, SimpleDocTemplate, Spacer, Table

from common.months import long_date, month_runs
from common.numbers import grouped
from common.words import listed, printable
from compliance.core.exceedances import Exceedance
from compliance.core.limits import Pollutants
from compliance.core.measures import PERCENT
from compliance.core.status import Standing
from compliance.reports.wording import caveats, is_usual, months_of
from emissions.core.voc import VOC

BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=10.5, leading=14, spaceAfter=8)
STRONG = ParagraphStyle(
    "strong", BODY, fontName="Helvetica-Bold", spaceBefore=6, spaceAfter=3, keepWithNext=True
)
LETTERHEAD = ParagraphStyle("letterhead", STRONG, fontSize=15, leading=19)
CELL = ParagraphStyle("cell", BODY, fontSize=9.5, leading=12, spaceAfter=0)
TO_FILL_IN = "_" * 60
POLLUTANTS = {
    False: ("HAP", "hazardous air pollutants (HAPs)"),
    True: ("VOC", "volatile organic compounds (VOC)"),
}


@dataclass(frozen=True)
class Account:
    """What the plant says happened."""

    cause: str
    corrective_action: str
    written_on: date


def letter(exceedance: Exceedance, account: Account) -> bytes:
    standing = exceedance.standing
    permit, month = standing.plant.permit, standing.month
    subject, finding = _opening(standing)
    story: list[Flowable] = [
        _text(permit.name, LETTERHEAD),
        _text(f"Installation ID {permit.installation_id}, permit {permit.permit_number}"),
        Spacer(0, 8),
        _text(long_date(account.written_on)),
        _text(permit.report_to or f"To: {TO_FILL_IN}"),
        _text(f"Report of an exceedance of {subject} in {month.name}", STRONG),
        _text(finding),
        _figures(standing) if all(is_usual(x.limit) for x in standing.broken) else _any_figures(standing),
    ]
    story += map(_text, caveats(standing, standing.broken))
    read = {each for check in standing.broken for each in check.limit.period.months(month)}
    if missing := [each for each in standing.missing_months if each in read]:
        story.append(_text(f"These totals do not yet include {month_runs(missing)}."))
    story += [
        _text("Cause", STRONG),
        _text(account.cause or TO_FILL_IN),
        _text("Corrective action", STRONG),
        _text(account.corrective_action or TO_FILL_IN),
        Spacer(0, 6),
        KeepTogether(
            [
                _text("Sincerely,"),
                Spacer(0, 14),
                _text(f"Signature: {TO_FILL_IN}\n\nName and title: {TO_FILL_IN[:56]}"),
                _text(f"Enclosure: monthly HAP emissions record for {month.name} (Excel workbook)"),
            ]
        ),
    ]
    output = io.BytesIO()
    title = f"Exceedance report, {month.name}"
    SimpleDocTemplate(output, pagesize=LETTER, topMargin=54, bottomMargin=54, title=title, author="").build(
        story
    )
    return output.getvalue()


def _opening(standing: Standing) -> tuple[str, str]:
    """What was exceeded, for the subject line, and the first sentence."""
    broken, month, permit = standing.broken, standing.month, f"permit {standing.plant.permit.permit_number}"
    if not all(check.limit.is_on_rolling_total for check in broken):
        is_one = len({(check.limit, check.limit.test and check.hap) for check in broken}) == 1
        rules = dict.fromkeys(check.limit.test.rule.title for check in broken if check.limit.test)
        return (
            "a permit limit" if is_one else "permit limits",
            f"Our records for {month.name} show that we did not meet {'this limit' if is_one else 'these limits'} "
            f"under {listed([permit, *rules])}.",
        )
    over = [POLLUTANTS[is_voc] for is_voc in sorted({check.hap == VOC for check in broken}) or [False]]
    short, long = (" and ".join(words) for words in zip(*over, strict=True))
    return (
        f"a {short} emission limit",
        f"Our records show that emissions of {long} in the 12 months from "
        f"{standing.window[0].name} through {month.name} did not meet the limit in {permit}.",
    )


def _text(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    """A paragraph reads its text as markup, so users' text is escaped."""
    return Paragraph("<br/>".join(escape(printable(line)) for line in text.splitlines()), style)


def _figures(standing: Standing) -> Table:
    rows: list[list[object]] = [["Pollutant", "12 months, tons", "Limit, tons", "Over by, tons"]]
    rows += [
        [
            _text(check.name + ", estimated" * check.is_estimate, CELL),
            check.shown_value,
            f"{check.limit.comparison} {grouped(check.limit.amount)}",
            check.shown_gap,
        ]
        for check in standing.broken
    ]
    return _table(rows, [186, 95, 90, 85], ("ALIGN", (1, 0), (-1, -1), "RIGHT"))


def _any_figures(standing: Standing) -> Table:
    rows: list[list[object]] = [["Limit", "Period", "On record", "Over by"]]
    for check in standing.broken:
        limit, one = check.limit, f" of {check.hap}" * (check.limit.pollutant is Pollutants.EACH)
        terms = (
            f"{replace(limit, label='').name_for(check.hap)}: {check.rule}" if limit.test else limit.sentence
        )
        cells = [
            "\n".join(filter(None, [limit.label, f"{terms}.", limit.citation])),
            months_of(limit, standing.month),
            f"{'An estimated ' * check.is_estimate}{check.shown}{one} {check.span}",
            f"{check.shown_gap} {'percentage ' * (limit.unit == PERCENT)}{check.gap_unit}"
            if check.room
            else "Equal to the limit",
        ]
        rows.append([_text(each, CELL) for each in cells])
    return _table(rows, [176, 90, 120, 70], ("VALIGN", (0, 0), (-1, -1), "TOP"))


def _table(rows: list[list[object]], widths: list[int], alignment: tuple[object, ...]) -> Table:
    look: list[tuple[object, ...]] = [
        ("FONT", (0, 0), (-1, -1), "Helvetica", 9.5),
        ("FONT", (0, 0), (-1, 0), "Helvetica-Bold", 9.5),
        alignment,
        ("LINEBELOW", (0, 0), (-1, -1), 0.5, "#8795a0"),
    ]
    return Table(rows, colWidths=widths, style=look, repeatRows=1, spaceAfter=12)  # type: ignore[arg-type]

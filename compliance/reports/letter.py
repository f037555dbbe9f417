"""The exceedance report, as a letter for a person to sign and send."""

import io
from dataclasses import dataclass
from datetime import date
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, KeepTogether, Paragraph, SimpleDocTemplate, Spacer, Table

from common.months import long_date, month_runs
from common.numbers import grouped
from common.words import printable
from compliance.core.exceedances import Exceedance
from compliance.core.status import Standing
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
    over = [
        POLLUTANTS[is_voc] for is_voc in sorted({check.hap == VOC for check in standing.broken}) or [False]
    ]
    short, long = (" and ".join(words) for words in zip(*over, strict=True))
    story: list[Flowable] = [
        _text(permit.name, LETTERHEAD),
        _text(f"Installation ID {permit.installation_id}, permit {permit.permit_number}"),
        Spacer(0, 8),
        _text(long_date(account.written_on)),
        _text(permit.report_to or f"To: {TO_FILL_IN}"),
        _text(f"Report of an exceedance of a {short} emission limit in {month.name}", STRONG),
        _text(
            f"Our records show that emissions of {long} in the 12 months from "
            f"{standing.window[0].name} through {month.name} did not meet the limit in permit {permit.permit_number}."
        ),
        _figures(standing),
    ]
    if standing.missing_months:
        story.append(_text(f"These totals do not yet include {month_runs(standing.missing_months)}."))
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


def _text(text: str, style: ParagraphStyle = BODY) -> Paragraph:
    """A paragraph reads its text as markup, so users' text is escaped."""
    return Paragraph("<br/>".join(escape(printable(line)) for line in text.splitlines()), style)


def _figures(standing: Standing) -> Table:
    rows: list[list[object]] = [["Pollutant", "12 months, tons", "Limit, tons", "Over by, tons"]]
    rows += [
        [
            _text(check.name + ", estimated" * check.is_estimate, CELL),
            check.shown_tons,
            f"{check.limit.comparison} {grouped(check.limit.tons)}",
            check.shown_gap,
        ]
        for check in standing.broken
    ]
    look: list[tuple[object, ...]] = [
        ("FONT", (0, 0), (-1, -1), "Helvetica", 9.5),
        ("FONT", (0, 0), (-1, 0), "Helvetica-Bold", 9.5),
        ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
        ("LINEBELOW", (0, 0), (-1, -1), 0.5, "#8795a0"),
    ]
    return Table(rows, colWidths=[186, 95, 90, 85], style=look, repeatRows=1, spaceAfter=12)  # type: ignore[arg-type]

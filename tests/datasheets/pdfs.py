"""Building safety data sheets as PDFs."""

import io
from xml.sax.saxutils import escape

from PIL import Image
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

BODY = ParagraphStyle("body", fontName="Helvetica", fontSize=9, leading=11)
HEADING = ParagraphStyle(
    "heading", BODY, fontName="Helvetica-Bold", fontSize=11, spaceBefore=12, spaceAfter=6
)
HEADER = ("Chemical name", "CAS number", "Weight %")


def sds_pdf(
    product="Laminating Resin 100",
    supplier="Example Polymers Inc.",
    date="03/15/2025",
    density="9.2 lb/gal",
    rows=(("Styrene", "100-42-5", "30 - 35"),),
    *,
    voc=None,
    header=HEADER,
    widths=None,
    ruled=True,
    valign="TOP",
    centered=False,
    break_after=None,
    **document,
):
    """The bytes of an SDS. Each value is text as the sheet prints it, and each row has a cell per `header`.

    `date` may be a date too. A `density` with no unit is printed as the specific gravity. A line break in a cell
    is kept, `break_after` puts a page break after so many rows, and `document` goes to reportlab.
    """

    def paragraph(text, style=BODY):
        return Paragraph(escape(str(text)).replace("\n", "<br/>"), style)

    def table(lines, column_widths, *style):
        return Table(
            lines, column_widths, style=[("VALIGN", (0, 0), (-1, -1), valign), *style], hAlign="LEFT"
        )

    def facts(*pairs):
        return table([[paragraph(label), paragraph(value)] for label, value in pairs if value], [170, 290])

    def ingredients(some):
        style = ParagraphStyle("cell", BODY, alignment=int(centered))
        cells = [[paragraph(cell, style) for cell in row] for row in (header, *some)]
        return table(cells, widths, *([("GRID", (0, 0), (-1, -1), 0.5, "black")] if ruled else []))

    def furniture(canvas, _):
        canvas.setFont("Helvetica", 8)
        canvas.drawString(72, 760, product)
        canvas.drawRightString(540, 760, "Safety Data Sheet")
        canvas.drawString(72, 40, f"{supplier}   Form 12 - 40")
        canvas.drawRightString(540, 40, f"Page {canvas.getPageNumber()}")

    rows = list(rows)
    composition = [ingredients(rows)]
    if break_after:
        composition = [ingredients(rows[:break_after]), PageBreak(), ingredients(rows[break_after:])]
    is_gravity = str(density).replace(".", "").isdigit()
    story = [
        paragraph("1. Identification", HEADING),
        facts(("Product name:", product), ("Supplier:", supplier), ("Revision date:", date)),
        paragraph("2. Hazards identification", HEADING),
        paragraph("Flammable liquid, category 3. Of the mixture, 12% has not been tested."),
        paragraph("3. Composition/information on ingredients", HEADING),
        *composition,
        Spacer(0, 6),
        paragraph("Where a range is shown, the exact figure is withheld."),
        paragraph("4. First aid measures", HEADING),
        paragraph("Rinse the eyes for 15 minutes."),
        paragraph("8. Exposure controls/personal protection", HEADING),
        facts(
            *((" ".join(map(str, row[:2])), "TWA 20 ppm") for row in rows if header == HEADER),
            ("Gloves", "Yes"),
        ),
        paragraph("9. Physical and chemical properties", HEADING),
        facts(
            ("Vapor density", "3.6 (air = 1)"),
            ("Specific gravity" if is_gravity else "Density", density),
            ("VOC content", voc),
        ),
    ]
    output = io.BytesIO()
    SimpleDocTemplate(output, **{"pagesize": letter, "invariant": True} | document).build(
        story, furniture, furniture
    )
    return output.getvalue()


def drawn_pdf(draw, pages=1):
    """A PDF whose every page is drawn by `draw(canvas)`."""
    output = io.BytesIO()
    canvas = Canvas(output, pagesize=letter, invariant=True)
    for _ in range(pages):
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def text_pdf(text):
    """Typed line by line in a fixed-width font, as older sheets are."""

    def draw(canvas):
        canvas.setFont("Courier", 8)
        for number, line in enumerate(text.splitlines()):
            canvas.drawString(30, 760 - 10 * number, line)

    return drawn_pdf(draw)


def scan_pdf():
    return drawn_pdf(
        lambda canvas: canvas.drawImage(ImageReader(Image.new("L", (80, 100), 230)), 0, 0, 612, 792)
    )

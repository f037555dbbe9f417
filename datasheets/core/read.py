"""From a PDF or text to a draft material. Bad input raises `Problem`."""

import re
from dataclasses import replace

from common.faults import Problem
from common.words import listed
from datasheets.core import identity, properties
from datasheets.core.composition import read_composition
from datasheets.core.draft import Draft, Row
from datasheets.core.header import Header, is_header
from datasheets.core.limits import MB, MOST_LETTERS, MOST_LINES, MOST_MB
from datasheets.core.lines import Line, decode, not_readable, text_lines
from datasheets.core.mentions import haps_elsewhere
from datasheets.core.pdf import is_pdf, pdf_pages
from datasheets.core.sections import Section, running_lines, sections, without_furniture
from datasheets.core.tokens import CAS_NUMBER
from materials.core.hap_list import HapList

SCAN = Problem(
    "The PDF has no text that can be read: it is a scan, or a picture of the pages.",
    "Ask the supplier for the original PDF, or type in the composition section.",
)
_OTHER_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*")
FEWEST_LETTERS = 40  # a scanner's stamp on each page is not the sheet's text
MOST_SECTIONS = 5


def check_size(size: int) -> None:
    if size > MOST_MB * MB:
        raise Problem(
            f"The file is over the limit of {MOST_MB} MB.", "Ask the supplier for the original PDF."
        )


def read_sds(content: bytes, hap_list: HapList) -> Draft:
    check_size(len(content))
    if is_pdf(content):
        return read_pages(pdf_pages(content), hap_list)
    if content.startswith(_OTHER_FILES):
        raise not_readable()
    return read_text(decode(content[: 4 * MOST_LETTERS + 8]), hap_list)


def read_text(text: str, hap_list: HapList) -> Draft:
    if len(text) > MOST_LETTERS:
        raise Problem(f"The text is over the limit of {MOST_LETTERS:,} letters.", "Give one SDS at a time.")
    if len(text.splitlines()) > MOST_LINES:
        raise Problem(f"The text is over the limit of {MOST_LINES:,} lines.", "Give one SDS at a time.")
    if not (lines := text_lines(text)):
        raise Problem(
            "There is no text: it is empty.", "Give the SDS as a PDF, or the text of its composition section."
        )
    return _draft(lines, hap_list)


def read_pages(pages: list[list[Line]], hap_list: HapList) -> Draft:
    lines = [line for page in pages for line in page]
    blank = [
        number
        for number, page in enumerate(pages, 1)
        if sum(c.isalpha() for line in page for c in line.text) < FEWEST_LETTERS
    ]
    draft = _draft(lines, hap_list)
    if len(blank) == len(pages) and not draft.rows:
        return Draft(notes=(str(SCAN),), is_scan=True)
    if blank := [
        number
        for number in blank
        if number <= 4 and not any(re.search(r"\d-\d|\d{5}", line.text) for line in pages[number - 1])
    ]:
        note = f"No text was found on page {listed(blank)}, which may be a scan. Look there for ingredients."
        return replace(draft, notes=(note, *draft.notes))
    return draft


def _draft(lines: list[Line], hap_list: HapList) -> Draft:
    parts, running = sections(lines), running_lines(lines)
    chosen, rows, notes = _composition(parts, running, hap_list)
    outside = [line for part in parts if part is not chosen for line in part.lines]
    if not rows:
        notes.insert(
            0, "No ingredients were found. Type them from the SDS's composition section, usually section 3."
        )
    notes += haps_elsewhere(outside, rows, hap_list)
    physical = [line for part in parts if part.subject == "properties" for line in part.lines]
    # The table's own headings, such as "Chemical name", are not the product's labels.
    front = (outside if chosen.subject else lines)[:150]
    product = identity.product(front)
    density = properties.density(physical)
    if not density.source:
        density = properties.density(lines)
    return Draft(
        product,
        identity.supplier(front),
        identity.revision_date(lines),
        density,
        properties.voc_percent(physical + lines, density.value),
        tuple(rows),
        tuple(notes),
        "\n".join(line.shown for line in chosen.lines),
        identity.suggested_kind(product.value or ""),
    )


def _stray_table(parts: list[Section]) -> Section | None:
    """Text copied from a PDF can come with its headings far from their tables."""
    for part in parts:
        for index, line in enumerate(part.lines):
            if is_header(line) and {"name", "cas", "percent"} <= set(Header([line]).roles):
                lines = part.lines[index : index + 60]
                last = max(
                    (at for at, each in enumerate(lines) if re.search(r"\d-\d\d-\d|\d ?%$", each.text)),
                    default=0,
                )
                if last:
                    return Section("composition", lines[: last + 1])
    return None


def _composition(
    parts: list[Section], running: set[Line], hap_list: HapList
) -> tuple[Section, list[Row], list[str]]:
    """The first composition section that has rows: a table of contents has the heading too."""
    headed = [part for part in parts if part.subject == "composition"]
    candidates = [part for part in headed if part.is_certain and part.lines] or headed or parts[:1]
    readings = [
        (part, *read_composition(without_furniture(part.lines, running), hap_list))
        for part in candidates[:MOST_SECTIONS]
    ]
    filled = [reading for reading in readings if reading[1]]
    if not filled and headed and any(CAS_NUMBER.search(line.text) for line in parts[0].lines):
        filled = [(parts[0], *read_composition(without_furniture(parts[0].lines, running), hap_list))]
    if not filled and (stray := _stray_table(parts)):
        rows, notes = read_composition(without_furniture(stray.lines, running), hap_list)
        return (
            stray,
            rows,
            [
                "The ingredients come from a table outside the composition section. Check that it is the right one.",
                *notes,
            ],
        )
    part, rows, notes = (filled or readings)[0]
    first = {(row.cas, row.percent) for row in rows}
    if any(
        (row.cas, row.percent) not in first
        for reading in filled
        for row in reading[1]
        if row.printed or row.haps
    ):
        notes.insert(
            0,
            (
                "There is more than one composition section, as for the parts of a kit. Only the first was "
                "read: paste each of the others as a material of its own."
            ),
        )
    return part, rows, notes

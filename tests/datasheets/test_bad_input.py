"""Any input gives a draft or a clear refusal, and no HAP is ever wrong in silence."""

import base64
import io
import json
import sys
import zlib
from decimal import Decimal as D

import pypdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.faults import Problem
from datasheets.core import limits
from datasheets.core.output import draft_json, draft_text
from datasheets.core.read import read_sds
from materials.core.hap_list import shipped_list
from tests.datasheets.pdfs import drawn_pdf, scan_pdf, sds_pdf
from tests.datasheets.test_layouts import LAYOUTS, read_pdf

PDF = sds_pdf()
WORDS = sorted({word for layout in LAYOUTS for word in layout.text.split()})
LINES = [line for layout in LAYOUTS for line in layout.text.splitlines()]
LINES += [
    "Revision date: 3/4/2020",
    "Density",
    "VOC: 1,2.3 g/l",
    "Specific gravity 0",
    "Supplier:",
    "Product name",
]
CHEMICALS = [
    ("Styrene", "100-42-5"),
    ("Methyl methacrylate", "80-62-6"),
    ("Toluene", "108-88-3"),
    ("Cobalt drier", "136-52-7"),
    ("Talc", "14807-96-6"),
    ("Pigment Blue 15", "147-14-8"),
    ("Polyester resin", "Proprietary"),
    ("Filler", ""),
]


def read(content):
    return read_sds(content, shipped_list())


def reads_or_refuses(content):
    try:
        draft = read(content)
    except Problem as problem:
        assert problem.cause and problem.remedy
    else:
        assert json.loads(draft_json(draft))["ingredients"] or draft.warnings
        assert draft_text(draft).encode()
        assert all(row.percent is None or 0 <= row.percent <= 100 for row in draft.rows)


@given(st.binary() | st.text().map(str.encode) | st.text().map(lambda text: text.encode("utf-16")))
def test_any_bytes(content):
    reads_or_refuses(content)


@settings(max_examples=300)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(WORDS) | st.sampled_from(LINES) | st.text(max_size=3),
            st.sampled_from([" ", "\n", "\n", "\t", "   ", ""]),
        ),
        max_size=30,
    )
)
def test_any_jumble_of_real_words_and_lines(parts):
    reads_or_refuses("".join(map("".join, parts)).encode())


@settings(max_examples=100)
@given(
    st.lists(
        st.tuples(st.sampled_from(WORDS) | st.sampled_from(LINES), st.integers(0, 5), st.integers(0, 25)),
        max_size=40,
    )
)
def test_any_jumble_on_a_page(parts):
    content = drawn_pdf(
        lambda canvas: [canvas.drawString(20 + 90 * x, 700 - 7 * y, text) for text, x, y in parts]
    )
    draft = read_pdf(content)
    assert draft.rows or draft.warnings


@settings(max_examples=12)
@given(st.integers(5, len(PDF)), st.integers(0, 3000), st.binary(max_size=8))
def test_a_cut_or_corrupted_pdf(start, length, patch):
    reads_or_refuses(PDF[:start] + patch + PDF[start + length :])


@settings(max_examples=400)
@given(
    chemicals=st.lists(st.sampled_from(CHEMICALS), min_size=1, max_size=5, unique=True),
    amounts=st.lists(
        st.sampled_from(
            [
                ("1 - 5", 5),
                ("12", 12),
                ("<0.3%", "0.3"),
                ("≥10 - <15", 15),
                ("2 7", 7),
                ("", None),
                ("Trade secret", None),
            ]
        ),
        min_size=5,
        max_size=5,
    ),
    order=st.permutations(range(3)),
    between=st.sampled_from([" ", "   ", "\t", "\n", " | "]),
    has_header=st.booleans(),
)
def test_a_hap_is_read_right_or_warned_of(chemicals, amounts, order, between, has_header):
    rows = [(*chemical, amount) for chemical, amount in zip(chemicals, amounts, strict=False)]
    cells = [("Ingredient", "CAS No.", "Weight %")] * has_header + [
        (name, cas, text) for name, cas, (text, _) in rows
    ]
    text = "\n".join(between.join(row[index] for index in order) for row in cells)
    draft = read(f"3. Composition\n{text}".encode())
    for _, cas, (_, top) in (row for row in rows if row[:2] in CHEMICALS[:4]):
        row = next(row for row in draft.rows if row.cas == cas)
        assert row.haps and (row.warnings or (top and row.percent == D(top))), text


def locked(**passwords):
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(PDF)), io.BytesIO()
    writer.encrypt(algorithm="AES-128", **passwords)
    writer.write(output)
    return output.getvalue()


def bomb(megabytes, wrapped=False):
    packer = zlib.compressobj(1)
    stream = b"".join(packer.compress(b" " * limits.MB) for _ in range(megabytes)) + packer.flush()
    filters = b"/FlateDecode"
    if wrapped:
        stream, filters = base64.b16encode(stream) + b">", b"/ASCIIHexDecode /FlateDecode"
    return (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R>>endobj\n"
        b"4 0 obj<</Filter[%s]/Length %d>>stream\n%s\nendstream endobj\ntrailer<</Root 1 0 R>>\n%%%%EOF"
    ) % (filters, len(stream), stream)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b" \n", "it is empty"),
        (lambda: b"PK\x03\x04 a Word file", "neither a PDF nor plain text"),
        (lambda: PDF[:300], "damaged or incomplete"),
        (lambda: locked(user_password="open"), "locked with a password"),
        (lambda: bytes(50 * 2**20 + 1), "limit of 50 MB"),
        (lambda: drawn_pdf(lambda canvas: None, pages=101), "limit of 100 pages"),
        (lambda: bomb(101), "unpacks to over the limit of 100 MB"),
        (lambda: b"x" * 1_000_001, "limit of 1,000,000 letters"),
        (lambda: b"x\n" * 20_001, "limit of 20,000 lines"),
        (lambda: b"Styrene 100-42-5 1\n" * 201, "limit of 200 ingredients"),
    ],
)
def test_a_refusal_names_its_cause(make, cause):
    with pytest.raises(Problem, match=cause):
        read(make())


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the memory limit")
def test_a_disguised_bomb_meets_the_memory_limit():
    with pytest.raises(Problem, match="limit of 400 MB of memory"):
        read(bomb(450, wrapped=True))


def test_a_slow_pdf_meets_the_time_limit(monkeypatch):
    monkeypatch.setattr(limits, "MOST_SECONDS", 0)
    with pytest.raises(Problem, match=r"limit of \d+ seconds"):
        read(PDF)


def test_a_pdf_that_is_only_locked_against_changes_is_read():
    assert read(locked(user_password="", owner_password="theirs")).rows[0].percent == 35


def test_a_scan_says_so_and_so_does_one_scanned_page():
    assert read(scan_pdf()).is_scan
    writer, output = pypdf.PdfWriter(clone_from=io.BytesIO(PDF)), io.BytesIO()
    writer.append(io.BytesIO(scan_pdf()))
    writer.write(output)
    assert "No text was found on page 2" in read(output.getvalue()).warnings[0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    draft = read(
        ending.join(["Product name: Résine®", "3. Composition", "Styrene 100-42-5 30–35"]).encode(encoding)
    )
    assert (draft.product.value, draft.rows[0].percent, draft.warnings) == ("Résine®", 35, [])


def test_a_footnote_mark_and_a_watermark_are_not_digits_of_the_percent():
    def draw(canvas):
        canvas.drawString(50, 700, "3. Composition/information on ingredients")
        canvas.drawString(50, 680, "Styrene")
        canvas.drawString(200, 680, "100-42-5")
        canvas.drawRightString(350, 680, "5")
        canvas.setFontSize(7)
        canvas.drawString(350, 684, "1")
        canvas.translate(360, 680)
        canvas.rotate(45)
        canvas.drawString(0, 0, "9 COPY")

    assert [row.percent for row in read_pdf(drawn_pdf(draw)).rows] == [5]


def test_a_kit_and_a_hap_in_another_section_are_warned_of():
    part = "3. Composition\nStyrene 100-42-5 {}%\n4. First aid measures\n"
    text = f"{part.format(35)}15. Regulatory information\nBenzene 71-43-2\n{part.format(10)}"
    kit, elsewhere = read(text.encode()).warnings
    assert "more than one composition section" in kit and "CAS number of Benzene" in elsewhere

import itertools

import pytest

from datasheets.core.pdf import placed_pages
from datasheets.core.pdf_worker import extract
from datasheets.core.read import read_pages, read_text
from materials.core.hap_list import shipped_list
from tests.datasheets.corpus import check, layouts
from tests.datasheets.pdfs import HEADER, sds_pdf, text_pdf

LAYOUTS = layouts("first.txt") + layouts("second.txt")
ROWS = [
    ("Styrene", "100-42-5", ">= 30 - < 35"),
    ("Solvent naphtha (petroleum), light aromatic, low boiling point", "64742-95-6", "1 - 5"),
    ("Unsaturated polyester resin", "Proprietary", "40 - 50"),
    ("Hexanoic acid, 2-ethyl-, cobalt(2+) salt", "136-52-7", "0.2"),
    ("Methyl methacrylate", "80-62-6", "4"),
]
READ = [
    (name, cas.replace("Proprietary", ""), top)
    for (name, cas, _), top in zip(ROWS, ["35", "5", "50", "0.2", "4"], strict=True)
]


def read_pdf(content):
    """In this process, which is quicker than starting the worker."""
    return read_pages(placed_pages(extract(content)["pages"]), shipped_list())


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.name)
def test_text(layout):
    check(read_text(layout.text, shipped_list()), layout.rows, layout.warns)


@pytest.mark.parametrize(
    "layout",
    [
        each
        for each in LAYOUTS
        if each.text.isascii()
        and "\t" not in each.text
        and each.name not in ("all on one line", "comma separated")
    ],
    ids=lambda layout: layout.name,
)
def test_the_same_text_typed_into_a_pdf(layout):
    check(read_pdf(text_pdf(layout.text)), layout.rows, layout.warns)


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))), ids=str)
@pytest.mark.parametrize("valign", ["TOP", "MIDDLE", "BOTTOM"])
@pytest.mark.parametrize(
    "style", [{}, {"ruled": False, "centered": True, "break_after": 2}], ids=["ruled", "broken"]
)
def test_a_pdf_table_in_any_order_with_wrapped_cells(order, valign, style):
    header, widths, *rows = ([row[index] for index in order] for row in (HEADER, (120, 80, 60), *ROWS))
    check(read_pdf(sds_pdf(rows=rows, header=header, widths=widths, valign=valign, **style)), READ)


@pytest.mark.parametrize("valign", ["TOP", "MIDDLE"])
def test_a_european_pdf_table(valign):
    header = (
        "Product/ingredient\nname",
        "Identifiers",
        "%",
        "Classification",
        "Specific Conc.\nLimits, M-factors",
    )
    rows = [
        (
            "styrene",
            "REACH #:\n01-2119457861-32\nEC: 202-851-5\nCAS: 100-42-5",
            "25 - 50",
            "Flam. Liq. 3, H226\nRepr. 2, H361d\nSTOT RE 1, H372 (hearing organs)",
            "ATE = 11,8 mg/l",
        ),
        (
            "cobalt bis(2-ethylhexanoate)",
            "EC: 205-250-6\nCAS: 136-52-7",
            "<0,3",
            "Skin Sens. 1A, H317",
            "M = 1\nC >= 0,1 %",
        ),
        ("methyl methacrylate", "CAS: 80-62-6\nIndex: 607-035-00-6", "5", "STOT SE 3, H335", "10 %"),
    ]
    draft = read_pdf(sds_pdf(rows=rows, header=header, widths=(100, 100, 50, 110, 100), valign=valign))
    check(
        draft,
        [
            ("styrene", "100-42-5", "50"),
            ("cobalt bis(2-ethylhexanoate)", "136-52-7", "0.3"),
            ("methyl methacrylate", "80-62-6", "5"),
        ],
    )


def test_in_a_pdf_a_limit_never_fills_an_empty_percent_cell():
    header = ("Ingredient", "CAS\nnumber", "OSHA\nPEL", "Percent\nby weight", "ACGIH\nTLV")
    rows = [("Styrene", "100-42-5", "100", "", "20"), ("Toluene", "108-88-3", "", "12", "20")]
    check(
        read_pdf(sds_pdf(rows=rows, header=header)),
        [("Styrene", "100-42-5", "?"), ("Toluene", "108-88-3", "12")],
    )

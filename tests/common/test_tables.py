import io
from datetime import datetime

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Refused
from common.tables.grids import read_grids
from common.tables.layout import Layout
from common.tables.row import Findings
from common.tables.rows import read_rows

LAYOUT = Layout("stock", ("name", "amount"), ("method",))


def read(content, name="stock.csv"):
    findings = Findings()
    rows = read_rows(read_grids(name, content)[0], LAYOUT, findings) or []
    values = [(row.text("name"), str(row.amount("amount"))) for row in rows]
    return values, [str(fault) for fault in findings.faults], findings.warnings


def workbook(*rows, number_format="General"):
    book = openpyxl.Workbook()
    for row in (("name", "amount"), *rows):
        book.active.append(row)
    book.active["A2"].number_format = number_format
    book.save(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "name,amount\nRésine,1250.5\n".encode(),
        "name,amount\r\nRésine,1250.5".encode("utf-8-sig"),
        "name\tamount\nRésine\t1,250.5\n".encode("utf-16"),
        "name;amount\nRésine;1.250,5\n".encode("cp1252"),
        'Stock, by name\n\n Amount ,NAME\n\n"1,250.5", Résine \n,\n'.encode(),
        "sep=;\nname;amount\nRésine;1250.5\n".encode(),
    ],
)
def test_the_same_table_saved_in_other_ways(content):
    assert read(content)[:2] == ([("Résine", "1250.5")], [])


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"name,amount\nResin,1,250\n", "stock, row 2: The row has more cells"),
        (b"name;amount\nResin;1.250\n", 'stock, row 2, column amount: The number "1.250" could mean'),
        (b"name\nResin\n", "stock, row 1, column amount: The column is missing"),
        (b"name,amount,Amount\nResin,1,2\n", "column amount: The column stands twice"),
        (b"name,amount,metod\nResin,1,manual\n", 'Did you mean "method"?'),
        (workbook(("Resin", "=2+3")), "row 2, column amount: The cell holds a formula with no stored value"),
        (workbook(("Resin", "#REF!")), "row 2, column amount: The cell holds the error #REF!"),
        (workbook(("Resin", True)), "is not a number"),
    ],
    ids=range(8),
)
def test_what_could_be_misread_is_a_fault(content, fault):
    [found] = read(content)[1]
    assert fault in found


def test_an_unknown_column_is_mentioned():
    assert read(b"name,amount,supplier\nResin,1,Acme\n")[2] == [
        'stock: the column "supplier" is not one of ours and was not read.'
    ]


def test_a_cell_reads_as_excel_shows_it():
    assert read(workbook((0.35, 0.1 + 0.2), number_format="0%"))[0] == [("35%", "0.3")]
    assert read(workbook((datetime(2025, 1, 5), 1), number_format="d-mmm"))[0] == [("2025-01-05", "1")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'name,amount\n"Resin,1\nWax,2\n', "row 2: A quotation mark"),
        (b"PK\x03\x04junk", "cannot be read"),
        (b"%PDF-1.4", "neither"),
    ],
)
def test_a_broken_file_is_refused(content, cause):
    with pytest.raises(Refused, match=cause):
        read(content)


@given(st.sampled_from([b"", b"name,amount\n", b"PK\x03\x04", b"\xff\xfe"]), st.binary(max_size=80))
def test_any_bytes_give_rows_or_a_refusal(start, rest):
    try:
        values, faults, _ = read(start + rest)
    except Refused as refusal:
        assert refusal.faults[0].remedy
    else:
        assert faults or all(amount != "None" for _, amount in values)


def test_a_guessed_encoding_is_mentioned_and_a_mixed_one_refused():
    assert "read as Windows-1252" in read("name,amount\nRésine,1\n".encode("cp1252"))[2][0]
    with pytest.raises(Refused, match="one known encoding"):
        read("name,amount\nRésine,1\n".encode() + b"R\xe9sine,2\n")

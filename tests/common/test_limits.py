import io
import tracemalloc
import zipfile

import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Refused
from common.tables.grids import read_grids
from common.tables.limits import MB
from tests.workbooks import workbook

ODS = (
    '<o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"><t:table t:name="S">'
    '<t:table-row t:number-rows-repeated="{}"><t:table-cell o:value-type="float" o:value="1" '
    't:number-columns-repeated="{}"/></t:table-row></t:table></o:document-content>'
)


def zipped(name, pieces):
    with (
        zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as part,
    ):
        for piece in pieces:
            part.write(piece)
    return output.getvalue()


def old_workbook():
    book = xlwt.Workbook()
    book.add_sheet("usage").write(0, 0, "month")
    book.save(output := io.BytesIO())
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda: b"x" * (50 * MB + 1), "50 MB"),
        (lambda: b"a,b\n" * 500_002, "500,000 rows"),
        (lambda: b"," * 10_000_001, "10,000,000 cells"),
        (
            lambda: zipped("xl/worksheets/sheet1.xml", [b"<row><c><v>1</v></c></row>" * 500_002]),
            "500,000 rows",
        ),
        (lambda: zipped("xl/worksheets/sheet1.xml", [b'<c s="1"/>' * 100_000] * 101), "10,000,000 cells"),
        (lambda: zipped("xl/sharedStrings.xml", [b" " * MB] * 501), "500 MB unpacked"),
        (lambda: zipped("content.xml", [ODS.format(10**9, 1).encode()]), "500,000 rows"),
        (lambda: zipped("content.xml", [ODS.format(1, 10**9).encode()]), "10,000,000 cells"),
    ],
)
def test_past_a_limit_the_refusal_names_it_and_little_memory_is_used(make, limit):
    content = make()
    tracemalloc.start()
    with pytest.raises(Refused, match=f"over the limit of {limit}"):
        read_grids("big", content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50 * MB


SOUND = [workbook([["month", 1.5]]), old_workbook(), zipped("content.xml", [ODS.format(2, 2).encode()])]


def test_the_three_kinds_of_workbook_are_told_apart_by_content():
    assert [read_grids("usage.csv", each)[0].rows for each in SOUND] == [
        [["month", "1.5"]],
        [["month"]],
        [["1", "1"]] * 2,
    ]


@given(st.sampled_from(SOUND), st.data())
def test_a_damaged_workbook_is_read_or_refused(content, data):
    at = data.draw(st.integers(4, len(content)))
    damaged = (
        content[:at]
        + data.draw(st.binary(max_size=8))
        + content[at + data.draw(st.sampled_from([1, 4, 8, 10**6])) :]
    )
    try:
        assert all(
            isinstance(cell, str) for grid in read_grids("x", damaged) for row in grid.rows for cell in row
        )
    except Refused as refusal:
        assert refusal.faults[0].remedy

import hashlib
import io
import zipfile

import openpyxl
from bs4 import BeautifulSoup

from documents.services import attach
from tests.pages import submit
from tests.plants import sign


def test_the_bundle_has_everything_and_an_index_of_it(signed_in, boats):
    old, new = boats.materials.get(name="Laminating resin").revisions.all()
    attach(boats, "SDS", "old.pdf", b"old", old)
    attach(boats, "SDS", "new.pdf", b"new", new)
    attach(boats, "permit", "../../permit.html", b"<script>", note="<img src=x onerror=alert(1)>")
    submit(signed_in, boats.url("new-duty"), title="=1+1")
    signed_in.post(boats.url("file-report", "2026-08"), {"sent_on": "2026-09-08", "sent_how": "mail"})
    sign(signed_in, boats, "2026-08", "2026-09")

    archive = zipfile.ZipFile(
        io.BytesIO(
            signed_in.get(boats.url("bundle-file"), {"first": "2026-07", "last": "2026-08"}).getvalue()
        )
    )
    assert ["".join(c for c in name if not c.isdigit()) for name in archive.namelist()] == [
        "forms/forms---to--.xlsx",
        "forms/signed---version-.xlsx",
        "sds/sds-revisions-used.xlsx",
        "sds/laminating-resin/-old.pdf",  # the newer SDS applies from September
        "exceedances/-exceedance---form.xlsx",
        "exceedances/-exceedance---letter.pdf",
        "documents/-permit.html.txt",
        "history.xlsx",
        "index.html",
    ]
    index = BeautifulSoup(archive.read("index.html"), "html.parser")
    assert [link["href"] for link in index.select("a")] == archive.namelist()[:-1]
    assert all(
        hashlib.sha256(archive.read(name)).hexdigest() in index.text for name in archive.namelist()[:-1]
    )
    assert "No file is attached for the SDS of January 15, 2024 for White marine gelcoat" in index.text
    assert not index.select("img")
    history = openpyxl.load_workbook(archive.open("history.xlsx")).active
    assert any(row[2].startswith("Signed off August 2026") for row in history.values)
    assert {cell.data_type for row in history.iter_rows() for cell in row if cell.value} == {"s"}

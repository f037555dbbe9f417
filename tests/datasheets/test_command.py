import json

import pytest

from hapledger.cli import main
from tests.datasheets.pdfs import scan_pdf, sds_pdf


def test_a_pdf_as_json(hapledger, tmp_path, data_folder):
    rows = [("Styrene", "100-42-5", "31-33"), ("Resin", "Proprietary", "> 60")]
    (tmp_path / "sheet").write_bytes(sds_pdf("Tub Resin", "Acme Inc.", "03/15/2025", "1.1", rows, voc="33%"))
    answer = json.loads(hapledger("sds", "sheet", "--format", "json").stdout)
    facts = ("product", "supplier", "revision_date", "density_lb_per_gal", "voc_percent", "warnings")
    assert [answer[key] for key in facts] == ["Tub Resin", "Acme Inc.", "2025-03-15", 9.174, 33, []]
    assert [
        [each[key] for key in ("name", "cas", "printed", "percent", "hap")] for each in answer["ingredients"]
    ] == [
        ["Styrene", "100-42-5", "31-33", 33, "Styrene"],
        ["Resin", None, "> 60", None, None],
    ]
    assert not list(data_folder.glob("*.sqlite3"))


@pytest.mark.parametrize(
    ("name", "haps"),
    [
        ("gelcoat", {"Styrene": 33, "Methyl methacrylate": 6.3, "Cobalt compounds": 0.3}),
        ("casting-resin", {"Styrene": 37}),
        ("catalyst", {"Dimethyl phthalate": 43}),
    ],
)
def test_the_samples(shared, capsys, name, haps):
    assert main(["sds", str(shared / "samples" / "sds" / f"{name}.txt"), "--format", "json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert {each["hap"]: each["percent"] for each in answer["ingredients"] if each["hap"]} == haps


def test_text_shows_each_value_with_its_source(tmp_path, capsys):
    (tmp_path / "a.txt").write_text("Styrene 100-42-5 30 35")
    assert main(["sds", str(tmp_path / "a.txt")]) == 0
    shown = capsys.readouterr().out
    assert "HAP: Styrene, counted at 35%\n      | Styrene 100-42-5 30 35" in shown and "Warning: " in shown


def test_a_scan_and_a_missing_file_are_refused(tmp_path, capsys):
    (tmp_path / "scan.pdf").write_bytes(scan_pdf())
    for name, cause in (
        ("scan.pdf", "no text that can be read: it is a scan"),
        ("gone.pdf", "cannot be opened"),
    ):
        assert main(["sds", str(tmp_path / name)]) == 2
        assert cause in capsys.readouterr().err

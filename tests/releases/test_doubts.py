"""A plant stored before there were doubts meets them as a short list, and its signatures hold."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

RELEASE = Path(__file__).parent / "0.1.0"
MARKS = """
    import json
    from emissions.models import MonthMark
    print(json.dumps({str(each.month): each.complete for each in MonthMark.objects.all()}))
"""


def test_the_history_tells_which_stored_months_are_unfinished(hapledger, python, data_folder):
    data_folder.mkdir()
    (path := data_folder / "hapledger.sqlite3").write_bytes(
        gzip.decompress((RELEASE / "hapledger.sqlite3.gz").read_bytes())
    )
    with closing(sqlite3.connect(path)) as database, database:
        # January is signed. March is made to have been saved on its 16th, and February by the API alone.
        database.execute("update installations_change set at = '2026-03-16 18:00:00' where month = '2026-03'")
        database.execute(
            "update installations_change set source = 'the API token “ERP”' where month = '2026-02'"
        )
    marks = json.loads(python(MARKS, DATABASE_URL="").stdout)
    assert marks == {"2026-01": True, "2026-02": False, "2026-03": False}
    assert "all as signed" in hapledger("verify", DATABASE_URL="").stdout
    report = hapledger(
        "report", "--installation", "S-1", "--month", "2026-03", "--format", "json", DATABASE_URL=""
    )
    months = {x["topic"]: x["months"] for x in json.loads(report.stdout)["doubts"]}
    assert months["unfinished month"] == ["2026-02", "2026-03"]


def test_a_restored_backup_has_its_signed_month_complete_and_no_other_marked(hapledger, python):
    assert hapledger("restore", RELEASE / "backup.zip").returncode == 0
    assert json.loads(python(MARKS).stdout) == {"2026-01": True}

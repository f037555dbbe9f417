import json
import os
import socket
from urllib.request import ProxyHandler, build_opener

import openpyxl
import pytest

from tests.compliance.test_samples import assert_matches, expected
from tests.plants import BOAT_PLANT_FOLDER, HEADERS, tables, write


def test_a_report_on_a_plant_file_stores_nothing(hapledger, data_folder):
    done = hapledger("report", BOAT_PLANT_FOLDER, "--month", "2026-08", "--format", "json")
    assert_matches(json.loads(done.stdout), expected("boat-plant.report"))
    assert (done.returncode, done.stderr) == (0, "")
    assert not data_folder.exists()


@pytest.mark.parametrize(
    ("month", "status", "said"),
    [
        ([], 0, "November 2026"),
        (["--month", "2026-08"], 3, "due September 10, 2026"),
        (["--month", "2026-12"], 3, "Status: incomplete"),
    ],
)
def test_check(hapledger, month, status, said):
    done = hapledger("report", BOAT_PLANT_FOLDER, "--check", *month)
    assert done.returncode == status
    assert said in done.stdout


def test_import_export_and_report_agree(hapledger, tmp_path):
    assert "309 usage lines in 29 months" in hapledger("import", BOAT_PLANT_FOLDER).stdout
    assert hapledger("export", "--installation", "000-0001", "--output", "plant.xlsx").returncode == 0
    assert "nothing was changed" in hapledger("import", "plant.xlsx").stdout
    for source in (["plant.xlsx"], ["--installation", "000-0001"]):
        done = hapledger("report", *source, "--month", "2026-08", "--format", "json")
        assert_matches(json.loads(done.stdout), expected("boat-plant.report"))
    hapledger(
        "report",
        "--installation",
        "000-0001",
        "--from",
        "2026-10",
        "--format",
        "xlsx",
        "--output",
        "form.xlsx",
    )
    assert openpyxl.load_workbook(tmp_path / "form.xlsx").sheetnames == ["2026-10", "2026-11"]


def test_usage_from_another_file(hapledger, tmp_path):
    write(tmp_path / "plant", tables())
    hapledger("import", "plant")
    (tmp_path / "mine.csv").write_text(f"{HEADERS['usage']}\n2026-01,EP-2,Thinner,3,lb\n")
    for source in (["plant"], ["--installation", "S-1"]):
        done = hapledger("report", *source, "--usage", "mine.csv", "--format", "json")
        assert json.loads(done.stdout)["combined"]["month_lb"] == 3


def test_a_faulty_import_lists_every_fault_and_stores_nothing(hapledger, tmp_path):
    done = hapledger(
        "import", write(tmp_path / "plant", tables(usage="2026-01,EP-1,Resin,-1,lb\n2026-01,EP-1,Wax,1,lb"))
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "row 2, column quantity" in done.stderr
    assert "row 3, column material" in done.stderr
    assert "has none yet" in hapledger("report", "--installation", "S-1").stderr


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["report", "nowhere"], "nowhere: The file cannot be opened"),
        (["report", BOAT_PLANT_FOLDER, "--month", "2026-13"], "--month:"),
        (["report", BOAT_PLANT_FOLDER, "--month", "2020-01"], "Choose July 2024 or later"),
        (["report", BOAT_PLANT_FOLDER, "--format", "xlsx"], "Add --output"),
        (["report", BOAT_PLANT_FOLDER, "--output", "no/such/folder.txt"], "cannot be written"),
        (["report", "plant.xlsx", "--output", "plant.xlsx"], "would overwrite"),
        (["report"], "PLANT"),
    ],
)
def test_bad_input_exits_with_two_and_no_traceback(hapledger, words, said):
    done = hapledger(*words)
    assert done.returncode == 2
    assert said in done.stderr
    assert "Traceback" not in done.stderr


def test_serving_creates_the_database_and_key(server, data_folder):
    browser = build_opener(ProxyHandler({}))
    assert server.startswith("http://127.0.0.1:")
    assert browser.open(f"{server}/healthz").status == 200
    assert b"--accent" in browser.open(f"{server}/static/css/base.css").read()
    assert (data_folder / "secret-key").exists()
    assert (data_folder / "hapledger.sqlite3").exists() == ("DATABASE_URL" not in os.environ)


def test_a_port_in_use(hapledger):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = hapledger("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert done.returncode == 2
    assert "another --port" in done.stderr


def test_an_exceedance_after_the_last_month_with_usage_is_mentioned(hapledger, tmp_path):
    done = hapledger("report", write(tmp_path / "plant", tables(ssm="2026-02-03,EP-1,Styrene,,21000")))
    assert "puts February 2026, after this month, over a limit" in done.stderr


def test_behind_https_the_deployment_check_is_clean(python):
    script = """
        from django.core.management import call_command
        call_command("check", deploy=True, fail_level="WARNING")
    """
    assert "no issues (0 silenced)" in python(script, HAPLEDGER_URL="https://ledger.example.com").stdout
    assert "security.W008" in python(script).stderr


def test_resetting_a_password(hapledger, python):
    python("from accounts.models import User; User.objects.create_user('approver', password='forgotten')")
    assert "too short" in hapledger("reset-password", "approver", typed="short\n").stderr
    assert "Use approver" in hapledger("reset-password", "nobody").stderr
    assert hapledger("reset-password", "approver", typed="long enough words\n").returncode == 0
    assert (
        python(
            "from accounts.models import User; print(User.objects.get().check_password('long enough words'))"
        ).stdout
        == "True\n"
    )


def test_a_setting_or_database_that_cannot_be_used(hapledger, data_folder):
    assert "DATABASE_URL: It is not" in hapledger("verify", DATABASE_URL="nonsense://x").stderr
    assert "HAPLEDGER_SMTP_URL: It is not" in hapledger("send-alerts", HAPLEDGER_SMTP_URL="mail:25").stderr
    (data_folder / "hapledger.sqlite3").write_bytes(b"not a database" * 100)
    assert "restore a backup" in hapledger("verify", DATABASE_URL="").stderr


def test_a_report_does_not_overwrite_its_source_under_another_name(hapledger, tmp_path):
    (tmp_path / "mine.csv").write_text(f"{HEADERS['usage']}\n2026-01,EP-2,Thinner,3,lb\n")
    (tmp_path / "same.csv").hardlink_to(tmp_path / "mine.csv")
    done = hapledger(
        "report", write(tmp_path / "plant", tables()), "--usage", "mine.csv", "--output", "same.csv"
    )
    assert "would overwrite" in done.stderr

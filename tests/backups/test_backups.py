import hashlib
import json
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
from django.apps import apps

from backups import automatic
from backups.schema import KEPT_APPS
from tests.inspection.test_commands import SIGN
from tests.plants import BOAT_PLANT_FOLDER, tables, write
from tests.servers import postgres_programs, start_postgres

FILL = """
from accounts.models import User
from documents.services import attach
plant.members.create(user=User.objects.create_user("approver", password="long enough words"), role="approver")
attach(plant, "permit", "permit.pdf", bytes(range(256)) * 99)
"""
EVERYTHING = """
import json
from django.apps import apps
from backups.schema import KEPT_APPS
for model in apps.get_models():
    if model._meta.app_label in KEPT_APPS:
        rows = list(model.objects.order_by("pk").values())
        print(model.__name__, json.dumps(rows, sort_keys=True, default=str))
"""


def test_a_restore_gives_the_same_reports_history_and_attachments(hapledger, python, tmp_path):
    hapledger("import", BOAT_PLANT_FOLDER)
    assert python(SIGN + FILL).returncode == 0
    assert hapledger("backup", "all.zip").returncode == 0
    elsewhere = {"HAPLEDGER_DATA": str(tmp_path / "empty"), "DATABASE_URL": ""}
    assert hapledger("restore", "all.zip", **elsewhere).returncode == 0
    assert_same(hapledger, python, elsewhere)


def test_a_backup_moves_from_sqlite_to_postgresql_whole(hapledger, python, environment, fresh_database):
    if not postgres_programs():
        pytest.skip("needs PostgreSQL (initdb)")
    environment["DATABASE_URL"] = ""
    hapledger("import", BOAT_PLANT_FOLDER)
    assert python(SIGN + FILL).returncode == 0
    hapledger("backup", "all.zip")
    postgres = {"DATABASE_URL": fresh_database(start_postgres())}
    assert hapledger("restore", "all.zip", **postgres).returncode == 0
    assert_same(hapledger, python, postgres)
    added = python(
        "from accounts.models import User; print(User.objects.create_user('viewer').pk)", **postgres
    )
    assert added.stdout == "2\n"  # the counters moved too


def assert_same(hapledger, python, elsewhere):
    rows = python(EVERYTHING).stdout
    assert "Signed off January 2026" in rows
    assert python(EVERYTHING, **elsewhere).stdout == rows
    for command in (["report", "--installation", "000-0001", "--format", "json"], ["verify"]):
        here, there = hapledger(*command), hapledger(*command, **elsewhere)
        assert (there.returncode, there.stdout) == (0, here.stdout)


def test_records_are_not_overwritten_unasked_and_are_backed_up_first(hapledger, tmp_path, data_folder):
    hapledger("import", write(tmp_path / "plant", tables()))
    hapledger("backup", "small.zip")
    hapledger("import", BOAT_PLANT_FOLDER)
    refused = hapledger("restore", "small.zip")
    assert (refused.returncode, "--overwrite" in refused.stderr) == (2, True)
    assert hapledger("restore", "small.zip", "--overwrite").returncode == 0
    assert hapledger("report", "--installation", "000-0001").returncode == 2
    hapledger("restore", *(data_folder / "backups").iterdir(), "--overwrite")
    assert hapledger("report", "--installation", "000-0001").returncode == 0


def rewritten(source, target, name, change, reseal=False):
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(target, "w") as after:
        parts = {each: before.read(each) for each in before.namelist()}
        parts[name] = change(parts[name])
        if reseal:
            manifest = json.loads(parts["manifest.json"])
            manifest["sha256"][name] = hashlib.sha256(parts[name]).hexdigest()
            parts["manifest.json"] = json.dumps(manifest)
        for each, content in parts.items():
            after.writestr(each, content)


def test_a_bad_file_is_refused_and_changes_nothing(hapledger, python, tmp_path):
    hapledger("import", write(tmp_path / "plant", tables()))
    hapledger("backup", "good.zip")
    good, before = tmp_path / "good.zip", python(EVERYTHING).stdout
    (tmp_path / "short.zip").write_bytes(good.read_bytes()[:-200])
    rewritten(
        good,
        tmp_path / "edited.zip",
        "tables/emissions.usageline.jsonl",
        lambda rows: rows.replace(b"1000", b"1"),
    )
    rewritten(
        good,
        tmp_path / "newer.zip",
        "manifest.json",
        lambda text: text.replace(b"0001_initial", b"0099_later"),
    )
    rewritten(
        good, tmp_path / "orphans.zip", "tables/materials.material.jsonl", lambda rows: b"", reseal=True
    )
    causes = {
        "short": "cut short",
        "edited": "changed or damaged",
        "newer": "A newer HAP Ledger",
        "orphans": "could not be stored",
        "absent": "cannot be opened",
    }
    for name, cause in causes.items():
        done = hapledger("restore", f"{name}.zip", "--overwrite")
        assert (done.returncode, cause in done.stderr, "Traceback" in done.stderr) == (2, True, False), (
            done.stderr
        )
    assert python(EVERYTHING).stdout == before
    assert "other than a backup" in hapledger("backup", "plant/usage.csv").stderr


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(python, hapledger, tmp_path):
    hapledger("import", write(tmp_path / "plant", tables()))
    done = python(f"""
        import subprocess, sys
        from pathlib import Path
        from django.db import connection
        from backups.writing import save_backup
        def meanwhile(execute, sql, *rest):
            if 'FROM "emissions_usageline"' in sql:
                command = [sys.executable, "-m", "hapledger", "import", {str(BOAT_PLANT_FOLDER)!r}]
                subprocess.run(command, check=True, timeout=50)
            return execute(sql, *rest)
        with connection.execute_wrapper(meanwhile):
            save_backup(Path("during.zip"))
    """)
    assert "309 usage lines" in done.stdout
    assert zipfile.ZipFile(tmp_path / "during.zip").read("tables/emissions.usageline.jsonl").count(b"\n") == 2


def test_an_older_database_is_backed_up_before_its_upgrade_and_that_backup_opens(
    python, hapledger, tmp_path, data_folder
):
    hapledger("import", write(tmp_path / "plant", tables()))
    python("from django.core.management import call_command; call_command('migrate', 'inspection', 'zero')")
    for made in (data_folder / "backups").iterdir():
        made.unlink()
    assert hapledger("verify").returncode == 0
    [backup] = (data_folder / "backups").glob("*-before-upgrade.zip")
    assert "tables/inspection.version.jsonl" not in zipfile.ZipFile(backup).namelist()
    elsewhere = {"HAPLEDGER_DATA": str(tmp_path / "empty"), "DATABASE_URL": ""}
    assert hapledger("restore", backup, **elsewhere).returncode == 0
    assert python(SIGN, **elsewhere).returncode == 0


def test_a_bounded_number_is_kept_and_the_administrator_can_download_them(
    client, django_user_model, small, settings, tmp_path, clock
):
    settings.DATA_FOLDER = tmp_path
    automatic.back_up(automatic.BEFORE_UPGRADE)
    for _ in range(16):
        clock.shift(timedelta(days=1))
        automatic.back_up_daily()
    names = sorted(path.name for path in (tmp_path / "backups").iterdir())
    assert (len(names), names[0][-18:], names[1][:10]) == (15, "before-upgrade.zip", "2026-12-24")
    client.force_login(django_user_model.objects.create_superuser("administrator"))
    for address in ("/site/backup/", f"/site/backup/{names[1]}"):
        assert client.get(address).getvalue().startswith(b"PK")
    assert client.get("/site/backup/secret-key").status_code == 404


def test_every_app_of_ours_with_models_is_backed_up():
    labels = {app.label for app in apps.get_app_configs() if list(app.get_models())}
    assert labels - {"auth", "contenttypes", "sessions", "axes"} == KEPT_APPS


def test_an_old_backup_that_windows_holds_open_goes_later(small, settings, tmp_path, clock, monkeypatch):
    def back_up():
        clock.shift(timedelta(seconds=1))
        automatic.back_up(automatic.BEFORE_UPGRADE)
        return len(automatic.kept_backups())

    def unlink(path, missing_ok):
        if path.suffix == ".zip":
            raise PermissionError

    settings.DATA_FOLDER = tmp_path
    with monkeypatch.context() as windows:
        windows.setattr(Path, "unlink", unlink)
        assert [back_up() for _ in range(6)][-1] == 6
    assert back_up() == 5

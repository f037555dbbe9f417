import os
import shutil
from datetime import timedelta

import pytest

from backups import automatic, writing
from documents.models import Content
from documents.services import attach
from installations.models import Installation
from tests.pages import words
from tests.plants import store, tables, write


def test_a_folder_with_no_records_is_not_backed_up(stored, hapledger, tmp_path):
    hapledger("backup", "good.zip")
    good, wrong = (
        (tmp_path / "good.zip").read_bytes(),
        {"HAPLEDGER_DATA": str(tmp_path / "typo"), "DATABASE_URL": ""},
    )
    done = hapledger("backup", "good.zip", **wrong)
    assert (done.returncode, "no records to back up" in done.stderr) == (2, True)
    assert not (tmp_path / "typo").exists()
    hapledger("verify", **wrong)  # leaves an empty database there
    for name in ("good.zip", "new.zip"):
        assert hapledger("backup", name, "--overwrite", **wrong).returncode == 2
    assert (tmp_path / "good.zip").read_bytes() == good
    assert not (tmp_path / "new.zip").exists()


def test_other_records_or_an_older_copy_replace_a_backup_only_when_told(
    on_sqlite, stored, hapledger, tmp_path, data_folder
):
    hapledger("backup", "good.zip")
    shutil.copytree(data_folder, tmp_path / "older")
    hapledger("import", write(tmp_path / "more", tables(usage="2026-02,EP-2,Thinner,3,lb")))
    assert hapledger("backup", "good.zip").returncode == 0
    good = (tmp_path / "good.zip").read_bytes()
    hapledger("import", "plant", HAPLEDGER_DATA=str(tmp_path / "other"))  # even the ID is the same
    for name, said in {"older": "holds 1 change to", "other": "holds the records of"}.items():
        done = hapledger("backup", "good.zip", HAPLEDGER_DATA=str(tmp_path / name))
        assert (done.returncode, said in done.stderr) == (2, True), done.stderr
    assert (tmp_path / "good.zip").read_bytes() == good
    assert (
        hapledger("backup", "good.zip", "--overwrite", HAPLEDGER_DATA=str(tmp_path / "other")).returncode == 0
    )
    assert (tmp_path / "good.zip").read_bytes() != good


def back_up_for_days(clock, days):
    for _ in range(days):
        clock.shift(timedelta(days=1))
        automatic.back_up(automatic.BEFORE_UPGRADE)
    return automatic.kept_backups()


def test_backups_of_lost_records_are_not_rotated_away(site, signed_in, small, clock):
    good = back_up_for_days(clock, 2)
    Installation.objects.all().delete()
    kept = back_up_for_days(clock, 6)
    assert (len(kept), kept[5:]) == (5 + 2, good)


def test_nor_is_the_backup_of_a_document_that_was_spoiled_since(site, small, clock):
    attach(small, "permit", "permit.pdf", b"the permit")
    good = back_up_for_days(clock, 1)
    Content.objects.update(data=b"the p\0\0\0\0t")
    assert back_up_for_days(clock, 6)[5:] == good


def test_deleting_a_mistaken_plant_does_not_stop_the_rotation(site, signed_in, clock):
    mistaken = store(tables(usage=""))
    [first] = back_up_for_days(clock, 1)
    signed_in.post(mistaken.url("delete-installation"))
    kept = back_up_for_days(clock, 5)
    assert (len(kept), first in kept) == (5, False)


def test_a_backup_that_does_not_read_back_pushes_none_out(site, signed_in, small, clock, monkeypatch):
    good, write_backup = back_up_for_days(clock, 5), writing.write_backup

    def onto_a_bad_disk(output):
        write_backup(output)
        output.seek(200)
        output.write(bytes(2000))

    monkeypatch.setattr(writing, "write_backup", onto_a_bad_disk)
    with pytest.raises(Exception, match="damaged"):
        back_up_for_days(clock, 1)
    assert sorted((site / "backups").iterdir(), reverse=True) == good
    assert "could not be read back" in words(signed_in.get("/site/backup/", follow=True), ".notice.error")
    assert signed_in.get("/site/backup/").status_code == 302


def test_a_damaged_file_is_not_todays_backup(site, small, clock):
    automatic.back_up_daily()
    [first] = automatic.kept_backups()
    first.write_bytes(first.read_bytes()[:-100])
    clock.shift(timedelta(minutes=1))
    assert automatic.back_up_daily()
    assert len(automatic.kept_backups()) == 2


def test_the_draft_of_a_killed_backup_is_cleared_away(site, small, clock):
    (site / "backups").mkdir()
    (draft := site / "backups" / ".backup-killed").touch()
    os.utime(draft, (0, 0))
    assert back_up_for_days(clock, 1) == list((site / "backups").iterdir())

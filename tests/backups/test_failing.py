import errno
import shutil
import tempfile
from datetime import timedelta

import pytest

from accounts.models import User
from hapledger import chores
from tests.pages import fields, soup, words
from tests.plants import store, tables

FORM = "#backups form"


@pytest.fixture
def next_round(clock, monkeypatch):
    monkeypatch.setattr(chores, "SECONDS_BEFORE_ANOTHER_TRY", 0)
    server = chores.Chores()

    def after(**time):
        clock.shift(timedelta(minutes=1, **time))
        server.do_round()

    return after


@pytest.fixture
def disk(tmp_path):
    (tmp_path / "disk").mkdir()
    return tmp_path / "disk"


def choose(client, folder):
    return client.post("/site/", fields(client.get("/site/"), FORM) | {"second_folder": folder}, follow=True)


def notice(client, plant):
    return words(client.get(plant.url("dashboard")), "#backup-notice")


def test_administrators_see_a_failing_backup_until_it_works(site, signed_in, client_for, small, next_round):
    (site / "backups").write_text("in the way")
    assert notice(signed_in, small) == ""
    next_round()
    assert notice(signed_in, small) == "The records are not being backed up. See what to do"
    assert "Tell whoever runs" in notice(client_for("administrator", small), small)
    assert notice(client_for("approver", small), small) == ""
    assert "No good backup yet" in (said := words(signed_in.get("/site/"), "#backups"))
    assert "cannot be written" in said
    (site / "backups").unlink()
    next_round()
    assert notice(signed_in, small) == ""
    assert "Last good backup: just now" in words(signed_in.get("/site/"))


def test_a_disk_too_full_to_note_the_failure_still_shows_it(site, signed_in, small, next_round, monkeypatch):
    def full(**_):
        raise OSError(errno.ENOSPC, "No space left on device")

    next_round()
    monkeypatch.setattr(tempfile, "mkstemp", full)
    next_round(days=3)
    assert "The last good one was made 3 days ago" in notice(signed_in, small)
    assert "No space left on device" in words(signed_in.get("/site/"))


def test_backups_that_stop_without_a_failure_are_noticed(site, signed_in, small, next_round, clock):
    next_round()
    clock.shift(timedelta(days=3))
    assert notice(signed_in, small) == ""  # nothing has changed since
    store(tables(usage="2026-02,EP-2,Thinner,3,lb"))
    clock.shift(timedelta(days=3))
    assert "made 6 days ago" in notice(signed_in, small)


def test_a_failure_is_mailed_once_a_day(site, mail_server, db, next_round):
    User.objects.create_superuser("administrator", "administrator@example.com")
    (site / "backups").write_text("in the way")
    for days in (0, 0, 1, 0):
        next_round(days=days)
    assert [each["Subject"] for each in mail_server.messages] == ["HAP Ledger's backups are failing"] * 2


def test_the_second_folder_gets_each_backup(site, signed_in, small, disk, next_round):
    page = choose(signed_in, f'"{disk}"')
    assert "in both folders was read back" in words(page)
    assert "same disk as the records" in words(page)
    for _ in range(15):
        next_round(days=1)
    here, there = (
        {each.name: each.read_bytes() for each in at.glob("*.zip")} for at in (site / "backups", disk)
    )
    assert (len(there), there) == (14 + 1, here)


@pytest.mark.parametrize("leaves_its_name", [False, True])
def test_an_unplugged_disk_is_reported_and_catches_up(
    leaves_its_name, site, signed_in, small, disk, next_round
):
    choose(signed_in, disk)
    away = disk.rename(disk.with_name("away"))
    if leaves_its_name:
        disk.mkdir()
    next_round(days=2)
    assert "not reaching the second folder. The last good one there was made 2 days ago" in notice(
        signed_in, small
    )
    said = words(signed_in.get("/site/"), "#backups")
    assert said.index("backup: just now") < said.index("backup: 2 days ago") < said.index("Connect its disk")
    assert "Connect its disk" in words(choose(signed_in, disk), FORM)
    assert (disk.exists(), list(disk.glob("*"))) == (leaves_its_name, [])
    shutil.rmtree(disk, ignore_errors=True)
    away.rename(disk)
    next_round()
    assert (notice(signed_in, small), len(list(disk.glob("*-daily.zip")))) == ("", 1)


def test_giving_up_the_second_folder_ends_its_notice(site, signed_in, small, disk, next_round):
    choose(signed_in, disk)
    shutil.rmtree(disk)
    next_round(days=1)
    assert notice(signed_in, small)
    assert "None is set" in words(choose(signed_in, ""))
    assert notice(signed_in, small) == ""


def test_a_deleted_backup_is_not_the_last_good_one(site, signed_in, next_round):
    next_round()
    shutil.rmtree(site / "backups")
    assert "No good backup yet" in words(signed_in.get("/site/"))


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("backups", "not a whole path"),
        ("{disk}/absent", "no such folder"),
        ("{site}", "in the data folder"),
        ("{disk}/" + "x" * 300, "Nothing can be written there"),
    ],
    ids=["relative", "absent", "inside", "too long"],
)
def test_a_folder_is_checked_when_it_is_set(typed, said, site, signed_in, disk):
    page = choose(signed_in, typed := typed.format(disk=disk, site=site))
    assert said in words(page, FORM)
    assert soup(page).select_one("#id_second_folder")["value"] == typed
    assert "None is set" in words(signed_in.get("/site/"))
    assert not list(disk.iterdir())


def test_only_the_sites_administrator_sets_it(site, client_for, small, disk):
    sent = {"backups": "", "second_folder": disk}
    assert client_for("administrator", small).post("/site/", sent).status_code == 403
    assert not list(disk.iterdir())

import json

import pytest

BEFORE = """
from accounts.models import User
from accounts.services.people import add_person
from api.services.tokens import make_token
from accounts.models import Role
from installations.models import Installation
for name in ("stays", "removed", "lowered", "raised", "returned", "deactivated"):
    user = User(username=name)
    user.set_unusable_password()
    add_person(Installation.objects.get(), user, Role.APPROVER)
for name in ("kept", "leaked"):
    make_token(User.objects.get(username="stays"), name)
"""
SINCE = """
from accounts.models import Membership, Role, User
from accounts.services.people import add_person, change_role, set_password
from api.models import Token
from api.services.tokens import revoke
from installations.models import Installation
revoke(Token.objects.get(name="leaked"))
for name, role in {"removed": None, "returned": None, "lowered": Role.VIEWER, "raised": Role.ADMINISTRATOR}.items():
    change_role(Membership.objects.get(user__username=name), role)
add_person(Installation.objects.get(), User.objects.get(username="returned"), Role.APPROVER)
set_password(User.objects.get(username="stays"), "newer words")
user = User.objects.get(username="deactivated")
user.is_active = False
user.save()
"""
ACCESS = """
import json
from accounts.models import Membership, User
from api.models import Token
print(json.dumps({
    "tokens": sorted(Token.objects.filter(revoked_at=None).values_list("name", flat=True)),
    "roles": dict(Membership.objects.filter(user__is_active=True).values_list("user__username", "role")),
    "has the newer password": User.objects.get(username="stays").check_password("newer words"),
}))
"""
WITHDRAWN = {
    "tokens": ["kept"],
    "roles": {"stays": "approver", "lowered": "viewer", "raised": "approver", "returned": "approver"},
    "has the newer password": True,
}


def run(python, script, **variables):
    done = python(script, **variables)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout or "null")


@pytest.fixture
def backed_up(stored, python, hapledger):
    run(python, BEFORE)
    assert hapledger("backup", "then.zip").returncode == 0


@pytest.fixture
def new_machine(tmp_path):
    return {"HAPLEDGER_DATA": str(tmp_path / "new"), "DATABASE_URL": ""}


@pytest.mark.parametrize("by_a_release_with_no_log", [False, True])
def test_what_was_withdrawn_stays_withdrawn(
    by_a_release_with_no_log, backed_up, python, hapledger, data_folder
):
    run(python, SINCE)
    for log in data_folder.glob("*.log") if by_a_release_with_no_log else ():
        log.unlink()
    done = hapledger("restore", "then.zip", "--overwrite")
    assert run(python, ACCESS) == WITHDRAWN
    assert ("“leaked” of stays stays revoked" in done.stdout, done.stderr) == (True, "")
    latest = (
        "from installations.history import Change; print(*Change.objects.filter(source='restoring a backup'))"
    )
    assert "Removed the user removed" in python(latest).stdout


def test_also_when_the_database_cannot_be_read(on_sqlite, backed_up, python, hapledger, data_folder):
    run(python, SINCE)
    (data_folder / "hapledger.sqlite3").write_bytes(b"not sqlite here!" * 4096)
    assert hapledger("restore", "then.zip").returncode == 0
    assert run(python, ACCESS) == WITHDRAWN


def test_also_by_way_of_a_backup_from_before_they_had_access(stored, python, hapledger):
    hapledger("backup", "first.zip")
    run(python, BEFORE)
    hapledger("backup", "then.zip")
    run(python, SINCE)
    for name in ("first.zip", "then.zip"):
        assert hapledger("restore", name, "--overwrite").returncode == 0
    assert run(python, ACCESS) == WITHDRAWN


def test_a_new_machine_learns_it_from_the_second_folder(stored, python, hapledger, tmp_path, new_machine):
    (disk := tmp_path / "disk").mkdir()
    run(
        python,
        f"{BEFORE}from pathlib import Path; from backups import automatic, folders\n"
        f"folders.set_second_folder(Path({str(disk)!r})); automatic.back_up_daily()\n{SINCE}",
    )
    assert hapledger("restore", *disk.glob("*.zip"), **new_machine).returncode == 0
    assert run(python, ACCESS, **new_machine) == WITHDRAWN | {"has the newer password": False}


def test_with_only_the_file_it_says_who_has_access_and_can_revoke_all(
    backed_up, python, hapledger, new_machine
):
    run(python, SINCE)
    said = hapledger("restore", "then.zip", **new_machine).stderr
    for words in (
        "may not know",
        "The API token “leaked” of stays",
        "removed, approver in",
        "--revoke-tokens",
    ):
        assert words in said
    assert hapledger("restore", "then.zip", "--overwrite", "--revoke-tokens", **new_machine).returncode == 0
    assert run(python, ACCESS, **new_machine)["tokens"] == []


def test_a_deleted_plant_comes_back_with_its_people(backed_up, python, hapledger):
    run(python, "from installations.models import Installation; Installation.objects.get().delete()")
    hapledger("restore", "then.zip", "--overwrite")
    assert list(run(python, ACCESS)["roles"].values()) == ["approver"] * 6

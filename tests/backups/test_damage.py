import sqlite3
from contextlib import closing

import pytest

from tests.backups.test_backups import EVERYTHING, rewritten


def page_of(file, name):
    with closing(sqlite3.connect(file)) as database:
        [(page,)] = database.execute("SELECT rootpage FROM sqlite_master WHERE name = ?", [name])
    return (page - 1) * 4096


def overwritten(content, at, new):
    return content[:at] + new + content[at + len(new) :]


def with_a_garbled_number(file):
    with closing(sqlite3.connect(file)) as database, database:
        database.execute("UPDATE emissions_usageline SET quantity = '1#00'")
    return file.read_bytes()


def with_an_emptied_index(file):
    """Reading by it raises nothing, and finds no usage."""
    with closing(sqlite3.connect(file)) as database:
        query = "SELECT name FROM sqlite_master WHERE tbl_name = 'emissions_usageline' AND sql LIKE '%INDEX%month%'"
        [(name,)] = database.execute(query)
    return overwritten(file.read_bytes(), page_of(file, name) + 3, bytes(2))


DAMAGE = {
    "garbage": lambda file: b"not sqlite here!" * 4096,
    "emptied": lambda file: b"",
    "cut between pages": lambda file: file.read_bytes()[: 20 * 4096],
    "cut in the last page": lambda file: file.read_bytes()[:-7],
    "a page in the middle": lambda file: overwritten(
        file.read_bytes(), page_of(file, "emissions_usageline"), b"\xa5" * 4096
    ),
    "an index": with_an_emptied_index,
    "a value": with_a_garbled_number,
}


@pytest.fixture
def damage(on_sqlite, stored, python, data_folder):
    """Backs up, then damages. Gives the backup, the rows as they were, and the damaged bytes."""

    def do(kind):
        rows = python("from backups.automatic import back_up_daily; back_up_daily()\n" + EVERYTHING).stdout
        file = data_folder / "hapledger.sqlite3"
        file.write_bytes(content := DAMAGE[kind](file))
        [backup] = (data_folder / "backups").iterdir()
        return backup, rows, content

    return do


def assert_explained(done, backup):
    assert (done.returncode, "Traceback" in done.stderr) == (2, False), done.stderr
    assert "The database is damaged" in done.stderr
    assert f'hapledger restore "{backup}"' in done.stderr


@pytest.mark.parametrize("kind", DAMAGE)
def test_it_is_explained_and_the_command_given_mends_it(kind, damage, hapledger, python, data_folder):
    backup, rows, content = damage(kind)
    for command in (["verify"], ["report", "--installation", "S-1"], ["backup", backup]):
        assert_explained(hapledger(*command), backup)
    done = hapledger("restore", backup)
    assert done.returncode == 0, done.stderr
    [aside] = data_folder.glob("damaged-*.sqlite3")
    assert (aside.read_bytes(), str(aside) in done.stdout) == (content, True)
    assert python(EVERYTHING).stdout == rows


def test_every_other_command_explains_it(damage, hapledger):
    backup, *_ = damage("a page in the middle")
    (backup.parent / "2199-01-01-000000-daily.zip").write_bytes(b"newer, but no good")
    for command in (
        "serve --port 0 --no-browser",
        "import plant",
        "export --installation S-1 --output plant.xlsx",
        "annual --installation S-1 --year 2026",
        "potential --installation S-1",
        "send-alerts",
        "reset-password administrator",
    ):
        assert_explained(hapledger(*command.split()), backup)


def test_a_restore_that_fails_puts_the_damaged_file_back(damage, hapledger, tmp_path, data_folder):
    backup, _, content = damage("garbage")
    rewritten(
        backup, tmp_path / "orphans.zip", "tables/materials.material.jsonl", lambda rows: b"", reseal=True
    )
    assert "could not be stored" in hapledger("restore", "orphans.zip").stderr
    assert [each.read_bytes() for each in data_folder.glob("*.sqlite3")] == [content]


def test_a_database_that_is_gone_is_not_started_afresh_in_silence(damage, hapledger, data_folder):
    backup, *_ = damage("emptied")
    (data_folder / "hapledger.sqlite3").unlink()
    assert f'hapledger restore "{backup}"' in hapledger("verify").stderr


@pytest.mark.parametrize("table", ["emissions_usageline", "accounts_user"])
def test_a_page_says_so_when_it_happens_while_the_app_runs(table, on_sqlite, stored, python, data_folder):
    file = data_folder / "hapledger.sqlite3"
    done = python(f"""
        from django.db import connection
        from django.test import Client
        from accounts.models import User
        client = Client(raise_request_exception=False, headers={{"Host": "localhost"}})
        client.force_login(User.objects.create_superuser("administrator"))
        connection.close()
        with open({str(file)!r}, "r+b") as file:
            file.seek({page_of(file, table)})
            file.write(b"x" * 4096)
        print(client.get("/plants/").content.decode())
    """)
    assert "<h1>The database is damaged</h1>" in done.stdout, done.stderr

import json

import pytest

from common.faults import Refused
from compliance.services.loading import load_plant
from hapledger.cli import main
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.periodic.plants import half_year, with_everything
from tests.plants import read, store, write

HALF = ("--from", "2026-01", "--month", "2026-06")


def test_the_logbook_survives_import_and_export(db):
    file = read(with_everything()).plant
    stored = load_plant(store(with_everything()))
    exported = read_tables(tables_in([("plant.xlsx", plant_workbook(stored))])).plant
    assert [len(each.log) for each in file.logbook.practices] == [5, 1]
    assert file.logbook == stored.logbook == exported.logbook
    assert import_plant(exported).changes == []


def test_a_file_adds_to_the_log_and_alters_no_entry(db):
    installation = store(with_everything())
    more = half_year(
        checks="LIDS,month,2026-01-01", check_log="lids,2026-04-10,not fine,Nothing much\nlids,2026-05-05,ok"
    )
    assert "1 row added to the log of checks." in import_plant(read(more).plant).changes
    assert import_plant(read(half_year()).plant).changes == []
    lids, _ = load_plant(installation).logbook.practices
    assert ([each.note for each in lids.log if each.note], len(lids.log)) == (["A drum was open"], 6)


@pytest.mark.parametrize(
    ("check", "cause"),
    [("Lids,year,2026-01-01", "under another frequency"), ("Lids,month,2026-01-01,2026-02-01", "runs from")],
)
def test_a_file_cannot_rewrite_what_was_owed(db, check, cause):
    store(with_everything())
    with pytest.raises(Refused, match=cause):
        store(half_year(checks=check))


@pytest.mark.parametrize(
    ("table", "rows", "fault"),
    [
        ("checks", "Lids,often,2026-01-01", 'row 2, column frequency: "often" is an unknown frequency'),
        ("checks", "Lids,week,2027-01-01", "row 2, column first_date: January 1, 2027 is in the future"),
        ("checks", "Lids,week,2026-02-01,2026-01-01", "row 2, column last_date: The check ends before"),
        ("checks", "Lids,daily,2026-01-01,,M-F", 'row 2, column weekdays: "M-F" does not name'),
        ("checks", "Lids,week,2026-01-01\nlids,year,2026-01-01", "row 3, column name: There is already"),
        ("check_log", "Lid,2026-01-05,fine", 'row 2, column check: "Lid" is an unknown check. Did you mean'),
        ("check_log", "Lids,2026-12-22,fine", "row 2, column date: December 22, 2026 is in the future"),
        ("check_log", "Lids,2025-12-31,fine", 'row 2, column date: "Lids" runs from January 1, 2026'),
        ("check_log", "Lids,2026-01-05,", "row 2, column result: The result is blank"),
        ("check_log", "Lids,2026-01-05,not fine", "row 2, column note: A check that is not fine needs a note"),
        ("check_log", "Lids,2026-01-05,not running", "row 2, column result: A check for each month is owed"),
        ("check_log", "Lids,2026-01-05,fine,,,2026-01-04", "row 2, column entered_on: The check was entered before"),
        ("deviations", "2026-03,One\n2026-03,Another", "row 3, column date: An earlier row"),
    ],
)  # fmt: skip
def test_a_bad_row_is_refused_at_its_place(table, rows, fault):
    with pytest.raises(Refused) as refusal:
        read(half_year(**{"checks": "Lids,month,2026-01-01", table: rows}))
    assert [fault in str(each) and str(each).startswith(table) for each in refusal.value.faults] == [True]


def test_the_command_gives_one_report_from_a_file_the_database_and_a_backup(hapledger, tmp_path):
    folder, stored = write(tmp_path / "plant", with_everything()), ("--installation", "S-1")
    from_file = hapledger("periodic", folder, *HALF, "--format", "json")
    assert (from_file.returncode, len(json.loads(from_file.stdout)["deviations"])) == (0, 3)
    for words in (("import", folder), ("backup", "all.zip"), ("restore", "all.zip", "--overwrite")):
        assert hapledger(*words).returncode == 0
    assert hapledger("periodic", *stored, *HALF, "--format", "json").stdout == from_file.stdout


def test_a_month_is_as_report_gives_it(tmp_path, capsys):
    folder = str(write(tmp_path / "plant", with_everything()))
    assert main(["report", folder, "--month", "2026-03", "--format", "json"]) == 0
    alone = json.loads(capsys.readouterr().out)
    assert main(["periodic", folder, *HALF, "--format", "json", "--check"]) == 3
    march = json.loads(capsys.readouterr().out)["months"][2]
    assert (march["status"], march["conditions"]) == (alone["status"], alone["conditions"])


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("--from 2026-06 --month 2026-01", "--from: January 2026 is before June 2026."),
        ("--from 2026-01 --month 2026-13", '--month: "2026-13" is not a month.'),
        ("--from 2025-01 --month 2025-06", "--from: January 2025 is before the installation's first month."),
        ("--from 1990-01 --month 2026-06", "--from: One report holds at most 240 months."),
        ("--from 2026-01 --month 2026-06 --format xlsx", "--format xlsx: A workbook cannot be shown"),
    ],
)
def test_the_command_refuses_bad_flags(tmp_path, capsys, words, fault):
    assert main(["periodic", str(write(tmp_path / "plant", half_year())), *words.split()]) == 2
    assert capsys.readouterr().err.startswith(fault)


def test_a_cause_that_matches_no_deviation_is_warned_of(tmp_path, capsys):
    folder = write(tmp_path / "plant", half_year(deviations="2026-03,A spill"))
    assert main(["periodic", str(folder), *HALF]) == 0
    assert "on March 1, 2026 matches no deviation" in capsys.readouterr().err
